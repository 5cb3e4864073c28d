//! The filter's blend at 4x, forwards and backwards.

use super::layer::Channel;
use super::patch::{AREA, Patch, Plane, WIDTH};
use super::scenes::SCALE;

/// From a cell's first corner to each of them.
const CORNERS: [usize; 4] = [0, 1, WIDTH, WIDTH + 1];
/// The least welcome.
const LEAST: f32 = 0.25;
/// The pixels that have a row below them.
pub const CELLS: usize = AREA - WIDTH;

/// Red, green and blue, from 0 to 1, of each sample of each cell.
pub type Samples = [[Plane; 3]; SCALE * SCALE];

/// The corners of a patch's cells.
pub struct Cells {
    /// How much each rejects the corner across from it, the one down or up, and the one aslant.
    rejections: [Channel; 3],
    colours: [Channel; 3],
}

impl Cells {
    #[inline(always)]
    pub fn new(patch: &Patch, rejections: &[Channel]) -> Self {
        let mut cells = Self { rejections: [[[0.0; AREA]; 4]; 3], colours: [[[0.0; AREA]; 4]; 3] };
        // A corner looks into its cell through the mirror of its own number.
        for (corner, offset) in CORNERS.into_iter().enumerate() {
            for (k, rejections) in rejections.iter().enumerate() {
                cells.rejections[k][corner][..AREA - offset]
                    .copy_from_slice(&rejections[corner][offset..]);
                let levels = &patch.colours[k][offset..];
                for (colour, &level) in cells.colours[k][corner].iter_mut().zip(levels) {
                    *colour = f32::from(level) / 255.0;
                }
            }
        }
        cells
    }

    /// The corners' weights in one cell, and their slopes for a rise in welcome.
    #[inline(always)]
    fn weights(&self, near: [f32; 4], cell: usize) -> [[f32; 4]; 2] {
        let (mut weights, mut rises) = ([0.0; 4], [0.0; 4]);
        for corner in 0..4 {
            let mut welcome = 1.0;
            for (k, rejections) in self.rejections.iter().enumerate() {
                welcome -= near[corner ^ (k + 1)] * rejections[corner ^ (k + 1)][cell];
            }
            let (welcome, power) = if welcome > LEAST { (welcome, 4.0) } else { (LEAST, 0.0) };
            let cube = near[corner] * welcome * welcome * welcome;
            (weights[corner], rises[corner]) = (cube * welcome, cube * power);
        }
        let share = 1.0 / (weights[0] + weights[1] + weights[2] + weights[3]);
        for corner in 0..4 {
            (weights[corner], rises[corner]) = (weights[corner] * share, rises[corner] * share);
        }
        [weights, rises]
    }

    #[inline(always)]
    pub fn forward(&self, samples: &mut Samples) {
        for (sample, levels) in samples.iter_mut().enumerate() {
            let near = nearness(sample);
            for i in 0..CELLS {
                let [[a, b, c, d], _] = self.weights(near, i);
                for (levels, colours) in levels.iter_mut().zip(&self.colours) {
                    levels[i] = a * colours[0][i]
                        + b * colours[1][i]
                        + c * colours[2][i]
                        + d * colours[3][i];
                }
            }
        }
    }

    /// Turns the error's slope for each sample into its slope for each pixel's rejections.
    #[inline(always)]
    pub fn backward(&self, samples: &Samples, pulls: &Samples, slopes: &mut [Channel]) {
        let mut sums = [[[0.0; AREA]; 4]; 3];
        for (sample, (levels, pulls)) in samples.iter().zip(pulls).enumerate() {
            let near = nearness(sample);
            for i in 0..CELLS {
                let [_, rises] = self.weights(near, i);
                for corner in 0..4 {
                    let mut pull = 0.0;
                    for c in 0..3 {
                        pull += pulls[c][i] * (self.colours[c][corner][i] - levels[c][i]);
                    }
                    for (k, sums) in sums.iter_mut().enumerate() {
                        sums[corner ^ (k + 1)][i] -= pull * rises[corner] * near[corner ^ (k + 1)];
                    }
                }
            }
        }
        for (slope, sum) in slopes.iter_mut().zip(&sums) {
            for (corner, offset) in CORNERS.into_iter().enumerate() {
                slope[corner][..offset].fill(0.0);
                slope[corner][offset..].copy_from_slice(&sum[corner][..AREA - offset]);
            }
        }
    }
}

/// The bilinear weights of the corners at a sample.
#[inline(always)]
fn nearness(sample: usize) -> [f32; 4] {
    let [u, v] = [sample % SCALE, sample / SCALE].map(|t| (t as f32 + 0.5) / SCALE as f32);
    [(1.0 - u) * (1.0 - v), u * (1.0 - v), (1.0 - u) * v, u * v]
}
