//! Running a hook when this library is unloaded, or the program ends.

/// On Linux, `atexit` would do only with GCC's start-up files, which run a library's hooks as it is
/// unloaded. Zig links the releases without them, so the program would call the hook at its end,
/// when the code has gone. This does their part.
#[cfg(target_os = "linux")]
pub fn at_unload(hook: extern "C" fn()) {
    use std::ffi::{c_int, c_void};
    use std::{mem, ptr};

    type Call = unsafe extern "C" fn(*const c_void);
    unsafe extern "C" {
        fn __cxa_atexit(call: Call, argument: *const c_void, library: *const u8) -> c_int;
        fn __cxa_finalize(library: *const u8);
    }
    /// Its address tells this copy's hooks from all others.
    static LIBRARY: u8 = 0;
    #[used]
    #[unsafe(link_section = ".fini_array")]
    static ON_UNLOAD: extern "C" fn() = run_hooks;

    extern "C" fn run_hooks() {
        // SAFETY: it runs those of this library's hooks that have not run, and forgets them.
        unsafe { __cxa_finalize(ptr::from_ref(&LIBRARY)) };
    }
    unsafe extern "C" fn call(hook: *const c_void) {
        // SAFETY: the argument is the hook that was registered with it.
        unsafe { mem::transmute::<*const c_void, extern "C" fn()>(hook)() };
    }
    // SAFETY: `run_hooks` runs the hook before its code is unloaded.
    unsafe { __cxa_atexit(call, hook as *const c_void, ptr::from_ref(&LIBRARY)) };
}

#[cfg(not(target_os = "linux"))]
pub fn at_unload(hook: extern "C" fn()) {
    // SAFETY: in a shared library, the C runtime ties the hook to that library.
    unsafe { libretro_rs::libc::atexit(hook) };
}
