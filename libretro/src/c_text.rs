//! Strings and lists that cross the C boundary.

use std::ffi::{CStr, CString, c_char};
use std::path::Path;

/// A copy of a C string, or `None` for null.
///
/// # Safety
/// `text` must be null or end in a NUL.
pub unsafe fn read(text: *const c_char) -> Option<String> {
    // SAFETY: not null, so the caller vouches for the NUL.
    (!text.is_null()).then(|| unsafe { CStr::from_ptr(text) }.to_string_lossy().into_owned())
}

/// The entries of a C array, up to the terminator that `is_end` recognises. A null array is empty.
///
/// # Safety
/// `first` must be null or point to a list that has such an entry and outlives `'a`.
pub unsafe fn list<'a, T>(first: *const T, is_end: impl Fn(&T) -> bool) -> &'a [T] {
    if first.is_null() {
        return &[];
    }
    // SAFETY: nothing past the end marker is read.
    unsafe {
        let count = (0..).take_while(|&index| !is_end(&*first.add(index))).count();
        std::slice::from_raw_parts(first, count)
    }
}

/// Text as C would see it: up to its first NUL.
pub fn from_bytes(text: impl AsRef<[u8]>) -> CString {
    CString::new(text.as_ref().split(|&byte| byte == 0).next().unwrap_or_default())
        .unwrap_or_default()
}

/// A path in the system's own bytes, which need not be UTF-8.
pub fn from_path(path: impl AsRef<Path>) -> CString {
    from_bytes(path.as_ref().as_os_str().as_encoded_bytes())
}

/// libretro's paths are UTF-8, but on Unix a frontend passes on whatever bytes it was given.
pub fn to_path(text: &CStr) -> Option<&Path> {
    #[cfg(unix)]
    return Some(Path::new(<std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(
        text.to_bytes(),
    )));
    #[cfg(not(unix))]
    return text.to_str().ok().map(Path::new);
}
