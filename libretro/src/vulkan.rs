//! A core's side of libretro's Vulkan interface.

use std::ffi::{c_char, c_uint, c_void};
use std::sync::Arc;
use std::{mem, ptr};

use libretro_rs::sys::*;
use retrocut::vulkan::parts::{Device, OrFail};
use retrocut::vulkan::{RetroImage, RetroInterface, ash::vk};
use retrocut::{Error, Result};

use crate::Environment;

/// `RETRO_HW_CONTEXT_VULKAN`.
pub const CONTEXT: retro_hw_context_type = retro_hw_context_type_RETRO_HW_CONTEXT_VULKAN;

/// `struct retro_vulkan_context`: the device that a core made for the frontend.
#[repr(C)]
#[derive(Default)]
#[allow(missing_docs)]
pub struct NegotiatedDevice {
    pub gpu: vk::PhysicalDevice,
    pub device: vk::Device,
    pub queue: vk::Queue,
    pub queue_family_index: u32,
    pub presentation_queue: vk::Queue,
    pub presentation_queue_family_index: u32,
}

/// `retro_vulkan_create_device_t`.
pub type CreateDevice = unsafe extern "C" fn(
    context: *mut NegotiatedDevice,
    instance: vk::Instance,
    gpu: vk::PhysicalDevice,
    surface: vk::SurfaceKHR,
    get_instance_proc_addr: vk::PFN_vkGetInstanceProcAddr,
    extensions: *const *const c_char,
    extension_count: c_uint,
    layers: *const *const c_char,
    layer_count: c_uint,
    features: *const vk::PhysicalDeviceFeatures,
) -> bool;

/// Version 1 of `struct retro_hw_render_context_negotiation_interface_vulkan`. Later ones start
/// with the same fields.
#[repr(C)]
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub struct Negotiation {
    pub interface_type: c_uint,
    pub interface_version: c_uint,
    pub get_application_info: Option<unsafe extern "C" fn() -> *const vk::ApplicationInfo<'static>>,
    pub create_device: Option<CreateDevice>,
    pub destroy_device: Option<unsafe extern "C" fn()>,
}

/// Asks for a Vulkan context, while a game loads. False if the frontend refuses.
pub fn request(environment: Environment, reset: extern "C" fn(), destroy: extern "C" fn()) -> bool {
    // SAFETY: zeroes are a valid struct, and it is the command's type.
    unsafe {
        let mut request = retro_hw_render_callback {
            context_type: CONTEXT,
            context_reset: Some(reset),
            context_destroy: Some(destroy),
            version_major: vk::API_VERSION_1_0,
            ..mem::zeroed()
        };
        environment.call(RETRO_ENVIRONMENT_SET_HW_RENDER, &mut request)
    }
}

/// The frontend's device, and its functions for handing frames over.
pub struct FrontendDevice {
    /// The device, whose queue is to be used only inside [`with_queue`](Self::with_queue).
    pub device: Arc<Device>,
    interface: RetroInterface,
}

// SAFETY: `libretro_vulkan.h` lets any thread use the interface.
unsafe impl Send for FrontendDevice {}

impl FrontendDevice {
    /// Fetches the interface.
    ///
    /// # Safety
    /// Call it in `context_reset`, and use neither the result nor its device once that context is
    /// destroyed.
    pub unsafe fn new(environment: Environment) -> Result<Self> {
        // SAFETY: the command's type. Every interface starts with its type and version, and the
        // rest is read only if those match.
        let interface = unsafe {
            let given: *const RetroInterface = environment
                .ask(RETRO_ENVIRONMENT_GET_HW_RENDER_INTERFACE)
                .filter(|given: &*const RetroInterface| !given.is_null())
                .ok_or(Error::Null("the frontend's Vulkan interface"))?;
            RetroInterface::check((*given).interface_type, (*given).interface_version)?;
            *given
        };
        if interface.set_image.is_none() || interface.get_sync_index.is_none() {
            return Err(Error::Null("the frontend's set_image or get_sync_index"));
        }
        let queue = (interface.queue_index, interface.queue);
        // SAFETY: the frontend's handles, which last as long as the context.
        let device = unsafe { Device::adopt(&interface.handles()?, queue, None) }?;
        Ok(Self { device, interface })
    }

    /// Waits for the frontend's last frame with this frame's sync index, and returns the index.
    /// RetroArch does not wait, so a core still needs fences of its own.
    pub fn begin_frame(&self) -> u32 {
        let RetroInterface { handle, get_sync_index, wait_sync_index, .. } = self.interface;
        // SAFETY: the frontend's function, with its handle.
        let index = get_sync_index.map_or(0, |get| unsafe { get(handle) });
        self.call(wait_sync_index);
        index
    }

    /// Runs `body` while no one else uses the queue.
    pub fn with_queue<T>(&self, body: impl FnOnce() -> T) -> T {
        /// Unlocks after a panic too, or the frontend would hang.
        struct Unlock<'a>(&'a FrontendDevice);

        impl Drop for Unlock<'_> {
            fn drop(&mut self) {
                self.0.call(self.0.interface.unlock_queue);
            }
        }

        self.call(self.interface.lock_queue);
        let _unlock = Unlock(self);
        body()
    }

    /// Waits until the GPU has finished all that the core and the frontend have submitted.
    pub fn wait_idle(&self) -> Result<()> {
        // SAFETY: the queue is locked.
        self.with_queue(|| unsafe { self.device.raw.queue_wait_idle(self.device.queue()) })
            .or_fail_to("wait for the queue")
    }

    /// Gives the frontend the next frame's image, which it may read once the `ready` semaphores are
    /// signalled.
    ///
    /// # Safety
    /// The struct and the image must last until another has been shown and the GPU is done.
    pub unsafe fn set_image(&self, image: &RetroImage, ready: &[vk::Semaphore]) {
        let RetroInterface { handle, set_image, queue_index, .. } = self.interface;
        let first = ready.first().map_or(ptr::null(), ptr::from_ref);
        // SAFETY: the caller's promise.
        set_image
            .inspect(|set| unsafe { set(handle, image, ready.len() as u32, first, queue_index) });
    }

    /// All of the interface, for what the other methods leave out.
    pub fn interface(&self) -> &RetroInterface {
        &self.interface
    }

    fn call(&self, function: Option<unsafe extern "C" fn(*mut c_void)>) {
        // SAFETY: one of the frontend's functions that take only its handle.
        function.inspect(|function| unsafe { function(self.interface.handle) });
    }
}
