//! A device, whether retrocut's own or a frontend's.

use std::sync::Arc;

use ash::vk::{self, Handle};

use super::instance::Instance;
use crate::{Error, Result, Size};

/// A device that someone else owns. It needs Vulkan 1.0, and no feature or extension.
#[derive(Clone, Copy, Debug)]
pub struct Handles {
    /// Where every other function comes from.
    pub get_instance_proc_addr: vk::PFN_vkGetInstanceProcAddr,
    /// The instance.
    pub instance: vk::Instance,
    /// The physical device.
    pub physical_device: vk::PhysicalDevice,
    /// The logical device.
    pub device: vk::Device,
}

/// A device's functions and limits. Every object made on it keeps it alive.
pub struct Device {
    /// The device's functions.
    pub raw: ash::Device,
    /// Where it came from.
    pub handles: Handles,
    /// Its name, kind and limits.
    pub properties: vk::PhysicalDeviceProperties,
    /// The family of [`queue`](Self::queue).
    pub queue_family: u32,
    /// Null stands for the family's first queue.
    queue: vk::Queue,
    pub(super) memory: vk::PhysicalDeviceMemoryProperties,
    /// The instance of a device that retrocut opened, and so must destroy.
    owner: Option<Arc<Instance>>,
}

impl Device {
    /// Uses someone else's device, which has a queue of `queue_family`.
    ///
    /// # Safety
    /// The handles must be null, or valid until the result is dropped.
    pub unsafe fn borrow(handles: &Handles, queue_family: u32) -> Result<Arc<Self>> {
        // SAFETY: the caller's promise.
        unsafe { Self::adopt(handles, (queue_family, vk::Queue::null()), None) }
    }

    /// Uses a device with this family and queue. With an `owner`, the result destroys the device
    /// when it is dropped.
    ///
    /// # Safety
    /// As for [`borrow`](Self::borrow), and an `owner` must be the device's instance.
    pub unsafe fn adopt(
        handles: &Handles,
        (queue_family, queue): (u32, vk::Queue),
        owner: Option<Arc<Instance>>,
    ) -> Result<Arc<Self>> {
        if handles.instance.is_null()
            || handles.physical_device.is_null()
            || handles.device.is_null()
        {
            return Err(Error::Null("the Vulkan instance, physical device or device"));
        }
        let loader = ash::StaticFn { get_instance_proc_addr: handles.get_instance_proc_addr };
        // SAFETY: the caller's promise.
        unsafe {
            let instance = ash::Instance::load(&loader, handles.instance);
            Ok(Arc::new(Self {
                raw: ash::Device::load(instance.fp_v1_0(), handles.device),
                handles: *handles,
                properties: instance.get_physical_device_properties(handles.physical_device),
                memory: instance.get_physical_device_memory_properties(handles.physical_device),
                queue_family,
                queue,
                owner,
            }))
        }
    }

    /// The name that the driver gives it.
    pub fn name(&self) -> String {
        self.properties.device_name_as_c_str().unwrap_or_default().to_string_lossy().into_owned()
    }

    /// The queue that retrocut's own command buffers are submitted to.
    pub fn queue(&self) -> vk::Queue {
        if !self.queue.is_null() {
            return self.queue;
        }
        // SAFETY: every device is made with a queue of this family.
        unsafe { self.raw.get_device_queue(self.queue_family, 0) }
    }

    /// Refuses a picture that the device can neither hold nor draw.
    pub(super) fn check(&self, size: Size) -> Result<()> {
        let limits = &self.properties.limits;
        let [width, height] = limits.max_viewport_dimensions;
        let sides = [limits.max_framebuffer_width, limits.max_framebuffer_height, width, height];
        let limit = sides.into_iter().fold(limits.max_image_dimension2_d, u32::min);
        if size.width().max(size.height()) <= limit {
            return Ok(());
        }
        let reason = format!("it is {size}, and this device's limit is {limit} per side");
        Err(Error::Vulkan { action: "hold the picture", reason })
    }
}

impl Drop for Device {
    fn drop(&mut self) {
        if self.owner.is_some() {
            // SAFETY: all that was made on the device held it, so nothing is left.
            unsafe { self.raw.destroy_device(None) }
        }
    }
}
