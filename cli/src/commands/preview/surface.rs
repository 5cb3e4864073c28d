//! A window's surface, and a device that can present to it.

use std::{ffi::CStr, sync::Arc};

use anyhow::{Context, Result};
use retrocut::vulkan::ash::{khr, vk};
use retrocut::vulkan::parts::{Device, Instance, OrFail};
use winit::raw_window_handle::{HasDisplayHandle, HasWindowHandle};
use winit::window::Window;

pub struct Surface {
    pub raw: vk::SurfaceKHR,
    pub functions: khr::surface::Instance,
    pub instance: Arc<Instance>,
    /// The surface must not outlive it.
    pub window: Window,
}

impl Surface {
    pub fn new(window: Window) -> Result<Self> {
        let (display, handle) =
            (window.display_handle()?.as_raw(), window.window_handle()?.as_raw());
        let names = ash_window::enumerate_required_extensions(display)
            .or_fail_to("use this kind of window")?;
        // SAFETY: the names are static C strings.
        let names: Vec<_> = names.iter().map(|name| unsafe { CStr::from_ptr(*name) }).collect();
        let instance = Instance::new(&names)?;
        // SAFETY: the instance has the extensions, and the window is kept.
        let raw = unsafe {
            ash_window::create_surface(&instance.entry, &instance.raw, display, handle, None)
        };
        let functions = khr::surface::Instance::new(&instance.entry, &instance.raw);
        Ok(Self { raw: raw.or_fail_to("make the window's surface")?, functions, instance, window })
    }

    pub fn open_device(&self) -> Result<Arc<Device>> {
        // SAFETY: the candidates are of the surface's instance.
        let presents = |device, family| unsafe {
            self.functions.get_physical_device_surface_support(device, family, self.raw) == Ok(true)
        };
        Ok(self.instance.open(&[khr::swapchain::NAME], presents)?)
    }

    /// Picks a UNORM format. An sRGB one would gamma-encode the filters' output a second time.
    pub fn format(&self, device: &Device) -> Result<vk::SurfaceFormatKHR> {
        use vk::Format as F;
        let physical = device.handles.physical_device;
        // SAFETY: the device is of the surface's instance.
        let offered =
            unsafe { self.functions.get_physical_device_surface_formats(physical, self.raw) };
        let offered = offered.or_fail_to("list the window's formats")?;
        let color_space = vk::ColorSpaceKHR::SRGB_NONLINEAR;
        [
            F::B8G8R8A8_UNORM,
            F::R8G8B8A8_UNORM,
            F::A2R10G10B10_UNORM_PACK32,
            F::A2B10G10R10_UNORM_PACK32,
        ]
        .map(|format| vk::SurfaceFormatKHR { format, color_space })
        .into_iter()
        .find(|format| offered.contains(format))
        .context("the window offers no plain 8-bit or 10-bit format")
    }

    pub fn capabilities(&self, device: &Device) -> Result<vk::SurfaceCapabilitiesKHR> {
        let physical = device.handles.physical_device;
        // SAFETY: the device is of the surface's instance.
        let result =
            unsafe { self.functions.get_physical_device_surface_capabilities(physical, self.raw) };
        Ok(result.or_fail_to("measure the window")?)
    }
}

impl Drop for Surface {
    fn drop(&mut self) {
        // SAFETY: the presenter drops its swapchain first.
        unsafe { self.functions.destroy_surface(self.raw, None) }
    }
}
