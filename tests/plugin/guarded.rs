//! Memory that faults on the first byte outside it.

use std::{ptr, slice};

/// A multiple of any page size in use.
const PAGE: usize = 1 << 16;

/// Which end touches a page that cannot be read or written. A page is too large for both to.
#[derive(Clone, Copy)]
pub enum Flush {
    Start,
    End,
}

pub struct Guarded {
    mapping: *mut u8,
    room: usize,
    offset: usize,
    length: usize,
}

impl Guarded {
    pub fn new(length: usize, flush: Flush) -> Self {
        let room = length.max(1).next_multiple_of(PAGE);
        // SAFETY: a new private mapping, of which all but the first and last page is then opened.
        let mapping = unsafe {
            let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS;
            let mapping =
                libc::mmap(ptr::null_mut(), room + 2 * PAGE, libc::PROT_NONE, flags, -1, 0);
            assert_ne!(mapping, libc::MAP_FAILED);
            assert_eq!(
                libc::mprotect(mapping.byte_add(PAGE), room, libc::PROT_READ | libc::PROT_WRITE),
                0
            );
            mapping.cast()
        };
        let offset = PAGE + if let Flush::End = flush { room - length } else { 0 };
        Self { mapping, room, offset, length }
    }

    pub fn bytes(&mut self) -> &mut [u8] {
        // SAFETY: it lies in the open part of the mapping, which `self` owns.
        unsafe { slice::from_raw_parts_mut(self.mapping.add(self.offset), self.length) }
    }
}

impl Drop for Guarded {
    fn drop(&mut self) {
        // SAFETY: the whole mapping, which nothing borrows any more.
        unsafe { libc::munmap(self.mapping.cast(), self.room + 2 * PAGE) };
    }
}
