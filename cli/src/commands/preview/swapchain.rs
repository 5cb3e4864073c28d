//! The swapchain, which holds the window's images and is made again when its size changes.

use std::sync::Arc;

use anyhow::Result;
use retrocut::Size;
use retrocut::vulkan::ash::{khr, vk};
use retrocut::vulkan::parts::{Device, Image, OrFail, Owned};

use super::surface::Surface;

pub struct Swapchain {
    device: Arc<Device>,
    pub functions: khr::swapchain::Device,
    pub raw: vk::SwapchainKHR,
    pub format: vk::Format,
    pub size: Size,
    pub images: Vec<SwapchainImage>,
}

pub struct SwapchainImage {
    pub view: Owned<vk::ImageView>,
    /// Signalled when drawing is done. There is one for each image rather than each frame in
    /// flight, because it is known to be free again only when the same image is next acquired.
    pub drawn: Owned<vk::Semaphore>,
}

impl Swapchain {
    /// None while the window has no area. Any earlier swapchain must have been dropped.
    pub fn new(surface: &Surface, device: &Arc<Device>) -> Result<Option<Self>> {
        let format = surface.format(device)?;
        let limits = surface.capabilities(device)?;
        let Some(size) = size(surface, &limits) else { return Ok(None) };
        let max = if limits.max_image_count == 0 { u32::MAX } else { limits.max_image_count };
        // Take the lowest supported bit, which is `OPAQUE` wherever that is offered.
        let alpha = 1 << limits.supported_composite_alpha.as_raw().trailing_zeros();
        let info = vk::SwapchainCreateInfoKHR::default()
            .surface(surface.raw)
            .min_image_count(limits.min_image_count.max(3).min(max))
            .image_format(format.format)
            .image_color_space(format.color_space)
            .image_extent(vk::Extent2D { width: size.width(), height: size.height() })
            .image_array_layers(1)
            .image_usage(vk::ImageUsageFlags::COLOR_ATTACHMENT)
            .pre_transform(limits.current_transform)
            .composite_alpha(vk::CompositeAlphaFlagsKHR::from_raw(alpha))
            .present_mode(vk::PresentModeKHR::FIFO)
            .clipped(true);
        let functions = khr::swapchain::Device::new(&surface.instance.raw, &device.raw);
        // SAFETY: the description is within the surface's limits, and `drop` waits for the GPU.
        unsafe {
            let raw =
                functions.create_swapchain(&info, None).or_fail_to("make the window's images")?;
            let (device, format) = (device.clone(), format.format);
            let mut made = Self { device, functions, raw, format, size, images: Vec::new() };
            for image in
                made.functions.get_swapchain_images(raw).or_fail_to("list the window's images")?
            {
                let view =
                    made.device.raw.create_image_view(&Image::view_info(image, format), None);
                let view = Owned::new(&made.device, view, "view the window's image")?;
                made.images.push(SwapchainImage { view, drawn: semaphore(&made.device)? });
            }
            Ok(Some(made))
        }
    }
}

/// The window's size. Some window systems report none, and let the swapchain choose.
fn size(surface: &Surface, limits: &vk::SurfaceCapabilitiesKHR) -> Option<Size> {
    let (window, min, max) =
        (surface.window.inner_size(), limits.min_image_extent, limits.max_image_extent);
    let (width, height) = match limits.current_extent {
        vk::Extent2D { width: u32::MAX, .. } => {
            (window.width.clamp(min.width, max.width), window.height.clamp(min.height, max.height))
        }
        fixed => (fixed.width, fixed.height),
    };
    Size::new(width, height).ok()
}

/// # Safety
/// The GPU must be done with it when it is dropped.
pub unsafe fn semaphore(device: &Arc<Device>) -> retrocut::Result<Owned<vk::Semaphore>> {
    let info = vk::SemaphoreCreateInfo::default();
    // SAFETY: it is new; the rest is the caller's promise.
    unsafe { Owned::new(device, device.raw.create_semaphore(&info, None), "make a semaphore") }
}

impl Drop for Swapchain {
    fn drop(&mut self) {
        // SAFETY: after the wait, which fails only on a lost device, nothing uses the images.
        unsafe {
            _ = self.device.raw.device_wait_idle();
            self.images.clear();
            self.functions.destroy_swapchain(self.raw, None);
        }
    }
}
