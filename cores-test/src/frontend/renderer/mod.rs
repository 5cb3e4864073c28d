//! How a core renders: into memory, or on the GPU through a graphics API.
//!
//! The rest of the frontend sees only the [`Renderer`] trait. To support another API, implement
//! the trait and add an arm to [`select`].

mod software;
mod vulkan;

use std::ffi::c_void;
use std::sync::Arc;

use libretro_rs::sys::*;
use retrocut::{FrameBuf, PixelFormat};
use retrocut_libretro::vulkan::CONTEXT as VULKAN_CONTEXT;

use self::software::Software;
pub(super) use self::vulkan::{Vulkan, negotiation};
use crate::Error;

/// The answer to `GET_PREFERRED_HW_RENDER`.
pub(super) const PREFERRED_CONTEXT: retro_hw_context_type = VULKAN_CONTEXT;
/// The context type with which a core says that it renders in software.
const NO_CONTEXT: retro_hw_context_type = retro_hw_context_type_RETRO_HW_CONTEXT_NONE;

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
    /// The name in error messages, after "renders with".
    fn name(&self) -> &'static str;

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

/// Answers `SET_HW_RENDER` with the renderer to use from now on.
///
/// The error is the rest of a sentence that starts with "The core renders with".
pub(super) fn select(
    current: &Arc<dyn Renderer>,
    request: &mut retro_hw_render_callback,
) -> Result<Arc<dyn Renderer>, String> {
    if current.update_request(request) {
        return Ok(current.clone());
    }
    let refuse = |api| Err(format!("{api}; only software and Vulkan renderers can run here"));
    // The numbers are those of `enum retro_hw_context_type`.
    let chosen: Arc<dyn Renderer> = match request.context_type {
        NO_CONTEXT => initial(),
        VULKAN_CONTEXT => Arc::new(Vulkan::new(*request)?),
        1 | 3 => return refuse("OpenGL"),
        2 | 4 | 5 => return refuse("OpenGL ES"),
        7..=11 => return refuse("Direct3D"),
        _ => return refuse("an unknown graphics API"),
    };
    if current.has_context() {
        let (old, new) = (current.name(), chosen.name());
        return Err(format!("{old}, and cannot change to {new} during a game"));
    }
    Ok(chosen)
}
