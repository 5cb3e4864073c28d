//! What the wrapper needs of the operating system that `std` does not give.

#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(windows, path = "windows.rs")]
mod native;
mod unload;

use std::ffi::c_int;

pub use native::{Thread, open_if_loaded, own_path};
pub use unload::at_unload;

/// Defers `pthread_cancel` on this thread until it is dropped. A cancellation unwinds the stack,
/// which Rust's frames answer by aborting the program.
pub struct Uncancellable(c_int);

impl Uncancellable {
    pub fn new() -> Self {
        const PTHREAD_CANCEL_DISABLE: c_int = 1;
        Self(swap_cancel_state(PTHREAD_CANCEL_DISABLE))
    }
}

impl Drop for Uncancellable {
    fn drop(&mut self) {
        swap_cancel_state(self.0);
    }
}

#[cfg(target_os = "linux")]
fn swap_cancel_state(new: c_int) -> c_int {
    unsafe extern "C" {
        fn pthread_setcancelstate(new: c_int, old: *mut c_int) -> c_int;
    }
    let mut old = 0;
    // SAFETY: it only writes `old`.
    unsafe { pthread_setcancelstate(new, &mut old) };
    old
}

/// Only a frontend on Linux is known to cancel its threads.
#[cfg(not(target_os = "linux"))]
fn swap_cancel_state(new: c_int) -> c_int {
    new
}
