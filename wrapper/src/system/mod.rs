//! What the wrapper needs of the operating system that `std` does not give.

#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(windows, path = "windows.rs")]
mod native;

pub use native::{Thread, open_if_loaded, own_path};

/// Calls `hook` when this library is unloaded, or the program ends.
pub fn at_unload(hook: extern "C" fn()) {
    // SAFETY: in a shared library, the C runtime ties the hook to that library.
    unsafe { libretro_rs::libc::atexit(hook) };
}
