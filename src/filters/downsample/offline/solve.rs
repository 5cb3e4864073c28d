//! Solves for every half-size pixel, by minimising `|U·low - high|² + DAMPING·|low - box|²`.
//!
//! `U` is the bilinear upscale, and `box` is the picture halved by the box filter.

use std::ops::RangeInclusive;

use super::{operators::Operators, plane::Plane};

/// The weight of the Tikhonov regularisation. `UᵀU` is well conditioned, so a little is enough.
const DAMPING: f32 = 1e-4;
/// The over-relaxation factor, which suits a condition number of at most 16.
const RELAXATION: f32 = 1.15;
/// The most sweeps over the picture. Each shrinks the error by a factor that does not depend on the
/// size, so the time is linear in the number of pixels.
const MAX_SWEEPS: u32 = 40;
/// The iteration stops after a sweep that moves no pixel by this many levels.
const TOLERANCE: f32 = 0.002;

/// Projected Gauss-Seidel iteration. Each pixel is clamped to `range` as it is updated, so its
/// neighbours can make up for the clamping.
pub(super) fn solve(
    operators: &Operators,
    high: &Plane,
    range: RangeInclusive<f32>,
    progress: &mut dyn FnMut(f64),
) -> Plane {
    let (mut low, mut target) = (operators.down(high, &[1.0]), operators.up_transposed(high));
    target
        .values
        .iter_mut()
        .zip(&low.values)
        .for_each(|(target, start)| *target += DAMPING * start);

    let ([columns, rows], width) = (&operators.gram, low.width);
    for sweep in 0..MAX_SWEEPS {
        progress(f64::from(sweep) / f64::from(MAX_SWEEPS));
        let mut largest = 0.0_f32;
        for (y, (top, row_weights)) in rows.iter(0).enumerate() {
            for (x, (left, column_weights)) in columns.iter(0).enumerate() {
                let row = |y: usize| {
                    low.values[y * width + left..]
                        .iter()
                        .zip(column_weights)
                        .map(|(v, w)| v * w)
                        .sum::<f32>()
                };
                let (at, gram_product) = (
                    y * width + x,
                    (top..).zip(row_weights).map(|(y, weight)| weight * row(y)).sum::<f32>(),
                );
                let (old, diagonal) =
                    (low.values[at], column_weights[x - left] * row_weights[y - top] + DAMPING);
                let step =
                    (target.values[at] - gram_product - DAMPING * old) * (RELAXATION / diagonal);
                low.values[at] = (old + step).clamp(*range.start(), *range.end());
                largest = largest.max((low.values[at] - old).abs());
            }
        }
        if largest < TOLERANCE {
            break;
        }
    }
    low
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Size;
    use crate::filters::downsample::{coefficients, offline::fit};

    #[test]
    fn before_rounding_the_solution_is_never_worse_than_a_kernel() {
        for seed in 0..40 {
            let mut rng = fastrand::Rng::with_seed(seed);
            let (size, corner) = (Size::new(rng.u32(1..40), rng.u32(1..40)).unwrap(), rng.bool());
            let levels: Vec<_> = (0..size.pixels()).map(|_| f32::from(rng.u8(..))).collect();
            let high = || Plane::from_fn(size, |x, y| levels[(y * size.width() + x) as usize]);
            let operators = Operators::new(size, corner);
            let error = |low: Plane| {
                let pairs = operators.up(&low).values.into_iter().zip(&levels);
                pairs.map(|(a, b)| f64::from(a - b).powi(2)).sum::<f64>() / levels.len() as f64
            };
            let solved = error(solve(&operators, &high(), f32::MIN..=f32::MAX, &mut |_| {}));
            let fitted = fit::coefficients(&operators, [high()].into_iter(), 3);
            for list in [0, 1, 2]
                .map(|kernel| coefficients(kernel, corner))
                .into_iter()
                .chain([&fitted[..]])
            {
                assert!(
                    solved <= error(operators.down(&high(), list)) + 0.01,
                    "seed {seed}, {list:?}"
                );
            }
        }
    }
}
