//! A GLES 2 context through EGL, and drawing passes in it.

use std::path::PathBuf;
use std::sync::OnceLock;

use glow::HasContext;
use khronos_egl as egl;
use retrocut::{Frame, FrameBuf, PixelFormat, Size};
use retrocut_export::Stages;
use retrocut_testkit::paths;

type Egl = egl::DynamicInstance<egl::EGL1_5>;
const PLATFORM_SURFACELESS_MESA: egl::Enum = 0x31DD;
/// The corners of a triangle strip.
pub const CORNERS: [[f32; 2]; 4] = [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [1.0, 1.0]];

pub fn needs() -> Vec<PathBuf> {
    ["libEGL.so.1", "libEGL_mesa.so.0", "dri/swrast_dri.so"].map(paths::system_library).into()
}

fn egl() -> &'static Egl {
    static LIBRARY: OnceLock<Egl> = OnceLock::new();
    // SAFETY: it is the system's EGL.
    LIBRARY.get_or_init(|| unsafe { Egl::load_required() }.unwrap())
}

/// A context that is current on this thread. What is made in it ends with it, and every unsafe
/// block here rests on that: each call is GL with handles of this context.
pub struct Gles {
    gl: glow::Context,
    display: egl::Display,
    context: egl::Context,
}

/// A picture at the top left of a texture.
#[derive(Clone, Copy)]
pub struct Texture {
    handle: glow::Texture,
    pub size: Size,
    pub padded: Size,
}

pub enum Uniform {
    Int(i32),
    Float(f32),
    Size(Size),
    Matrix([f32; 16]),
    /// A texture, and whether it is filtered.
    Sampler(Texture, bool),
}

impl Gles {
    pub fn new() -> Self {
        let egl = egl();
        // SAFETY: this platform takes the default display.
        let display = unsafe {
            egl.get_platform_display(
                PLATFORM_SURFACELESS_MESA,
                egl::DEFAULT_DISPLAY,
                &[egl::ATTRIB_NONE],
            )
        };
        let display = display.unwrap();
        egl.initialize(display).unwrap();
        let wanted = [egl::RENDERABLE_TYPE, egl::OPENGL_ES2_BIT, egl::SURFACE_TYPE, 0, egl::NONE];
        let config = egl.choose_first_config(display, &wanted).unwrap().unwrap();
        let version = [egl::CONTEXT_CLIENT_VERSION, 2, egl::NONE];
        let context = egl.create_context(display, config, None, &version).unwrap();
        egl.make_current(display, None, None, Some(context)).unwrap();
        let find = |name: &str| egl.get_proc_address(name).map_or(std::ptr::null(), |f| f as _);
        // SAFETY: the context is current.
        let gl = unsafe { glow::Context::from_loader_function(find) };
        assert!(gl.version().is_embedded);
        Self { gl, display, context }
    }

    pub fn link(&self, stages: &Stages) -> glow::Program {
        let gl = &self.gl;
        // SAFETY: see the type.
        unsafe {
            let program = gl.create_program().unwrap();
            let texts =
                [(glow::VERTEX_SHADER, &stages.vertex), (glow::FRAGMENT_SHADER, &stages.fragment)];
            for (kind, text) in texts {
                let shader = gl.create_shader(kind).unwrap();
                gl.shader_source(shader, text);
                gl.compile_shader(shader);
                assert!(gl.get_shader_compile_status(shader), "{}", gl.get_shader_info_log(shader));
                gl.attach_shader(program, shader);
            }
            gl.link_program(program);
            assert!(gl.get_program_link_status(program), "{}", gl.get_program_info_log(program));
            program
        }
    }

    /// A texture that holds `frame`, with its unused byte garbage and its padding poisoned.
    pub fn upload(&self, frame: Frame<'_>, padded: Size) -> Texture {
        let size = frame.size();
        let pixel = |index: u32| match (index % padded.width(), index / padded.width()) {
            (x, y) if x < size.width() && y < size.height() => {
                let [red, green, blue] = frame.rgb(x, y);
                [red, green, blue, index as u8]
            }
            _ => [255, 0, 255, 0],
        };
        let bytes: Vec<_> = (0..padded.pixels() as u32).flat_map(pixel).collect();
        let (gl, flat) = (&self.gl, glow::TEXTURE_2D);
        let (width, height) = (padded.width() as i32, padded.height() as i32);
        let pixels = glow::PixelUnpackData::Slice(Some(&bytes));
        // SAFETY: see the type; the bytes fill the texture.
        unsafe {
            let handle = gl.create_texture().unwrap();
            gl.bind_texture(flat, Some(handle));
            gl.tex_image_2d(
                flat,
                0,
                glow::RGBA as i32,
                width,
                height,
                0,
                glow::RGBA,
                glow::UNSIGNED_BYTE,
                pixels,
            );
            for axis in [glow::TEXTURE_WRAP_S, glow::TEXTURE_WRAP_T] {
                gl.tex_parameter_i32(flat, axis, glow::CLAMP_TO_EDGE as i32);
            }
            Texture { handle, size, padded }
        }
    }

    /// Draws a strip into a new texture. Names that the program lacks are passed over.
    pub fn draw(
        &self,
        program: glow::Program,
        attributes: [(&str, [[f32; 2]; 4]); 2],
        uniforms: &[(String, Uniform)],
        (size, padded): (Size, Size),
    ) -> Texture {
        let target = self.upload(FrameBuf::new(size, PixelFormat::Xrgb8888).as_frame(), padded);
        let gl = &self.gl;
        // SAFETY: see the type; each attribute has a buffer of four vertices.
        unsafe {
            gl.bind_framebuffer(glow::FRAMEBUFFER, Some(gl.create_framebuffer().unwrap()));
            let (attachment, flat) = (glow::COLOR_ATTACHMENT0, glow::TEXTURE_2D);
            gl.framebuffer_texture_2d(glow::FRAMEBUFFER, attachment, flat, Some(target.handle), 0);
            gl.viewport(0, 0, size.width() as i32, size.height() as i32);
            gl.use_program(Some(program));
            for (name, vertices) in attributes {
                let index = gl.get_attrib_location(program, name).expect(name);
                let bytes: Vec<_> =
                    vertices.as_flattened().iter().flat_map(|v| v.to_ne_bytes()).collect();
                gl.bind_buffer(glow::ARRAY_BUFFER, Some(gl.create_buffer().unwrap()));
                gl.buffer_data_u8_slice(glow::ARRAY_BUFFER, &bytes, glow::STATIC_DRAW);
                gl.vertex_attrib_pointer_f32(index, 2, glow::FLOAT, false, 0, 0);
                gl.enable_vertex_attrib_array(index);
            }
            let located = uniforms
                .iter()
                .filter_map(|(name, value)| Some((gl.get_uniform_location(program, name)?, value)));
            let mut units = 0..;
            located.for_each(|(location, value)| self.set(&location, value, &mut units));
            gl.draw_arrays(glow::TRIANGLE_STRIP, 0, 4);
            assert_eq!(gl.get_error(), glow::NO_ERROR);
        }
        target
    }

    fn set(
        &self,
        at: &glow::UniformLocation,
        value: &Uniform,
        units: &mut std::ops::RangeFrom<u32>,
    ) {
        let (gl, at) = (&self.gl, Some(at));
        // SAFETY: see the type.
        unsafe {
            match value {
                Uniform::Int(value) => gl.uniform_1_i32(at, *value),
                Uniform::Float(value) => gl.uniform_1_f32(at, *value),
                Uniform::Size(size) => {
                    gl.uniform_2_f32(at, size.width() as f32, size.height() as f32)
                }
                Uniform::Matrix(values) => gl.uniform_matrix_4_f32_slice(at, false, values),
                Uniform::Sampler(texture, linear) => {
                    let unit = units.next().unwrap();
                    gl.active_texture(glow::TEXTURE0 + unit);
                    gl.bind_texture(glow::TEXTURE_2D, Some(texture.handle));
                    let filter = if *linear { glow::LINEAR } else { glow::NEAREST };
                    for direction in [glow::TEXTURE_MIN_FILTER, glow::TEXTURE_MAG_FILTER] {
                        gl.tex_parameter_i32(glow::TEXTURE_2D, direction, filter as i32);
                    }
                    gl.uniform_1_i32(at, unit as i32);
                }
            }
        }
    }

    /// The pixels of the last draw, which had this size.
    pub fn fetch(&self, size: Size) -> FrameBuf {
        let mut bytes = vec![0; size.pixels() * 4];
        let (width, height) = (size.width() as i32, size.height() as i32);
        let pixels = glow::PixelPackData::Slice(Some(&mut bytes));
        // SAFETY: see the type; the bytes have room.
        unsafe {
            self.gl.read_pixels(0, 0, width, height, glow::RGBA, glow::UNSIGNED_BYTE, pixels)
        };
        let rgb: Vec<_> = bytes.chunks(4).flat_map(|pixel| &pixel[..3]).copied().collect();
        FrameBuf::from_rgb8(&rgb, size, PixelFormat::Xrgb8888).unwrap()
    }
}

impl Drop for Gles {
    fn drop(&mut self) {
        egl().make_current(self.display, None, None, None).unwrap();
        egl().destroy_context(self.display, self.context).unwrap();
    }
}
