//! Dithering from the shader's 8 bits a channel down to the frame buffer's 5.

use std::array::from_fn;

use retrocut::n64;

use crate::image::pseudo_random;
use crate::scene3d::simd::LANES;

/// The side of the tile of thresholds.
pub const TILE: usize = 64;

#[derive(Clone, Copy, PartialEq)]
pub enum Thresholds {
    Matrix(n64::Matrix),
    Noise,
}

/// The thresholds of a frame.
pub struct Dither([[u8; TILE]; TILE]);

impl Dither {
    /// `frame` seeds the noise, so that it changes from frame to frame.
    pub fn new(thresholds: Thresholds, frame: i32) -> Self {
        let first = frame.wrapping_mul((TILE * TILE) as i32);
        Self(from_fn(|y| match thresholds {
            Thresholds::Matrix(matrix) => bytemuck::must_cast([matrix[y % 4]; TILE / 4]),
            Thresholds::Noise => from_fn(|x| pseudo_random(first | (y * TILE + x) as i32, 8) as u8),
        }))
    }

    #[inline(always)]
    pub fn row(&self, y: i32) -> &[u8; TILE] {
        &self.0[y as usize % TILE]
    }
}

/// Reduces every channel of each colour to 5 bits, with that pixel's dither threshold.
#[inline(always)]
pub fn quantize(colours: &mut [u32; LANES], thresholds: &[u8; LANES]) {
    let mut broadcast = [0_u32; LANES];
    for lane in 0..LANES {
        broadcast[lane] = u32::from(thresholds[lane]) * 0x0101_0101;
    }
    let thresholds: [u8; 4 * LANES] = bytemuck::must_cast(broadcast);
    let mut levels: [u8; 4 * LANES] = bytemuck::must_cast(*colours);
    for (level, threshold) in levels.iter_mut().zip(thresholds) {
        *level = n64::quantize(*level, threshold);
    }
    *colours = bytemuck::must_cast(levels);
}
