//! CUT in five steps, one output pixel at a time.
//!
//! The pixel lies in a *cell*: the square between four input pixels, `A B` above `C D`. Its
//! position there is `u` to the right and `v` down, both from 0 to 1. The cell's contrast sets a
//! sharpness, and the sharpness sets how steep the ramp is that replaces linear interpolation.
//! Where an edge follows a diagonal, the cell is cut into two triangles along it, and the pixel is
//! blended from three corners instead of four.
//!
//! Colours are from 0 to 1, and the green channel stands in for luma.

use super::{BIAS, DYNAMIC, SHARPNESS_MAX, SHARPNESS_MIN, STATIC_SHARPNESS};
use crate::declaration::{Context, Values, reference::mix};
use crate::primitives::area;

/// A diagonal of a cell, named by the corners that it joins.
#[derive(Clone, Copy)]
pub(super) enum Diagonal {
    AD,
    BC,
}

pub(super) fn pixel(context: &Context<'_>, column: u32, row: u32) -> [f64; 3] {
    if let Some(mean) = area::reference_if_shrinking(context, column, row) {
        return mean;
    }
    let [columns, rows] = context.axes();
    let ((x, u), (y, v)) = (columns.position(column), rows.position(row));
    let cell =
        [context.at(x, y), context.at(x + 1, y), context.at(x, y + 1), context.at(x + 1, y + 1)];
    let luma = cell.map(|[_, green, _]| green);

    let contrast = contrast(luma, context.values);
    let sharpness = sharpness(contrast, context.values);
    let ramp = |t| ramp(t, sharpness);
    let cut = cut(luma);
    let weights = weights(cut, u, v, ramp);
    mix(weights.into_iter().zip(cell))
}

/// Step 1: the Michelson contrast of the cell, from 0 to just under 1. The 0.05 keeps noise in dark
/// areas from counting as contrast. With `bias`, the square root raises low contrasts.
fn contrast(luma: [f64; 4], values: &Values) -> f64 {
    let (min, max) = (luma.into_iter().fold(1.0, f64::min), luma.into_iter().fold(0.0, f64::max));
    let contrast = (max - min) / (max + min + 0.05);
    if values.is_on(&BIAS) { contrast.sqrt() } else { contrast }
}

/// Step 2: the sharpness for that contrast, from 0 for linear interpolation to 0.5 for a hard step.
pub(super) fn sharpness(contrast: f64, values: &Values) -> f64 {
    let [min, max, fixed] =
        [SHARPNESS_MIN, SHARPNESS_MAX, STATIC_SHARPNESS].map(|p| f64::from(values.number(&p)));
    if values.is_on(&DYNAMIC) { min + (max - min) * contrast } else { fixed }
}

/// Step 3: the weight at a position `t` from 0 to 1. With sharpness `s` it is 0 up to `s`, rises in
/// a straight line, and is 1 from `1 - s` on.
///
/// That is `(t - s) / (1 - 2s)`, written around the midpoint so that a hard step gives 0.5 there.
pub(super) fn ramp(t: f64, sharpness: f64) -> f64 {
    (0.5 + (t - 0.5) / (1.0 - 2.0 * sharpness).max(1e-6)).clamp(0.0, 1.0)
}

/// Step 4: the diagonal to cut along, if any. An edge follows a diagonal when the two corners on it
/// differ far less than the other two do.
fn cut([a, b, c, d]: [f64; 4]) -> Option<Diagonal> {
    let (ad, bc) = ((a - d).abs(), (b - c).abs());
    let smoother = if ad < bc { Diagonal::AD } else { Diagonal::BC };
    (4.0 * ad.min(bc) + 0.05 < ad.max(bc)).then_some(smoother)
}

/// Step 5: the weights of A, B, C and D, which add up to 1.
///
/// An uncut cell has bilinear weights, with the ramp applied to `u` and `v`. In a cut cell, the
/// ramp is applied to two barycentric coordinates of the pixel's triangle, and its third corner
/// gets the rest.
pub(super) fn weights(
    cut: Option<Diagonal>,
    u: f64,
    v: f64,
    ramp: impl Fn(f64) -> f64,
) -> [f64; 4] {
    let [a, b, c, d] = [0, 1, 2, 3];
    let triangle = |(first, s): (usize, f64), (second, t): (usize, f64), third: usize| {
        let mut weights = [0.0; 4];
        (weights[first], weights[second]) = (ramp(s), ramp(t));
        weights[third] = 1.0 - ramp(s) - ramp(t);
        weights
    };
    match cut {
        Some(Diagonal::BC) if u + v <= 1.0 => triangle((a, 1.0 - u - v), (b, u), c),
        Some(Diagonal::BC) => triangle((d, u + v - 1.0), (b, 1.0 - v), c),
        Some(Diagonal::AD) if v <= u => triangle((b, u - v), (d, v), a),
        Some(Diagonal::AD) => triangle((c, v - u), (d, u), a),
        None => {
            let (u, v) = (ramp(u), ramp(v));
            [(1.0 - u) * (1.0 - v), u * (1.0 - v), (1.0 - u) * v, u * v]
        }
    }
}
