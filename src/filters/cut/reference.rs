//! CUT in five steps, one pixel at a time.
//!
//! A pixel lies at `u`, `v` in a cell of four input pixels, `A B` above `C D`.
//! Green stands for luminance.

use super::{BIAS, DYNAMIC, SHARPNESS_MAX, SHARPNESS_MIN, STATIC_SHARPNESS};
use crate::declaration::{Scene, Values, reference::mix};

#[derive(Clone, Copy)]
pub(super) enum Diagonal {
    AD,
    BC,
}

pub(super) fn pixel(scene: &Scene<'_>, column: u32, row: u32) -> [f64; 3] {
    let [columns, rows] = scene.axes();
    let ((x, u), (y, v)) = (columns.position(column), rows.position(row));
    let cell = [scene.at(x, y), scene.at(x + 1, y), scene.at(x, y + 1), scene.at(x + 1, y + 1)];
    let greens = cell.map(|[_, green, _]| green);
    let sharpness = sharpness(contrast(greens, scene.values), scene.values);
    mix(weights(cut(greens), u, v, |t| ramp(t, sharpness)).into_iter().zip(cell))
}

/// Step 1: Michelson's contrast.
fn contrast(greens: [f64; 4], values: &Values) -> f64 {
    let (min, max) =
        (greens.into_iter().fold(1.0, f64::min), greens.into_iter().fold(0.0, f64::max));
    let contrast = (max - min) / (max + min + 0.05);
    if values.is_on(&BIAS) { contrast.sqrt() } else { contrast }
}

/// Step 2: from 0, which is smooth, to 0.5, which is a hard step.
pub(super) fn sharpness(contrast: f64, values: &Values) -> f64 {
    let [min, max, fixed] =
        [SHARPNESS_MIN, SHARPNESS_MAX, STATIC_SHARPNESS].map(|p| f64::from(values.number(&p)));
    if values.is_on(&DYNAMIC) { min + (max - min) * contrast } else { fixed }
}

/// Step 3: `(t - s) / (1 - 2s)`, written around its midpoint so that the step is defined there.
pub(super) fn ramp(t: f64, sharpness: f64) -> f64 {
    (0.5 + (t - 0.5) / (1.0 - 2.0 * sharpness).max(1e-6)).clamp(0.0, 1.0)
}

/// Step 4: the diagonal that an edge follows, if one is much more even than the other.
fn cut([a, b, c, d]: [f64; 4]) -> Option<Diagonal> {
    let (p, q) = ((a - d).abs(), (b - c).abs());
    (4.0 * p.min(q) + 0.05 < p.max(q)).then_some(if p < q { Diagonal::AD } else { Diagonal::BC })
}

/// Step 5: the weights of A, B, C and D, in the square or in one triangle.
pub(super) fn weights(cut: Option<Diagonal>, u: f64, v: f64, r: impl Fn(f64) -> f64) -> [f64; 4] {
    let [a, b, c, d] = [0, 1, 2, 3];
    let triangle = |(first, s): (usize, f64), (second, t): (usize, f64), third: usize| {
        let mut weights = [0.0; 4];
        (weights[first], weights[second], weights[third]) = (r(s), r(t), 1.0 - r(s) - r(t));
        weights
    };
    match cut {
        Some(Diagonal::BC) if u + v <= 1.0 => triangle((a, 1.0 - u - v), (b, u), c),
        Some(Diagonal::BC) => triangle((d, u + v - 1.0), (b, 1.0 - v), c),
        Some(Diagonal::AD) if v <= u => triangle((b, u - v), (d, v), a),
        Some(Diagonal::AD) => triangle((c, v - u), (d, u), a),
        None => {
            let (u, v) = (r(u), r(v));
            [(1.0 - u) * (1.0 - v), u * (1.0 - v), (1.0 - u) * v, u * v]
        }
    }
}
