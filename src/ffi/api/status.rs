//! How a call tells C that it failed.

use std::cell::Cell;
use std::ffi::c_char;

use crate::ffi::guarded;
use crate::{Error, Result};

/// The outcome of a call. After any but `RETROCUT_OK`, `retrocut_last_error` says what was wrong.
#[repr(C)]
#[derive(Clone, Copy)]
pub enum retrocut_status {
    /// It worked.
    RETROCUT_OK = 0,
    /// An argument, a name or a value cannot be used. Nothing was changed.
    RETROCUT_ERROR_ARGUMENT = 1,
    /// There is no Vulkan loader, driver or device. `retrocut_process` still works.
    RETROCUT_ERROR_NO_VULKAN = 2,
    /// The Vulkan device was lost. `retrocut_process` still works.
    RETROCUT_ERROR_DEVICE_LOST = 3,
    /// Another Vulkan call failed, or a size is past the device's limit.
    RETROCUT_ERROR_VULKAN = 4,
    /// A bug in retrocut. Destroy the filter.
    RETROCUT_ERROR_INTERNAL = 5,
}

const MESSAGE_BYTES: usize = 1024;

thread_local! {
    // An array has no destructor, which a thread would run after the library was unloaded.
    static MESSAGE: Cell<[u8; MESSAGE_BYTES]> = const { Cell::new([0; MESSAGE_BYTES]) };
}

/// The message of this thread's latest failure, as one line of UTF-8, or "" before any.
/// It is never null, and lasts until the thread's next failure.
#[unsafe(no_mangle)]
pub extern "C" fn retrocut_last_error() -> *const c_char {
    MESSAGE.with(|message| message.as_ptr().cast())
}

/// Runs the body of an exported function.
pub(super) fn report(call: impl FnOnce() -> Result<()>) -> retrocut_status {
    use retrocut_status::*;
    let Err(error) = guarded(call) else { return RETROCUT_OK };
    let mut text = error.to_string();
    while text.len() >= MESSAGE_BYTES {
        text.pop();
    }
    let mut bytes = [0; MESSAGE_BYTES];
    bytes[..text.len()].copy_from_slice(text.as_bytes());
    MESSAGE.set(bytes);
    match error {
        Error::NoVulkan(_) => RETROCUT_ERROR_NO_VULKAN,
        Error::DeviceLost => RETROCUT_ERROR_DEVICE_LOST,
        Error::Vulkan { .. } => RETROCUT_ERROR_VULKAN,
        Error::Internal => RETROCUT_ERROR_INTERNAL,
        _ => RETROCUT_ERROR_ARGUMENT,
    }
}
