//! Steps 3 and 4 of the filter in floats, with their derivatives for backpropagation.
//!
//! The rule for long borders is left out, as it only replaces a few more of the network's outputs.
//!
//! A *cell* is the square between four input pixels, and a *sample* is one of its output pixels.

use super::model::{OUTPUTS, PINNED_DISTANCE, SOFT_STEEPNESS, output};
use super::patch::Patch;
use crate::layer::{AREA, Channel, Plane, WIDTH};

/// The offset in a plane from a cell's top left corner to each of its four corners.
const CORNERS: [usize; 4] = [0, 1, WIDTH, WIDTH + 1];
/// The number of pixels in a patch that have a row below them.
pub const CELLS: usize = AREA - WIDTH;
const ZERO: Channel = [[0.0; AREA]; 4];

/// Red, green and blue of one sample in every cell, from 0 to 1.
pub type Sample = [Plane; 3];

/// Values at the four corners of every cell of a patch, or the gradients for them.
struct Corners {
    /// Each corner's distance to its horizontal, its vertical and its diagonal neighbour's region.
    distances: [Channel; 3],
    crispness: Channel,
    colours: [Channel; 3],
}

const NO_CORNERS: Corners = Corners { distances: [ZERO; 3], crispness: ZERO, colours: [ZERO; 3] };

pub struct Cells {
    corners: Corners,
    gradients: Corners,
    /// Whether each corner's horizontal, and its vertical side of the cell crosses a pinned border.
    pins: [[Plane<bool>; 4]; 2],
    /// Whether an edge runs straight through each cell.
    straight: Plane<bool>,
    /// The normalised weights of the corners, for each sample.
    weights: Vec<Channel>,
    scale: usize,
}

impl Cells {
    pub fn new() -> Box<Self> {
        let (pins, weights) = ([[[false; AREA]; 4]; 2], Vec::new());
        Box::new(Self {
            corners: NO_CORNERS,
            gradients: NO_CORNERS,
            pins,
            straight: [false; AREA],
            weights,
            scale: 0,
        })
    }

    /// Step 3: fills the corners from the network's outputs, in their own units.
    #[inline(always)]
    pub fn gather(&mut self, patch: &Patch, outputs: &[Channel]) {
        let Corners { distances, crispness, colours } = &mut self.corners;
        // Mirror image `i` of corner `i` is the one that faces into the cell.
        for (corner, offset) in CORNERS.into_iter().enumerate() {
            for axis in 0..2 {
                let (side, other) = (2 * axis + (corner >> axis & 1), CORNERS[corner ^ (axis + 1)]);
                for i in 0..CELLS - 1 {
                    self.pins[axis][corner][i] =
                        patch.borders[side][i + offset] & patch.borders[side ^ 1][i + other];
                }
            }
        }
        let [across, down] = &self.pins;
        for (i, is_straight) in self.straight.iter_mut().enumerate() {
            *is_straight =
                patch.splits[i] | (across[0][i] & across[2][i]) | (down[0][i] & down[1][i]);
        }
        for (corner, offset) in CORNERS.into_iter().enumerate() {
            for i in 0..CELLS - 1 {
                let own = |channel: usize| outputs[channel][corner][i + offset];
                let [across, down] = [self.pins[0][corner][i], self.pins[1][corner][i]];
                let x = if across { PINNED_DISTANCE } else { own(0) };
                let y = if down { PINNED_DISTANCE } else { own(1) };
                (distances[0][corner][i], distances[1][corner][i]) = (x, y);
                distances[2][corner][i] = if self.straight[i] { x + y } else { own(2) };
                crispness[corner][i] = own(output::CRISPNESS);
            }
            for (c, colours) in colours.iter_mut().enumerate() {
                for i in 0..CELLS - 1 {
                    let detail = |axis: usize| {
                        outputs[output::SHARPENING + axis][0][i + offset]
                            * f32::from(patch.details[axis][c][i + offset])
                    };
                    let level = f32::from(patch.colours[c][i + offset]) + detail(0) + detail(1);
                    colours[corner][i] = level.clamp(0.0, 255.0) / 255.0;
                }
            }
        }
    }

    /// Step 4: blends `scale` by `scale` samples of every cell.
    #[inline(always)]
    pub fn forward(&mut self, scale: usize, samples: &mut [Sample]) {
        self.scale = scale;
        self.weights.resize(self.weights.len().max(scale * scale), ZERO);
        let (corners, range) = (&self.corners, steepness(scale));
        for (sample, (levels, weights)) in samples.iter_mut().zip(&mut self.weights).enumerate() {
            let bilinear = bilinear_weights(sample, scale);
            for i in 0..CELLS {
                let (distances, steepness) = corners.interpolate(bilinear, range, i);
                let least =
                    lesser(lesser(distances[0], distances[1]), lesser(distances[2], distances[3]));
                let mut own = [0.0; 4];
                for corner in 0..4 {
                    own[corner] = bilinear[corner] * decay(steepness * (distances[corner] - least));
                }
                let normaliser = 1.0 / (own[0] + own[1] + own[2] + own[3]);
                for corner in 0..4 {
                    own[corner] *= normaliser;
                    weights[corner][i] = own[corner];
                }
                for (levels, colours) in levels.iter_mut().zip(&corners.colours) {
                    levels[i] = dot(own, colours, i);
                }
            }
        }
    }

    /// Turns the gradient of the loss for each sample into that for the corners.
    #[inline(always)]
    pub fn backward(&mut self, sample_gradients: &[Sample]) {
        let mut sums = NO_CORNERS;
        let (corners, range) = (&self.corners, steepness(self.scale));
        for (sample, (deltas, weights)) in sample_gradients.iter().zip(&self.weights).enumerate() {
            let bilinear = bilinear_weights(sample, self.scale);
            for i in 0..CELLS {
                let (distances, steepness) = corners.interpolate(bilinear, range, i);
                let mut pulls = [0.0; 4];
                for (corner, pull) in pulls.iter_mut().enumerate() {
                    for (c, deltas) in deltas.iter().enumerate() {
                        *pull += deltas[i] * corners.colours[c][corner][i];
                        sums.colours[c][corner][i] += deltas[i] * weights[corner][i];
                    }
                }
                let (mean, mut by_steepness) = (dot(pulls, weights, i), 0.0);
                for corner in 0..4 {
                    let by_exponent = weights[corner][i] * (mean - pulls[corner]);
                    by_steepness += by_exponent * distances[corner];
                    for k in 0..3 {
                        let other = corner ^ (k + 1);
                        sums.distances[k][other][i] += by_exponent * steepness * bilinear[other];
                    }
                }
                for (sums, bilinear) in sums.crispness.iter_mut().zip(bilinear) {
                    sums[i] += by_steepness * (range[1] - range[0]) * bilinear;
                }
            }
        }
        self.gradients = sums;
    }

    /// Turns the gradient for the corners into that for the network's outputs.
    #[inline(always)]
    pub fn scatter(&self, patch: &Patch, deltas: &mut [Channel]) {
        deltas[..OUTPUTS.len()].fill(ZERO);
        let Corners { distances, crispness, colours } = &self.gradients;
        for (corner, offset) in CORNERS.into_iter().enumerate() {
            for i in 0..CELLS - 1 {
                let [across, down] = [self.pins[0][corner][i], self.pins[1][corner][i]];
                let diagonal = distances[2][corner][i];
                let shared = if self.straight[i] { diagonal } else { 0.0 };
                let free = |is_pinned, delta| if is_pinned { 0.0 } else { delta };
                deltas[0][corner][i + offset] = free(across, distances[0][corner][i] + shared);
                deltas[1][corner][i + offset] = free(down, distances[1][corner][i] + shared);
                deltas[2][corner][i + offset] = diagonal - shared;
                deltas[output::CRISPNESS][corner][i + offset] = crispness[corner][i];
            }
            for (axis, details) in patch.details.iter().enumerate() {
                for i in 0..CELLS - 1 {
                    let part = |c: usize| colours[c][corner][i] * f32::from(details[c][i + offset]);
                    deltas[output::SHARPENING + axis][corner][i + offset] =
                        (part(0) + part(1) + part(2)) / 255.0;
                }
            }
        }
    }
}

impl Corners {
    /// At one sample of cell `i`: the distance to each corner's region, and the steepness.
    #[inline(always)]
    fn interpolate(
        &self,
        bilinear: [f32; 4],
        [soft, crisp]: [f32; 2],
        i: usize,
    ) -> ([f32; 4], f32) {
        let mut distances = [0.0; 4];
        for (corner, distance) in distances.iter_mut().enumerate() {
            for k in 0..3 {
                *distance += bilinear[corner ^ (k + 1)] * self.distances[k][corner ^ (k + 1)][i];
            }
        }
        (distances, soft + (crisp - soft) * dot(bilinear, &self.crispness, i))
    }
}

#[inline(always)]
fn dot(weights: [f32; 4], [a, b, c, d]: &Channel, i: usize) -> f32 {
    weights[0] * a[i] + weights[1] * b[i] + weights[2] * c[i] + weights[3] * d[i]
}

/// Unlike `f32::min`, this compiles to one instruction.
#[inline(always)]
fn lesser(a: f32, b: f32) -> f32 {
    if a < b { a } else { b }
}

/// `exp(-x)` for `x` from 0 up, in arithmetic that vectorises and is the same on every machine.
#[inline(always)]
fn decay(x: f32) -> f32 {
    let part = lesser(x, 14.0) / 16.0;
    let mut result = 1.0 - part * (1.0 - 0.47 * part);
    for _ in 0..4 {
        result *= result;
    }
    result
}

/// The steepness for a crispness of 0 and of 1. The filter's is higher, which narrows edges and
/// hardly moves them. Trained with that, the network would widen them again where it is unsure.
#[inline(always)]
fn steepness(scale: usize) -> [f32; 2] {
    [SOFT_STEEPNESS, 5.0 * scale as f32 - 11.0]
}

/// The bilinear weights of the corners at a sample.
#[inline(always)]
fn bilinear_weights(sample: usize, scale: usize) -> [f32; 4] {
    let [u, v] = [sample % scale, sample / scale].map(|t| (t as f32 + 0.5) / scale as f32);
    [(1.0 - u) * (1.0 - v), u * (1.0 - v), (1.0 - u) * v, u * v]
}
