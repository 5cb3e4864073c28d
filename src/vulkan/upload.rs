//! Taking a CPU frame to the GPU.

use std::sync::Arc;

use ash::vk::{self, AccessFlags as Access, ImageLayout as Layout, PipelineStageFlags as Stage};

use super::{buffer::Buffer, device::Device, image::Image};
use crate::{Frame, FrameMut, Renderer, Result, Size};

/// An image, and the buffer that it is filled from.
///
/// The CPU widens the pixels as it copies them. Samplers widen 5 and 6 bits a little differently,
/// which would be enough to change a filter's decisions.
pub struct Upload {
    device: Arc<Device>,
    buffer: Buffer,
    /// After [`record`](Self::record), the frame in the shader-read-only layout.
    pub image: Image,
}

impl Upload {
    /// Filters `frame` into `upload` at `size`, recreating `upload` if its size differs.
    ///
    /// # Safety
    /// The GPU must be done with `upload`, now and when it is dropped.
    pub unsafe fn fill<'a>(
        upload: &'a mut Option<Self>,
        device: &Arc<Device>,
        renderer: &mut Renderer,
        frame: Frame<'_>,
        size: Size,
    ) -> Result<&'a Self> {
        // SAFETY: the caller's promise.
        unsafe { Self::fill_with(upload, device, size, |output| renderer.render(frame, output)) }
    }

    /// As [`fill`](Self::fill), with a function that writes the XRGB8888 pixels.
    ///
    /// # Safety
    /// As for `fill`.
    pub(super) unsafe fn fill_with<'a>(
        upload: &'a mut Option<Self>,
        device: &Arc<Device>,
        size: Size,
        write: impl FnOnce(FrameMut<'_>) -> Result<()>,
    ) -> Result<&'a Self> {
        let upload = match upload.take().filter(|upload| upload.image.size == size) {
            Some(same) => upload.insert(same),
            None => upload.insert(Self {
                device: device.clone(),
                // SAFETY: the caller's promise.
                image: unsafe { Image::new(device, size, vk::ImageUsageFlags::TRANSFER_DST) }?,
                buffer: Buffer::new(device, size, vk::BufferUsageFlags::TRANSFER_SRC)?,
            }),
        };
        // SAFETY: the caller's promise.
        write(unsafe { upload.buffer.frame_mut() }?)?;
        Ok(upload)
    }

    /// Records the copy, and a barrier before fragment shaders read the image.
    ///
    /// # Safety
    /// `commands` must be recording, outside a render pass.
    pub unsafe fn record(&self, commands: vk::CommandBuffer) {
        let unused = (Layout::UNDEFINED, Stage::FRAGMENT_SHADER, Access::empty());
        let written = (Layout::TRANSFER_DST_OPTIMAL, Stage::TRANSFER, Access::TRANSFER_WRITE);
        let read = (Layout::SHADER_READ_ONLY_OPTIMAL, Stage::FRAGMENT_SHADER, Access::SHADER_READ);
        let (buffer, image, regions) = (*self.buffer.raw, *self.image.raw, [self.buffer.region()]);
        // SAFETY: the caller's promise; the buffer and the image have one size.
        unsafe {
            self.image.transition(&self.device, commands, [unused, written]);
            self.device.raw.cmd_copy_buffer_to_image(commands, buffer, image, written.0, &regions);
            self.image.transition(&self.device, commands, [written, read]);
        }
    }
}
