//! The part of the loss that is about the shape of contours, whatever their width.
//!
//! A *strip* is one column or one row of a cell's samples. The mean error of a strip is how far an
//! edge that crosses it is out of place. Over three cells in line, the errors at the two sides of a
//! thin line cancel unless its thickness is wrong. Between two parallel strips, the error changes if
//! the edge's slope is wrong.

use super::SCALE;
use super::blend::{CELLS, Sample};
use super::patch::{CONTRAST_FLOOR, Patch};
use crate::layer::{AREA, Plane, WIDTH};

/// The factor on a lesson's weight for slopes.
const SLOPE_WEIGHT: f32 = 0.4;
/// The error of slope, relative to the contrast, beyond which it counts linearly. That makes an edge
/// exactly level where it most likely is.
const SLOPE_KNEE: f32 = 0.07;
/// How many samples apart the strips are that give a slope.
const SLOPE_SPAN: usize = 3;

/// A value for one strip of each cell, with room to read past the last row.
type Strip = [f32; AREA + WIDTH];

/// The weights of the three terms in each cell, for the strips of one direction.
struct Weights {
    /// The offset in a plane to the next cell along a strip.
    step: usize,
    place: Plane,
    thickness: Plane,
    /// For two strips of one cell, and for two of neighbouring cells.
    slope: [Plane; 2],
    squared_knees: Plane,
}

/// The loss for these `errors`. `gradients` is set to its gradient for the samples of each column of
/// a cell, and for those of each row.
#[inline(always)]
pub fn loss(patch: &Patch, errors: &[Sample], gradients: &mut [[Sample; SCALE]; 2]) -> f32 {
    let mut losses = [0.0; AREA];
    for (axis, gradients) in gradients.iter_mut().enumerate() {
        let weights = Weights::new(patch, axis);
        for c in 0..3 {
            let (mut means, mut deltas) = ([[0.0; _]; SCALE], [[0.0; _]; SCALE]);
            for (sample, errors) in errors.iter().enumerate() {
                let means: &mut Strip =
                    &mut means[if axis == 0 { sample % SCALE } else { sample / SCALE }];
                for (mean, error) in means[..CELLS].iter_mut().zip(&errors[c]) {
                    *mean += error * (1.0 / SCALE as f32);
                }
            }
            for (means, deltas) in means.iter().zip(&mut deltas) {
                weights.place_and_thickness(means, deltas, &mut losses);
            }
            weights.slopes(&means, &mut deltas, &mut losses);
            for (gradients, deltas) in gradients.iter_mut().zip(&deltas) {
                for (gradient, delta) in gradients[c].iter_mut().zip(deltas) {
                    *gradient = delta / SCALE as f32;
                }
            }
        }
    }
    losses.iter().sum()
}

impl Weights {
    /// `axis` is 0 for columns, and 1 for rows.
    #[inline(always)]
    fn new(patch: &Patch, axis: usize) -> Self {
        let (lesson, step, zeros) = (patch.lesson, [WIDTH, 1][axis], [0.0; AREA]);
        let mut all = Self {
            step,
            place: zeros,
            thickness: zeros,
            slope: [zeros; 2],
            squared_knees: [1.0; AREA],
        };
        let weight = lesson.kind.weight / SCALE as f32;
        let slope = SLOPE_WEIGHT * lesson.slope * lesson.kind.weight / SCALE as f32;
        for i in 0..CELLS {
            let [along, across] =
                if axis == 0 { [i / WIDTH, i % WIDTH] } else { [i % WIDTH, i / WIDTH] };
            let knee = SLOPE_KNEE * (patch.contrasts[i] + 0.05);
            (all.slope[0][i], all.squared_knees[i]) = (slope, knee * knee);
            all.slope[1][i] = if across < WIDTH - 2 { slope } else { 0.0 };
            all.place[i] = lesson.place * weight / (patch.contrasts[i] + CONTRAST_FLOOR);
            if (1..WIDTH - 2).contains(&along) {
                let [a, b, c] = [i - step, i, i + step].map(|i| patch.contrasts[i]);
                all.thickness[i] = lesson.thickness * weight / (a.max(b).max(c) + CONTRAST_FLOOR);
            }
        }
        all
    }

    /// Sets `deltas` to the gradient of these two terms, which are squares.
    #[inline(always)]
    fn place_and_thickness(&self, means: &Strip, deltas: &mut Strip, losses: &mut Plane) {
        let (step, mut long) = (self.step, [0.0; AREA + WIDTH]);
        for i in step..CELLS {
            let sum = means[i - step] + means[i] + means[i + step];
            long[i + step] = self.thickness[i] * sum;
            losses[i] += long[i + step] * sum;
        }
        for i in 0..CELLS {
            let short = self.place[i] * means[i];
            losses[i] += short * means[i];
            deltas[i] = 2.0 * (short + long[i] + long[i + step] + long[i + 2 * step]);
        }
    }

    /// Adds the gradient of a Charbonnier loss on the slopes to `deltas`.
    #[inline(always)]
    fn slopes(&self, means: &[Strip; SCALE], deltas: &mut [Strip; SCALE], losses: &mut Plane) {
        for strip in 0..SCALE {
            let (other, cell) = ((strip + SLOPE_SPAN) % SCALE, (strip + SLOPE_SPAN) / SCALE);
            let (offset, weights, mut pulls) =
                (cell * (WIDTH + 1 - self.step), &self.slope[cell], [0.0; AREA]);
            for i in 0..CELLS {
                let change = means[other][i + offset] - means[strip][i];
                let root = (change * change + self.squared_knees[i]).sqrt();
                losses[i] += weights[i] * change * change / (root + self.squared_knees[i].sqrt());
                pulls[i] = weights[i] * change / root;
            }
            deltas[strip].iter_mut().zip(&pulls).for_each(|(delta, pull)| *delta -= pull);
            deltas[other][offset..].iter_mut().zip(&pulls).for_each(|(delta, pull)| *delta += pull);
        }
    }
}
