//! Images with 8 bits a channel.

use std::sync::Arc;

use ash::vk;

use super::{device::Device, failure::OrFail, owned::Owned};
use crate::{Result, Size};

/// An image, its memory and a view of it.
pub struct Image {
    /// A view of all of it.
    pub view: Owned<vk::ImageView>,
    /// The image.
    pub raw: Owned<vk::Image>,
    _memory: Owned<vk::DeviceMemory>,
    /// Its size.
    pub size: Size,
}

impl Image {
    /// The bytes of XRGB8888. Every device can sample, filter and draw it.
    pub const FORMAT: vk::Format = vk::Format::B8G8R8A8_UNORM;

    /// The one level and layer.
    pub const RANGE: vk::ImageSubresourceRange = vk::ImageSubresourceRange {
        aspect_mask: vk::ImageAspectFlags::COLOR,
        base_mip_level: 0,
        level_count: 1,
        base_array_layer: 0,
        layer_count: 1,
    };

    /// An image to sample and to copy from, with some more uses. As libretro asks of a core's
    /// images, it can be viewed as sRGB.
    ///
    /// # Safety
    /// The GPU must be done with it when it is dropped.
    pub unsafe fn new(
        device: &Arc<Device>,
        size: Size,
        usage: vk::ImageUsageFlags,
    ) -> Result<Self> {
        use vk::MemoryPropertyFlags as Memory;
        device.check(size)?;
        let info = vk::ImageCreateInfo::default()
            .flags(vk::ImageCreateFlags::MUTABLE_FORMAT)
            .image_type(vk::ImageType::TYPE_2D)
            .format(Self::FORMAT)
            .extent(extent(size).into())
            .mip_levels(1)
            .array_layers(1)
            .samples(vk::SampleCountFlags::TYPE_1)
            .usage(usage | vk::ImageUsageFlags::SAMPLED | vk::ImageUsageFlags::TRANSFER_SRC);
        let gpu = &device.raw;
        // SAFETY: the size is within the limits, each handle is new, and the memory fits the image.
        unsafe {
            let raw = Owned::new(device, gpu.create_image(&info, None), "make an image")?;
            let requirements = gpu.get_image_memory_requirements(*raw);
            let memory = device.allocate(requirements, Memory::empty(), Memory::DEVICE_LOCAL)?;
            gpu.bind_image_memory(*raw, *memory, 0).or_fail_to("bind an image's memory")?;
            let view = gpu.create_image_view(&Self::view_info(*raw, Self::FORMAT), None);
            let view = Owned::new(device, view, "make an image view")?;
            Ok(Self { view, raw, _memory: memory, size })
        }
    }

    /// Describes a view of the first level and layer of any image.
    pub fn view_info(image: vk::Image, format: vk::Format) -> vk::ImageViewCreateInfo<'static> {
        vk::ImageViewCreateInfo::default()
            .image(image)
            .view_type(vk::ImageViewType::TYPE_2D)
            .format(format)
            .subresource_range(Self::RANGE)
    }

    /// Records a change of layout that comes after one kind of access and before another.
    ///
    /// # Safety
    /// `commands` must be recording outside a render pass, and the first layout must be the
    /// image's, or undefined.
    pub unsafe fn transition(
        &self,
        device: &Device,
        commands: vk::CommandBuffer,
        [from, to]: [(vk::ImageLayout, vk::PipelineStageFlags, vk::AccessFlags); 2],
    ) {
        let barrier = vk::ImageMemoryBarrier::default()
            .image(*self.raw)
            .subresource_range(Self::RANGE)
            .src_queue_family_index(vk::QUEUE_FAMILY_IGNORED)
            .dst_queue_family_index(vk::QUEUE_FAMILY_IGNORED)
            .old_layout(from.0)
            .src_access_mask(from.2)
            .new_layout(to.0)
            .dst_access_mask(to.2);
        let flags = vk::DependencyFlags::empty();
        // SAFETY: the caller's promise.
        unsafe {
            device.raw.cmd_pipeline_barrier(commands, from.1, to.1, flags, &[], &[], &[barrier])
        }
    }
}

pub(super) fn extent(size: Size) -> vk::Extent2D {
    vk::Extent2D { width: size.width(), height: size.height() }
}

/// The format that holds the same bytes as an sRGB one, and leaves them as they are.
/// The filters work on stored values, so hardware must not convert them.
pub(super) fn without_srgb(format: vk::Format) -> vk::Format {
    match format {
        vk::Format::R8G8B8A8_SRGB => vk::Format::R8G8B8A8_UNORM,
        vk::Format::B8G8R8A8_SRGB => vk::Format::B8G8R8A8_UNORM,
        vk::Format::A8B8G8R8_SRGB_PACK32 => vk::Format::A8B8G8R8_UNORM_PACK32,
        _ => format,
    }
}
