//! From 8 bits a channel to the frame buffer's 5.

use retrocut::n64;

use super::brush::LANES;
use crate::image::scatter;

/// The side of the tile of thresholds.
pub(super) const TILE: usize = 64;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Thresholds {
    Matrix(n64::Matrix),
    Noise,
}

/// The thresholds of one target.
pub(super) struct Dither {
    /// By upscaled row and first upscaled column, then by native column.
    rows: Vec<[u8; TILE]>,
    log_scale: u32,
}

impl Dither {
    pub fn new(log_scale: u32) -> Self {
        Self { rows: vec![[0; TILE]; TILE << log_scale], log_scale }
    }

    /// Noise is new in every frame.
    pub fn start_frame(&mut self, thresholds: Thresholds, frame: i32) {
        for (index, row) in self.rows.iter_mut().enumerate() {
            let (y, lane) = (index >> self.log_scale, index % (1 << self.log_scale));
            match thresholds {
                Thresholds::Matrix(matrix) => {
                    let four =
                        [0, 1, 2, 3].map(|x| matrix[y % 4][((x << self.log_scale) + lane) % 4]);
                    row.as_chunks_mut().0.fill(four);
                }
                Thresholds::Noise => {
                    let first = frame.wrapping_shl(15) | (index * TILE) as i32;
                    *row = std::array::from_fn(|x| scatter(first | x as i32, 8) as u8);
                }
            }
        }
    }

    /// For the instance that holds the upscaled pixel `(lane, y)`, by native column.
    #[inline(always)]
    pub fn row(&self, lane: i32, y: i32) -> &[u8; TILE] {
        &self.rows[((y as usize % TILE) << self.log_scale) + lane as usize]
    }
}

/// Cuts every byte of each colour to 5 bits.
#[inline(always)]
pub(super) fn quantize(colours: &mut [u32; LANES], thresholds: &[u8; LANES]) {
    let mut spread = [0_u32; LANES];
    for lane in 0..LANES {
        spread[lane] = u32::from(thresholds[lane]) * 0x0101_0101;
    }
    let thresholds: [u8; 4 * LANES] = bytemuck::must_cast(spread);
    let mut levels: [u8; 4 * LANES] = bytemuck::must_cast(*colours);
    for (level, threshold) in levels.iter_mut().zip(thresholds) {
        *level = n64::quantize(*level, threshold);
    }
    *colours = bytemuck::must_cast(levels);
}
