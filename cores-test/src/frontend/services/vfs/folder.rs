//! The folder listings of the virtual file system.

use std::ffi::{CString, c_char, c_int};
use std::{fs, ptr, vec};

use libretro_rs::sys::retro_vfs_dir_handle;

use super::to_path;
use crate::c_text;

type Handle = *mut retro_vfs_dir_handle;

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Entry {
    name: CString,
    is_folder: bool,
}

struct Listing {
    current: Option<Entry>,
    rest: vec::IntoIter<Entry>,
}

/// The entries are sorted by name, so that a core sees the same order on every file system.
pub(super) unsafe extern "C" fn open(path: *const c_char, include_hidden: bool) -> Handle {
    // SAFETY: the core passes null or a C string.
    let Ok(folder) = unsafe { to_path(path) }.and_then(fs::read_dir) else {
        return ptr::null_mut();
    };
    let describe = |entry: fs::DirEntry| Entry {
        name: c_text::from_path(entry.file_name()),
        is_folder: entry.path().is_dir(),
    };
    let mut entries: Vec<_> = folder.flatten().map(describe).collect();
    entries.retain(|entry| include_hidden || !entry.name.as_bytes().starts_with(b"."));
    entries.sort();
    Box::into_raw(Box::new(Listing { current: None, rest: entries.into_iter() })).cast()
}

pub(super) unsafe extern "C" fn advance(handle: Handle) -> bool {
    // SAFETY: the core passes null or an open handle.
    unsafe { handle.cast::<Listing>().as_mut() }.is_some_and(|listing| {
        listing.current = listing.rest.next();
        listing.current.is_some()
    })
}

/// `handle` must be null or open.
unsafe fn current<'a>(handle: Handle) -> Option<&'a Entry> {
    // SAFETY: the caller's guarantee.
    unsafe { handle.cast::<Listing>().as_ref() }?.current.as_ref()
}

pub(super) unsafe extern "C" fn entry_name(handle: Handle) -> *const c_char {
    // SAFETY: the core passes null or an open handle.
    unsafe { current(handle) }.map_or(ptr::null(), |entry| entry.name.as_ptr())
}

pub(super) unsafe extern "C" fn entry_is_folder(handle: Handle) -> bool {
    // SAFETY: the core passes null or an open handle.
    unsafe { current(handle) }.is_some_and(|entry| entry.is_folder)
}

pub(super) unsafe extern "C" fn close(handle: Handle) -> c_int {
    if handle.is_null() {
        return -1;
    }
    // SAFETY: `open` made the handle, and the core uses it no more.
    drop(unsafe { Box::from_raw(handle.cast::<Listing>()) });
    0
}
