//! Running out of memory with a message and exit code 1, where Rust would abort.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ffi::c_int;
use std::io::{self, Write};

use anyhow::{Result, ensure};

use crate::files::unfinished;

const MEGABYTE: usize = 1 << 20;

/// Fails unless this many bytes could be allocated now. Before a large allocation, that gives an
/// ordinary error, after which a batch goes on with its other images.
pub fn check(bytes: usize) -> Result<()> {
    let layout = Layout::array::<u8>(bytes.max(1))?;
    // SAFETY: the size is not zero. `black_box` keeps the compiler from assuming success.
    let block = std::hint::black_box(unsafe { System.alloc(layout) });
    ensure!(!block.is_null(), "out of memory: {} MB more is needed", bytes.div_ceil(MEGABYTE));
    // SAFETY: the block has just been allocated with this layout.
    unsafe { System.dealloc(block, layout) };
    Ok(())
}

/// The system's allocator. When that fails, it deletes the unfinished output files and exits.
pub struct Allocator;

// SAFETY: every call is passed on to `System`, and nothing here unwinds.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the same contract.
        or_exit(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller keeps the same contract.
        or_exit(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller keeps the same contract, and the block came from `System`.
        or_exit(unsafe { System.realloc(block, layout, size) }, size)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as for `realloc`.
        unsafe { System.dealloc(block, layout) }
    }
}

#[inline]
fn or_exit(block: *mut u8, bytes: usize) -> *mut u8 {
    if block.is_null() { exit(bytes) } else { block }
}

// SAFETY: every C runtime has this function with this signature, and it may be called at any time.
unsafe extern "C" {
    /// Unlike `exit`, it runs no library's handlers, which other threads may still depend on.
    safe fn _exit(code: c_int) -> !;
}

#[cold]
fn exit(bytes: usize) -> ! {
    thread_local!(static IS_EXITING: Cell<bool> = const { Cell::new(false) });
    // Deleting a file with a long path allocates, and so may lead back here.
    if !IS_EXITING.replace(true) {
        unfinished::delete_all();
    }
    let megabytes = bytes.div_ceil(MEGABYTE);
    _ = writeln!(io::stderr(), "error: out of memory: {megabytes} MB more is needed");
    _exit(1)
}
