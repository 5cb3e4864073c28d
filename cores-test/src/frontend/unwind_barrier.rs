//! Keeps a core's C++ exceptions out of Rust.
//!
//! Rust cannot catch one, and aborts with a message that names neither the exception nor the core.
//! An exception that finds no handler at all aborts too, but the C++ runtime prints it first.

use std::ffi::c_void;

type Body = unsafe extern "C-unwind" fn(data: *mut c_void);

unsafe extern "C" {
    fn retrocut_unwind_barrier(body: Body, data: *mut c_void);
}

/// Runs `body`. If an exception or a panic leaves it, the process prints that and aborts.
pub(super) fn around<T>(body: impl FnOnce() -> T) -> T {
    unsafe extern "C-unwind" fn call(data: *mut c_void) {
        // SAFETY: `around` passes a pointer to this type.
        unsafe { (*data.cast::<&mut dyn FnMut()>())() }
    }
    let (mut body, mut result) = (Some(body), None);
    let mut once: &mut dyn FnMut() = &mut || result = body.take().map(|body| body());
    // SAFETY: the function calls `call` once with this pointer, and does not keep it.
    unsafe { retrocut_unwind_barrier(call, (&raw mut once).cast()) };
    result.expect("the barrier calls its body")
}
