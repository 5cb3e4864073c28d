//! Loads the shared libraries of cores and softfilters.

use std::path::Path;

use retrocut_libretro::EntryPoints;
pub(crate) use retrocut_libretro::library::symbol;
use retrocut_libretro::library::{self, Library};

use crate::{Error, Result, files};

/// Loads the library at `path`. `role` names the kind of library in errors.
pub(crate) fn open(role: &'static str, path: &Path) -> Result<Library> {
    files::open(role, path)?;
    provide_host_libraries();
    library::open(path).map_err(|reason| Error::Library { role, path: path.into(), reason })
}

/// Loads a libretro core. Its entry points are valid for as long as the library is kept.
pub(crate) fn open_core(path: &Path) -> Result<(EntryPoints, Library)> {
    let refusal = |reason| Error::Library { role: "core", path: path.into(), reason };
    let core = open("core", path)?;
    Ok((library::entry_points(&core).map_err(refusal)?, core))
}

/// Loads globally what RetroArch itself is linked to, because libraries come to rely on that. Some
/// of its filters call `sin` without linking to the maths library. A core may likewise lack OpenGL,
/// or bring a private copy of libglvnd that knows nothing of our context.
fn provide_host_libraries() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    {
        use libloading::os::unix::{Library, RTLD_GLOBAL, RTLD_LAZY};

        static LOADED: std::sync::Once = std::sync::Once::new();
        // SAFETY: these are the system's own libraries, and they stay loaded.
        let load = |name: &str| unsafe {
            Library::open(Some(name), RTLD_LAZY | RTLD_GLOBAL).map(std::mem::forget).is_ok()
        };
        LOADED.call_once(|| {
            load("libm.so.6");
            // Only libglvnd's functions serve OpenGL ES too. Others would hide those of a GLES core.
            if load("libGLdispatch.so.0") && !load("libGL.so.1") {
                load("libOpenGL.so.0");
            }
        });
    }
}
