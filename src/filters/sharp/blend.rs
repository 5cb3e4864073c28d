//! The level that has the mean light of two others, with no power, root or division.
//!
//! That level is `(xᵞ + yᵞ)^(1/γ)`, where `x` and `y` are the two levels times the γ-th roots of their
//! shares. It is a norm of `x` and `y`, so the points where it is 1 form a convex curve, and a polygon
//! can stand in for the curve, as in the "alpha max plus beta min" estimate of a vector's length. With
//! `hi` and `lo` as the larger and the smaller of the two, the polygon's norm is
//!
//! ```text
//! 11 hi + 5 lo + Σ |lo - t hi|, for each t in CORNERS
//! ```
//!
//! The factors that give `x` and `y` are scaled so that two equal levels stay as they are. Any other
//! blend is less than 0.9 levels off, and a blend of two blends less than 1.7.
//!
//! A norm has no unit, so the values can be levels or codes, with any number of fraction bits.

use crate::primitives::light::GAMMA;
use crate::simd::{Constants, I16s, Isa, prelude::*};

/// The ratios `lo / hi` at the polygon's corners, fitted for the least greatest error.
const CORNERS: [f64; 5] = [0.1154, 0.2951, 0.4734, 0.6831, 0.9336];
const HI_FACTOR: i16 = 11;
const LO_FACTOR: i16 = CORNERS.len() as i16;

/// The 1.15 factors on the first and the second value, if the second has this share of the light.
pub(super) fn factors(share: f64) -> [i16; 2] {
    let roots = [1.0 - share, share].map(|share| share.powf(1.0 / GAMMA));
    let (hi, lo) = (roots[0].max(roots[1]), roots[0].min(roots[1]));
    let corners: f64 = CORNERS.iter().map(|ratio| (lo - ratio * hi).abs()).sum();
    let norm = f64::from(HI_FACTOR) * hi + f64::from(LO_FACTOR) * lo + corners;
    roots.map(|root| to_fixed(root / norm))
}

fn to_fixed(factor: f64) -> i16 {
    (factor * 32768.0).round() as i16
}

/// The corners, the factors on `hi` and `lo`, and either one of `factors(0.5)`.
pub(super) fn constants() -> [i16; 8] {
    let [a, b, c, d, e] = CORNERS.map(to_fixed);
    [a, b, c, d, e, HI_FACTOR, LO_FACTOR, factors(0.5)[0]]
}

/// The factors for equal shares. Here and below, `constants` holds the result of [`constants`].
#[inline(always)]
pub(super) fn halves<S: Isa>(constants: &Constants<S>) -> [I16s<S>; 2] {
    [constants.get(7); 2]
}

/// Blends two values from 0 to 32640, by some [`factors`].
#[inline(always)]
pub(super) fn mix<S: Isa>(
    constants: &Constants<S>,
    [first, second]: [I16s<S>; 2],
    factors: [I16s<S>; 2],
) -> I16s<S> {
    let isa = first.token();
    let (x, y) = (isa.mul_round(first, factors[0]), isa.mul_round(second, factors[1]));
    let (hi, lo) = (x.max(y), x.min(y));
    let mut norm = hi * constants.get(5) + lo * constants.get(6);
    for corner in 0..CORNERS.len() {
        norm = isa.add_difference(norm, lo, isa.mul_round(hi, constants.get(corner)));
    }
    isa.pinned(norm)
}
