//! The renderer for a core that draws with OpenGL or OpenGL ES. It needs no window.
//!
//! `display` loads EGL, and `egl_context` creates contexts on it. A `context` pairs the core's
//! with one of our own, which reads each frame out of the `target` as soon as it is sent.

mod context;
mod display;
mod egl_context;
mod target;

use std::ffi::{c_char, c_void};
use std::mem;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU32, Ordering};

use libretro_rs::sys::{retro_hw_render_callback, retro_proc_address_t};
use retrocut::{FrameBuf, PixelFormat};
use retrocut_libretro::{HARDWARE_FRAME, guarded, lock};

use self::context::Context;
use self::display::Display;
use self::egl_context::{EglContext, Profile};
use self::target::{Buffers, Target};
use super::software::Software;
use super::{ContextSetup, GraphicsApi, Renderer, VideoFrame};
use crate::{Error, c_text};

/// The answer to `get_current_framebuffer`, which has no argument to find the renderer by.
static FRAMEBUFFER: AtomicU32 = AtomicU32::new(0);

pub(super) struct OpenGl {
    profile: Profile,
    state: Mutex<State>,
    /// Holds the last frame, whether it was read back or the core sent pixels.
    pixels: Software,
}

struct State {
    request: retro_hw_render_callback,
    /// The context, with the maximum frame size that its images were made for.
    context: Option<(Context, (u32, u32))>,
    error: Option<String>,
}

impl State {
    /// Keeps the first error, as later ones tend to follow from it.
    fn report<T>(&mut self, result: Result<T, String>) -> Option<T> {
        result.map_err(|error| _ = self.error.get_or_insert(error)).ok()
    }

    /// Gives `context` images for the core's maximum size, and makes it the context in use.
    fn install(&mut self, mut context: Context, setup: ContextSetup) {
        let buffers = match (self.request.depth, self.request.stencil) {
            // libretro.h says that a stencil buffer comes only with a depth buffer.
            (false, _) => Buffers::ColourOnly,
            (true, false) => Buffers::Depth,
            (true, true) => Buffers::DepthAndStencil,
        };
        self.report(context.allocate(Target::side_for(setup.max_size), buffers));
        FRAMEBUFFER.store(context.core_framebuffer.0.get(), Ordering::Relaxed);
        self.context = Some((context, setup.max_size));
    }
}

impl OpenGl {
    /// Checks at once that the driver has such a context, so that a core can still ask for less.
    pub fn new(api: GraphicsApi, request: &mut retro_hw_render_callback) -> Result<Self, String> {
        let profile = Profile::new(api, request);
        let display = Display::get().map_err(|problem| format!("{api}, but {problem}"))?;
        EglContext::new(display, profile, None)
            .map_err(|_| format!("{profile}, which the graphics driver does not have"))?;
        let state = State { request: complete(request), context: None, error: None };
        Ok(Self { profile, state: Mutex::new(state), pixels: Software::default() })
    }

    /// A copy, so that the state is unlocked before the core is called.
    fn request(&self) -> retro_hw_render_callback {
        lock(&self.state).request
    }
}

impl Renderer for OpenGl {
    fn api(&self) -> GraphicsApi {
        self.profile.api
    }

    fn update_request(&self, request: &mut retro_hw_render_callback) -> bool {
        let api = GraphicsApi::of(request.context_type);
        let is_same = api.is_ok_and(|api| Profile::new(api, request) == self.profile);
        if is_same {
            lock(&self.state).request = complete(request);
        }
        is_same
    }

    fn frame_format(&self, _: PixelFormat) -> PixelFormat {
        PixelFormat::Xrgb8888
    }

    fn create_context(&self, setup: ContextSetup) {
        let mut state = lock(&self.state);
        let Some(context) = state.report(Context::new(self.profile)) else { return };
        state.install(context, setup);
        let context_reset = state.request.context_reset;
        drop(state);
        // SAFETY: libretro calls this once the context is ready and current.
        context_reset.inspect(|context_reset| unsafe { context_reset() });
    }

    fn has_context(&self) -> bool {
        lock(&self.state).context.is_some()
    }

    /// As in RetroArch, a new maximum size means a new context, unless the core caches its context.
    /// Then only the framebuffer's images are new.
    fn av_info_changed(&self, setup: ContextSetup) {
        let mut state = lock(&self.state);
        if state.context.as_ref().is_none_or(|(_, max_size)| *max_size == setup.max_size) {
            return;
        }
        let is_cached = state.request.cache_context;
        if let Some((context, _)) = state.context.take_if(|_| is_cached) {
            return state.install(context, setup);
        }
        drop(state);
        self.destroy_context(&|| {});
        self.create_context(setup);
    }

    fn destroy_context(&self, before_free: &dyn Fn()) {
        if let Some(context_destroy) = self.request().context_destroy.filter(|_| self.has_context())
        {
            // SAFETY: libretro calls this while the context still exists.
            unsafe { context_destroy() };
        }
        before_free();
        self.abandon_context();
    }

    /// The driver frees the core's objects with the context.
    fn abandon_context(&self) {
        lock(&self.state).context = None;
        FRAMEBUFFER.store(0, Ordering::Relaxed);
    }

    unsafe fn video_refresh(&self, frame: VideoFrame) {
        if frame.data != HARDWARE_FRAME {
            // SAFETY: the caller's guarantee is passed on.
            return unsafe { self.pixels.video_refresh(frame) };
        }
        let mut state = lock(&self.state);
        let bottom_up = state.request.bottom_left_origin;
        let Some((context, _)) = &mut state.context else { return };
        let mut read = Ok(());
        self.pixels.receive(frame, |size, pixels| {
            read = context.read(size, bottom_up, pixels);
            Ok(())
        });
        state.report(read);
    }

    fn take_pixels(&self, frame: &mut Option<FrameBuf>) -> retrocut::Result<bool> {
        self.pixels.take_pixels(frame)
    }

    fn take_error(&self, core: &str) -> Option<Error> {
        let problem = lock(&self.state).error.take()?;
        let reason = format!("{}, but {problem}", self.profile.api);
        Some(Error::HardwareRendering { core: core.into(), reason })
    }
}

/// Fills in the two functions that the frontend owes the core, and returns a copy of the request.
fn complete(request: &mut retro_hw_render_callback) -> retro_hw_render_callback {
    request.get_current_framebuffer = Some(get_current_framebuffer);
    request.get_proc_address = Some(get_proc_address);
    *request
}

extern "C" fn get_current_framebuffer() -> usize {
    FRAMEBUFFER.load(Ordering::Relaxed) as usize
}

unsafe extern "C" fn get_proc_address(name: *const c_char) -> retro_proc_address_t {
    // SAFETY: the core passes a C string. An optional function has the layout of a pointer.
    guarded(|| unsafe {
        let address = Display::get().ok()?.function(&c_text::read(name)?);
        mem::transmute::<*const c_void, retro_proc_address_t>(address)
    })
}
