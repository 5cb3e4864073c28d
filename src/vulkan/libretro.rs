//! The structs of `libretro_vulkan.h`.

use std::ffi::{c_uint, c_void};

use ash::vk;

use super::{Handles, image::Image};
use crate::{Error, Result};

/// `struct retro_vulkan_image`: the frame of a core that renders with Vulkan.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct RetroImage {
    /// A view of the frame.
    pub image_view: vk::ImageView,
    /// Shader-read-only or general.
    pub image_layout: vk::ImageLayout,
    /// What the view was made from.
    pub create_info: vk::ImageViewCreateInfo<'static>,
}

impl RetroImage {
    /// All of an image that is in `layout`, as a core hands it over.
    #[doc(hidden)]
    pub fn of(image: &Image, layout: vk::ImageLayout) -> Self {
        let create_info = Image::view_info(*image.raw, Image::FORMAT);
        Self { image_view: *image.view, image_layout: layout, create_info }
    }
}

/// `struct retro_hw_render_interface_vulkan`, which documents the fields.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct RetroInterface {
    pub interface_type: c_uint,
    pub interface_version: c_uint,
    pub handle: *mut c_void,
    pub instance: vk::Instance,
    pub gpu: vk::PhysicalDevice,
    pub device: vk::Device,
    pub get_device_proc_addr: Option<vk::PFN_vkGetDeviceProcAddr>,
    pub get_instance_proc_addr: Option<vk::PFN_vkGetInstanceProcAddr>,
    pub queue: vk::Queue,
    pub queue_index: c_uint,
    pub set_image: Option<
        unsafe extern "C" fn(*mut c_void, *const RetroImage, u32, *const vk::Semaphore, u32),
    >,
    pub get_sync_index: Option<unsafe extern "C" fn(*mut c_void) -> u32>,
    pub get_sync_index_mask: Option<unsafe extern "C" fn(*mut c_void) -> u32>,
    pub set_command_buffers:
        Option<unsafe extern "C" fn(*mut c_void, u32, *const vk::CommandBuffer)>,
    pub wait_sync_index: Option<unsafe extern "C" fn(*mut c_void)>,
    pub lock_queue: Option<unsafe extern "C" fn(*mut c_void)>,
    pub unlock_queue: Option<unsafe extern "C" fn(*mut c_void)>,
    pub set_signal_semaphore: Option<unsafe extern "C" fn(*mut c_void, vk::Semaphore)>,
}

impl RetroInterface {
    /// `RETRO_HW_RENDER_INTERFACE_VULKAN`.
    pub const TYPE: c_uint = 0;
    /// `RETRO_HW_RENDER_INTERFACE_VULKAN_VERSION`.
    pub const VERSION: c_uint = 5;

    /// The frontend's device.
    pub fn handles(&self) -> Result<Handles> {
        Self::check(self.interface_type, self.interface_version)?;
        Ok(Handles {
            get_instance_proc_addr: self
                .get_instance_proc_addr
                .ok_or(Error::Null("get_instance_proc_addr"))?,
            instance: self.instance,
            physical_device: self.gpu,
            device: self.device,
        })
    }

    /// Whether a struct that starts with these two numbers is one of these.
    #[doc(hidden)]
    pub fn check(kind: c_uint, version: c_uint) -> Result<()> {
        if kind != Self::TYPE {
            return Err(Error::value("interface_type", &kind.to_string(), "0, for Vulkan"));
        }
        if version < Self::VERSION {
            return Err(Error::value("interface_version", &version.to_string(), "5 or later"));
        }
        Ok(())
    }
}
