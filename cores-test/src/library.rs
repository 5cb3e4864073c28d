//! Loads cores and filters.

use std::path::Path;

pub(crate) use retrocut_libretro::library::symbol;
use retrocut_libretro::library::{self, Library};

use crate::file;
use crate::{Error, Result};

/// Loads the library at `path`. `role` says what it is to the user.
pub(crate) fn open(role: &'static str, path: &Path) -> Result<Library> {
    file::open(role, path)?;
    provide_maths();
    library::open(path).map_err(|reason| Error::Library { role, path: path.into(), reason })
}

/// Some stock filters call `sin` without linking the maths library, and count on the host's.
fn provide_maths() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    {
        use libloading::os::unix::{Library, RTLD_GLOBAL, RTLD_LAZY};

        static MATHS: std::sync::OnceLock<Option<Library>> = std::sync::OnceLock::new();
        // SAFETY: a part of the C runtime, which stays loaded.
        let load = || unsafe { Library::open(Some("libm.so.6"), RTLD_LAZY | RTLD_GLOBAL) };
        MATHS.get_or_init(|| load().ok());
    }
}
