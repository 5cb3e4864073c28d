//! Windows.

use std::ffi::{OsString, c_void};
use std::os::windows::ffi::OsStringExt;
use std::path::{Path, PathBuf};
use std::thread::{self, JoinHandle};
use std::{io, ptr};

use libloading::os::windows::Library;

#[link(name = "kernel32")]
unsafe extern "system" {
    fn GetModuleHandleExW(flags: u32, address: *const c_void, module: *mut *mut c_void) -> i32;
    fn GetModuleFileNameW(module: *mut c_void, name: *mut u16, capacity: u32) -> u32;
}

/// The file that this library was loaded from.
pub fn own_path() -> Option<PathBuf> {
    const UNCHANGED_REFCOUNT: u32 = 2;
    const FROM_ADDRESS: u32 = 4;
    const LONGEST_PATH: u32 = 32_768;
    let (mut module, mut name) = (ptr::null_mut(), vec![0; LONGEST_PATH as usize]);
    let flags = FROM_ADDRESS | UNCHANGED_REFCOUNT;
    // SAFETY: an address in this library, and a buffer of the length that is passed with it.
    let length = unsafe {
        (GetModuleHandleExW(flags, own_path as *const c_void, &mut module) != 0).then_some(())?;
        GetModuleFileNameW(module, name.as_mut_ptr(), LONGEST_PATH)
    };
    (length > 0).then(|| OsString::from_wide(&name[..length as usize]).into())
}

/// Another handle to a library that the program already has.
pub fn open_if_loaded(library: &Path) -> Option<libloading::Library> {
    Library::open_already_loaded(library).ok().map(Into::into)
}

/// A thread that is joined when dropped.
pub struct Thread(Option<JoinHandle<()>>);

impl Thread {
    pub fn spawn(body: impl FnOnce() + Send + 'static) -> io::Result<Self> {
        thread::Builder::new().spawn(body).map(|thread| Self(Some(thread)))
    }
}

impl Drop for Thread {
    fn drop(&mut self) {
        _ = self.0.take().map(JoinHandle::join);
    }
}
