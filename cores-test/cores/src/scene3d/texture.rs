//! Mip-mapped textures, and the N64's three-point filter.
//!
//! The filter splits the square between four texels into two triangles, and interpolates between
//! the three texels of the triangle that holds the sample point. For cel shading, each texture is
//! stored twice: once lit, and once darkened for the shade.

use std::array::from_fn;

use super::simd::{BATCH, LANES};
use crate::image::{Image, TRANSPARENT};

/// Texture coordinates are fixed point with this many fraction bits, so in 32nds of a texel.
pub const FRACTION_BITS: u32 = 5;
const TEXEL: u32 = 1 << FRACTION_BITS;
/// What blue, green and red are multiplied by in the shade.
pub const SHADE_TINT: [f32; 3] = [0.76, 0.6, 0.54];

pub struct Texture {
    /// `0xAARRGGBB`. The first half holds the lit mip levels, and the second half the darkened
    /// ones. Each level takes half of the room that the levels before it left, so its offset can be
    /// computed without a table.
    texels: Vec<u32>,
    pub layout: MipLayout,
    /// Whether any texel has an alpha under a half, and so fails the alpha test.
    pub has_cutouts: bool,
}

/// log₂ of the width and height of mip level 0, from which every texel's index follows.
#[derive(Clone, Copy)]
pub struct MipLayout([u32; 2]);

/// The indices of the three texels around a point, and the weights of the first two in 32nds.
pub type Taps = ([u32; 3], [u32; 2]);

impl MipLayout {
    pub fn size(self) -> [u32; 2] {
        self.0.map(|log| 1 << log)
    }

    pub fn last_level(self) -> u32 {
        self.0[0].max(self.0[1])
    }

    #[inline(always)]
    fn index(self, x: u32, y: u32, level: u32, shaded: bool) -> u32 {
        let (half, Self([log_width, log_height])) = (2 << (self.0[0] + self.0[1]), self);
        let start = half - (half >> level) + if shaded { half } else { 0 };
        let (x, y) =
            (x & (((1 << log_width) - 1) >> level), y & (((1 << log_height) - 1) >> level));
        start + (y << (log_width.max(level) - level)) + x
    }

    /// The taps for a sample at `(s, t)`, in 32nds of a texel of level 0 from its top left corner.
    #[inline(always)]
    pub fn taps(self, s: u32, t: u32, level: u32, shaded: bool) -> Taps {
        let (s, t) = ((s >> level).wrapping_sub(TEXEL / 2), (t >> level).wrapping_sub(TEXEL / 2));
        let (x, y, u, v) = (s / TEXEL, t / TEXEL, s % TEXEL, t % TEXEL);
        // Both triangles have the texels to the right and below. The third texel is the top left or
        // the bottom right one, by the side of the diagonal that the point is on.
        let far = u32::from(u + v > TEXEL);
        let right = self.index(x + 1, y, level, shaded);
        let below = self.index(x, y + 1, level, shaded);
        let third = self.index(x + far, y + far, level, shaded);
        ([right, below, third], [u.min(TEXEL - v), v.min(TEXEL - u)])
    }
}

impl Texture {
    pub const MAX_SIDE: u32 = 512;

    /// Takes `0xAARRGGBB`. Each side is a power of two up to [`Self::MAX_SIDE`].
    pub fn new(width: u32, height: u32, mut texels: Vec<u32>) -> Self {
        let has_cutouts = texels.iter().any(|texel| texel >> 31 == 0);
        let layout = MipLayout([width.ilog2(), height.ilog2()]);
        texels.resize(2 * texels.len(), 0);
        for level in 1..=layout.last_level() {
            let (width, height) = ((width >> level).max(1), (height >> level).max(1));
            for (x, y) in (0..width * height).map(|at| (at % width, at / width)) {
                let four = [(0, 0), (1, 0), (0, 1), (1, 1)].map(|(right, down)| {
                    texels[layout.index(2 * x + right, 2 * y + down, level - 1, false) as usize]
                });
                texels[layout.index(x, y, level, false) as usize] = mean(four);
            }
        }
        let shaded: Vec<_> = texels.iter().copied().map(in_shade).collect();
        texels.extend(shaded);
        Self { texels, layout, has_cutouts }
    }

    /// Gathers texels: in each of the three arrays, the first `count` indices are replaced by the
    /// texels that they point to. `count` must be a multiple of [`LANES`].
    #[inline(always)]
    pub fn read(&self, taps: &mut [[u32; BATCH]; 3], count: usize) {
        let texels = &self.texels[..];
        for group in 0..count.min(BATCH) / LANES {
            for tap in taps.iter_mut() {
                for index in &mut tap.as_chunks_mut::<LANES>().0[group] {
                    *index = texels[*index as usize];
                }
            }
        }
    }
}

/// The weighted sum of three texels, as blue, green, red and alpha with 5 fraction bits.
#[inline(always)]
pub fn blend([a, b, c]: [u32; 3], [first, second]: [u32; 2]) -> [u32; 4] {
    // Two channels share each multiplication.
    const PAIR: u32 = 0x00FF_00FF;
    let third = TEXEL - first - second;
    let even = (a & PAIR) * first + (b & PAIR) * second + (c & PAIR) * third;
    let odd = (a >> 8 & PAIR) * first + (b >> 8 & PAIR) * second + (c >> 8 & PAIR) * third;
    [even & 0xFFFF, odd & 0xFFFF, even >> 16, odd >> 16]
}

fn mean(four: [u32; 4]) -> u32 {
    let sum = |part: usize| four.iter().map(|texel| texel >> (8 * part) & 255).sum::<u32>();
    u32::from_le_bytes(from_fn(|part| ((sum(part) + 2) / 4) as u8))
}

fn in_shade(texel: u32) -> u32 {
    let level =
        |part: usize| f32::from(texel.to_le_bytes()[part]) * SHADE_TINT.get(part).unwrap_or(&1.0);
    u32::from_le_bytes(from_fn(|part| level(part) as u8))
}

impl From<Image> for Texture {
    fn from(image: Image) -> Self {
        // Filtering blends a little of a transparent texel's colour into its neighbours, so a dark
        // grey gives the shape an outline.
        let texel =
            |&colour| if colour == TRANSPARENT { 0x0050_4848 } else { colour | 0xFF00_0000 };
        Self::new(image.width as u32, image.height as u32, image.pixels.iter().map(texel).collect())
    }
}
