//! Version 3 of libretro's virtual file system, on top of the real one.
//!
//! Every function here is called by the core, and relies on it to pass what `libretro.h` says: a C
//! string for a path, and a handle that is null or still open.

mod file;
mod folder;

use std::ffi::{CStr, c_char, c_int};
use std::path::Path;
use std::{fs, io};

use libretro_rs::sys::*;

use crate::c_text;

const VERSION: u32 = 3;

static INTERFACE: retro_vfs_interface = retro_vfs_interface {
    get_path: Some(file::path),
    open: Some(file::open),
    close: Some(file::close),
    size: Some(file::size),
    tell: Some(file::tell),
    seek: Some(file::seek),
    read: Some(file::read),
    write: Some(file::write),
    flush: Some(file::flush),
    remove: Some(remove),
    rename: Some(rename),
    truncate: Some(file::truncate),
    stat: Some(stat),
    mkdir: Some(make_folder),
    opendir: Some(folder::open),
    readdir: Some(folder::advance),
    dirent_get_name: Some(folder::entry_name),
    dirent_is_dir: Some(folder::entry_is_folder),
    closedir: Some(folder::close),
};

/// Answers `GET_VFS_INTERFACE`, unless the core needs a later version.
pub fn offer(request: &mut retro_vfs_interface_info) -> Option<()> {
    (request.required_interface_version <= VERSION).then(|| {
        request.required_interface_version = VERSION;
        request.iface = (&raw const INTERFACE).cast_mut();
    })
}

/// # Safety
/// `path` must be null, or a C string that outlives `'a`.
unsafe fn to_path<'a>(path: *const c_char) -> io::Result<&'a Path> {
    // SAFETY: the caller's guarantee.
    let text = (!path.is_null()).then(|| unsafe { CStr::from_ptr(path) });
    text.and_then(c_text::to_path).ok_or(io::ErrorKind::InvalidInput.into())
}

fn status(result: io::Result<()>) -> c_int {
    result.map_or(-1, |()| 0)
}

/// Like C's `remove`, this also takes an empty folder.
unsafe extern "C" fn remove(path: *const c_char) -> c_int {
    // SAFETY: see the module's comment.
    let path = unsafe { to_path(path) };
    status(path.and_then(|path| fs::remove_file(path).or_else(|_| fs::remove_dir(path))))
}

unsafe extern "C" fn rename(old: *const c_char, new: *const c_char) -> c_int {
    // SAFETY: see the module's comment.
    status(unsafe { to_path(old).and_then(|old| fs::rename(old, to_path(new)?)) })
}

unsafe extern "C" fn stat(path: *const c_char, size: *mut i32) -> c_int {
    // SAFETY: see the module's comment. `size` is null or a number to fill in.
    let (path, size) = unsafe { (to_path(path), size.as_mut()) };
    let Ok(metadata) = path.and_then(fs::metadata) else { return 0 };
    if let Some(size) = size {
        *size = metadata.len().try_into().unwrap_or(i32::MAX);
    }
    let mut flags = RETRO_VFS_STAT_IS_VALID;
    if metadata.is_dir() {
        flags |= RETRO_VFS_STAT_IS_DIRECTORY;
    }
    #[cfg(unix)]
    if std::os::unix::fs::FileTypeExt::is_char_device(&metadata.file_type()) {
        flags |= RETRO_VFS_STAT_IS_CHARACTER_SPECIAL;
    }
    flags as c_int
}

unsafe extern "C" fn make_folder(path: *const c_char) -> c_int {
    const EXISTS_ALREADY: c_int = -2;
    // SAFETY: see the module's comment.
    match unsafe { to_path(path) }.and_then(fs::create_dir) {
        Err(error) if error.kind() == io::ErrorKind::AlreadyExists => EXISTS_ALREADY,
        result => status(result),
    }
}
