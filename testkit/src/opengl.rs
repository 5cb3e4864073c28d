//! The OpenGL driver that tests run on.

use std::path::PathBuf;

use crate::paths;

/// EGL and Mesa's software driver, for [`Suite::add`](crate::suite::Suite::add).
pub fn needs() -> Vec<PathBuf> {
    ["libEGL.so.1", "libEGL_mesa.so.0", "dri/swrast_dri.so"].map(paths::system_library).into()
}

/// An environment variable that hides every EGL driver from a program.
pub const NO_DRIVER: (&str, &str) = ("__EGL_VENDOR_LIBRARY_FILENAMES", "/nonexistent.json");
