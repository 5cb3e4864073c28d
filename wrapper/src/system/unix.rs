//! Linux, Android and macOS.

use std::ffi::{CStr, c_void};
use std::path::{self, Path, PathBuf};
use std::{io, mem, ptr};

use libloading::os::unix::Library;
use libretro_rs::libc;
use retrocut_libretro::{c_text, guarded};

/// The file that this library was loaded from.
pub fn own_path() -> Option<PathBuf> {
    // SAFETY: zeroes are a valid struct, and the name that is put in it is the loader's own.
    let name = unsafe {
        let mut info: libc::Dl_info = mem::zeroed();
        let is_known = libc::dladdr(own_path as *const c_void, &mut info) != 0;
        (is_known && !info.dli_fname.is_null()).then(|| CStr::from_ptr(info.dli_fname))?
    };
    path::absolute(c_text::to_path(name)?).ok()
}

/// Another handle to a library that the program already has.
pub fn open_if_loaded(library: &Path) -> Option<libloading::Library> {
    // SAFETY: with this flag nothing is loaded, and so nothing is run.
    unsafe { Library::open(Some(library), libc::RTLD_NOLOAD | libc::RTLD_LAZY) }
        .ok()
        .map(Into::into)
}

/// A thread that is joined when dropped.
///
/// It uses pthreads directly. `std::thread` registers thread-local destructors on the spawning
/// thread, which is the frontend's. Those would either keep this library from ever being unloaded,
/// or run after it has been.
pub struct Thread(libc::pthread_t);

// SAFETY: any thread may join it.
unsafe impl Send for Thread {}

impl Thread {
    pub fn spawn<F: FnOnce() + Send + 'static>(body: F) -> io::Result<Self> {
        extern "C" fn start<F: FnOnce()>(body: *mut c_void) -> *mut c_void {
            // SAFETY: the box that `spawn` turned into a raw pointer.
            let body = unsafe { Box::from_raw(body.cast::<F>()) };
            guarded(|| {
                body();
                Some(())
            });
            ptr::null_mut()
        }

        let body = Box::into_raw(Box::new(body));
        // SAFETY: the box passes to the thread if there is one, and otherwise stays ours.
        unsafe {
            let mut thread = mem::zeroed();
            match libc::pthread_create(&mut thread, ptr::null(), start::<F>, body.cast()) {
                0 => Ok(Self(thread)),
                code => {
                    drop(Box::from_raw(body));
                    Err(io::Error::from_raw_os_error(code))
                }
            }
        }
    }
}

impl Drop for Thread {
    fn drop(&mut self) {
        // SAFETY: it is joined only here.
        unsafe { libc::pthread_join(self.0, ptr::null_mut()) };
    }
}
