//! What training makes small: the distance from the truth, and ripples along its edges.

use super::blend::{CELLS, Samples};
use super::patch::{AREA, Patch};
use super::scenes::SCALE;

/// The error of a patch's samples. `pulls` becomes its slope for each of them.
#[inline(always)]
pub fn error(patch: &Patch, samples: &Samples, pulls: &mut Samples) -> f32 {
    distance(patch, samples, pulls) + ripple(patch, samples, pulls)
}

/// Charbonnier's loss. Squares alone would answer doubt about an edge's place with blur.
#[inline(always)]
fn distance(patch: &Patch, samples: &Samples, pulls: &mut Samples) -> f32 {
    let mut errors = [0.0; AREA];
    for ((levels, truth), pulls) in samples.iter().zip(&patch.truth).zip(pulls) {
        for (i, error) in errors[..CELLS].iter_mut().enumerate() {
            let mut misses = [0.0; 3];
            for c in 0..3 {
                misses[c] = levels[c][i] - f32::from(truth[c][i]) * (1.0 / 255.0);
            }
            let square = misses[0] * misses[0] + misses[1] * misses[1] + misses[2] * misses[2];
            let root = (1.0 + square * patch.boldness[i]).sqrt();
            *error += patch.weights[i] * 2.0 * square / (root + 1.0);
            for c in 0..3 {
                pulls[c][i] = 2.0 * patch.weights[i] / root * misses[c];
            }
        }
    }
    errors.iter().sum()
}

/// The squared change along the true edge, in each square of four samples.
#[inline(always)]
fn ripple(patch: &Patch, samples: &Samples, pulls: &mut Samples) -> f32 {
    let (mut errors, [along_x, along_y]) = ([0.0; AREA], &patch.tangents);
    for first in (0..SCALE * (SCALE - 1)).filter(|sample| sample % SCALE < SCALE - 1) {
        let square = [first, first + 1, first + SCALE, first + SCALE + 1];
        for c in 0..3 {
            let [a, b, d, e] = square.map(|sample| &samples[sample][c]);
            let (mut falling, mut rising) = ([0.0; AREA], [0.0; AREA]);
            for i in 0..CELLS {
                let (sum, difference) = (along_x[i] + along_y[i], along_x[i] - along_y[i]);
                let change = sum * (e[i] - a[i]) + difference * (b[i] - d[i]);
                errors[i] += patch.weights[i] * change * change;
                let pull = 2.0 * patch.weights[i] * change;
                (falling[i], rising[i]) = (pull * sum, pull * difference);
            }
            let parts = [(-1.0, &falling), (1.0, &rising), (-1.0, &rising), (1.0, &falling)];
            for (sample, (sign, part)) in square.into_iter().zip(parts) {
                for (pull, part) in pulls[sample][c].iter_mut().zip(part) {
                    *pull += sign * part;
                }
            }
        }
    }
    errors.iter().sum()
}
