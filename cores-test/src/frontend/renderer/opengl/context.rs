//! The core's context, and a second one from which its frames are read.
//!
//! Reading from a context of our own leaves all of the core's state as it was. That is what a core
//! asks for with `SET_HW_SHARED_CONTEXT`, and it does no harm to any other.

use glow::HasContext;
use retrocut::{FrameBuf, PixelFormat, Size};

use super::display::Display;
use super::egl_context::{EglContext, Profile};
use super::target::{Buffers, Target};

pub(super) struct Context {
    gl: glow::Context,
    /// It stays current on the session's thread.
    core: EglContext,
    reader: EglContext,
    pub core_framebuffer: glow::Framebuffer,
    reader_framebuffer: glow::Framebuffer,
    target: Option<Target>,
    /// The last frame as OpenGL gives it. It is kept so that a frame allocates nothing.
    rgba: Vec<u8>,
}

impl Context {
    /// Leaves the core's context current. Call [`allocate`](Self::allocate) next.
    pub fn new(profile: Profile) -> Result<Self, String> {
        let display = Display::get()?;
        let core = EglContext::new(display, profile, None).map_err(describe)?;
        let reader = EglContext::new(display, profile, Some(&core)).map_err(describe)?;
        core.make_current().map_err(describe)?;
        // SAFETY: each call is made in a current context, and EGL's functions suit both of them.
        unsafe {
            let gl = glow::Context::from_loader_function(|name| display.function(name));
            let [version, driver] =
                [glow::VERSION, glow::RENDERER].map(|name| gl.get_parameter_string(name));
            log::info!("OpenGL is {version}, on {driver}");
            let core_framebuffer = gl.create_framebuffer()?;
            let reader_framebuffer =
                reader.visit(|| gl.create_framebuffer()).map_err(describe)??;
            let (target, rgba) = (None, Vec::new());
            Ok(Self { gl, core, reader, core_framebuffer, reader_framebuffer, target, rgba })
        }
    }

    /// Puts new, cleared images behind the core's framebuffer.
    pub fn allocate(&mut self, side: u32, buffers: Buffers) -> Result<(), String> {
        let (gl, old) = (&self.gl, self.target.take());
        // SAFETY: this runs in the reader's context, which owns the framebuffer.
        let make = || unsafe {
            let target = Target::new(gl, side, buffers)?;
            target.attach(gl, self.reader_framebuffer)?;
            if let Some(old) = old {
                old.delete(gl);
            }
            gl.clear(glow::COLOR_BUFFER_BIT | glow::DEPTH_BUFFER_BIT | glow::STENCIL_BUFFER_BIT);
            gl.finish();
            Ok::<_, String>(target)
        };
        let target = self.target.insert(self.reader.visit(make).map_err(describe)??);
        // SAFETY: this runs in the core's context, which owns the framebuffer.
        let attach = || unsafe {
            let bound = gl.get_parameter_framebuffer(glow::FRAMEBUFFER_BINDING);
            let attached = target.attach(gl, self.core_framebuffer);
            gl.bind_framebuffer(glow::FRAMEBUFFER, bound);
            attached
        };
        self.core.visit(attach).map_err(describe)?
    }

    /// Waits for the core's drawing, and copies a frame from the corner of the framebuffer.
    pub fn read(
        &mut self,
        size: Size,
        bottom_up: bool,
        frame: &mut FrameBuf,
    ) -> Result<(), String> {
        let (width, height) = (size.width(), size.height());
        let side = self.target.as_ref().map_or(0, |target| target.side);
        if width.max(height) > side {
            return Err(format!(
                "its frame of {size} does not fit the framebuffer of {side}x{side}, which is made \
                 for the maximum size that it declares"
            ));
        }
        self.rgba.resize(4 * size.pixels(), 0);
        let (gl, pixels) = (&self.gl, glow::PixelPackData::Slice(Some(&mut self.rgba)));
        // SAFETY: the reader keeps OpenGL's default packing, in which the frame fills `rgba`.
        let read = || unsafe {
            // Binding again is what makes a context see another's changes to an image.
            gl.bind_framebuffer(glow::FRAMEBUFFER, Some(self.reader_framebuffer));
            gl.read_pixels(
                0,
                0,
                width as i32,
                height as i32,
                glow::RGBA,
                glow::UNSIGNED_BYTE,
                pixels,
            );
        };
        // SAFETY: a core sends a frame from the context in which it drew it.
        unsafe { gl.finish() };
        self.reader.visit(read).map_err(describe)?;

        frame.reshape(size, PixelFormat::Xrgb8888);
        let mut frame = frame.as_frame_mut();
        for (y, source) in (0..).zip(self.rgba.chunks_exact(4 * width as usize)) {
            let row = frame.row_mut(if bottom_up { height - 1 - y } else { y });
            for (pixel, rgba) in row.as_chunks_mut().0.iter_mut().zip(source.as_chunks().0) {
                *pixel = (u32::from_be_bytes(*rgba) >> 8).to_ne_bytes();
            }
        }
        Ok(())
    }
}

fn describe(error: khronos_egl::Error) -> String {
    format!("EGL failed with {error:?}")
}
