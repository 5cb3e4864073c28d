//! Prepares the game for `retro_load_game`, as a path or in memory, whichever the core wants.

use std::ffi::{CString, c_char};
use std::io::{ErrorKind, Read};
use std::path::{self, Path};
use std::ptr;

use libretro_rs::sys::*;

use crate::files::archive::{self, Unpacked, extension};
use crate::suggestion::shown;
use crate::{Error, Result, c_text, files};

/// An entry of `SET_CONTENT_INFO_OVERRIDE`: whether the core wants games with these extensions by
/// path or in memory.
pub(super) struct ContentOverride {
    extensions: Vec<String>,
    by_path: bool,
}

impl ContentOverride {
    /// # Safety
    /// `first` must be null, or a list that ends with an entry whose `extensions` is null.
    pub unsafe fn read_list(first: *const retro_system_content_info_override) -> Vec<Self> {
        let read = |entry: &retro_system_content_info_override| Self {
            // SAFETY: a valid entry's extensions are a C string.
            extensions: unsafe { read_extensions(entry.extensions) },
            by_path: entry.need_fullpath,
        };
        // SAFETY: the caller guarantees that the list is terminated.
        unsafe { c_text::list(first, |entry| entry.extensions.is_null()) }
            .iter()
            .map(read)
            .collect()
    }

    /// Whether the core wants only the path of this game, or `None` if no override applies to it.
    pub fn by_path(list: &[Self], game: &Path) -> Option<bool> {
        let extension = extension(game);
        list.iter().find(|entry| entry.extensions.contains(&extension)).map(|entry| entry.by_path)
    }
}

/// Splits `nes|FDS` into lower-case extensions.
///
/// # Safety
/// `list` must be null or a C string.
pub(super) unsafe fn read_extensions(list: *const c_char) -> Vec<String> {
    // SAFETY: the caller guarantees that it is null or a C string.
    let list = unsafe { c_text::read(list) }.unwrap_or_default().to_lowercase();
    list.split('|').filter(|extension| !extension.is_empty()).map(String::from).collect()
}

/// A game's description for the core, with the memory that it points into.
pub(super) struct Content {
    info: Vec<retro_game_info_ext>,
    _strings: [CString; 4],
    _data: Vec<u8>,
    _unpacked: Option<Unpacked>,
}

// SAFETY: the pointers lead only to heap memory that the struct owns.
unsafe impl Send for Content {}

impl Content {
    /// Opens a game, and unpacks it if it is in an archive. `extensions` are those that the core
    /// accepts, and `by_path` tells whether it wants a file by path.
    pub fn open(
        game: &Path,
        extensions: &[String],
        by_path: impl Fn(&Path) -> bool,
    ) -> Result<Self> {
        const PADDING: usize = 1024;
        let unpacked = archive::unpack(game, extensions, &by_path)?;
        let game = unpacked.as_ref().map_or(game, |unpacked| &unpacked.game);
        let (failed, by_path) = (Error::io("game", game), by_path(game));
        let (mut file, length) = files::open("game", game)?;
        if !archive::is_listed(game, extensions) {
            // Many cores load any file, and then show a blank picture.
            let name = shown(&game.file_name().unwrap_or_default().to_string_lossy());
            let listed = extensions.join(", .");
            log::warn!("{name} may not be a game for this core, which takes .{listed} files");
        }
        let mut data = Vec::new();
        if !by_path {
            let room = usize::try_from(length).map_or(usize::MAX, |n| n.saturating_add(PADDING));
            data.try_reserve_exact(room).map_err(|_| failed(ErrorKind::OutOfMemory.into()))?;
            file.read_to_end(&mut data).map_err(failed)?;
        }
        let size = data.len();
        // Zeros follow the data, because some cores read a header before they check the size, and
        // some read text up to a NUL.
        data.extend([0; PADDING]);

        let path = path::absolute(game).map_err(failed)?;
        let strings = [
            c_text::from_path(&path),
            c_text::from_path(path.parent().unwrap_or(&path)),
            c_text::from_path(path.file_stem().unwrap_or_default()),
            c_text::from_bytes(extension(game)),
        ];
        let [full_path, dir, name, ext] = strings.each_ref().map(|text| text.as_ptr());
        let info = retro_game_info_ext {
            full_path,
            archive_path: ptr::null(),
            archive_file: ptr::null(),
            dir,
            name,
            ext,
            meta: ptr::null(),
            // The pointer allows writes, because some cores patch the game in place.
            data: if by_path { ptr::null() } else { data.as_mut_ptr().cast() },
            size,
            file_in_archive: false,
            persistent_data: !by_path,
        };
        Ok(Self { info: vec![info], _strings: strings, _data: data, _unpacked: unpacked })
    }

    pub fn info(&self) -> retro_game_info {
        let retro_game_info_ext { full_path: path, data, size, meta, .. } = self.info[0];
        retro_game_info { path, data, size, meta }
    }

    /// The answer to `GET_GAME_INFO_EXT`, which is an array with an entry for each game.
    pub fn extended_info(&self) -> *const retro_game_info_ext {
        self.info.as_ptr()
    }
}
