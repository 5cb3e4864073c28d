//! Vulkan's result codes as errors of the library.

use ash::{prelude::VkResult, vk};

use crate::{Error, Result};

/// Turns a failed Vulkan call into an error that says what the call was for.
pub trait OrFail<T> {
    /// `action` completes "Vulkan could not".
    fn or_fail_to(self, action: &'static str) -> Result<T>;
}

impl<T> OrFail<T> for VkResult<T> {
    fn or_fail_to(self, action: &'static str) -> Result<T> {
        self.map_err(|code| match code {
            vk::Result::ERROR_DEVICE_LOST => Error::DeviceLost,
            _ => Error::Vulkan { action, reason: format!("{code:?}") },
        })
    }
}
