//! How a core renders: into memory, or on the GPU through a graphics API.
//!
//! The rest of the frontend sees only the [`Renderer`] trait. To support another API, implement
//! the trait and add an arm to [`select`].

mod api;
mod opengl;
mod software;
mod vulkan;

use std::ffi::c_void;
use std::sync::{Arc, LazyLock};

use libretro_rs::sys::*;
use retrocut::vulkan::parts::Instance;
use retrocut::{FrameBuf, PixelFormat};
use retrocut_libretro::vulkan::CONTEXT as VULKAN_CONTEXT;

pub use self::api::GraphicsApi;
use self::opengl::OpenGl;
use self::software::Software;
pub(super) use self::vulkan::{Vulkan, negotiation};
use crate::Error;

/// What the core has announced, apart from its request, that a new graphics context depends on.
#[derive(Clone, Copy)]
pub(super) struct ContextSetup {
    /// The core's callbacks for creating the device itself, if it has offered any.
    pub negotiation: Option<negotiation::Negotiation>,
    /// The width and height of the core's largest frame.
    pub max_size: (u32, u32),
    /// See [`Launch::strict`](crate::Launch::strict).
    pub strict: bool,
}

/// The arguments of one call to the video callback, with the pixel format that the core has set.
#[derive(Clone, Copy)]
pub(super) struct VideoFrame {
    /// The pixels, `RETRO_HW_FRAME_BUFFER_VALID` for a frame on the GPU, or null for a repeat.
    pub data: *const c_void,
    pub width: u32,
    pub height: u32,
    /// The bytes from one row to the next.
    pub pitch: usize,
    pub format: PixelFormat,
}

/// The frontend's side of one way of rendering. The defaults suit a core with no graphics context.
///
/// The methods that create or destroy a context call the core, which may call the frontend in
/// turn. So they must be called with the host unlocked, and hold no lock of their own meanwhile.
/// Many methods run inside a callback, where an error has nowhere to go, so errors are kept for
/// [`take_error`](Self::take_error).
pub(super) trait Renderer: Send + Sync {
    fn api(&self) -> GraphicsApi;

    /// Accepts a later `SET_HW_RENDER` if it asks for this same way of rendering.
    fn update_request(&self, request: &mut retro_hw_render_callback) -> bool;

    /// The format of the frames that reach the caller, given the one that the core has set.
    fn frame_format(&self, core_format: PixelFormat) -> PixelFormat {
        core_format
    }

    /// Creates the graphics context and calls the core's `context_reset`, once a game is loaded.
    fn create_context(&self, _setup: ContextSetup) {}

    fn has_context(&self) -> bool {
        false
    }

    /// The answer to `GET_HW_RENDER_INTERFACE`.
    fn interface(&self) -> Option<*const c_void> {
        None
    }

    /// Runs inside `SET_SYSTEM_AV_INFO`, where RetroArch may restart its video driver.
    fn av_info_changed(&self, _setup: ContextSetup) {}

    /// Calls the core's `context_destroy`, then `before_free`, and then frees the context.
    fn destroy_context(&self, before_free: &dyn Fn()) {
        before_free();
    }

    /// Ends the context without telling the core, as when a device is lost.
    fn abandon_context(&self) {}

    /// Handles a call to the video callback.
    ///
    /// # Safety
    /// If `frame.data` points to pixels, it must hold `height` rows that are `pitch` bytes apart.
    unsafe fn video_refresh(&self, frame: VideoFrame);

    /// Moves the pixels that the core has sent since the last call into `frame`, and returns
    /// whether there were any. This never waits for the GPU.
    fn take_pixels(&self, frame: &mut Option<FrameBuf>) -> retrocut::Result<bool>;

    /// Waits for the newest frame on the GPU and copies it to `frame`. Returns false if there is
    /// none, or if it has been read back already.
    fn read_back(&self, _frame: &mut Option<FrameBuf>) -> bool {
        false
    }

    /// The first error since the last call, worded for the core of this name.
    fn take_error(&self, _core: &str) -> Option<Error> {
        None
    }

    /// For the methods of `Session` that exist only for Vulkan cores.
    fn as_vulkan(&self) -> Option<&Vulkan> {
        None
    }
}

/// The renderer of a core that has not asked for a graphics context.
pub(super) fn initial() -> Arc<dyn Renderer> {
    Arc::new(Software::default())
}

/// The answer to `GET_PREFERRED_HW_RENDER`.
pub(super) fn preferred_context(chosen: Option<GraphicsApi>) -> retro_hw_context_type {
    static DEFAULT: LazyLock<GraphicsApi> = LazyLock::new(|| match probe_vulkan() {
        Ok(()) => GraphicsApi::Vulkan,
        Err(_) => GraphicsApi::OpenGl,
    });
    chosen.unwrap_or_else(|| *DEFAULT).context_type()
}

/// Checks that there is a Vulkan device.
fn probe_vulkan() -> retrocut::Result<()> {
    Instance::new(&[])?.choose(|_, _| true).map(drop)
}

/// Answers `SET_HW_RENDER` with the renderer to use from now on.
///
/// The error is the rest of a sentence that starts with "The core renders with".
pub(super) fn select(
    current: &Arc<dyn Renderer>,
    request: &mut retro_hw_render_callback,
    chosen: Option<GraphicsApi>,
) -> Result<Arc<dyn Renderer>, String> {
    if current.update_request(request) {
        return Ok(current.clone());
    }
    let api = GraphicsApi::of(request.context_type).map_err(|name| {
        format!("{name}; only software, OpenGL and Vulkan renderers can run here")
    })?;
    if let Some(chosen) = chosen.filter(|chosen| !chosen.allows(api)) {
        return Err(format!("{api}, but the renderer that was chosen is {chosen}"));
    }
    if current.has_context() {
        return Err(format!("{}, and cannot change to {api} during a game", current.api()));
    }
    Ok(match api {
        GraphicsApi::Software => initial(),
        GraphicsApi::Vulkan => Arc::new(Vulkan::new(*request)?),
        _ => Arc::new(OpenGl::new(api, request)?),
    })
}
