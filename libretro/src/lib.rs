//! The parts of libretro that retrocut's cores, wrapper and frontend share.
//!
//! This crate exports no `retro_*` symbol. A core is a table of [`EntryPoints`], which
//! [`export_entry_points!`] turns into the symbols of a loadable library.
//!
//! This crate is internal to retrocut, and can change in any release.

pub mod c_text;
mod entry_points;
mod environment;
pub mod library;
pub mod stamp;
pub mod vulkan;

use std::ffi::c_void;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Mutex, MutexGuard, PoisonError};

pub use entry_points::EntryPoints;
pub use environment::Environment;
#[doc(hidden)]
pub use libretro_rs::sys;
use retrocut::PixelFormat;

/// `RETRO_HW_FRAME_BUFFER_VALID`: a frame that is on the graphics card, and so has no address.
pub const HARDWARE_FRAME: *const c_void = std::ptr::without_provenance(usize::MAX);

/// The format that a `retro_pixel_format` stands for.
pub fn pixel_format(code: sys::retro_pixel_format) -> Option<PixelFormat> {
    [PixelFormat::Xrgb1555, PixelFormat::Xrgb8888, PixelFormat::Rgb565].get(code as usize).copied()
}

/// Runs `body`, and turns a panic into `None`, as a panic must not unwind into C.
pub fn guarded<T>(body: impl FnOnce() -> Option<T>) -> Option<T> {
    catch_unwind(AssertUnwindSafe(body)).ok().flatten()
}

/// Locks a mutex even if it is poisoned, so that a panic in one callback does not fail all later
/// ones.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
