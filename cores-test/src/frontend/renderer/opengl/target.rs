//! The images that a core draws into.

use glow::HasContext;

/// What a core wants beside its colour buffer.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Buffers {
    ColourOnly,
    Depth,
    DepthAndStencil,
}

/// A square colour texture, and perhaps a depth and stencil buffer. Contexts share these, but each
/// needs a framebuffer of its own to attach them to.
pub(super) struct Target {
    pub side: u32,
    colour: glow::Texture,
    depth: Option<glow::Renderbuffer>,
    has_stencil: bool,
}

impl Target {
    /// The side for frames up to `max_size`. It is RetroArch's, because cores that send frames past
    /// their declared maximum work there.
    pub fn side_for((width, height): (u32, u32)) -> u32 {
        width.max(height).clamp(256, 1 << 14).next_power_of_two()
    }

    /// Allocates the images in RetroArch's formats, which decide how depth is rounded.
    ///
    /// # Safety
    /// A context must be current, and `gl` must hold its functions.
    pub unsafe fn new(gl: &glow::Context, side: u32, buffers: Buffers) -> Result<Self, String> {
        // SAFETY: the caller's guarantee. No call here reads or writes our memory.
        unsafe {
            let limits = [glow::MAX_TEXTURE_SIZE, glow::MAX_RENDERBUFFER_SIZE];
            let side =
                limits.iter().fold(side as i32, |side, at| side.min(gl.get_parameter_i32(*at)));
            let colour = gl.create_texture()?;
            gl.bind_texture(glow::TEXTURE_2D, Some(colour));
            // OpenGL ES 2 has no sized formats for textures.
            let format = if gl.version().is_embedded { glow::RGBA } else { glow::RGBA8 } as i32;
            let (kind, pixels) = (glow::UNSIGNED_BYTE, glow::PixelUnpackData::Slice(None));
            gl.tex_image_2d(glow::TEXTURE_2D, 0, format, side, side, 0, glow::RGBA, kind, pixels);
            gl.tex_parameter_i32(glow::TEXTURE_2D, glow::TEXTURE_MIN_FILTER, glow::NEAREST as i32);

            let has_stencil = buffers == Buffers::DepthAndStencil;
            let depth = (buffers != Buffers::ColourOnly).then(|| gl.create_renderbuffer());
            let depth = depth.transpose()?;
            if depth.is_some() {
                let format =
                    if has_stencil { glow::DEPTH24_STENCIL8 } else { glow::DEPTH_COMPONENT16 };
                gl.bind_renderbuffer(glow::RENDERBUFFER, depth);
                gl.renderbuffer_storage(glow::RENDERBUFFER, format, side, side);
            }
            Ok(Self { side: side as u32, colour, depth, has_stencil })
        }
    }

    /// Binds `framebuffer` and attaches the images to it.
    ///
    /// # Safety
    /// The context that owns `framebuffer` must be current, and must share the images.
    pub unsafe fn attach(
        &self,
        gl: &glow::Context,
        framebuffer: glow::Framebuffer,
    ) -> Result<(), String> {
        let (point, stencil) = (glow::FRAMEBUFFER, self.depth.filter(|_| self.has_stencil));
        // SAFETY: the caller's guarantee.
        let status = unsafe {
            gl.bind_framebuffer(point, Some(framebuffer));
            let colour = Some(self.colour);
            gl.framebuffer_texture_2d(point, glow::COLOR_ATTACHMENT0, glow::TEXTURE_2D, colour, 0);
            gl.framebuffer_renderbuffer(
                point,
                glow::DEPTH_ATTACHMENT,
                glow::RENDERBUFFER,
                self.depth,
            );
            gl.framebuffer_renderbuffer(
                point,
                glow::STENCIL_ATTACHMENT,
                glow::RENDERBUFFER,
                stencil,
            );
            gl.check_framebuffer_status(point)
        };
        match status {
            glow::FRAMEBUFFER_COMPLETE => Ok(()),
            _ => Err(format!("the driver cannot make a framebuffer of {0}x{0}", self.side)),
        }
    }

    /// # Safety
    /// A context that shares the images must be current.
    pub unsafe fn delete(self, gl: &glow::Context) {
        // SAFETY: the caller's guarantee.
        unsafe {
            gl.delete_texture(self.colour);
            self.depth.inspect(|depth| gl.delete_renderbuffer(*depth));
        }
    }
}
