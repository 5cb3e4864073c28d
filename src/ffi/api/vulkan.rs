//! The functions that work on a frontend's device. Pointers are treated as in `entry.rs`.

use ash::vk::{
    CommandBuffer as VkCommandBuffer, Device as VkDevice, Format as VkFormat,
    ImageLayout as VkImageLayout, ImageView as VkImageView, Instance as VkInstance,
    PFN_vkGetInstanceProcAddr, PhysicalDevice as VkPhysicalDevice, Rect2D as VkRect2D,
};

use super::filter::retrocut_filter;
use super::frames::{self, retrocut_frame};
use super::status::{report, retrocut_status};
use crate::vulkan::{Handles, Input, Recorder, RetroImage, RetroInterface, Target};
use crate::{Error, Result, Size};

/// C's function pointers can be null.
type GetInstanceProcAddr = Option<PFN_vkGetInstanceProcAddr>;

/// Where one frame is recorded and drawn. The drawing is ordered after earlier drawing, transfers
/// and fragment-shader reads on the queue, and before later ones, so it needs no barrier.
#[repr(C)]
pub struct retrocut_vulkan_target {
    /// A primary command buffer of a graphics queue, recording and outside a render pass.
    /// Its graphics pipeline, descriptor set, push constants, viewport and scissor are changed.
    pub command_buffer: VkCommandBuffer,
    /// From 0 to 31, such as libretro's sync index. The GPU must have finished what was last
    /// recorded with this slot.
    pub slot: u32,
    /// A view of one level and layer of a colour attachment with one sample.
    pub view: VkImageView,
    /// The view's format. It must not be an sRGB one.
    pub format: VkFormat,
    /// The width of the image.
    pub width: u32,
    /// The height of the image.
    pub height: u32,
    /// The layout that the image is in. If it is undefined, what the picture does not cover
    /// becomes black; otherwise that is kept.
    pub initial_layout: VkImageLayout,
    /// The layout to leave the image in.
    pub final_layout: VkImageLayout,
    /// Where the picture goes; it can overhang the image. All zero means the whole image.
    pub viewport: VkRect2D,
    /// Nothing outside this is drawn. All zero means the whole image.
    pub scissor: VkRect2D,
}

/// Lets the filter record on a device with Vulkan 1.0 or later. It needs no feature or extension,
/// and never submits or waits. Any earlier device is detached first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn retrocut_vulkan_attach(
    filter: *mut retrocut_filter,
    get_instance_proc_addr: GetInstanceProcAddr,
    instance: VkInstance,
    physical_device: VkPhysicalDevice,
    device: VkDevice,
) -> retrocut_status {
    report(|| {
        let get_instance_proc_addr =
            get_instance_proc_addr.ok_or(Error::Null("get_instance_proc_addr"))?;
        // SAFETY: the caller's promise.
        unsafe {
            attach(filter, &Handles { get_instance_proc_addr, instance, physical_device, device })
        }
    })
}

/// As `retrocut_vulkan_attach`, for the device of a libretro frontend. Call it in context_reset.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn retrocut_vulkan_attach_libretro(
    filter: *mut retrocut_filter,
    frontend: *const RetroInterface,
) -> retrocut_status {
    report(|| {
        if frontend.is_null() {
            return Err(Error::Null("the interface"));
        }
        // SAFETY: every hardware interface starts with these two numbers, and the rest is read
        // only if they say that it is there.
        unsafe {
            RetroInterface::check((*frontend).interface_type, (*frontend).interface_version)?;
            attach(filter, &(*frontend).handles()?)
        }
    })
}

/// Frees all that the filter made on the device. The GPU must have finished what was recorded.
/// Call it, or `retrocut_destroy`, before the device is destroyed, and after it was lost.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn retrocut_vulkan_detach(filter: *mut retrocut_filter) -> retrocut_status {
    // SAFETY: the caller's promise.
    report(|| unsafe { retrocut_filter::from_c(filter) }.map(|filter| filter.recorder = None))
}

/// Records the filtering of pixels in memory, which are copied before it returns.
/// After a failure nothing was recorded.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn retrocut_vulkan_record_frame(
    filter: *mut retrocut_filter,
    input: *const retrocut_frame,
    target: *const retrocut_vulkan_target,
) -> retrocut_status {
    // SAFETY: the caller's promise.
    report(|| unsafe { record(filter, Input::Frame(frames::view_input(input)?), target) })
}

/// Records the filtering of a core's image, whose frame is `width` by `height` at the top left.
/// Its writes must be visible to fragment shaders. After a failure nothing was recorded.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn retrocut_vulkan_record_image(
    filter: *mut retrocut_filter,
    image: *const RetroImage,
    width: u32,
    height: u32,
    target: *const retrocut_vulkan_target,
) -> retrocut_status {
    // SAFETY: the caller's promise.
    report(|| unsafe {
        let image = image.as_ref().ok_or(Error::Null("the image"))?;
        record(filter, Input::Image(image, Size::new(width, height)?), target)
    })
}

unsafe fn attach(filter: *mut retrocut_filter, handles: &Handles) -> Result<()> {
    // SAFETY: the promises made to the exported function.
    unsafe {
        let filter = retrocut_filter::from_c(filter)?;
        filter.recorder = Some(Recorder::new(handles, filter.cpu.chain())?);
    }
    Ok(())
}

unsafe fn record(
    filter: *mut retrocut_filter,
    input: Input<'_>,
    target: *const retrocut_vulkan_target,
) -> Result<()> {
    // SAFETY: the promises made to the exported function.
    let (filter, given) = unsafe { (retrocut_filter::from_c(filter)?, target.as_ref()) };
    let given = given.ok_or(Error::Null("the target"))?;
    let recorder = filter.recorder.as_mut().ok_or_else(|| {
        Error::value("the filter's device", "not set", "given with retrocut_vulkan_attach first")
    })?;
    let size = Size::new(given.width, given.height)?;
    let whole = Target::new(given.view, given.format, size, given.final_layout);
    let [viewport, scissor] = [given.viewport, given.scissor]
        .map(|area| if area == VkRect2D::default() { whole.viewport } else { area });
    let target = Target { initial_layout: given.initial_layout, viewport, scissor, ..whole };
    // SAFETY: the promises made to the exported function.
    unsafe { recorder.record(given.command_buffer, given.slot, input, &target) }
}
