//! Buffers with guard pages, so that an access just outside one crashes the test.

use std::slice;

/// A multiple of any page size in use.
const PAGE: usize = 1 << 16;

/// Which end of the buffer touches a guard page. Both cannot, unless it is a whole number of pages.
#[derive(Clone, Copy)]
pub enum GuardAt {
    Start,
    End,
}

pub struct Guarded {
    mapping: *mut u8,
    usable: usize,
    offset: usize,
    length: usize,
}

impl Guarded {
    pub fn new(length: usize, guard_at: GuardAt) -> Self {
        let usable = length.max(1).next_multiple_of(PAGE);
        let mapping = pages::map(usable);
        let offset = PAGE + if let GuardAt::End = guard_at { usable - length } else { 0 };
        Self { mapping, usable, offset, length }
    }

    pub fn bytes(&mut self) -> &mut [u8] {
        // SAFETY: it lies in the accessible part of the mapping, which `self` owns.
        unsafe { slice::from_raw_parts_mut(self.mapping.add(self.offset), self.length) }
    }
}

impl Drop for Guarded {
    fn drop(&mut self) {
        // SAFETY: the whole mapping, which nothing borrows any more.
        unsafe { pages::unmap(self.mapping, self.usable) };
    }
}

#[cfg(unix)]
mod pages {
    use super::PAGE;

    /// Maps a guard page, `usable` accessible bytes, and another guard page.
    pub fn map(usable: usize) -> *mut u8 {
        let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS;
        // SAFETY: a new private mapping, of which all but the first and last page is then opened.
        unsafe {
            let mapping =
                libc::mmap(std::ptr::null_mut(), usable + 2 * PAGE, libc::PROT_NONE, flags, -1, 0);
            assert_ne!(mapping, libc::MAP_FAILED);
            assert_eq!(
                libc::mprotect(mapping.byte_add(PAGE), usable, libc::PROT_READ | libc::PROT_WRITE),
                0
            );
            mapping.cast()
        }
    }

    pub unsafe fn unmap(mapping: *mut u8, usable: usize) {
        // SAFETY: the caller gives up what `map` returned.
        unsafe { libc::munmap(mapping.cast(), usable + 2 * PAGE) };
    }
}

#[cfg(windows)]
mod pages {
    use super::PAGE;

    const MEM_COMMIT: u32 = 0x1000;
    const MEM_RESERVE: u32 = 0x2000;
    const MEM_RELEASE: u32 = 0x8000;
    const PAGE_NOACCESS: u32 = 1;
    const PAGE_READWRITE: u32 = 4;

    #[link(name = "kernel32")]
    unsafe extern "system" {
        fn VirtualAlloc(address: *mut u8, size: usize, kind: u32, protection: u32) -> *mut u8;
        fn VirtualFree(address: *mut u8, size: usize, kind: u32) -> i32;
    }

    /// Maps a guard page, `usable` accessible bytes, and another guard page.
    pub fn map(usable: usize) -> *mut u8 {
        // SAFETY: a new reservation, of which all but the first and last page is then committed.
        unsafe {
            let mapping =
                VirtualAlloc(std::ptr::null_mut(), usable + 2 * PAGE, MEM_RESERVE, PAGE_NOACCESS);
            assert!(!mapping.is_null());
            assert!(!VirtualAlloc(mapping.add(PAGE), usable, MEM_COMMIT, PAGE_READWRITE).is_null());
            mapping
        }
    }

    pub unsafe fn unmap(mapping: *mut u8, _usable: usize) {
        // SAFETY: the caller gives up what `map` returned.
        unsafe { VirtualFree(mapping, 0, MEM_RELEASE) };
    }
}
