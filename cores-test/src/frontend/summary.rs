//! Reads a core's `retro_system_info`, which is available without starting the core.

use std::mem;
use std::path::Path;

use libretro_rs::sys::retro_system_info;
use retrocut_libretro::EntryPoints;

use super::content::read_extensions;
use crate::files::library;
use crate::{Result, c_text};

/// The name and file types that a core reports before it is started.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CoreSummary {
    /// Its name, under which frontends file its saves.
    pub name: String,
    /// Its version, in its own form.
    pub version: String,
    /// The file extensions of the games that it takes, in lower case.
    pub extensions: Vec<String>,
    /// Whether it reads a game from its path rather than from memory.
    pub needs_path: bool,
}

impl CoreSummary {
    /// Loads a core's library, reads its summary, and unloads it.
    pub fn read(core: &Path) -> Result<Self> {
        let (entry_points, _library) = library::open_core(core)?;
        Ok(Self::query(&entry_points, &core.display().to_string()))
    }

    pub(super) fn query(core: &EntryPoints, fallback_name: &str) -> Self {
        // SAFETY: zeroes are a valid struct, which a core may be asked to fill at any time.
        unsafe {
            let mut info: retro_system_info = mem::zeroed();
            (core.retro_get_system_info)(&mut info);
            Self {
                name: c_text::read(info.library_name).unwrap_or_else(|| fallback_name.into()),
                version: c_text::read(info.library_version).unwrap_or_default().trim().into(),
                extensions: read_extensions(info.valid_extensions),
                needs_path: info.need_fullpath,
            }
        }
    }
}
