//! Solving for every half-size pixel: the least `|U·low - high|² + DAMPING·|low - box|²`.

use std::ops::RangeInclusive;

use super::{halving::Halving, plane::Plane};

/// Tikhonov's damping. `UᵀU` is well conditioned, so a little is enough.
const DAMPING: f32 = 1e-4;
/// Over-relaxation, which suits that condition number of at most 16.
const RELAXATION: f32 = 1.15;
/// A sweep shrinks the error by a fixed factor at any size, so the time is linear in the pixels.
const SWEEPS: u32 = 40;
/// A sweep that moves no pixel by this many levels is the last.
const SETTLED: f32 = 0.002;

/// Projected Gauss-Seidel. Where a pixel stops at the end of `range`, its neighbours make up for it.
pub(super) fn solve(
    halving: &Halving,
    high: &Plane,
    range: RangeInclusive<f32>,
    progress: &mut dyn FnMut(f64),
) -> Plane {
    let (mut low, mut wanted) = (halving.down(high, &[1.0]), halving.gather(high));
    wanted
        .values
        .iter_mut()
        .zip(&low.values)
        .for_each(|(wanted, start)| *wanted += DAMPING * start);

    let ([columns, rows], width) = (&halving.gram, low.width);
    for sweep in 0..SWEEPS {
        progress(f64::from(sweep) / f64::from(SWEEPS));
        let mut largest = 0.0_f32;
        for (y, (top, down)) in rows.iter(0).enumerate() {
            for (x, (left, across)) in columns.iter(0).enumerate() {
                let row = |y: usize| {
                    low.values[y * width + left..]
                        .iter()
                        .zip(across)
                        .map(|(v, w)| v * w)
                        .sum::<f32>()
                };
                let (at, spread) = (
                    y * width + x,
                    (top..).zip(down).map(|(y, weight)| weight * row(y)).sum::<f32>(),
                );
                let (old, own) = (low.values[at], across[x - left] * down[y - top] + DAMPING);
                let step = (wanted.values[at] - spread - DAMPING * old) * (RELAXATION / own);
                low.values[at] = (old + step).clamp(*range.start(), *range.end());
                largest = largest.max((low.values[at] - old).abs());
            }
        }
        if largest < SETTLED {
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
    fn before_rounding_it_is_never_worse_than_a_kernel() {
        for seed in 0..40 {
            let mut rng = fastrand::Rng::with_seed(seed);
            let (size, corner) = (Size::new(rng.u32(1..40), rng.u32(1..40)).unwrap(), rng.bool());
            let levels: Vec<_> = (0..size.pixels()).map(|_| f32::from(rng.u8(..))).collect();
            let high = || Plane::from_fn(size, |x, y| levels[(y * size.width() + x) as usize]);
            let halving = Halving::new(size, corner);
            let error = |low: Plane| {
                let pairs = halving.up(&low).values.into_iter().zip(&levels);
                pairs.map(|(a, b)| f64::from(a - b).powi(2)).sum::<f64>() / levels.len() as f64
            };
            let solved = error(solve(&halving, &high(), f32::MIN..=f32::MAX, &mut |_| {}));
            let fitted = fit::coefficients(&halving, [high()].into_iter(), 3);
            for list in [0, 1, 2]
                .map(|kernel| coefficients(kernel, corner))
                .into_iter()
                .chain([&fitted[..]])
            {
                assert!(
                    solved <= error(halving.down(&high(), list)) + 0.01,
                    "seed {seed}, {list:?}"
                );
            }
        }
    }
}
