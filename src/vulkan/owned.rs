//! Handles that destroy themselves, so that no path of failure leaks one.

use std::{ops::Deref, sync::Arc};

use ash::{prelude::VkResult, vk};

use super::{device::Device, failure::OrFail};
use crate::Result;

/// A handle that is destroyed when dropped.
pub struct Owned<T: Destroy> {
    handle: T,
    device: Arc<Device>,
}

impl<T: Destroy> Owned<T> {
    /// Takes the result of the call that made a handle, and what that call was for.
    ///
    /// # Safety
    /// The handle must be new and of `device`, and the GPU must be done with it when it is dropped.
    pub unsafe fn new(
        device: &Arc<Device>,
        made: VkResult<T>,
        action: &'static str,
    ) -> Result<Self> {
        Ok(Self { handle: made.or_fail_to(action)?, device: device.clone() })
    }
}

impl<T: Destroy> Deref for Owned<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.handle
    }
}

impl<T: Destroy> Drop for Owned<T> {
    fn drop(&mut self) {
        // SAFETY: the promise made to `new`.
        unsafe { self.handle.destroy(&self.device.raw) }
    }
}

/// A kind of handle that belongs to a device.
pub trait Destroy: Copy {
    /// # Safety
    /// The handle must be of `device`, and no longer in use.
    unsafe fn destroy(self, device: &ash::Device);
}

macro_rules! destroy_with {
    ($($kind:ident => $function:ident,)*) => {$(
        impl Destroy for vk::$kind {
            unsafe fn destroy(self, device: &ash::Device) {
                // SAFETY: the caller's promise.
                unsafe { device.$function(self, None) }
            }
        }
    )*};
}

destroy_with! {
    Buffer => destroy_buffer,
    CommandPool => destroy_command_pool,
    DescriptorPool => destroy_descriptor_pool,
    DescriptorSetLayout => destroy_descriptor_set_layout,
    DeviceMemory => free_memory,
    Fence => destroy_fence,
    Framebuffer => destroy_framebuffer,
    Image => destroy_image,
    ImageView => destroy_image_view,
    Pipeline => destroy_pipeline,
    PipelineLayout => destroy_pipeline_layout,
    QueryPool => destroy_query_pool,
    RenderPass => destroy_render_pass,
    Sampler => destroy_sampler,
    Semaphore => destroy_semaphore,
    ShaderModule => destroy_shader_module,
}
