//! Draws a picture as a textured triangle, in a way that depends on the depth and stencil buffers.
//!
//! After the picture come two magenta triangles. Only a working depth test hides the first, and only
//! a working stencil test hides the second.

use std::num::NonZeroU32;

use glow::HasContext;

use crate::libretro::Picture;

// The shaders are GLSL 1.10 and GLSL ES 1.00. The macros make them GLSL 3.30 for a core profile.
const VERTEX_SHADER: &str = "
    attribute vec2 corner;
    uniform vec3 placement; // The sign of y, the depth, and how magenta the triangle is.
    varying vec3 paint;
    void main() {
        gl_Position = vec4(corner.x, corner.y * placement.x, placement.y, 1.0);
        paint = vec3(0.5 * corner + 0.5, placement.z);
    }";
const FRAGMENT_SHADER: &str = "
    uniform sampler2D picture;
    varying vec3 paint;
    void main() {
        COLOUR = vec4(mix(texture2D(picture, paint.xy).bgr, vec3(1.0, 0.0, 1.0), paint.z), 1.0);
    }";
const DESKTOP_HEADERS: [&str; 2] = ["", "#define COLOUR gl_FragColor\n"];
const ES_HEADERS: [&str; 2] = ["", "precision highp float;\n#define COLOUR gl_FragColor\n"];
const CORE_HEADERS: [&str; 2] = [
    "#version 330 core\n#define attribute in\n#define varying out\n",
    "#version 330 core\n#define varying in\n#define texture2D texture\nout vec4 COLOUR;\n",
];

/// One triangle that covers the viewport.
const CORNERS: [f32; 6] = [-1.0, -1.0, 3.0, -1.0, -1.0, 3.0];

#[derive(Clone, Copy)]
pub(super) struct Style {
    pub is_bottom_up: bool,
    pub has_depth: bool,
    pub has_stencil: bool,
    /// Whether the context is the core's alone, so that its state lasts from frame to frame.
    pub is_shared: bool,
}

/// Every unsafe method needs the context that the painter was made in to be current.
pub(super) struct Painter {
    gl: glow::Context,
    style: Style,
    program: glow::Program,
    placement: Option<glow::UniformLocation>,
    corners: glow::Buffer,
    /// A core profile needs one, and OpenGL ES 2 has none.
    vertex_array: Option<glow::VertexArray>,
    texture: glow::Texture,
}

impl Painter {
    pub unsafe fn new(gl: glow::Context, style: Style) -> Result<Self, String> {
        // SAFETY: the context is current.
        unsafe {
            let version = gl.version();
            let is_core = !version.is_embedded
                && (version.major, version.minor) >= (3, 2)
                && gl.get_parameter_i32(glow::CONTEXT_PROFILE_MASK) as u32
                    == glow::CONTEXT_CORE_PROFILE_BIT;
            let headers = match (is_core, version.is_embedded) {
                (true, _) => CORE_HEADERS,
                (_, true) => ES_HEADERS,
                _ => DESKTOP_HEADERS,
            };
            let program = link(&gl, headers)?;
            let painter = Self {
                placement: gl.get_uniform_location(program, "placement"),
                corners: gl.create_buffer()?,
                vertex_array: is_core.then(|| gl.create_vertex_array()).transpose()?,
                texture: gl.create_texture()?,
                program,
                style,
                gl,
            };
            painter.bind(true);
            let gl = &painter.gl;
            gl.buffer_data_u8_slice(
                glow::ARRAY_BUFFER,
                bytemuck::cast_slice(&CORNERS),
                glow::STATIC_DRAW,
            );
            for (name, value) in [
                (glow::TEXTURE_MIN_FILTER, glow::NEAREST),
                (glow::TEXTURE_MAG_FILTER, glow::NEAREST),
                (glow::TEXTURE_WRAP_S, glow::CLAMP_TO_EDGE),
                (glow::TEXTURE_WRAP_T, glow::CLAMP_TO_EDGE),
            ] {
                gl.tex_parameter_i32(glow::TEXTURE_2D, name, value as i32);
            }
            if style.is_shared {
                // This would garble the frames of a frontend that read them in the core's context.
                gl.pixel_store_i32(glow::PACK_ROW_LENGTH, 8);
            } else {
                painter.bind(false);
            }
            Ok(painter)
        }
    }

    /// The kind of context that the frontend has given, for the log.
    pub fn describe_context(&self) -> &'static str {
        match self.gl.version().is_embedded {
            true => "OpenGL ES",
            false if self.vertex_array.is_some() => "core profile",
            false => "compatibility profile",
        }
    }

    /// Binds the painter's objects, or unbinds them for a frontend that uses the same context.
    unsafe fn bind(&self, is_bound: bool) {
        let gl = &self.gl;
        // SAFETY: the context is current.
        unsafe {
            gl.use_program(is_bound.then_some(self.program));
            gl.active_texture(glow::TEXTURE0);
            gl.bind_texture(glow::TEXTURE_2D, is_bound.then_some(self.texture));
            gl.bind_buffer(glow::ARRAY_BUFFER, is_bound.then_some(self.corners));
            if self.vertex_array.is_some() {
                gl.bind_vertex_array(self.vertex_array.filter(|_| is_bound));
            }
            if is_bound {
                gl.enable_vertex_attrib_array(0);
                gl.vertex_attrib_pointer_f32(0, 2, glow::FLOAT, false, 0, 0);
                [glow::BLEND, glow::CULL_FACE, glow::DITHER]
                    .into_iter()
                    .for_each(|mode| gl.disable(mode));
            } else if self.vertex_array.is_none() {
                gl.disable_vertex_attrib_array(0);
            }
        }
    }

    /// Draws an XRGB8888 picture with no padding, stretched to `size`.
    pub unsafe fn draw(&self, framebuffer: u32, picture: &Picture<'_>, size: (u32, u32)) {
        let Self { gl, style, .. } = self;
        let (width, height) = (picture.size.0 as i32, picture.size.1 as i32);
        // SAFETY: the context is current, and the picture has the bytes of its size.
        unsafe {
            if !style.is_shared {
                self.bind(true);
            }
            gl.bind_framebuffer(
                glow::FRAMEBUFFER,
                NonZeroU32::new(framebuffer).map(glow::NativeFramebuffer),
            );
            gl.viewport(0, 0, size.0 as i32, size.1 as i32);
            let (format, pixels) = (glow::RGBA, glow::PixelUnpackData::Slice(picture.bytes));
            gl.tex_image_2d(
                glow::TEXTURE_2D,
                0,
                format as i32,
                width,
                height,
                0,
                format,
                glow::UNSIGNED_BYTE,
                pixels,
            );
            let triangle = |depth, magenta| {
                let flip = if style.is_bottom_up { -1.0 } else { 1.0 };
                gl.uniform_3_f32(self.placement.as_ref(), flip, depth, magenta);
                gl.draw_arrays(glow::TRIANGLES, 0, 3);
            };
            let tests = [glow::DEPTH_TEST, glow::STENCIL_TEST];
            gl.clear(glow::DEPTH_BUFFER_BIT | glow::STENCIL_BUFFER_BIT);
            tests.into_iter().for_each(|test| gl.enable(test));
            gl.stencil_op(glow::KEEP, glow::KEEP, glow::REPLACE);
            gl.stencil_func(glow::ALWAYS, 1, 1);
            triangle(0.0, 0.0);
            if style.has_depth {
                triangle(0.5, 1.0);
            }
            if style.has_stencil {
                gl.stencil_func(glow::NOTEQUAL, 1, 1);
                triangle(-0.5, 1.0);
            }
            tests.into_iter().for_each(|test| gl.disable(test));
            if !style.is_shared {
                self.bind(false);
            }
        }
    }

    pub unsafe fn delete(self) {
        // SAFETY: the context is current.
        unsafe {
            self.gl.delete_program(self.program);
            self.gl.delete_buffer(self.corners);
            self.gl.delete_texture(self.texture);
            self.vertex_array.inspect(|array| self.gl.delete_vertex_array(*array));
        }
    }
}

/// A context must be current.
unsafe fn link(gl: &glow::Context, headers: [&str; 2]) -> Result<glow::Program, String> {
    let stages = [(glow::VERTEX_SHADER, VERTEX_SHADER), (glow::FRAGMENT_SHADER, FRAGMENT_SHADER)];
    // SAFETY: the caller's guarantee.
    unsafe {
        let program = gl.create_program()?;
        for ((stage, source), header) in stages.into_iter().zip(headers) {
            let shader = gl.create_shader(stage)?;
            gl.shader_source(shader, &[header, source].concat());
            gl.compile_shader(shader);
            if !gl.get_shader_compile_status(shader) {
                return Err(gl.get_shader_info_log(shader));
            }
            gl.attach_shader(program, shader);
            gl.delete_shader(shader);
        }
        gl.bind_attrib_location(program, 0, "corner");
        gl.link_program(program);
        gl.get_program_link_status(program)
            .then_some(program)
            .ok_or_else(|| gl.get_program_info_log(program))
    }
}
