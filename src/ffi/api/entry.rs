//! The functions that need no Vulkan header.
//!
//! Each takes a null pointer as an error. Any other pointer must be valid for what it describes,
//! which is the promise that the unsafe blocks here rest on.

use std::borrow::Cow;
use std::ffi::{CStr, c_char};
use std::ptr;

use super::filter::retrocut_filter;
use super::frames::{self, retrocut_frame, retrocut_output};
use super::status::{report, retrocut_status};
use crate::{Error, Result, Size};

/// Changes only when a program built with an older header would break.
pub const RETROCUT_ABI_VERSION: u32 = 1;

/// The `RETROCUT_ABI_VERSION` of the library that was loaded.
#[unsafe(no_mangle)]
pub extern "C" fn retrocut_abi_version() -> u32 {
    RETROCUT_ABI_VERSION
}

/// Makes a filter from names joined by commas, such as "cut-2d", "psx" or "undouble,cut-3d".
/// Returns null on failure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn retrocut_create(chain: *const c_char) -> *mut retrocut_filter {
    let mut filter = ptr::null_mut();
    report(|| {
        // SAFETY: the caller's promise.
        let chain = unsafe { text(chain, "the chain") }?.parse()?;
        filter = Box::into_raw(Box::new(retrocut_filter::new(&chain)?));
        Ok(())
    });
    filter
}

/// Frees a filter, and detaches it from any Vulkan device. Null is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn retrocut_destroy(filter: *mut retrocut_filter) {
    report(|| {
        // SAFETY: the caller's promise that it came from `retrocut_create`.
        drop((!filter.is_null()).then(|| unsafe { Box::from_raw(filter) }));
        Ok(())
    });
}

/// Sets "scale", "size" or a parameter, such as "sharpness_max" to "0.25", from the next frame on.
/// The key "chain" starts afresh with another chain, on the same Vulkan device.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn retrocut_set(
    filter: *mut retrocut_filter,
    key: *const c_char,
    value: *const c_char,
) -> retrocut_status {
    // SAFETY: the caller's promise.
    report(|| unsafe {
        retrocut_filter::from_c(filter)?.set(&text(key, "the key")?, &text(value, "the value")?)
    })
}

/// Forgets the earlier frames, on the CPU and on Vulkan, so that the next is filtered as the first
/// was. Call it when the next frame does not follow from the last, as when another game starts.
/// A change of the frame's size needs no call. Frames may be in flight.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn retrocut_reset(filter: *mut retrocut_filter) -> retrocut_status {
    // SAFETY: the caller's promise.
    report(|| unsafe { retrocut_filter::from_c(filter) }.map(retrocut_filter::reset))
}

/// The size that "scale" or "size" gives an input: by default, 4 times its own.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn retrocut_output_size(
    filter: *const retrocut_filter,
    width: u32,
    height: u32,
    output_width: *mut u32,
    output_height: *mut u32,
) -> retrocut_status {
    report(|| {
        // SAFETY: the caller's promise.
        let filter = unsafe { filter.as_ref() }.ok_or(Error::Null("the filter"))?;
        if output_width.is_null() || output_height.is_null() {
            return Err(Error::Null("output_width or output_height"));
        }
        let size = filter.cpu.chain().output_size(Size::new(width, height)?)?;
        // SAFETY: the caller's promise.
        unsafe { (*output_width, *output_height) = (size.width(), size.height()) };
        Ok(())
    })
}

/// Filters a frame on the calling thread. The output can have any size and format.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn retrocut_process(
    filter: *mut retrocut_filter,
    input: *const retrocut_frame,
    output: *const retrocut_output,
) -> retrocut_status {
    // SAFETY: the caller's promise.
    report(|| unsafe {
        let (input, output) = frames::view_both(input, output)?;
        retrocut_filter::from_c(filter)?.cpu.render(input, output)
    })
}

/// As `retrocut_process`, on a headless Vulkan device. The first call opens the device, and so
/// does the first after it was lost.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn retrocut_process_vulkan(
    filter: *mut retrocut_filter,
    input: *const retrocut_frame,
    output: *const retrocut_output,
) -> retrocut_status {
    // SAFETY: the caller's promise.
    report(|| unsafe {
        let (input, output) = frames::view_both(input, output)?;
        retrocut_filter::from_c(filter)?.render_headless(input, output)
    })
}

unsafe fn text<'a>(pointer: *const c_char, what: &'static str) -> Result<Cow<'a, str>> {
    if pointer.is_null() {
        return Err(Error::Null(what));
    }
    // SAFETY: the caller's promise that it is a C string.
    Ok(unsafe { CStr::from_ptr(pointer) }.to_string_lossy())
}
