//! The functions of `retro_hw_render_interface_vulkan`, through which the core hands over its
//! frames.

use std::ffi::c_void;
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, Weak};
use std::{mem, slice};

use retrocut::Size;
use retrocut::vulkan::ash::vk::{self, Handle};
use retrocut::vulkan::{RetroImage, RetroInterface, parts::Device};
use retrocut_libretro::{guarded, lock};

use super::failure::{Failure, report, report_broken_rule};
use super::swapchain::{SYNC_INDICES, Submission, Swapchain};
use super::{hooks, images, queue};

/// The sync index of each frame, repeating. A real swapchain may return its images in any order, so
/// the order is irregular, to expose a core that counts frames instead of calling `get_sync_index`.
const SYNC_ORDER: [u32; 7] = [0, 1, 2, 0, 2, 1, 2];

#[derive(Default)]
struct State {
    /// Its address is also the handle that the core passes to every function.
    swapchain: Weak<Mutex<Swapchain>>,
    frame_count: usize,
    /// The core's description of its image. It is not read until the frame is sent.
    image: *const RetroImage,
    /// What the core has set for the coming frame.
    next: Submission,
}

// SAFETY: libretro lets any thread use these pointers.
unsafe impl Send for State {}

/// This has its own lock rather than the host's, because cores call from threads of their own.
static STATE: LazyLock<Mutex<State>> = LazyLock::new(Mutex::default);

fn lock_state() -> MutexGuard<'static, State> {
    lock(&STATE)
}

/// Resets the state for a new context, and returns the interface to give to the core.
pub(super) fn begin(device: &Device, swapchain: &Arc<Mutex<Swapchain>>) -> RetroInterface {
    let handle = Arc::as_ptr(swapchain).cast_mut().cast();
    *lock_state() = State { swapchain: Arc::downgrade(swapchain), ..State::default() };
    RetroInterface {
        interface_type: RetroInterface::TYPE,
        interface_version: RetroInterface::VERSION,
        handle,
        instance: device.handles.instance,
        gpu: device.handles.physical_device,
        device: device.handles.device,
        get_device_proc_addr: Some(hooks::get_device_proc_addr),
        get_instance_proc_addr: Some(hooks::get_instance_proc_addr),
        queue: device.queue(),
        queue_index: device.queue_family,
        set_image: Some(set_image),
        get_sync_index: Some(get_sync_index),
        get_sync_index_mask: Some(get_sync_index_mask),
        set_command_buffers: Some(set_command_buffers),
        wait_sync_index: Some(wait_sync_index),
        lock_queue: Some(lock_queue),
        unlock_queue: Some(unlock_queue),
        set_signal_semaphore: Some(set_signal_semaphore),
    }
}

impl State {
    fn sync_index(&self) -> u32 {
        SYNC_ORDER[self.frame_count % SYNC_ORDER.len()]
    }
}

/// Takes what the core has set for a frame of `size`. With no size, the frame is a repeat.
pub(super) fn end_frame(size: Option<Size>) -> Result<Submission, Failure> {
    let mut state = lock_state();
    let mut frame = Submission { sync_index: state.sync_index(), ..mem::take(&mut state.next) };
    state.frame_count += 1;
    let Some(size) = size else {
        // A repeat waits for no semaphore, so those of `set_image` stay for the next frame.
        (state.next.wait_semaphores, state.next.queue_family) =
            (mem::take(&mut frame.wait_semaphores), frame.queue_family);
        return Ok(frame);
    };
    // SAFETY: the core keeps the struct until the video callback returns.
    let image = unsafe { state.image.as_ref() };
    let image = image.ok_or_else(|| Failure::rule("it sent a frame before any set_image"))?;
    images::check(image, size).map_err(Failure::Rule)?;
    // The interface ignores the semaphores of a core that hands over command buffers.
    if !frame.commands.is_empty() {
        frame.wait_semaphores.clear();
    }
    Ok(Submission { picture: Some((*image, size)), ..frame })
}

/// Runs the body of an interface function, after checking the handle that the core passed.
fn checked_call<T: Default>(handle: *mut c_void, body: impl FnOnce() -> Option<T>) -> T {
    if lock_state().swapchain.as_ptr().addr() != handle.addr() {
        report_broken_rule("it passed a handle that is not that of the current context");
    }
    guarded(body).unwrap_or_default()
}

/// # Safety
/// `first` must be null, or the start of `count` items.
unsafe fn copy_array<T: Copy>(first: *const T, count: u32) -> Vec<T> {
    if first.is_null() {
        return Vec::new();
    }
    // SAFETY: the caller guarantees `count` items.
    unsafe { slice::from_raw_parts(first, count as usize) }.into()
}

unsafe extern "C" fn set_image(
    handle: *mut c_void,
    image: *const RetroImage,
    count: u32,
    semaphores: *const vk::Semaphore,
    queue_family: u32,
) {
    checked_call(handle, || {
        let mut state = lock_state();
        // SAFETY: the core passes an array of `count` items.
        let wait_semaphores = unsafe { copy_array(semaphores, count) };
        (state.image, state.next.wait_semaphores, state.next.queue_family) =
            (image, wait_semaphores, queue_family);
        Some(())
    });
}

unsafe extern "C" fn set_command_buffers(
    handle: *mut c_void,
    count: u32,
    buffers: *const vk::CommandBuffer,
) {
    checked_call(handle, || {
        // SAFETY: the core passes an array of `count` items.
        lock_state().next.commands = unsafe { copy_array(buffers, count) };
        Some(())
    });
}

extern "C" fn set_signal_semaphore(handle: *mut c_void, semaphore: vk::Semaphore) {
    checked_call(handle, || {
        lock_state().next.signal_semaphore =
            Some(semaphore).filter(|semaphore| !semaphore.is_null());
        Some(())
    });
}

extern "C" fn get_sync_index(handle: *mut c_void) -> u32 {
    checked_call(handle, || Some(lock_state().sync_index()))
}

extern "C" fn get_sync_index_mask(handle: *mut c_void) -> u32 {
    checked_call(handle, || Some((1 << SYNC_INDICES) - 1))
}

/// This is the only wait before the core draws, so the validation layer catches a core that omits
/// it.
extern "C" fn wait_sync_index(handle: *mut c_void) {
    checked_call(handle, || {
        let swapchain = lock_state().swapchain.upgrade()?;
        let sync_index = lock_state().sync_index();
        report(lock(&swapchain).wait(sync_index))
    });
}

extern "C" fn lock_queue(handle: *mut c_void) {
    checked_call(handle, || report(queue::acquire()));
}

extern "C" fn unlock_queue(handle: *mut c_void) {
    checked_call(handle, || report(queue::release()));
}
