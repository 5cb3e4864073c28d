//! The loss that training minimises: the distance from the ground truth, plus ripples along its
//! edges.

use super::SCALE;
use super::blend::{CELLS, Samples};
use super::patch::{AREA, Patch};

/// The loss of a patch's samples. `sample_gradients` is set to its gradient for each of them.
#[inline(always)]
pub fn loss(patch: &Patch, samples: &Samples, sample_gradients: &mut Samples) -> f32 {
    charbonnier(patch, samples, sample_gradients) + ripple(patch, samples, sample_gradients)
}

/// The Charbonnier loss, which is quadratic for small errors and linear for large ones. A squared
/// error would blur wherever the edge's position is uncertain.
#[inline(always)]
fn charbonnier(patch: &Patch, samples: &Samples, sample_gradients: &mut Samples) -> f32 {
    let mut losses = [0.0; AREA];
    for ((levels, truth), sample_gradients) in
        samples.iter().zip(&patch.truth).zip(sample_gradients)
    {
        for (i, loss) in losses[..CELLS].iter_mut().enumerate() {
            let mut errors = [0.0; 3];
            for c in 0..3 {
                errors[c] = levels[c][i] - f32::from(truth[c][i]) * (1.0 / 255.0);
            }
            let square = errors[0] * errors[0] + errors[1] * errors[1] + errors[2] * errors[2];
            let root = (1.0 + square * patch.inverse_epsilon_squared[i]).sqrt();
            *loss += patch.weights[i] * 2.0 * square / (root + 1.0);
            for c in 0..3 {
                sample_gradients[c][i] = 2.0 * patch.weights[i] / root * errors[c];
            }
        }
    }
    losses.iter().sum()
}

/// The squared derivative of the picture along the true edge, in each square of 2×2 samples. Its
/// gradient is added to `sample_gradients`.
#[inline(always)]
fn ripple(patch: &Patch, samples: &Samples, sample_gradients: &mut Samples) -> f32 {
    let (mut losses, [along_x, along_y]) = ([0.0; AREA], &patch.tangents);
    for first in (0..SCALE * (SCALE - 1)).filter(|sample| sample % SCALE < SCALE - 1) {
        let square = [first, first + 1, first + SCALE, first + SCALE + 1];
        for c in 0..3 {
            let [a, b, d, e] = square.map(|sample| &samples[sample][c]);
            let (mut falling, mut rising) = ([0.0; AREA], [0.0; AREA]);
            for i in 0..CELLS {
                let (sum, difference) = (along_x[i] + along_y[i], along_x[i] - along_y[i]);
                let change = sum * (e[i] - a[i]) + difference * (b[i] - d[i]);
                losses[i] += patch.weights[i] * change * change;
                let gradient = 2.0 * patch.weights[i] * change;
                (falling[i], rising[i]) = (gradient * sum, gradient * difference);
            }
            let parts = [(-1.0, &falling), (1.0, &rising), (-1.0, &rising), (1.0, &falling)];
            for (sample, (sign, part)) in square.into_iter().zip(parts) {
                for (gradient, part) in sample_gradients[sample][c].iter_mut().zip(part) {
                    *gradient += sign * part;
                }
            }
        }
    }
    losses.iter().sum()
}
