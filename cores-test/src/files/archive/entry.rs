//! The files of an archive: where each may be written, and which of them is the game.

use std::path::{Component, Path, PathBuf};

use super::{extension, is_listed};
use crate::suggestion::{shown, suggest};

/// The extensions of playlists and disc indexes, which refer to other files. If an archive has one,
/// it is the game and the other files are its parts. A playlist takes priority over a disc index.
const INDEX_EXTENSIONS: [&[&str]; 2] = [&["m3u"], &["cue", "gdi", "ccd", "toc"]];
const MAX_DEPTH: usize = 32;

#[derive(Clone)]
pub(super) struct Entry {
    /// Its position in the archive.
    pub index: usize,
    /// A relative path that cannot lead out of the folder.
    pub path: PathBuf,
    /// Its size once unpacked, as the archive declares it.
    pub size: u64,
}

impl Entry {
    /// Returns `None` for a name that leads upwards or absurdly deep, and for the `._` metadata
    /// files of macOS. As in 7-Zip, an absolute path loses its root.
    pub fn new(index: usize, name: &str, size: u64) -> Option<Self> {
        let name = match name.as_bytes() {
            [b'A'..=b'Z' | b'a'..=b'z', b':', b'/' | b'\\', ..] => &name[3..],
            _ => name,
        };
        let parts: Vec<_> = name.split(['/', '\\']).filter(|it| !["", "."].contains(it)).collect();
        // Windows ignores dots and spaces at the end of a name, and takes `C:name` for a drive.
        let is_plain = |part: &&str| {
            !part.trim_end_matches(['.', ' ']).is_empty()
                && !part.contains('\0')
                && matches!(Path::new(part).components().next(), Some(Component::Normal(_)))
        };
        let is_fit = parts.len() <= MAX_DEPTH && parts.iter().all(is_plain);
        (is_fit && !parts.last()?.starts_with("._")).then(|| Self {
            index,
            path: parts.iter().collect(),
            size,
        })
    }

    fn name(&self) -> String {
        self.path.to_string_lossy().replace('\\', "/")
    }
}

/// Picks the entry that the user named, or else the only one that the core can load, or else the
/// only one.
pub(super) fn choose<'a>(
    entries: &'a [Entry],
    named: Option<&str>,
    extensions: &[String],
) -> Result<&'a Entry, String> {
    let listed = |entries: &[&Entry]| {
        shown(&entries.iter().map(|entry| entry.name()).collect::<Vec<_>>().join(", "))
    };
    if let Some(wanted) = named {
        let name = wanted.replace('\\', "/");
        return entries.iter().find(|entry| entry.name() == name).ok_or_else(|| {
            let names: Vec<_> = entries.iter().take(100).map(Entry::name).collect();
            let hint =
                suggest(wanted, &names.iter().map(String::as_str).collect::<Vec<_>>(), "files");
            format!("it holds no {}; {}", shown(wanted), shown(&hint))
        });
    }
    let all: Vec<_> = entries.iter().collect();
    let mut games = all.clone();
    games.retain(|entry| is_listed(&entry.path, extensions));
    let is_of = |kind: &[&str], entry: &Entry| kind.contains(&extension(&entry.path).as_str());
    if let Some(kind) =
        INDEX_EXTENSIONS.iter().find(|kind| games.iter().any(|entry| is_of(kind, entry)))
    {
        games.retain(|entry| is_of(kind, entry));
    }
    match (&games[..], &all[..]) {
        ([game], _) | (_, [game]) => Ok(game),
        (_, []) => Err("it holds no files; links and names with .. in them do not count".into()),
        ([], _) => {
            Err(format!("it holds {}; the core takes .{}", listed(&all), extensions.join(", .")))
        }
        _ => Err(format!("it holds {}; pick one by adding #NAME to its path", listed(&games))),
    }
}
