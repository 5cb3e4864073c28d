//! The colour of a pixel from its attributes: the one shading path of both rasterisers.

use super::batch::{Scratch, Shade, Shaded};
use crate::scene3d::geometry::mesh::{Mesh, Surface};
use crate::scene3d::geometry::triangle::{Attributes, INVERSE_W, LIGHT, ONE, S, T, Triangle, Z};
use crate::scene3d::simd::{BATCH, LANES, widely};
use crate::scene3d::texture::{FRACTION_BITS, SHADE, Texture, blend};

/// The colour of the far distance: blue, green and red.
pub const HAZE: [u8; 3] = [248, 224, 184];
const FOG_START: f32 = 11.0;
const FOG_END: f32 = 62.0;
/// What a texel's channel is at full strength, over 255.
const TEXEL_GAIN: f32 = (1 << FRACTION_BITS) as f32;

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
    /// From S and T to the texture's own coordinates.
    extent: [f32; 2],
    /// The gradients of S and T in x and then y, in the texture's coordinates, and those of 1/W.
    slopes: [[f32; 4]; 2],
    /// Added to the exponent of a pixel's footprint, it gives the mip level.
    level_offset: i32,
    /// The density of the fog is `fog[0] / (1/W) - fog[1]`.
    fog: [f32; 2],
    smooth: bool,
}

impl<'a> Shader<'a> {
    /// For pixels that are 2^`log_scale` times smaller than native ones.
    pub fn new(triangle: &Triangle, mesh: &'a Mesh, options: Options, log_scale: u32) -> Self {
        let extent =
            mesh.texture.shape.size().map(|side| side as f32 * TEXEL_GAIN * triangle.repeats);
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
            fog: [triangle.nearest * ONE * density, FOG_START * density],
            smooth: options.smooth,
        }
    }

    /// In several short loops, so that the processor can overlap their rounds. All but the one
    /// that reads the texels are vectorised.
    #[inline(always)]
    fn shade_batch(&self, pixels: &[Attributes], shaded: &mut Shaded) {
        let Shaded { colours, depths, scratch: Scratch { ws, values, texels, weights } } = shaded;
        let (shape, count) = (self.texture.shape, pixels.len().min(BATCH) & !(LANES - 1));
        for (i, pixel) in pixels[..count].iter().enumerate() {
            (ws[i], depths[i]) = (1.0 / pixel[INVERSE_W].max(1) as f32, pixel[Z]);
            for part in 0..INVERSE_W {
                values[part][i] = pixel[part] as f32 * ws[i];
            }
        }
        for i in 0..count {
            let (s, t) = (values[S][i] * self.extent[0], values[T][i] * self.extent[1]);
            let level = self.level(s, t, ws[i]).min(shape.last_level());
            let in_shade = !self.smooth & (2.0 * values[LIGHT][i] <= 0.5);
            let ([a, b, c], [first, second]) = shape.taps(rounded(s), rounded(t), level, in_shade);
            (texels[0][i], texels[1][i], texels[2][i]) = (a, b, c);
            (weights[0][i], weights[1][i]) = (first, second);
        }
        self.texture.read(texels, count);
        if self.smooth {
            let [blue, green, red, light, ..] = values;
            for (tints, shade) in [blue, green, red].into_iter().zip(SHADE) {
                for (tint, light) in tints[..count].iter_mut().zip(&*light) {
                    *tint *= shade + (1.0 - shade) * limited(2.0 * light, 1.0);
                }
            }
        }
        for i in 0..count {
            let texel =
                blend([texels[0][i], texels[1][i], texels[2][i]], [weights[0][i], weights[1][i]]);
            let fog = limited(self.fog[0] * ws[i] - self.fog[1], 1.0);
            let gain = (1.0 - fog) / TEXEL_GAIN;
            colours[i] = texel[3] >> FRACTION_BITS << 24;
            for part in 0..3 {
                let level =
                    texel[part] as f32 * values[part][i] * gain + f32::from(HAZE[part]) * fog;
                colours[i] |= (rounded(limited(level, 255.0)) & 255) << (8 * part);
            }
        }
    }

    /// The mip level at which a step of one pixel moves by less than two texels.
    #[inline(always)]
    fn level(&self, s: f32, t: f32, w: f32) -> u32 {
        let [slopes, w_slopes] = &self.slopes;
        // The bits of positive numbers have the order of the numbers.
        let step = |i: usize, at: f32| ((slopes[i] - at * w_slopes[i]) * w).abs().to_bits();
        let footprint = step(0, s).max(step(1, t)).max(step(2, s)).max(step(3, t));
        ((footprint >> 23) as i32 + self.level_offset).max(0) as u32
    }
}

impl Shade for Shader<'_> {
    fn shade(&self, pixels: &[Attributes], shaded: &mut Shaded) {
        widely(
            #[inline(always)]
            || self.shade_batch(pixels, shaded),
        );
    }
}

/// The nearest whole number in the low 22 bits. One addition, where `as` would also saturate.
#[inline(always)]
fn rounded(value: f32) -> u32 {
    (value + (3 << 22) as f32).to_bits()
}

/// Between 0 and `most`, in the form that compiles to a minimum and a maximum.
#[inline(always)]
fn limited(value: f32, most: f32) -> f32 {
    let value = if value > 0.0 { value } else { 0.0 };
    if value < most { value } else { most }
}
