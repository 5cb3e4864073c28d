//! Where a recording draws.

use ash::vk::{self, Handle};

use super::{device::Device, image};
use crate::{Error, Result, Size};

/// An image to draw into, and the place of the picture in it.
///
/// The drawing is ordered after earlier drawing, transfers and fragment-shader reads on its
/// queue, and before later ones. So it needs no barrier on either side.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Target {
    /// A view of one level and layer of a colour attachment with one sample.
    pub view: vk::ImageView,
    /// The view's format. It must not be an sRGB one.
    pub format: vk::Format,
    /// The size of the image.
    pub size: Size,
    /// The layout that the image is in. If it is undefined, what the picture does not cover
    /// becomes black; otherwise that is kept.
    pub initial_layout: vk::ImageLayout,
    /// The layout to leave the image in.
    pub final_layout: vk::ImageLayout,
    /// Where the picture goes. Its size is the chain's output size. It can overhang the image.
    pub viewport: vk::Rect2D,
    /// Nothing outside this is drawn.
    pub scissor: vk::Rect2D,
}

impl Target {
    /// The whole of an image whose contents do not matter.
    pub fn new(
        view: vk::ImageView,
        format: vk::Format,
        size: Size,
        final_layout: vk::ImageLayout,
    ) -> Self {
        let (whole, initial_layout) = (image::extent(size).into(), vk::ImageLayout::UNDEFINED);
        Self { view, format, size, initial_layout, final_layout, viewport: whole, scissor: whole }
    }

    /// The size of the picture, if all of the target is fit to draw.
    pub(super) fn check(&self, device: &Device) -> Result<Size> {
        if self.view.is_null() {
            return Err(Error::Null("the target's image view"));
        }
        if self.format == vk::Format::UNDEFINED || self.format != image::without_srgb(self.format) {
            let allowed = "a colour format that is not sRGB, which would brighten the picture";
            let value = self.format.as_raw().to_string();
            return Err(Error::value("the target's format", &value, allowed));
        }
        if [vk::ImageLayout::UNDEFINED, vk::ImageLayout::PREINITIALIZED]
            .contains(&self.final_layout)
        {
            let value = self.final_layout.as_raw().to_string();
            return Err(Error::value("the target's final layout", &value, "one that keeps pixels"));
        }
        let picture = Size::new(self.viewport.extent.width, self.viewport.extent.height)?;
        device.check(self.size)?;
        device.check(picture)?;
        let [low, high] = device.properties.limits.viewport_bounds_range.map(|end| end as i64);
        if spans(self.viewport).iter().any(|(start, end)| *start < low || *end > high) {
            let reason = format!("the viewport reaches outside this device's {low} to {high}");
            return Err(Error::Vulkan { action: "place the picture", reason });
        }
        Ok(picture)
    }

    /// The pixels that are drawn. There may be none.
    pub(super) fn covered(&self) -> vk::Rect2D {
        let limits = [self.viewport, self.scissor].map(spans);
        let [(x, width), (y, height)] =
            [(0, self.size.width()), (1, self.size.height())].map(|(axis, side)| {
                let start = limits[0][axis].0.max(limits[1][axis].0).clamp(0, side.into());
                let end = limits[0][axis].1.min(limits[1][axis].1).clamp(start, side.into());
                (start as i32, (end - start) as u32)
            });
        vk::Rect2D { offset: vk::Offset2D { x, y }, extent: vk::Extent2D { width, height } }
    }

    pub(super) fn load(&self) -> vk::AttachmentLoadOp {
        if self.initial_layout != vk::ImageLayout::UNDEFINED {
            vk::AttachmentLoadOp::LOAD
        } else if self.covered().extent == image::extent(self.size) {
            vk::AttachmentLoadOp::DONT_CARE
        } else {
            vk::AttachmentLoadOp::CLEAR
        }
    }
}

/// The start and the end of a rectangle on each axis.
fn spans(vk::Rect2D { offset, extent }: vk::Rect2D) -> [(i64, i64); 2] {
    [(offset.x, extent.width), (offset.y, extent.height)]
        .map(|(start, length)| (i64::from(start), i64::from(start) + i64::from(length)))
}
