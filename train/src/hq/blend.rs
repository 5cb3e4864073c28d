//! Step 3 of the filter at 4×, in floats, with its derivative for backpropagation.
//!
//! A *cell* is the square between four input pixels, and a *sample* is one of its 16 output pixels.

use super::SCALE;
use super::patch::{AREA, Patch, Plane, WIDTH};
use crate::layer::Channel;

/// The offset in a plane from a cell's top left corner to each of its four corners.
const CORNERS: [usize; 4] = [0, 1, WIDTH, WIDTH + 1];
/// The least weight scale, as in the filter.
const MIN_WEIGHT_SCALE: f32 = 0.25;
/// The number of pixels in a patch that have a row below them.
pub const CELLS: usize = AREA - WIDTH;

/// Red, green and blue, from 0 to 1, of each sample of each cell.
pub type Samples = [[Plane; 3]; SCALE * SCALE];

/// The four corners of every cell of a patch.
pub struct Cells {
    /// Each corner's edge strength towards its horizontal, its vertical and its diagonal neighbour.
    edge_strengths: [Channel; 3],
    colours: [Channel; 3],
}

impl Cells {
    #[inline(always)]
    pub fn new(patch: &Patch, edge_strengths: &[Channel]) -> Self {
        let mut cells =
            Self { edge_strengths: [[[0.0; AREA]; 4]; 3], colours: [[[0.0; AREA]; 4]; 3] };
        // Mirror image `i` of corner `i` is the one that faces into the cell.
        for (corner, offset) in CORNERS.into_iter().enumerate() {
            for (k, edge_strengths) in edge_strengths.iter().enumerate() {
                cells.edge_strengths[k][corner][..AREA - offset]
                    .copy_from_slice(&edge_strengths[corner][offset..]);
                let levels = &patch.colours[k][offset..];
                for (colour, &level) in cells.colours[k][corner].iter_mut().zip(levels) {
                    *colour = f32::from(level) / 255.0;
                }
            }
        }
        cells
    }

    /// The normalised weights of one cell's corners. With them comes the derivative of each
    /// unnormalised weight with respect to its weight scale, divided by the same total.
    #[inline(always)]
    fn weights(&self, bilinear: [f32; 4], cell: usize) -> [[f32; 4]; 2] {
        let (mut weights, mut derivatives) = ([0.0; 4], [0.0; 4]);
        for corner in 0..4 {
            let mut weight_scale = 1.0;
            for (k, edge_strengths) in self.edge_strengths.iter().enumerate() {
                weight_scale -= bilinear[corner ^ (k + 1)] * edge_strengths[corner ^ (k + 1)][cell];
            }
            let (weight_scale, power) = if weight_scale > MIN_WEIGHT_SCALE {
                (weight_scale, 4.0)
            } else {
                (MIN_WEIGHT_SCALE, 0.0)
            };
            let cube = bilinear[corner] * weight_scale * weight_scale * weight_scale;
            (weights[corner], derivatives[corner]) = (cube * weight_scale, cube * power);
        }
        let normaliser = 1.0 / (weights[0] + weights[1] + weights[2] + weights[3]);
        for corner in 0..4 {
            (weights[corner], derivatives[corner]) =
                (weights[corner] * normaliser, derivatives[corner] * normaliser);
        }
        [weights, derivatives]
    }

    /// Blends every sample of every cell.
    #[inline(always)]
    pub fn forward(&self, samples: &mut Samples) {
        for (sample, levels) in samples.iter_mut().enumerate() {
            let bilinear = bilinear_weights(sample);
            for i in 0..CELLS {
                let [[a, b, c, d], _] = self.weights(bilinear, i);
                for (levels, colours) in levels.iter_mut().zip(&self.colours) {
                    levels[i] = a * colours[0][i]
                        + b * colours[1][i]
                        + c * colours[2][i]
                        + d * colours[3][i];
                }
            }
        }
    }

    /// Turns the gradient of the loss for each sample into that for each pixel's edge strengths.
    #[inline(always)]
    pub fn backward(
        &self,
        samples: &Samples,
        sample_gradients: &Samples,
        edge_gradients: &mut [Channel],
    ) {
        let mut sums = [[[0.0; AREA]; 4]; 3];
        for (sample, (levels, sample_gradients)) in samples.iter().zip(sample_gradients).enumerate()
        {
            let bilinear = bilinear_weights(sample);
            for i in 0..CELLS {
                let [_, derivatives] = self.weights(bilinear, i);
                for corner in 0..4 {
                    let mut gradient = 0.0;
                    for c in 0..3 {
                        gradient +=
                            sample_gradients[c][i] * (self.colours[c][corner][i] - levels[c][i]);
                    }
                    for (k, sums) in sums.iter_mut().enumerate() {
                        sums[corner ^ (k + 1)][i] -=
                            gradient * derivatives[corner] * bilinear[corner ^ (k + 1)];
                    }
                }
            }
        }
        for (edge_gradient, sum) in edge_gradients.iter_mut().zip(&sums) {
            for (corner, offset) in CORNERS.into_iter().enumerate() {
                edge_gradient[corner][..offset].fill(0.0);
                edge_gradient[corner][offset..].copy_from_slice(&sum[corner][..AREA - offset]);
            }
        }
    }
}

/// The bilinear weights of the corners at a sample.
#[inline(always)]
fn bilinear_weights(sample: usize) -> [f32; 4] {
    let [u, v] = [sample % SCALE, sample / SCALE].map(|t| (t as f32 + 0.5) / SCALE as f32);
    [(1.0 - u) * (1.0 - v), u * (1.0 - v), (1.0 - u) * v, u * v]
}
