//! One OpenGL context, of the kind and version that a core asks for.

use std::fmt;

use khronos_egl as egl;
use libretro_rs::sys::*;

use super::display::Display;
use crate::GraphicsApi;

const CONTEXT_FLAGS_KHR: egl::Int = 0x30FC;
const CONTEXT_OPENGL_DEBUG_BIT_KHR: egl::Int = 1;

/// What a context must offer. A driver may give any later version that is compatible.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Profile {
    pub api: GraphicsApi,
    version: (u32, u32),
    debug: bool,
}

impl Profile {
    pub fn new(api: GraphicsApi, request: &retro_hw_render_callback) -> Self {
        let stated = (request.version_major, request.version_minor);
        let version = match (api, request.context_type) {
            (GraphicsApi::OpenGlCore, _) => stated.max((2, 0)),
            (_, kind) if kind == retro_hw_context_type_RETRO_HW_CONTEXT_OPENGLES3 => (3, 0),
            (_, kind) if kind == retro_hw_context_type_RETRO_HW_CONTEXT_OPENGLES_VERSION => {
                stated.max((2, 0))
            }
            _ => (2, 0),
        };
        Self { api, version, debug: request.debug_context }
    }

    /// Profiles began with OpenGL 3.2. As in RetroArch, an earlier version is asked for with none.
    fn is_core(self) -> bool {
        self.api == GraphicsApi::OpenGlCore && self.version >= (3, 2)
    }

    /// EGL's name for the API, and the bit of the configurations that support it.
    fn client_api(self) -> (egl::Enum, egl::Int) {
        match (self.api, self.version.0) {
            (GraphicsApi::OpenGlEs, 2) => (egl::OPENGL_ES_API, egl::OPENGL_ES2_BIT),
            (GraphicsApi::OpenGlEs, _) => (egl::OPENGL_ES_API, egl::OPENGL_ES3_BIT),
            _ => (egl::OPENGL_API, egl::OPENGL_BIT),
        }
    }

    /// Defaults are left out, because a driver for EGL 1.4 may not know their attributes.
    fn attributes(self) -> Vec<egl::Int> {
        let (major, minor) = (self.version.0 as egl::Int, self.version.1 as egl::Int);
        let core = [egl::CONTEXT_OPENGL_PROFILE_MASK, egl::CONTEXT_OPENGL_CORE_PROFILE_BIT];
        let pairs = [
            (self.api != GraphicsApi::OpenGl).then_some([egl::CONTEXT_MAJOR_VERSION, major]),
            (minor != 0).then_some([egl::CONTEXT_MINOR_VERSION, minor]),
            self.is_core().then_some(core),
            self.debug.then_some([CONTEXT_FLAGS_KHR, CONTEXT_OPENGL_DEBUG_BIT_KHR]),
        ];
        pairs.into_iter().flatten().flatten().chain([egl::NONE]).collect()
    }
}

impl fmt::Display for Profile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let profile = if self.is_core() { " (core profile)" } else { "" };
        write!(f, "{} {}.{}{profile}", self.api, self.version.0, self.version.1)
    }
}

/// A context with a surface of one pixel, so that a core that binds framebuffer 0 gets no error.
pub(super) struct EglContext {
    display: &'static Display,
    client_api: egl::Enum,
    raw: egl::Context,
    surface: egl::Surface,
}

// SAFETY: EGL's handles belong to the process, and EGL refuses a context that is current elsewhere.
unsafe impl Send for EglContext {}

impl EglContext {
    /// Creates a context that shares its textures with `shared`, if that is given.
    pub fn new(
        display: &'static Display,
        profile: Profile,
        shared: Option<&Self>,
    ) -> Result<Self, egl::Error> {
        let (Display { egl, raw: owner }, (client_api, renderable)) =
            (display, profile.client_api());
        let wanted =
            [egl::SURFACE_TYPE, egl::PBUFFER_BIT, egl::RENDERABLE_TYPE, renderable, egl::NONE];
        let config = egl.choose_first_config(*owner, &wanted)?.ok_or(egl::Error::BadConfig)?;
        egl.bind_api(client_api)?;
        let shared = shared.map(|context| context.raw);
        let raw = egl.create_context(*owner, config, shared, &profile.attributes())?;
        let surface = egl
            .create_pbuffer_surface(*owner, config, &[egl::WIDTH, 1, egl::HEIGHT, 1, egl::NONE])
            .inspect_err(|_| _ = egl.destroy_context(*owner, raw))?;
        Ok(Self { display, client_api, raw, surface })
    }

    pub fn make_current(&self) -> Result<(), egl::Error> {
        let (Display { egl, raw: owner }, surface) = (self.display, Some(self.surface));
        egl.bind_api(self.client_api)?;
        egl.make_current(*owner, surface, surface, Some(self.raw))
    }

    /// Runs `body` in this context, and then returns to the one that the thread had, if any.
    pub fn visit<T>(&self, body: impl FnOnce() -> T) -> Result<T, egl::Error> {
        let Display { egl, raw: owner } = self.display;
        let (display, context) = (egl.get_current_display(), egl.get_current_context());
        let [draw, read] = [egl::DRAW, egl::READ].map(|role| egl.get_current_surface(role));
        self.make_current()?;
        let result = body();
        egl.make_current(display.unwrap_or(*owner), draw, read, context)?;
        Ok(result)
    }
}

impl Drop for EglContext {
    fn drop(&mut self) {
        let Display { egl, raw: owner } = self.display;
        if egl.get_current_context() == Some(self.raw) {
            _ = egl.make_current(*owner, None, None, None);
        }
        _ = egl.destroy_surface(*owner, self.surface);
        _ = egl.destroy_context(*owner, self.raw);
    }
}
