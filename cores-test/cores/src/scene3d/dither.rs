//! From 8 bits a channel to the frame buffer's 5.

use std::array::from_fn;

use retrocut::n64;

use super::target::{FULL, Pixel};
use crate::image::scatter;

/// The side of the tile of thresholds.
const TILE: usize = 64;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Thresholds {
    Matrix(n64::Matrix),
    Noise,
}

pub(super) struct Dither {
    thresholds: Thresholds,
    tile: [[u8; TILE]; TILE],
    /// [`n64::quantize`], by threshold and level.
    levels: [[u8; 256]; 8],
}

impl Dither {
    pub fn new(thresholds: Thresholds) -> Self {
        let matrix = match thresholds {
            Thresholds::Matrix(matrix) => matrix,
            Thresholds::Noise => n64::NO_DITHER,
        };
        let levels = from_fn(|limit| from_fn(|level| n64::quantize(level as u8, limit as u8)));
        Self { thresholds, tile: from_fn(|y| from_fn(|x| matrix[y % 4][x % 4])), levels }
    }

    /// Noise is new in every frame.
    pub fn start_frame(&mut self, frame: i32) {
        if self.thresholds == Thresholds::Noise {
            let first = frame.wrapping_mul((TILE * TILE) as i32);
            for (at, threshold) in (0..).zip(self.tile.as_flattened_mut()) {
                *threshold = scatter(first | at, 8) as u8;
            }
        }
    }

    /// A fully covered pixel of this blue, green and red.
    #[inline(always)]
    pub fn pixel(&self, x: usize, y: usize, colour: [u8; 3]) -> Pixel {
        let levels = &self.levels[usize::from(self.tile[y % TILE][x % TILE] & 7)];
        let level = |part: usize| levels[usize::from(colour[part])];
        [level(0), level(1), level(2), FULL]
    }
}
