//! The loss that training minimises.
//!
//! A squared error is least for a blurred edge wherever the edge's place is uncertain. So it is used
//! only at the smaller scale. At the larger one the error of each sample counts about linearly, which
//! prefers a crisp edge. A second term compares the widths of edges, and `contours.rs` their shapes.

use super::blend::{CELLS, Sample};
use super::patch::{CONTRAST_FLOOR, Patch};
use super::{SCALE, contours};
use crate::layer::{AREA, Plane, WIDTH};

/// The `robustness` of the Charbonnier loss at the smaller scale, and at the larger for each style.
const COARSE_ROBUSTNESS: f32 = 0.3;
const FINE_ROBUSTNESS: [f32; 2] = [8.0, 3.0];
/// The factor on a lesson's weight for the width of edges.
const WIDTH_WEIGHT: f32 = 30.0;

/// The loss of a patch's samples, which are replaced with its gradient for each of them.
#[inline(always)]
pub fn loss(patch: &Patch, samples: &mut [Sample]) -> f32 {
    let (lesson, is_fine) = (patch.lesson, samples.len() == SCALE * SCALE);
    let truth = if is_fine { &patch.truth[..] } else { &patch.coarse_truth[..] };
    let mut weights = [0.0; AREA];
    let weight = lesson.kind.weight / samples.len() as f32;
    for i in (0..CELLS).filter(|i| i % WIDTH < WIDTH - 1) {
        weights[i] = weight / (patch.contrasts[i] + CONTRAST_FLOOR);
    }
    let mut by_energy = [[[0.0; AREA]; 3]; SCALE * SCALE];
    let energy_loss =
        if is_fine { energy_error(patch, &weights, samples, &mut by_energy) } else { 0.0 };
    for (levels, truth) in samples.as_flattened_mut().iter_mut().zip(truth.as_flattened()) {
        for i in 0..CELLS {
            let error = levels[i] - f32::from(truth[i]) * (1.0 / 255.0);
            levels[i] = if weights[i] > 0.0 { error } else { 0.0 };
        }
    }
    if !is_fine {
        return charbonnier(patch, &weights, COARSE_ROBUSTNESS, samples);
    }
    let mut strips = [[[[0.0; AREA]; 3]; SCALE]; 2];
    let strip_loss = contours::loss(patch, samples, &mut strips);
    let sample_loss =
        charbonnier(patch, &weights, FINE_ROBUSTNESS[usize::from(lesson.kind.is_3d)], samples);
    for (sample, gradients) in samples.iter_mut().enumerate() {
        let (column, row) = (&strips[0][sample % SCALE], &strips[1][sample / SCALE]);
        for c in 0..3 {
            for i in 0..CELLS {
                let gradient = gradients[c][i] + column[c][i] + row[c][i] + by_energy[sample][c][i];
                gradients[c][i] = if weights[i] > 0.0 { gradient } else { 0.0 };
            }
        }
    }
    sample_loss + strip_loss + energy_loss
}

/// The squared differences between neighbouring samples, summed over each cell. It is inversely
/// proportional to an edge's width, and does not depend on the edge's place.
#[inline(always)]
pub fn energies(samples: &[Sample]) -> Plane {
    let mut sums = [0.0; AREA];
    for (a, b) in neighbours() {
        for (a, b) in samples[a].iter().zip(&samples[b]) {
            for i in 0..CELLS {
                sums[i] += (a[i] - b[i]) * (a[i] - b[i]);
            }
        }
    }
    sums
}

/// Each two samples of a cell that lie side by side, or one above the other.
fn neighbours() -> impl Iterator<Item = (usize, usize)> {
    let across = (0..SCALE * SCALE).filter(|n| n % SCALE < SCALE - 1).map(|n| (n, n + 1));
    across.chain((SCALE..SCALE * SCALE).map(|n| (n - SCALE, n)))
}

/// The squared error in the root of each cell's [`energies`]. Its gradient is added to `gradients`.
#[inline(always)]
fn energy_error(
    patch: &Patch,
    weights: &Plane,
    samples: &[Sample],
    gradients: &mut [Sample],
) -> f32 {
    let (mut losses, mut factors) = ([0.0; AREA], energies(samples));
    for i in 0..CELLS {
        let [own, true_root] = [(factors[i] + 1e-4).sqrt(), (patch.energies[i] + 1e-4).sqrt()];
        let weight = WIDTH_WEIGHT * patch.lesson.width * weights[i];
        losses[i] = weight * (own - true_root) * (own - true_root);
        factors[i] = 2.0 * weight * (own - true_root) / own;
    }
    for (a, b) in neighbours() {
        let [to_a, to_b] = gradients.get_disjoint_mut([a, b]).expect("two samples");
        for c in 0..3 {
            let (a, b) = (&samples[a][c], &samples[b][c]);
            for i in 0..CELLS {
                to_a[c][i] += factors[i] * (a[i] - b[i]);
                to_b[c][i] -= factors[i] * (a[i] - b[i]);
            }
        }
    }
    losses.iter().sum()
}

/// The Charbonnier loss, which turns from quadratic to linear at an error of `1 / robustness` of a
/// cell's contrast. It replaces the errors with its gradient.
#[inline(always)]
fn charbonnier(patch: &Patch, weights: &Plane, robustness: f32, errors: &mut [Sample]) -> f32 {
    let (mut losses, mut inverse_knees, boost) = ([0.0; AREA], [0.0; AREA], 1.0 + robustness / 4.0);
    for (inverse, contrast) in inverse_knees.iter_mut().zip(&patch.contrasts) {
        *inverse = robustness * robustness / ((contrast + 0.03) * (contrast + 0.03));
    }
    for [red, green, blue] in errors {
        for i in 0..CELLS {
            let square = red[i] * red[i] + green[i] * green[i] + blue[i] * blue[i];
            let root = (1.0 + square * inverse_knees[i]).sqrt();
            losses[i] += boost * weights[i] * 2.0 * (root - 1.0) / inverse_knees[i];
            let factor = boost * 2.0 * weights[i] / root;
            (red[i], green[i], blue[i]) = (factor * red[i], factor * green[i], factor * blue[i]);
        }
    }
    losses.iter().sum()
}
