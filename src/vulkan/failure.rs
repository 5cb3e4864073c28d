//! Vulkan's result codes as errors of the library.

use ash::{prelude::VkResult, vk};

use crate::{Error, Result};

/// Says what a Vulkan call was for.
pub trait Doing<T> {
    /// `action` completes "Vulkan could not".
    fn doing(self, action: &'static str) -> Result<T>;
}

impl<T> Doing<T> for VkResult<T> {
    fn doing(self, action: &'static str) -> Result<T> {
        self.map_err(|code| match code {
            vk::Result::ERROR_DEVICE_LOST => Error::DeviceLost,
            _ => Error::Vulkan { action, reason: format!("{code:?}") },
        })
    }
}
