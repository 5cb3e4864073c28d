//! Records how the core creates its images, and checks each frame's image against libretro's rules.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::sync::Mutex;

use retrocut::Size;
use retrocut::vulkan::RetroImage;
use retrocut::vulkan::ash::vk::{self, Handle, ImageLayout as Layout, ImageUsageFlags as Usage};
use retrocut_libretro::lock;

/// Destroyed images are forgotten once the table has more entries than this.
const MAX_ENTRIES: usize = 4096;
const EIGHT_BIT_FORMATS: RangeInclusive<vk::Format> =
    vk::Format::R8_UNORM..=vk::Format::A8B8G8R8_SRGB_PACK32;
const SRGB_FORMATS: [vk::Format; 3] =
    [vk::Format::R8G8B8A8_SRGB, vk::Format::B8G8R8A8_SRGB, vk::Format::A8B8G8R8_SRGB_PACK32];

#[derive(Clone, Copy)]
struct ImageInfo {
    usage: Usage,
    extent: vk::Extent3D,
    /// libretro requires `MUTABLE_FORMAT` of an 8-bit image, so that it can be viewed as sRGB.
    lacks_mutable_format: bool,
}

/// `None` stands for an image that was destroyed.
static IMAGES: Mutex<BTreeMap<vk::Image, Option<ImageInfo>>> = Mutex::new(BTreeMap::new());

/// Forgets all images, for a new context.
pub(super) fn reset() {
    lock(&IMAGES).clear();
}

/// The flags with which to create an image. The harness reads an sRGB image through a UNORM view,
/// for which it needs `MUTABLE_FORMAT` even if the core has left that out.
pub(super) fn creation_flags(info: &vk::ImageCreateInfo<'_>) -> vk::ImageCreateFlags {
    match SRGB_FORMATS.contains(&info.format) && info.usage.contains(Usage::SAMPLED) {
        true => info.flags | vk::ImageCreateFlags::MUTABLE_FORMAT,
        false => info.flags,
    }
}

pub(super) fn record_created(image: vk::Image, info: &vk::ImageCreateInfo<'_>) {
    let vk::ImageCreateInfo { usage, extent, format, flags, .. } = *info;
    let lacks_mutable_format = EIGHT_BIT_FORMATS.contains(&format)
        && !flags.contains(vk::ImageCreateFlags::MUTABLE_FORMAT);
    lock(&IMAGES).insert(image, Some(ImageInfo { usage, extent, lacks_mutable_format }));
}

pub(super) fn record_destroyed(image: vk::Image) {
    let mut images = lock(&IMAGES);
    if images.len() > MAX_ENTRIES {
        images.retain(|_, info| info.is_some());
    }
    images.insert(image, None);
}

/// Checks that an image can hold a frame of `size`. The error names the rule that it breaks.
pub(super) fn check(image: &RetroImage, size: Size) -> Result<(), String> {
    let RetroImage { image_view, image_layout, create_info } = image;
    let rule = |kept: bool, broken: &str| kept.then_some(()).ok_or(format!("its image {broken}"));
    rule(!image_view.is_null() && !create_info.image.is_null(), "is null, or its view is")?;
    rule(
        [Layout::SHADER_READ_ONLY_OPTIMAL, Layout::GENERAL].contains(image_layout),
        "is in a layout other than shader-read-only or general",
    )?;
    let kinds = [vk::ImageViewType::TYPE_2D, vk::ImageViewType::TYPE_2D_ARRAY];
    rule(kinds.contains(&create_info.view_type), "is not 2D")?;
    let Some(info) = lock(&IMAGES).get(&create_info.image).copied() else { return Ok(()) };
    let Some(ImageInfo { usage, extent, .. }) = info else {
        return rule(false, "was destroyed before it was shown");
    };
    rule(usage.contains(Usage::SAMPLED), "lacks SAMPLED")?;
    let vk::Extent3D { width, height, .. } = extent;
    let fits = width >= size.width() && height >= size.height();
    rule(fits, &format!("is {width}x{height}, and its frame {size}"))
}

/// Names the flags that libretro requires and the image lacks. A frontend that only samples the
/// image does without them, so cores such as Flycast get away with it.
pub(super) fn missing_flags(image: &RetroImage) -> Option<&'static str> {
    let info = (*lock(&IMAGES).get(&image.create_info.image)?)?;
    match (info.usage.contains(Usage::TRANSFER_SRC), info.lacks_mutable_format) {
        (true, false) => None,
        (true, true) => Some("MUTABLE_FORMAT"),
        (false, false) => Some("TRANSFER_SRC"),
        (false, true) => Some("TRANSFER_SRC and MUTABLE_FORMAT"),
    }
}
