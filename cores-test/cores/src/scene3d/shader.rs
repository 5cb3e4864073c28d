//! The colour of a pixel from its attributes: the one shading path of both rasterisers.

use std::array::from_fn;

use super::config::Config;
use super::mesh::{Mesh, Surface};
use super::texture::{FRACTION_BITS, SHADE, Texture};
use super::triangle::{Attributes, INVERSE_W, LIGHT, ONE, S, T, Triangle};

/// The colour of the far distance: blue, green and red.
pub(super) const HAZE: [u8; 3] = [248, 224, 184];
const FOG_START: f32 = 11.0;
const FOG_END: f32 = 62.0;
/// What a texel's channel is at full strength, over 255.
const TEXEL_GAIN: f32 = (1 << FRACTION_BITS) as f32;

pub(super) struct Shader<'a> {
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
    pub fn new(triangle: &Triangle, mesh: &'a Mesh, config: &Config, log_scale: u32) -> Self {
        let extent = mesh.texture.size().map(|side| side as f32 * TEXEL_GAIN * triangle.repeats);
        let [across, down] = &triangle.gradients;
        let texture_slopes =
            [across[S] * extent[0], across[T] * extent[1], down[S] * extent[0], down[T] * extent[1]];
        let w_slopes = [across[INVERSE_W], across[INVERSE_W], down[INVERSE_W], down[INVERSE_W]];
        let finer = match (config.mipmaps, config.lod_bias) {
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
            smooth: config.smooth,
        }
    }

    /// Blue, green and red, or nothing where the texture has a hole.
    #[inline(always)]
    pub fn shade(&self, attributes: &Attributes) -> Option<[u8; 3]> {
        let w = 1.0 / attributes[INVERSE_W].max(1) as f32;
        let mut tint: [f32; 4] = from_fn(|part| attributes[part] as f32 * w);
        let light = 2.0 * tint[LIGHT];
        let s = attributes[S] as f32 * w * self.extent[0];
        let t = attributes[T] as f32 * w * self.extent[1];

        let shaded = !self.smooth && light <= 0.5;
        let texel = self.texture.sample([rounded(s), rounded(t)], self.level(s, t, w), shaded);
        if texel[3] < 128 << FRACTION_BITS {
            return None;
        }
        if self.smooth {
            let light = limited(light, 1.0);
            for (tint, shade) in tint.iter_mut().zip(SHADE) {
                *tint *= shade + (1.0 - shade) * light;
            }
        }
        let fog = limited(self.fog[0] * w - self.fog[1], 1.0);
        let clear = (1.0 - fog) / TEXEL_GAIN;
        let haze = [HAZE[0], HAZE[1], HAZE[2], 0].map(f32::from);
        let levels: [u32; 4] = from_fn(|part| {
            let level = f32::from(texel[part]) * tint[part] * clear + haze[part] * fog;
            rounded(limited(level, 255.0))
        });
        Some([levels[0] as u8, levels[1] as u8, levels[2] as u8])
    }

    /// The mip level at which a step of one pixel moves by less than two texels.
    #[inline(always)]
    fn level(&self, s: f32, t: f32, w: f32) -> usize {
        let ([slopes, w_slopes], at) = (&self.slopes, [s, t, s, t]);
        let steps: [f32; 4] = from_fn(|i| (slopes[i] - at[i] * w_slopes[i]).abs());
        let larger = |a: f32, b: f32| if a > b { a } else { b };
        let footprint = larger(larger(steps[0], steps[2]), larger(steps[1], steps[3])) * w;
        let exponent = (footprint.to_bits() >> 23) as i32;
        (exponent + self.level_offset).clamp(0, Texture::LEVELS as i32 - 1) as usize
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
