//! The open files of the virtual file system.

use std::ffi::{CString, c_char, c_int, c_void};
use std::fs::File;
use std::io::{self, BufReader, ErrorKind, Read, Seek, SeekFrom, Write};
use std::{ptr, slice};

use libretro_rs::sys::*;

use super::to_path;
use crate::c_text;

type Handle = *mut retro_vfs_file_handle;

struct OpenFile {
    /// Reads are buffered, because cores read text files a byte at a time.
    reader: BufReader<File>,
    path: CString,
}

impl OpenFile {
    /// The file itself, at the position that the core has reached, for changing it.
    fn unbuffered(&mut self) -> io::Result<&mut File> {
        if !self.reader.buffer().is_empty() {
            let position = self.reader.stream_position()?;
            self.reader.seek(SeekFrom::Start(position))?;
        }
        Ok(self.reader.get_mut())
    }
}

/// Returns the result of `body`, or -1 for any failure. `handle` must be null or open.
unsafe fn with_file(handle: Handle, body: impl FnOnce(&mut OpenFile) -> io::Result<u64>) -> i64 {
    // SAFETY: the caller's guarantee.
    let file = unsafe { handle.cast::<OpenFile>().as_mut() };
    file.and_then(|file| body(file).ok()?.try_into().ok()).unwrap_or(-1)
}

/// The length of a buffer that the core passes, if a slice can be made of it.
fn checked_length(buffer: *const c_void, length: u64) -> io::Result<usize> {
    let length = isize::try_from(length).ok().filter(|_| !buffer.is_null());
    length.map(|length| length as usize).ok_or(ErrorKind::InvalidInput.into())
}

pub(super) unsafe extern "C" fn open(path: *const c_char, mode: u32, _hints: u32) -> Handle {
    let writes = mode & RETRO_VFS_FILE_ACCESS_WRITE != 0;
    let replaces = writes && mode & RETRO_VFS_FILE_ACCESS_UPDATE_EXISTING == 0;
    let mut options = File::options();
    // As in RetroArch, a file that is opened for updating can always be read.
    options.read(mode != RETRO_VFS_FILE_ACCESS_WRITE).write(writes);
    options.create(replaces).truncate(replaces);
    // SAFETY: the core passes null or a C string.
    let path = unsafe { to_path(path) }.ok().filter(|path| !path.is_dir());
    let opened = path.and_then(|path| {
        let reader = BufReader::new(options.open(path).ok()?);
        Some(Box::new(OpenFile { reader, path: c_text::from_path(path) }))
    });
    opened.map_or(ptr::null_mut(), |file| Box::into_raw(file).cast())
}

pub(super) unsafe extern "C" fn close(handle: Handle) -> c_int {
    if handle.is_null() {
        return -1;
    }
    // SAFETY: `open` made the handle, and the core uses it no more.
    drop(unsafe { Box::from_raw(handle.cast::<OpenFile>()) });
    0
}

pub(super) unsafe extern "C" fn path(handle: Handle) -> *const c_char {
    // SAFETY: the core passes null or an open handle.
    unsafe { handle.cast::<OpenFile>().as_ref() }.map_or(ptr::null(), |file| file.path.as_ptr())
}

pub(super) unsafe extern "C" fn size(handle: Handle) -> i64 {
    // SAFETY: the core passes null or an open handle.
    unsafe { with_file(handle, |file| Ok(file.reader.get_ref().metadata()?.len())) }
}

pub(super) unsafe extern "C" fn tell(handle: Handle) -> i64 {
    // SAFETY: the core passes null or an open handle.
    unsafe { with_file(handle, |file| file.reader.stream_position()) }
}

/// Returns 0 for success. `libretro.h` promises the new position, but RetroArch returns 0, and
/// cores that use this in place of `fseek` take anything else for a failure.
pub(super) unsafe extern "C" fn seek(handle: Handle, offset: i64, origin: c_int) -> i64 {
    let target = match origin as u32 {
        RETRO_VFS_SEEK_POSITION_START if offset >= 0 => SeekFrom::Start(offset as u64),
        RETRO_VFS_SEEK_POSITION_CURRENT => SeekFrom::Current(offset),
        RETRO_VFS_SEEK_POSITION_END => SeekFrom::End(offset),
        _ => return -1,
    };
    // SAFETY: the core passes null or an open handle.
    unsafe { with_file(handle, |file| file.reader.seek(target).map(|_| 0)) }
}

/// Like `fread`, this returns less than `length` only at the end of the file.
pub(super) unsafe extern "C" fn read(handle: Handle, buffer: *mut c_void, length: u64) -> i64 {
    // SAFETY: the core passes null or an open handle, and a buffer of `length` bytes.
    unsafe {
        with_file(handle, |file| {
            let mut rest =
                slice::from_raw_parts_mut(buffer.cast(), checked_length(buffer, length)?);
            io::copy(&mut file.reader.by_ref().take(length), &mut rest)
        })
    }
}

pub(super) unsafe extern "C" fn write(handle: Handle, buffer: *const c_void, length: u64) -> i64 {
    // SAFETY: the core passes null or an open handle, and a buffer of `length` bytes.
    unsafe {
        with_file(handle, |file| {
            let bytes = slice::from_raw_parts(buffer.cast(), checked_length(buffer, length)?);
            file.unbuffered()?.write_all(bytes).map(|()| length)
        })
    }
}

/// Writes are not buffered, so there is nothing to do.
pub(super) extern "C" fn flush(handle: Handle) -> c_int {
    -c_int::from(handle.is_null())
}

pub(super) unsafe extern "C" fn truncate(handle: Handle, length: i64) -> i64 {
    let Ok(length) = u64::try_from(length) else { return -1 };
    // SAFETY: the core passes null or an open handle.
    unsafe { with_file(handle, |file| file.unbuffered()?.set_len(length).map(|()| 0)) }
}
