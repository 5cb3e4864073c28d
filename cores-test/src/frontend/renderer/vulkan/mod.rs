//! The renderer for a core that draws with Vulkan. It needs no window.
//!
//! A `context` owns the device. The core hands over its images through `interface`, and
//! `swapchain` draws them into images of our own. `hooks`, `images` and `queue` check that the core
//! keeps libretro's rules, and `failure` records the first rule that it breaks.

mod context;
mod failure;
mod hooks;
mod images;
mod interface;
pub mod negotiation;
mod queue;
mod swapchain;

use std::ffi::c_void;
use std::mem;
use std::sync::{Arc, Mutex};

use libretro_rs::sys::retro_hw_render_callback;
use retrocut::{Chain, FrameBuf, PixelFormat, Size};
use retrocut_libretro::{HARDWARE_FRAME, lock};

use self::context::Context;
use self::failure::{Failure, report};
use super::software::Software;
use super::{ContextSetup, GraphicsApi, Renderer, VULKAN_CONTEXT, VideoFrame, probe_vulkan};
use crate::Error;

pub struct Vulkan {
    state: Mutex<State>,
    /// Takes the frames while there is no working device, when a core may fall back on pixels.
    fallback: Software,
}

struct State {
    request: retro_hw_render_callback,
    /// The chain that filters the core's images. It is kept here to outlive a change of context.
    chain: Option<Chain>,
    context: Option<Arc<Context>>,
}

impl Vulkan {
    /// Checks at once that there is a device, so that a core can still fall back on software.
    pub(super) fn new(request: retro_hw_render_callback) -> Result<Self, String> {
        probe_vulkan().map_err(|error| match error {
            retrocut::Error::NoVulkan(cause) => format!("Vulkan, which is not available: {cause}"),
            other => format!("Vulkan, but {other}"),
        })?;
        let state = Mutex::new(State { request, chain: None, context: None });
        failure::forget_warnings();
        Ok(Self { state, fallback: Software::default() })
    }

    /// Filters the core's next images with `chain`. After an error the old chain stays.
    pub fn set_chain(&self, chain: &Chain) {
        let Some(context) = self.context() else { return };
        if report(lock(&context.swapchain).set_chain(chain)).is_some() {
            lock(&self.state).chain = Some(chain.clone());
        }
    }

    /// Fails every submission with `VK_ERROR_DEVICE_LOST`, until there is a new context.
    pub fn simulate_device_loss(&self) {
        hooks::lose_device();
    }

    // These two return copies, so that the state is unlocked before the core is called.

    fn context(&self) -> Option<Arc<Context>> {
        lock(&self.state).context.clone()
    }

    fn request(&self) -> retro_hw_render_callback {
        lock(&self.state).request
    }
}

impl Renderer for Vulkan {
    fn api(&self) -> GraphicsApi {
        GraphicsApi::Vulkan
    }

    fn update_request(&self, request: &mut retro_hw_render_callback) -> bool {
        let is_vulkan = request.context_type == VULKAN_CONTEXT;
        if is_vulkan {
            lock(&self.state).request = *request;
        }
        is_vulkan
    }

    fn frame_format(&self, _: PixelFormat) -> PixelFormat {
        PixelFormat::Xrgb8888
    }

    fn create_context(&self, setup: ContextSetup) {
        let chain = lock(&self.state).chain.clone();
        let Some(context) = report(Context::new(setup, chain.as_ref())) else { return };
        lock(&self.state).context = Some(Arc::new(context));
        if let Some(context_reset) = self.request().context_reset {
            // SAFETY: libretro calls this once the context is ready.
            unsafe { context_reset() };
        }
    }

    fn has_context(&self) -> bool {
        self.context().is_some()
    }

    fn interface(&self) -> Option<*const c_void> {
        self.context().map(|context| (&raw const context.interface).cast())
    }

    /// As in RetroArch, a new maximum size means a new context, unless the core caches its context.
    fn av_info_changed(&self, setup: ContextSetup) {
        let is_resized = self.context().is_some_and(|context| context.max_size != setup.max_size);
        if is_resized && !self.request().cache_context {
            self.destroy_context(&|| {});
            self.create_context(setup);
        }
    }

    fn destroy_context(&self, before_free: &dyn Fn()) {
        let Some(context) = self.context() else { return before_free() };
        report(context.wait_idle());
        if let Some(context_destroy) = self.request().context_destroy {
            // SAFETY: libretro calls this while the context still exists.
            unsafe { context_destroy() };
        }
        lock(&self.state).context = None;
        before_free();
        drop(context);
    }

    /// The context is leaked, as the core's objects on it are.
    fn abandon_context(&self) {
        let Some(context) = lock(&self.state).context.take() else { return };
        report(context.wait_idle());
        mem::forget(context);
    }

    unsafe fn video_refresh(&self, frame: VideoFrame) {
        match self.context().filter(|_| !hooks::is_device_lost()) {
            Some(context) => _ = report(present(&context, frame)),
            // SAFETY: the caller's guarantee is passed on.
            None => unsafe { self.fallback.video_refresh(frame) },
        }
    }

    fn take_pixels(&self, frame: &mut Option<FrameBuf>) -> retrocut::Result<bool> {
        self.fallback.take_pixels(frame)
    }

    fn read_back(&self, frame: &mut Option<FrameBuf>) -> bool {
        let read = |context: Arc<Context>| report(lock(&context.swapchain).read_back(frame));
        self.context().and_then(read).unwrap_or(false)
    }

    fn take_error(&self, core: &str) -> Option<Error> {
        failure::take().map(|failure| failure.into_error(core))
    }

    fn as_vulkan(&self) -> Option<&Vulkan> {
        Some(self)
    }
}

/// Submits what the core has set through the interface for this call to the video callback.
fn present(context: &Context, frame: VideoFrame) -> Result<(), Failure> {
    let size = match frame.data {
        data if data.is_null() => None,
        data if data == HARDWARE_FRAME => Some(Size::new(frame.width, frame.height)?.as_input()?),
        _ => return Err(Failure::rule("it sent pixels, not RETRO_HW_FRAME_BUFFER_VALID")),
    };
    let submission = interface::end_frame(size)?;
    if let Some(flags) = submission.picture.and_then(|(image, _)| images::missing_flags(&image)) {
        failure::tolerate(&format!("its image lacks {flags}"))?;
    }
    lock(&context.swapchain).present(&submission)
}
