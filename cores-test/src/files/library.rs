//! Loads the shared libraries of cores and softfilters.

use std::path::Path;

use retrocut_libretro::EntryPoints;
pub(crate) use retrocut_libretro::library::symbol;
use retrocut_libretro::library::{self, Library};

use crate::{Error, Result, files};

/// Loads the library at `path`. `role` names the kind of library in errors.
pub(crate) fn open(role: &'static str, path: &Path) -> Result<Library> {
    files::open(role, path)?;
    provide_maths();
    library::open(path).map_err(|reason| Error::Library { role, path: path.into(), reason })
}

/// Loads a libretro core. Its entry points are valid for as long as the library is kept.
pub(crate) fn open_core(path: &Path) -> Result<(EntryPoints, Library)> {
    let refusal = |reason| Error::Library { role: "core", path: path.into(), reason };
    let core = open("core", path)?;
    Ok((library::entry_points(&core).map_err(refusal)?, core))
}

/// Loads the maths library globally. Some of RetroArch's filters call `sin` without linking to it,
/// and rely on the host having done so.
fn provide_maths() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    {
        use libloading::os::unix::{Library, RTLD_GLOBAL, RTLD_LAZY};

        static MATHS: std::sync::OnceLock<Option<Library>> = std::sync::OnceLock::new();
        // SAFETY: this library is part of the C runtime, and it stays loaded.
        let load = || unsafe { Library::open(Some("libm.so.6"), RTLD_LAZY | RTLD_GLOBAL) };
        MATHS.get_or_init(|| load().ok());
    }
}
