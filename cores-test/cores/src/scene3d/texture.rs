//! Mip-mapped textures, each in a lit and a shaded version, read with the N64's three-point filter.

use std::array::from_fn;

use super::simd::{BATCH, LANES};
use crate::image::{CLEAR, Image};

/// Texture coordinates count in 32nds of a texel.
pub const FRACTION_BITS: u32 = 5;
const WHOLE: u32 = 1 << FRACTION_BITS;
/// What shade leaves of blue, green and red.
pub const SHADE: [f32; 3] = [0.76, 0.6, 0.54];

pub struct Texture {
    /// `0xAARRGGBB`: the lit half, then the shaded half. In each, a level takes half of the room
    /// that is left, so finding it needs no table.
    texels: Vec<u32>,
    pub shape: Shape,
    /// Whether any of it is see-through.
    pub has_holes: bool,
}

/// log₂ of the width and of the height of the largest level.
#[derive(Clone, Copy)]
pub struct Shape([u32; 2]);

/// The three texels around a point, and the weights of the first two in 32nds.
pub type Taps = ([u32; 3], [u32; 2]);

impl Shape {
    pub fn size(self) -> [u32; 2] {
        self.0.map(|log| 1 << log)
    }

    pub fn last_level(self) -> u32 {
        self.0[0].max(self.0[1])
    }

    #[inline(always)]
    fn index(self, x: u32, y: u32, level: u32, shaded: bool) -> u32 {
        let (half, Self([wide, high])) = (2 << (self.0[0] + self.0[1]), self);
        let start = half - (half >> level) + if shaded { half } else { 0 };
        let (x, y) = (x & (((1 << wide) - 1) >> level), y & (((1 << high) - 1) >> level));
        start + (y << (wide.max(level) - level)) + x
    }

    /// `s` and `t` count from the corner of the largest level.
    #[inline(always)]
    pub fn taps(self, s: u32, t: u32, level: u32, shaded: bool) -> Taps {
        let (s, t) = ((s >> level).wrapping_sub(WHOLE / 2), (t >> level).wrapping_sub(WHOLE / 2));
        let (x, y, u, v) = (s / WHOLE, t / WHOLE, s % WHOLE, t % WHOLE);
        // The half of the cell that holds the point: two corners are common to both halves.
        let far = u32::from(u + v > WHOLE);
        let right = self.index(x + 1, y, level, shaded);
        let below = self.index(x, y + 1, level, shaded);
        let third = self.index(x + far, y + far, level, shaded);
        ([right, below, third], [u.min(WHOLE - v), v.min(WHOLE - u)])
    }
}

impl Texture {
    pub const MAX_SIDE: u32 = 512;

    /// Takes `0xAARRGGBB`. Each side is a power of two up to [`Self::MAX_SIDE`].
    pub fn new(width: u32, height: u32, mut texels: Vec<u32>) -> Self {
        let has_holes = texels.iter().any(|texel| texel >> 31 == 0);
        let shape = Shape([width.ilog2(), height.ilog2()]);
        texels.resize(2 * texels.len(), 0);
        for level in 1..=shape.last_level() {
            let (width, height) = ((width >> level).max(1), (height >> level).max(1));
            for (x, y) in (0..width * height).map(|at| (at % width, at / width)) {
                let four = [(0, 0), (1, 0), (0, 1), (1, 1)].map(|(right, down)| {
                    texels[shape.index(2 * x + right, 2 * y + down, level - 1, false) as usize]
                });
                texels[shape.index(x, y, level, false) as usize] = mean(four);
            }
        }
        let shaded: Vec<_> = texels.iter().copied().map(in_shade).collect();
        texels.extend(shaded);
        Self { texels, shape, has_holes }
    }

    /// Replaces the first `count` indices of each tap, a multiple of [`LANES`], by their texels.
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

/// Blue, green, red and alpha, times 32.
#[inline(always)]
pub fn blend([a, b, c]: [u32; 3], [first, second]: [u32; 2]) -> [u32; 4] {
    // Two channels share each multiplication.
    const PAIR: u32 = 0x00FF_00FF;
    let third = WHOLE - first - second;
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
        |part: usize| f32::from(texel.to_le_bytes()[part]) * SHADE.get(part).unwrap_or(&1.0);
    u32::from_le_bytes(from_fn(|part| level(part) as u8))
}

impl From<Image> for Texture {
    fn from(image: Image) -> Self {
        // Filtering lets a little of a clear texel's colour show, as an outline.
        let texel = |&colour| if colour == CLEAR { 0x0050_4848 } else { colour | 0xFF00_0000 };
        Self::new(image.width as u32, image.height as u32, image.pixels.iter().map(texel).collect())
    }
}
