//! The functions of `retro_hw_render_interface_vulkan`, and the rules that they hold a core to.

use std::ffi::c_void;
use std::sync::{Condvar, LazyLock, Mutex, MutexGuard, PoisonError, Weak};
use std::thread::{self, ThreadId};
use std::time::Duration;
use std::{mem, slice};

use retrocut::Size;
use retrocut::vulkan::ash::vk::{self, Handle};
use retrocut::vulkan::{RetroImage, RetroInterface, parts::Device};
use retrocut_libretro::{guarded, lock};

use super::{Context, watch};
use crate::Error;

/// The sync index of each frame. A swapchain may take its images in any order, so a core that
/// counts frames instead of asking must go wrong here too.
const SYNC_ORDER: [u32; 7] = [0, 1, 2, 0, 2, 1, 2];
pub(super) const SYNC_INDICES: usize = 3;
/// How long another thread may hold the queue before it is taken to have forgotten it.
const PATIENCE: Duration = Duration::from_secs(30);

pub(in crate::frontend) enum Failure {
    /// The core's fault.
    Rule(String),
    Vulkan(retrocut::Error),
}

impl Failure {
    pub(super) fn rule(text: impl Into<String>) -> Self {
        Self::Rule(text.into())
    }

    pub fn of(self, core: &str) -> Error {
        match self {
            Self::Rule(rule) => Error::VulkanRule { core: core.into(), rule },
            Self::Vulkan(cause) => Error::Video { core: core.into(), cause },
        }
    }
}

impl From<retrocut::Error> for Failure {
    fn from(error: retrocut::Error) -> Self {
        Self::Vulkan(error)
    }
}

/// All that a core gave for one call to the video callback.
#[derive(Default)]
pub(super) struct Handover {
    pub index: u32,
    /// The frame, at the top left of the image. None repeats the last.
    pub picture: Option<(RetroImage, Size)>,
    pub waits: Vec<vk::Semaphore>,
    /// The queue family that owns the image.
    pub family: u32,
    pub commands: Vec<vk::CommandBuffer>,
    pub signal: Option<vk::Semaphore>,
}

#[derive(Default)]
pub(super) struct Exchange {
    context: Weak<Context>,
    frames: usize,
    /// The core's struct, which is read only when the frame is sent.
    image: *const RetroImage,
    next: Handover,
    queue_holder: Option<ThreadId>,
}

// SAFETY: libretro lets any thread use these pointers.
unsafe impl Send for Exchange {}

/// Apart from the host's lock, because cores call from threads of their own.
static EXCHANGE: LazyLock<Mutex<Exchange>> = LazyLock::new(Mutex::default);
static QUEUE_IS_FREE: Condvar = Condvar::new();
static FAILURE: Mutex<Option<Failure>> = Mutex::new(None);

pub(super) fn exchange() -> MutexGuard<'static, Exchange> {
    lock(&EXCHANGE)
}

/// Keeps the first failure, as later ones tend to follow from it.
pub(super) fn report<T>(result: Result<T, impl Into<Failure>>) -> Option<T> {
    result.map_err(|failure| _ = lock(&FAILURE).get_or_insert(failure.into())).ok()
}

pub(super) fn complain(rule: &str) {
    report::<()>(Err(Failure::rule(rule)));
}

pub(in crate::frontend) fn take_failure() -> Option<Failure> {
    lock(&FAILURE).take()
}

/// Starts afresh for a new context, and returns its interface.
pub(super) fn begin(device: &Device, context: Weak<Context>) -> RetroInterface {
    let handle = context.as_ptr().cast_mut().cast();
    *exchange() = Exchange { context, ..Exchange::default() };
    RetroInterface {
        interface_type: RetroInterface::TYPE,
        interface_version: RetroInterface::VERSION,
        handle,
        instance: device.handles.instance,
        gpu: device.handles.physical_device,
        device: device.handles.device,
        get_device_proc_addr: Some(watch::get_device_proc_addr),
        get_instance_proc_addr: Some(watch::get_instance_proc_addr),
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

impl Exchange {
    pub fn holds_queue(&self) -> bool {
        self.queue_holder == Some(thread::current().id())
    }

    fn index(&self) -> u32 {
        SYNC_ORDER[self.frames % SYNC_ORDER.len()]
    }

    /// Takes what the core has set for a frame of `size`, or for a repeated one.
    pub fn end_frame(&mut self, size: Option<Size>) -> Result<Handover, Failure> {
        let mut frame = Handover { index: self.index(), ..mem::take(&mut self.next) };
        self.frames += 1;
        let Some(size) = size else {
            // A repeat waits for no semaphore, so those of `set_image` stay for the next frame.
            (self.next.waits, self.next.family) = (mem::take(&mut frame.waits), frame.family);
            return Ok(frame);
        };
        // SAFETY: the core keeps the struct until the video callback returns.
        let image = unsafe { self.image.as_ref() };
        let image = image.ok_or_else(|| Failure::rule("it sent a frame before any set_image"))?;
        watch::check(image, size).map_err(Failure::Rule)?;
        // The interface ignores the semaphores of a core that hands over command buffers.
        if !frame.commands.is_empty() {
            frame.waits.clear();
        }
        Ok(Handover { picture: Some((*image, size)), ..frame })
    }
}

/// Runs `body` while no one else uses the queue.
pub(super) fn with_queue<T>(body: impl FnOnce() -> T) -> Result<T, Failure> {
    take_queue()?;
    let result = body();
    release_queue().map(|()| result)
}

fn take_queue() -> Result<(), Failure> {
    let is_elsewhere = |now: &mut Exchange| now.queue_holder.is_some() && !now.holds_queue();
    let waited = QUEUE_IS_FREE.wait_timeout_while(exchange(), PATIENCE, is_elsewhere);
    let (mut now, _) = waited.unwrap_or_else(PoisonError::into_inner);
    if now.queue_holder.is_some() {
        // Freed, so that the core can still be shut down.
        now.queue_holder = None;
        return Err(Failure::rule("it left the queue locked, which hangs a frontend"));
    }
    now.queue_holder = Some(thread::current().id());
    Ok(())
}

fn release_queue() -> Result<(), Failure> {
    let mut now = exchange();
    if !now.holds_queue() {
        return Err(Failure::rule("it unlocked a queue that its thread had not locked"));
    }
    now.queue_holder = None;
    QUEUE_IS_FREE.notify_one();
    Ok(())
}

/// The body of a function of the interface.
fn called<T: Default>(handle: *mut c_void, body: impl FnOnce() -> Option<T>) -> T {
    if exchange().context.as_ptr().addr() != handle.addr() {
        complain("it passed a handle that is not that of the current context");
    }
    guarded(body).unwrap_or_default()
}

/// # Safety
/// `first` must be null, or the start of `count` items.
unsafe fn items<T: Copy>(first: *const T, count: u32) -> Vec<T> {
    if first.is_null() {
        return Vec::new();
    }
    // SAFETY: the caller's promise.
    unsafe { slice::from_raw_parts(first, count as usize) }.into()
}

unsafe extern "C" fn set_image(
    handle: *mut c_void,
    image: *const RetroImage,
    count: u32,
    semaphores: *const vk::Semaphore,
    family: u32,
) {
    called(handle, || {
        let mut now = exchange();
        // SAFETY: the core passes that many.
        let waits = unsafe { items(semaphores, count) };
        (now.image, now.next.waits, now.next.family) = (image, waits, family);
        Some(())
    });
}

unsafe extern "C" fn set_command_buffers(
    handle: *mut c_void,
    count: u32,
    buffers: *const vk::CommandBuffer,
) {
    called(handle, || {
        // SAFETY: the core passes that many.
        exchange().next.commands = unsafe { items(buffers, count) };
        Some(())
    });
}

extern "C" fn set_signal_semaphore(handle: *mut c_void, semaphore: vk::Semaphore) {
    called(handle, || {
        exchange().next.signal = Some(semaphore).filter(|semaphore| !semaphore.is_null());
        Some(())
    });
}

extern "C" fn get_sync_index(handle: *mut c_void) -> u32 {
    called(handle, || Some(exchange().index()))
}

extern "C" fn get_sync_index_mask(handle: *mut c_void) -> u32 {
    called(handle, || Some((1 << SYNC_INDICES) - 1))
}

/// Nothing else waits before the core draws, so the validation layer catches one that does not.
extern "C" fn wait_sync_index(handle: *mut c_void) {
    called(handle, || {
        let context = exchange().context.upgrade()?;
        let index = exchange().index();
        report(lock(&context.screen).wait(index))
    });
}

extern "C" fn lock_queue(handle: *mut c_void) {
    called(handle, || report(take_queue()));
}

extern "C" fn unlock_queue(handle: *mut c_void) {
    called(handle, || report(release_queue()));
}
