//! Intercepts a few of the core's Vulkan calls, to see who submits to the queue and how images are
//! created.
//!
//! The hooks are handed out by the interface's `get_*_proc_addr`, so a core that opens the Vulkan
//! loader itself bypasses them.

use std::ffi::{CStr, c_char};
use std::mem::transmute;
use std::sync::Mutex;
use std::thread::{self, ThreadId};

use retrocut::vulkan::ash::vk;
use retrocut::vulkan::parts::{Device, Instance};
use retrocut_libretro::lock;

use super::failure::{report, report_broken_rule, tolerate};
use super::{images, queue};

/// What the hooks need to reach the loader's own functions, and the state of the shared queue.
#[derive(Clone, Copy)]
struct Loader {
    instance: vk::Instance,
    get_instance_proc_addr: vk::PFN_vkGetInstanceProcAddr,
    queue: vk::Queue,
    /// The thread that calls the core, and that makes the frontend's own submissions.
    frontend_thread: ThreadId,
    is_device_lost: bool,
}

static LOADER: Mutex<Option<Loader>> = Mutex::new(None);

pub(super) fn set_instance(instance: &Instance) {
    *lock(&LOADER) = Some(Loader {
        instance: instance.raw.handle(),
        get_instance_proc_addr: instance.entry.static_fn().get_instance_proc_addr,
        queue: vk::Queue::null(),
        frontend_thread: thread::current().id(),
        is_device_lost: false,
    });
}

pub(super) fn set_device(device: &Device) {
    if let Some(loader) = lock(&LOADER).as_mut() {
        loader.queue = device.queue();
    }
}

/// Fails every submission until the next context.
pub(super) fn lose_device() {
    lock(&LOADER).iter_mut().for_each(|loader| loader.is_device_lost = true);
}

pub(super) fn is_device_lost() -> bool {
    lock(&LOADER).is_some_and(|loader| loader.is_device_lost)
}

/// Looks up the loader's own function, which works for any device. `F` must be its type.
unsafe fn loader_function<F: Copy>(name: &CStr) -> Option<F> {
    let loader = (*lock(&LOADER))?;
    // SAFETY: the instance lasts as long as the context, and the caller guarantees the type.
    unsafe {
        let function = (loader.get_instance_proc_addr)(loader.instance, name.as_ptr())?;
        Some(std::mem::transmute_copy(&function))
    }
}

/// Replaces a function that the loader `found` by its hook, if it has one. `name` must be a C
/// string.
unsafe fn with_hook(name: *const c_char, found: vk::PFN_vkVoidFunction) -> vk::PFN_vkVoidFunction {
    found?;
    // SAFETY: the caller guarantees a C string.
    let hook = match unsafe { CStr::from_ptr(name) }.to_bytes() {
        b"vkGetDeviceProcAddr" => get_device_proc_addr as *const (),
        b"vkQueueSubmit" => queue_submit as *const (),
        b"vkCreateImage" => create_image as *const (),
        b"vkDestroyImage" => destroy_image as *const (),
        _ => return found,
    };
    // SAFETY: `hook` is a function, and the core casts it back to the type that goes with its name.
    unsafe { transmute::<*const (), vk::PFN_vkVoidFunction>(hook) }
}

pub(super) unsafe extern "system" fn get_instance_proc_addr(
    instance: vk::Instance,
    name: *const c_char,
) -> vk::PFN_vkVoidFunction {
    let loader = (*lock(&LOADER))?;
    // SAFETY: the core keeps the contract of the real function.
    unsafe { with_hook(name, (loader.get_instance_proc_addr)(instance, name)) }
}

pub(super) unsafe extern "system" fn get_device_proc_addr(
    device: vk::Device,
    name: *const c_char,
) -> vk::PFN_vkVoidFunction {
    // SAFETY: the core keeps the contract of the real function.
    unsafe {
        with_hook(
            name,
            loader_function::<vk::PFN_vkGetDeviceProcAddr>(c"vkGetDeviceProcAddr")?(device, name),
        )
    }
}

unsafe extern "system" fn queue_submit(
    queue: vk::Queue,
    count: u32,
    batches: *const vk::SubmitInfo<'_>,
    fence: vk::Fence,
) -> vk::Result {
    let shared = lock(&LOADER).filter(|loader| loader.queue == queue);
    if let Some(loader) = shared.filter(|_| !queue::is_held_by_this_thread()) {
        // On the frontend's own thread, nothing can use the queue at the same time.
        if loader.frontend_thread == thread::current().id() {
            report(tolerate("it submitted to the queue without lock_queue"));
        } else {
            report_broken_rule("a thread of its own submitted to the queue without lock_queue");
        }
    }
    // SAFETY: the core keeps the contract of the real function.
    unsafe {
        loader_function::<vk::PFN_vkQueueSubmit>(c"vkQueueSubmit")
            .filter(|_| !is_device_lost())
            .map_or(vk::Result::ERROR_DEVICE_LOST, |submit| submit(queue, count, batches, fence))
    }
}

unsafe extern "system" fn create_image(
    device: vk::Device,
    info: *const vk::ImageCreateInfo<'_>,
    allocator: *const vk::AllocationCallbacks<'_>,
    image: *mut vk::Image,
) -> vk::Result {
    // SAFETY: the core keeps the contract of the real function.
    unsafe {
        let usable = (*info).flags(images::creation_flags(&*info));
        let result = loader_function::<vk::PFN_vkCreateImage>(c"vkCreateImage")
            .map_or(vk::Result::ERROR_DEVICE_LOST, |make| make(device, &usable, allocator, image));
        if result == vk::Result::SUCCESS {
            images::record_created(*image, &*info);
        }
        result
    }
}

unsafe extern "system" fn destroy_image(
    device: vk::Device,
    image: vk::Image,
    allocator: *const vk::AllocationCallbacks<'_>,
) {
    images::record_destroyed(image);
    // SAFETY: the core keeps the contract of the real function.
    unsafe {
        loader_function::<vk::PFN_vkDestroyImage>(c"vkDestroyImage")
            .inspect(|destroy| destroy(device, image, allocator));
    }
}
