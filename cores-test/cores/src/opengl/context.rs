//! The frontend's OpenGL context, which it may destroy and create again while the game runs.

use std::ffi::{CStr, c_void};
use std::sync::Mutex;
use std::{mem, ptr};

use libretro_rs::sys::*;
use retrocut_libretro::{Environment, guarded, lock};

use super::options;
use super::painter::{Painter, Style};
use crate::libretro::{Picture, Settings};

/// Each value of `opengl_context`, with its context type and version.
const CONTEXTS: [(&str, retro_hw_context_type, (u32, u32)); 5] = [
    ("compatibility", retro_hw_context_type_RETRO_HW_CONTEXT_OPENGL, (2, 1)),
    ("core", retro_hw_context_type_RETRO_HW_CONTEXT_OPENGL_CORE, (3, 3)),
    ("gles2", retro_hw_context_type_RETRO_HW_CONTEXT_OPENGLES2, (2, 0)),
    ("gles3", retro_hw_context_type_RETRO_HW_CONTEXT_OPENGLES3, (3, 0)),
    ("gles3.1", retro_hw_context_type_RETRO_HW_CONTEXT_OPENGLES_VERSION, (3, 1)),
];

/// The context that the core wants, as its options say when it starts.
pub(super) struct Request {
    context: &'static str,
    is_cached: bool,
    style: Style,
}

/// A request that the frontend has accepted, and the painter while there is a context.
struct Granted {
    environment: Environment,
    callback: retro_hw_render_callback,
    style: Style,
    painter: Option<Painter>,
}

static GRANTED: Mutex<Option<Granted>> = Mutex::new(None);

impl Request {
    pub fn new(settings: &Settings) -> Self {
        let buffers = settings.get(&options::BUFFERS);
        let style = Style {
            is_bottom_up: settings.get(&options::ORIGIN) == "bottom_left",
            has_depth: buffers != "none",
            has_stencil: buffers == "depth_stencil",
            is_shared: settings.is_on(&options::SHARED),
        };
        let (context, is_cached) =
            (settings.get(&options::CONTEXT), settings.is_on(&options::CACHE));
        Self { context, is_cached, style }
    }

    /// Asks the frontend for the context. Returns false if the frontend prefers software instead.
    pub fn send(&self, environment: Environment) -> Result<bool, String> {
        // SAFETY: the command's type.
        let preferred = unsafe { environment.ask(RETRO_ENVIRONMENT_GET_PREFERRED_HW_RENDER) };
        let mut candidates = CONTEXTS.to_vec();
        match self.context {
            "auto" if preferred == Some(retro_hw_context_type_RETRO_HW_CONTEXT_NONE) => {
                return Ok(false);
            }
            "auto" => candidates.sort_by_key(|(_, kind, _)| Some(*kind) != preferred),
            chosen => candidates.retain(|(name, ..)| *name == chosen),
        }
        let style = self.style;
        let ask = |(_, context_type, (version_major, version_minor))| {
            let mut callback = retro_hw_render_callback {
                context_type,
                context_reset: Some(reset),
                get_current_framebuffer: None,
                get_proc_address: None,
                depth: style.has_depth,
                stencil: style.has_stencil,
                bottom_left_origin: style.is_bottom_up,
                version_major,
                version_minor,
                cache_context: self.is_cached,
                context_destroy: Some(destroy),
                debug_context: false,
            };
            // SAFETY: the command's type.
            unsafe { environment.call(RETRO_ENVIRONMENT_SET_HW_RENDER, &mut callback) }
                .then_some(callback)
        };
        let callback =
            candidates.into_iter().find_map(ask).ok_or("the frontend has no such OpenGL")?;
        let no_data = ptr::null_mut::<c_void>();
        // SAFETY: the command takes no data.
        let share =
            || unsafe { environment.call(RETRO_ENVIRONMENT_SET_HW_SHARED_CONTEXT, no_data) };
        if style.is_shared && !share() {
            return Err("the frontend has no shared contexts".into());
        }
        *lock(&GRANTED) = Some(Granted { environment, callback, style, painter: None });
        Ok(true)
    }
}

/// Draws the picture into the frontend's framebuffer. Returns `None` if there is no context.
pub(super) fn draw(picture: &Picture<'_>, size: (u32, u32)) -> Option<()> {
    let granted = lock(&GRANTED);
    let Granted { callback, painter, .. } = granted.as_ref()?;
    // SAFETY: there is a painter only while its context exists, which is current in `retro_run`.
    unsafe { painter.as_ref()?.draw(callback.get_current_framebuffer?() as u32, picture, size) };
    Some(())
}

extern "C" fn reset() {
    guarded(|| {
        let mut granted = lock(&GRANTED);
        let Granted { environment, callback, style, painter } = granted.as_mut()?;
        let (find, log) =
            (callback.get_proc_address?, |level, line: &str| environment.log(level, line));
        // SAFETY: this is `context_reset`, so the context is current. The frontend's function takes
        // a C string, and an optional function has the layout of a pointer.
        let made = unsafe {
            let address = |name: &CStr| {
                mem::transmute::<retro_proc_address_t, *const c_void>(find(name.as_ptr()))
            };
            Painter::new(glow::Context::from_loader_function_cstr(address), *style)
        };
        // An old painter's objects went with its context, so there is nothing to delete.
        *painter = made.inspect_err(|error| _ = log(retro_log_level_RETRO_LOG_ERROR, error)).ok();
        let description = painter.as_ref()?.describe_context();
        log(retro_log_level_RETRO_LOG_INFO, &format!("context_reset: {description}"));
        Some(())
    });
}

extern "C" fn destroy() {
    guarded(|| {
        let mut granted = lock(&GRANTED);
        let Granted { environment, painter, .. } = granted.as_mut()?;
        environment.log(retro_log_level_RETRO_LOG_INFO, "context_destroy");
        // SAFETY: this is `context_destroy`, so the context is still current.
        unsafe { painter.take()?.delete() };
        Some(())
    });
}
