//! Drawing into an image and fetching its pixels.

use std::sync::Arc;

use ash::vk::{self, AccessFlags as Access, PipelineStageFlags as Stage};

use super::{buffer::Buffer, commands::Commands, device::Device, image::Image};
use crate::{Chain, Error, FrameMut, Renderer, Result, Size};

/// An image to draw into, one frame at a time.
pub struct Offscreen {
    // First, so that it waits for the GPU before the rest is dropped.
    commands: Commands,
    device: Arc<Device>,
    surface: Option<(Image, Buffer)>,
    converter: Renderer,
}

impl Offscreen {
    /// The layout to leave the image in.
    pub const LAYOUT: vk::ImageLayout = vk::ImageLayout::TRANSFER_SRC_OPTIMAL;

    /// It allocates when it first draws.
    pub fn new(device: &Arc<Device>) -> Result<Self> {
        Ok(Self {
            commands: Commands::new(device)?,
            device: device.clone(),
            surface: None,
            converter: Renderer::new(&Chain::stretch())?,
        })
    }

    /// Runs what `record` records for an image of `size`, and waits for it. If there is an
    /// `output` of that size, the pixels go there.
    ///
    /// # Safety
    /// The commands must be valid, and leave the image ready for a transfer in [`Self::LAYOUT`].
    /// No other thread may be using the device's queue.
    pub unsafe fn draw<E: From<Error>>(
        &mut self,
        size: Size,
        output: Option<FrameMut<'_>>,
        record: impl FnOnce(vk::CommandBuffer, &Image) -> Result<(), E>,
    ) -> Result<(), E> {
        let commands = self.commands.begin()?;
        let (image, buffer) = match self.surface.take().filter(|(image, _)| image.size == size) {
            Some(same) => self.surface.insert(same),
            None => self.surface.insert((
                // SAFETY: it is dropped only after `commands` has waited.
                unsafe { Image::new(&self.device, size, vk::ImageUsageFlags::COLOR_ATTACHMENT) }?,
                Buffer::new(&self.device, size, vk::BufferUsageFlags::TRANSFER_DST)?,
            )),
        };
        record(commands, image)?;
        // SAFETY: the caller's promise; the buffer is read only after the wait.
        unsafe {
            if output.is_some() {
                record_copy(&self.device.raw, commands, image, buffer);
            }
            self.commands.submit(None, None)?;
            self.commands.wait()?;
            if let Some(output) = output {
                self.converter.render(buffer.frame()?, output)?;
            }
        }
        Ok(())
    }
}

unsafe fn record_copy(
    gpu: &ash::Device,
    commands: vk::CommandBuffer,
    image: &Image,
    buffer: &Buffer,
) {
    let barriers = [vk::MemoryBarrier::default()
        .src_access_mask(Access::TRANSFER_WRITE)
        .dst_access_mask(Access::HOST_READ)];
    let (regions, flags) = ([buffer.region()], vk::DependencyFlags::empty());
    // SAFETY: the promise made to `draw`; the image and the buffer have one size.
    unsafe {
        gpu.cmd_copy_image_to_buffer(
            commands,
            *image.raw,
            Offscreen::LAYOUT,
            *buffer.raw,
            &regions,
        );
        gpu.cmd_pipeline_barrier(
            commands,
            Stage::TRANSFER,
            Stage::HOST,
            flags,
            &barriers,
            &[],
            &[],
        );
    }
}
