//! What a recording reads.

use std::sync::Arc;

use ash::vk::{self, Handle};

use super::{RetroImage, device::Device, image, owned::Owned};
use crate::{Error, Frame, Result, Size};

/// A frame for a [`Recorder`](super::Recorder).
#[derive(Clone, Copy)]
#[non_exhaustive]
pub enum Input<'a> {
    /// Pixels in memory. They are copied at once.
    Frame(Frame<'a>),
    /// An image on the device, with the size of the frame at its top left. Its writes must be
    /// visible to fragment shaders, as libretro asks of a core. Its layout is left alone.
    Image(&'a RetroImage, Size),
}

/// A picture that a pass can read.
#[derive(Clone, Copy)]
pub(super) struct Texture {
    pub view: vk::ImageView,
    pub layout: vk::ImageLayout,
}

impl Texture {
    pub fn drawn(image: &image::Image) -> Self {
        Self { view: *image.view, layout: vk::ImageLayout::SHADER_READ_ONLY_OPTIMAL }
    }

    /// A core's image. Where its own view would convert from sRGB or has layers, `substitute`
    /// gets a plain one.
    ///
    /// # Safety
    /// `core` must describe an image of `device`, and the GPU must be done with `substitute`.
    pub unsafe fn of_core(
        device: &Arc<Device>,
        core: &RetroImage,
        substitute: &mut Option<Owned<vk::ImageView>>,
    ) -> Result<Self> {
        use vk::ImageLayout as Layout;
        let (layout, given) = (core.image_layout, &core.create_info);
        if core.image_view.is_null() {
            return Err(Error::Null("the input's image view"));
        }
        if ![Layout::SHADER_READ_ONLY_OPTIMAL, Layout::GENERAL].contains(&layout) {
            let (value, allowed) = (layout.as_raw().to_string(), "shader-read-only or general");
            return Err(Error::value("the input's image layout", &value, allowed));
        }
        let format = image::without_srgb(given.format);
        if format == given.format && given.view_type != vk::ImageViewType::TYPE_2D_ARRAY {
            return Ok(Self { view: core.image_view, layout });
        }
        if given.image.is_null() {
            return Err(Error::Null("the image in the input's create_info"));
        }
        let range =
            vk::ImageSubresourceRange { level_count: 1, layer_count: 1, ..given.subresource_range };
        let info = image::Image::view_info(given.image, format)
            .components(given.components)
            .subresource_range(range);
        // SAFETY: libretro makes 8-bit images mutable in format; the rest is the caller's promise.
        let view = unsafe {
            Owned::new(device, device.raw.create_image_view(&info, None), "view the core's image")
        };
        Ok(Self { view: **substitute.insert(view?), layout })
    }
}
