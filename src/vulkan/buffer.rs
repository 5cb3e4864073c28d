//! A frame in memory that both the CPU and the GPU can reach.

use std::{ptr::NonNull, sync::Arc};

use ash::vk;

use super::{device::Device, failure::OrFail, image, owned::Owned};
use crate::{Frame, FrameMut, PixelFormat, Result, Size};

/// Packed XRGB8888 pixels, mapped for as long as they live.
pub(super) struct Buffer {
    pub raw: Owned<vk::Buffer>,
    _memory: Owned<vk::DeviceMemory>,
    pixels: NonNull<u8>,
    pub size: Size,
}

// SAFETY: the mapping belongs to the buffer alone, and is valid on any thread.
unsafe impl Send for Buffer {}

impl Buffer {
    pub fn new(device: &Arc<Device>, size: Size, usage: vk::BufferUsageFlags) -> Result<Self> {
        use vk::MemoryPropertyFlags as Memory;
        let info = vk::BufferCreateInfo::default().size(size.pixels() as u64 * 4).usage(usage);
        // Reading uncached memory is many times slower.
        let is_read = usage.contains(vk::BufferUsageFlags::TRANSFER_DST);
        let wanted = if is_read { Memory::HOST_CACHED } else { Memory::empty() };
        let gpu = &device.raw;
        // SAFETY: the buffer and the memory are new, and the memory meets its requirements.
        unsafe {
            let raw = Owned::new(device, gpu.create_buffer(&info, None), "make a buffer")?;
            let requirements = gpu.get_buffer_memory_requirements(*raw);
            let memory = device.allocate(
                requirements,
                Memory::HOST_VISIBLE | Memory::HOST_COHERENT,
                wanted,
            )?;
            gpu.bind_buffer_memory(*raw, *memory, 0).or_fail_to("bind a buffer's memory")?;
            let pixels = gpu
                .map_memory(*memory, 0, vk::WHOLE_SIZE, vk::MemoryMapFlags::empty())
                .and_then(|at| NonNull::new(at.cast()).ok_or(vk::Result::ERROR_MEMORY_MAP_FAILED))
                .or_fail_to("map a buffer")?;
            Ok(Self { raw, _memory: memory, pixels, size })
        }
    }

    /// # Safety
    /// The GPU must not be writing the buffer.
    pub unsafe fn frame(&self) -> Result<Frame<'_>> {
        // SAFETY: the mapping spans the frame, and `self` is borrowed.
        unsafe { Frame::from_raw(self.pixels.as_ptr(), self.size, self.stride(), FORMAT) }
    }

    /// # Safety
    /// The GPU must not be using the buffer.
    pub unsafe fn frame_mut(&mut self) -> Result<FrameMut<'_>> {
        // SAFETY: the mapping spans the frame, and `self` is borrowed uniquely.
        unsafe { FrameMut::from_raw(self.pixels.as_ptr(), self.size, self.stride(), FORMAT) }
    }

    /// The whole buffer, for a copy to or from an image of its size.
    pub fn region(&self) -> vk::BufferImageCopy {
        let layers = vk::ImageSubresourceLayers::default()
            .aspect_mask(vk::ImageAspectFlags::COLOR)
            .layer_count(1);
        vk::BufferImageCopy::default()
            .image_subresource(layers)
            .image_extent(image::extent(self.size).into())
    }

    fn stride(&self) -> usize {
        self.size.width() as usize * FORMAT.bytes()
    }
}

const FORMAT: PixelFormat = PixelFormat::Xrgb8888;
