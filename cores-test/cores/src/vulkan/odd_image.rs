//! Images that are unlike the usual one: in an sRGB format, or without flags that libretro asks for.
//!
//! The frame is copied into them, because drawing stored values into an sRGB image needs
//! `MUTABLE_FORMAT`.

use std::sync::Arc;

use retrocut::vulkan::RetroImage;
use retrocut::vulkan::ash::vk::{
    self, AccessFlags as Access, ImageLayout as Layout, ImageUsageFlags as Usage,
    PipelineStageFlags as Stage,
};
use retrocut::vulkan::parts::{Device, Image, OrFail, Owned};
use retrocut::{Result, Size};

use super::options;
use crate::libretro::Settings;

/// How an image is created.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Kind {
    format: vk::Format,
    usage: Usage,
    flags: vk::ImageCreateFlags,
}

impl Kind {
    /// `None` if the options ask for the usual image.
    pub fn new(settings: &Settings) -> Option<Self> {
        let is_srgb = settings.get(&options::FORMAT) == "srgb";
        let [is_source, is_mutable] =
            [&options::TRANSFER_SRC, &options::MUTABLE_FORMAT].map(|flag| settings.is_on(flag));
        (is_srgb || !is_source || !is_mutable).then_some(Self {
            format: if is_srgb { vk::Format::B8G8R8A8_SRGB } else { Image::FORMAT },
            usage: if is_source { Usage::TRANSFER_SRC } else { Usage::empty() },
            flags: if is_mutable {
                vk::ImageCreateFlags::MUTABLE_FORMAT
            } else {
                Default::default()
            },
        })
    }
}

pub(super) struct OddImage {
    pub kind: Kind,
    view: Owned<vk::ImageView>,
    raw: Owned<vk::Image>,
    _memory: Owned<vk::DeviceMemory>,
    extent: vk::Extent3D,
}

impl OddImage {
    /// The layout in which [`copy_from`](Self::copy_from) needs its source.
    pub const SOURCE_LAYOUT: Layout = Layout::TRANSFER_SRC_OPTIMAL;

    /// # Safety
    /// The device must allow images of this size, and be done with this one when it is dropped.
    pub unsafe fn new(device: &Arc<Device>, size: Size, kind: Kind) -> Result<Self> {
        let extent = vk::Extent3D { width: size.width(), height: size.height(), depth: 1 };
        let info = vk::ImageCreateInfo {
            flags: kind.flags,
            image_type: vk::ImageType::TYPE_2D,
            format: kind.format,
            extent,
            mip_levels: 1,
            array_layers: 1,
            samples: vk::SampleCountFlags::TYPE_1,
            usage: kind.usage | Usage::SAMPLED | Usage::TRANSFER_DST,
            ..Default::default()
        };
        // SAFETY: each handle is new, and the memory is of a type and size that the image takes.
        unsafe {
            let raw = Owned::new(device, device.raw.create_image(&info, None), "make an image")?;
            let needs = device.raw.get_image_memory_requirements(*raw);
            let request = vk::MemoryAllocateInfo::default()
                .allocation_size(needs.size)
                .memory_type_index(needs.memory_type_bits.trailing_zeros());
            let memory = device.raw.allocate_memory(&request, None);
            let memory = Owned::new(device, memory, "allocate memory")?;
            device.raw.bind_image_memory(*raw, *memory, 0).or_fail_to("bind an image's memory")?;
            let view = device.raw.create_image_view(&Image::view_info(*raw, kind.format), None);
            let view = Owned::new(device, view, "make an image view")?;
            Ok(Self { kind, view, raw, _memory: memory, extent })
        }
    }

    /// Its description for the frontend, but for the layout.
    pub fn description(&self) -> RetroImage {
        let create_info = Image::view_info(*self.raw, self.kind.format);
        RetroImage { image_view: *self.view, image_layout: Layout::UNDEFINED, create_info }
    }

    /// Records a copy of `source`, after which this image is in `layout` and ready for shaders.
    ///
    /// # Safety
    /// `commands` must be recording, and `source` be of the same size and ready for a transfer.
    pub unsafe fn copy_from(
        &self,
        device: &Device,
        commands: vk::CommandBuffer,
        source: &Image,
        layout: Layout,
    ) {
        let copying = (Layout::TRANSFER_DST_OPTIMAL, Access::TRANSFER_WRITE);
        let transition = |from: (Layout, Access), to: (Layout, Access)| {
            let barrier = vk::ImageMemoryBarrier {
                image: *self.raw,
                subresource_range: Image::RANGE,
                old_layout: from.0,
                src_access_mask: from.1,
                new_layout: to.0,
                dst_access_mask: to.1,
                ..Default::default()
            };
            let (all, flags) = (Stage::ALL_COMMANDS, vk::DependencyFlags::empty());
            // SAFETY: the caller's promise.
            unsafe {
                device.raw.cmd_pipeline_barrier(commands, all, all, flags, &[], &[], &[barrier])
            }
        };
        let layer = vk::ImageSubresourceLayers::default()
            .aspect_mask(vk::ImageAspectFlags::COLOR)
            .layer_count(1);
        let all = [vk::ImageCopy::default()
            .src_subresource(layer)
            .dst_subresource(layer)
            .extent(self.extent)];
        let (from, to) = (*source.raw, *self.raw);
        transition((Layout::UNDEFINED, Access::TRANSFER_WRITE), copying);
        // SAFETY: the caller's promise, and both formats have four bytes a pixel.
        unsafe {
            device.raw.cmd_copy_image(commands, from, Self::SOURCE_LAYOUT, to, copying.0, &all)
        };
        transition(copying, (layout, Access::SHADER_READ));
    }
}
