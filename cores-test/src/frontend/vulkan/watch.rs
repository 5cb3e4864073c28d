//! The few Vulkan functions that a core gets through us, so that we see what libretro's rules are
//! about: who submits, and how images were made. A core that opens the loader itself goes unseen.

use std::collections::BTreeMap;
use std::ffi::{CStr, c_char};
use std::mem::transmute;
use std::sync::Mutex;

use retrocut::Size;
use retrocut::vulkan::RetroImage;
use retrocut::vulkan::ash::vk::{self, Handle, ImageLayout as Layout, ImageUsageFlags as Usage};
use retrocut::vulkan::parts::{Device, Instance};
use retrocut_libretro::lock;

use super::exchange::{complain, exchange};

/// The way to the loader's own functions, and the state of the frontend's queue.
#[derive(Clone, Copy)]
struct Real {
    instance: vk::Instance,
    get_instance_proc_addr: vk::PFN_vkGetInstanceProcAddr,
    queue: vk::Queue,
    has_failed: bool,
}

/// How an image was made.
#[derive(Clone, Copy)]
struct Made {
    usage: Usage,
    extent: vk::Extent3D,
    can_be_reinterpreted: bool,
}

static REAL: Mutex<Option<Real>> = Mutex::new(None);
/// `None` stands for an image that was destroyed.
static IMAGES: Mutex<BTreeMap<vk::Image, Option<Made>>> = Mutex::new(BTreeMap::new());

pub(super) fn begin(instance: &Instance) {
    lock(&IMAGES).clear();
    *lock(&REAL) = Some(Real {
        instance: instance.raw.handle(),
        get_instance_proc_addr: instance.entry.static_fn().get_instance_proc_addr,
        queue: vk::Queue::null(),
        has_failed: false,
    });
}

pub(super) fn attach(device: &Device) {
    if let Some(real) = lock(&REAL).as_mut() {
        real.queue = device.queue();
    }
}

/// Fails every submission until the next context.
pub(in crate::frontend) fn fail() {
    lock(&REAL).iter_mut().for_each(|real| real.has_failed = true);
}

pub(super) fn has_failed() -> bool {
    lock(&REAL).is_some_and(|real| real.has_failed)
}

/// Which rule, if any, an image breaks as a frame of `size`.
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
    let Some(made) = lock(&IMAGES).get(&create_info.image).copied() else { return Ok(()) };
    let Some(Made { usage, extent, can_be_reinterpreted }) = made else {
        return rule(false, "was destroyed before it was shown");
    };
    rule(usage.contains(Usage::SAMPLED | Usage::TRANSFER_SRC), "lacks SAMPLED or TRANSFER_SRC")?;
    rule(can_be_reinterpreted, "has 8 bits a channel and lacks MUTABLE_FORMAT")?;
    let vk::Extent3D { width, height, .. } = extent;
    let fits = width >= size.width() && height >= size.height();
    rule(fits, &format!("is {width}x{height}, and its frame {size}"))
}

/// The loader's own function, which serves every device. `F` must be its type.
unsafe fn real<F: Copy>(name: &CStr) -> Option<F> {
    let real = (*lock(&REAL))?;
    // SAFETY: the instance lasts as long as the context; the rest is the caller's promise.
    unsafe {
        let function = (real.get_instance_proc_addr)(real.instance, name.as_ptr())?;
        Some(std::mem::transmute_copy(&function))
    }
}

/// Our stand-in for a function that was found, if we have one. `name` must be a string.
unsafe fn watched(name: *const c_char, found: vk::PFN_vkVoidFunction) -> vk::PFN_vkVoidFunction {
    found?;
    // SAFETY: the caller's promise.
    let ours = match unsafe { CStr::from_ptr(name) }.to_bytes() {
        b"vkGetDeviceProcAddr" => get_device_proc_addr as *const (),
        b"vkQueueSubmit" => queue_submit as *const (),
        b"vkCreateImage" => create_image as *const (),
        b"vkDestroyImage" => destroy_image as *const (),
        _ => return found,
    };
    // SAFETY: a function, which the core casts back to the type that goes with the name.
    unsafe { transmute::<*const (), vk::PFN_vkVoidFunction>(ours) }
}

pub(super) unsafe extern "system" fn get_instance_proc_addr(
    instance: vk::Instance,
    name: *const c_char,
) -> vk::PFN_vkVoidFunction {
    let real = (*lock(&REAL))?;
    // SAFETY: the core keeps the contract of the real function.
    unsafe { watched(name, (real.get_instance_proc_addr)(instance, name)) }
}

pub(super) unsafe extern "system" fn get_device_proc_addr(
    device: vk::Device,
    name: *const c_char,
) -> vk::PFN_vkVoidFunction {
    // SAFETY: the core keeps the contract of the real function.
    unsafe {
        watched(name, real::<vk::PFN_vkGetDeviceProcAddr>(c"vkGetDeviceProcAddr")?(device, name))
    }
}

unsafe extern "system" fn queue_submit(
    queue: vk::Queue,
    count: u32,
    batches: *const vk::SubmitInfo<'_>,
    fence: vk::Fence,
) -> vk::Result {
    let is_shared = lock(&REAL).is_some_and(|real| real.queue == queue);
    if is_shared && !exchange().holds_queue() {
        complain("it submitted to the queue without lock_queue");
    }
    // SAFETY: the core keeps the contract of the real function.
    unsafe {
        real::<vk::PFN_vkQueueSubmit>(c"vkQueueSubmit")
            .filter(|_| !has_failed())
            .map_or(vk::Result::ERROR_DEVICE_LOST, |submit| submit(queue, count, batches, fence))
    }
}

unsafe extern "system" fn create_image(
    device: vk::Device,
    info: *const vk::ImageCreateInfo<'_>,
    allocator: *const vk::AllocationCallbacks<'_>,
    image: *mut vk::Image,
) -> vk::Result {
    const EIGHT_BITS: std::ops::RangeInclusive<vk::Format> =
        vk::Format::R8_UNORM..=vk::Format::A8B8G8R8_SRGB_PACK32;
    // SAFETY: the core keeps the contract of the real function.
    unsafe {
        let result = real::<vk::PFN_vkCreateImage>(c"vkCreateImage")
            .map_or(vk::Result::ERROR_DEVICE_LOST, |make| make(device, info, allocator, image));
        if result == vk::Result::SUCCESS {
            let vk::ImageCreateInfo { usage, extent, format, flags, .. } = *info;
            let can_be_reinterpreted = !EIGHT_BITS.contains(&format)
                || flags.contains(vk::ImageCreateFlags::MUTABLE_FORMAT);
            lock(&IMAGES).insert(*image, Some(Made { usage, extent, can_be_reinterpreted }));
        }
        result
    }
}

unsafe extern "system" fn destroy_image(
    device: vk::Device,
    image: vk::Image,
    allocator: *const vk::AllocationCallbacks<'_>,
) {
    const MOST_REMEMBERED: usize = 4096;
    {
        let mut images = lock(&IMAGES);
        if images.len() > MOST_REMEMBERED {
            images.retain(|_, made| made.is_some());
        }
        images.insert(image, None);
    }
    // SAFETY: the core keeps the contract of the real function.
    unsafe {
        real::<vk::PFN_vkDestroyImage>(c"vkDestroyImage")
            .inspect(|destroy| destroy(device, image, allocator));
    }
}
