//! The fragment shader of triangles, which both rasterisers use.
//!
//! For each pixel it divides the attributes by 1/W, picks a mip level, samples the texture with the
//! three-point filter, multiplies by the vertex colour, and blends in fog. Cel shading picks the
//! lit or the darkened copy of the texture; smooth shading darkens the vertex colour instead. The
//! attributes arrive in fixed point, and the arithmetic is in `f32`.

use super::batch::{FragmentShader, Scratch, ShadedBatch};
use crate::scene3d::geometry::mesh::{Mesh, Surface};
use crate::scene3d::geometry::triangle::{Attributes, INVERSE_W, LIGHT, ONE, S, T, Triangle, Z};
use crate::scene3d::simd::{BATCH, LANES, vectorized};
use crate::scene3d::texture::{FRACTION_BITS, SHADE_TINT, Texture, blend};

/// Blue, green and red. The targets are cleared to this colour too.
pub const FOG_COLOUR: [u8; 3] = [248, 224, 184];
const FOG_START: f32 = 11.0;
const FOG_END: f32 = 62.0;
/// The fixed-point 1.0 of texture coordinates and of the filter's weights. A filtered channel is
/// this many times too large.
const TEXEL_ONE: f32 = (1 << FRACTION_BITS) as f32;

/// The core options that affect the shader.
#[derive(Clone, Copy, PartialEq)]
pub struct Options {
    /// Whether lighting fades smoothly from lit to shaded, in place of cel shading.
    pub smooth: bool,
    pub mipmaps: bool,
    /// Whether an upscaled frame reads the same mip levels as the native one.
    pub lod_bias: bool,
}

pub struct Shader<'a> {
    texture: &'a Texture,
    /// The factors that turn S and T into 32nds of a texel.
    extent: [f32; 2],
    /// First dS/dx, dT/dx, dS/dy and dT/dy, scaled by `extent`. Then the gradient of 1/W in the
    /// same direction as each of those.
    slopes: [[f32; 4]; 2],
    /// Adding this to the `f32` exponent bits of a pixel's footprint gives the mip level.
    level_offset: i32,
    /// The density of the fog is `fog[0] / (1/W) - fog[1]`.
    fog: [f32; 2],
    smooth: bool,
}

impl<'a> Shader<'a> {
    /// For pixels that are 2^`log_scale` times smaller than native ones.
    pub fn new(triangle: &Triangle, mesh: &'a Mesh, options: Options, log_scale: u32) -> Self {
        let extent =
            mesh.texture.layout.size().map(|side| side as f32 * TEXEL_ONE * triangle.uv_scale);
        let [across, down] = &triangle.gradients;
        let texture_slopes = [
            across[S] * extent[0],
            across[T] * extent[1],
            down[S] * extent[0],
            down[T] * extent[1],
        ];
        let w_slopes = [across[INVERSE_W], across[INVERSE_W], down[INVERSE_W], down[INVERSE_W]];
        let finer = match (options.mipmaps, options.lod_bias) {
            (false, _) => u8::MAX.into(),
            (true, true) => 0,
            (true, false) => log_scale,
        };
        let density = if mesh.surface == Surface::Sky { 0.0 } else { 1.0 / (FOG_END - FOG_START) };
        Self {
            texture: &mesh.texture,
            extent,
            slopes: [texture_slopes, w_slopes],
            level_offset: -127 - (FRACTION_BITS + finer) as i32,
            fog: [triangle.nearest_w * ONE * density, FOG_START * density],
            smooth: options.smooth,
        }
    }

    /// The work is split into short loops, so that the processor can overlap their iterations. All
    /// of them vectorise, except the one that gathers the texels.
    #[inline(always)]
    fn shade_batch(&self, pixels: &[Attributes], shaded: &mut ShadedBatch) {
        let ShadedBatch { colours, depths, scratch: Scratch { ws, values, texels, weights } } =
            shaded;
        let (layout, count) = (self.texture.layout, pixels.len().min(BATCH) & !(LANES - 1));
        for (i, pixel) in pixels[..count].iter().enumerate() {
            (ws[i], depths[i]) = (1.0 / pixel[INVERSE_W].max(1) as f32, pixel[Z]);
            for part in 0..INVERSE_W {
                values[part][i] = pixel[part] as f32 * ws[i];
            }
        }
        for i in 0..count {
            let (s, t) = (values[S][i] * self.extent[0], values[T][i] * self.extent[1]);
            let level = self.level(s, t, ws[i]).min(layout.last_level());
            let in_shade = !self.smooth & (2.0 * values[LIGHT][i] <= 0.5);
            let ([a, b, c], [first, second]) = layout.taps(rounded(s), rounded(t), level, in_shade);
            (texels[0][i], texels[1][i], texels[2][i]) = (a, b, c);
            (weights[0][i], weights[1][i]) = (first, second);
        }
        self.texture.read(texels, count);
        if self.smooth {
            let [blue, green, red, light, ..] = values;
            for (tints, shade) in [blue, green, red].into_iter().zip(SHADE_TINT) {
                for (tint, light) in tints[..count].iter_mut().zip(&*light) {
                    *tint *= shade + (1.0 - shade) * clamped(2.0 * light, 1.0);
                }
            }
        }
        for i in 0..count {
            let texel =
                blend([texels[0][i], texels[1][i], texels[2][i]], [weights[0][i], weights[1][i]]);
            let fog = clamped(self.fog[0] * ws[i] - self.fog[1], 1.0);
            let gain = (1.0 - fog) / TEXEL_ONE;
            colours[i] = texel[3] >> FRACTION_BITS << 24;
            for part in 0..3 {
                let level =
                    texel[part] as f32 * values[part][i] * gain + f32::from(FOG_COLOUR[part]) * fog;
                colours[i] |= (rounded(clamped(level, 255.0)) & 255) << (8 * part);
            }
        }
    }

    /// The mip level at which a step of one pixel moves by less than two texels.
    #[inline(always)]
    fn level(&self, s: f32, t: f32, w: f32) -> u32 {
        let [slopes, w_slopes] = &self.slopes;
        // `step` is a texture coordinate's change per pixel, by the quotient rule. Positive floats
        // sort as their bits do, and the exponent of the largest step is its log₂.
        let step = |i: usize, at: f32| ((slopes[i] - at * w_slopes[i]) * w).abs().to_bits();
        let footprint = step(0, s).max(step(1, t)).max(step(2, s)).max(step(3, t));
        ((footprint >> 23) as i32 + self.level_offset).max(0) as u32
    }
}

impl FragmentShader for Shader<'_> {
    fn shade(&self, pixels: &[Attributes], shaded: &mut ShadedBatch) {
        vectorized(
            #[inline(always)]
            || self.shade_batch(pixels, shaded),
        );
    }
}

/// Rounds to an integer, which is in the low 22 bits of the result. Adding 1.5 × 2²³ pushes the
/// fraction out of the mantissa. That is one instruction, where `as` would also saturate.
#[inline(always)]
fn rounded(value: f32) -> u32 {
    (value + (3 << 22) as f32).to_bits()
}

/// Clamps to the range from 0 to `most`, written so that it compiles to one max and one min.
#[inline(always)]
fn clamped(value: f32, most: f32) -> f32 {
    let value = if value > 0.0 { value } else { 0.0 };
    if value < most { value } else { most }
}
