//! The planes that hold one row of a tile.
//!
//! Their length is fixed, which makes the offset of every plane a constant and lets the compiler
//! drop the bounds checks of the inner loops.

use crate::simd::MAX_LANES;

/// The most pixels in a tile. It covers a shuffle window at any offset below 256, and one more
/// pixel to its right.
pub(crate) const PIXELS: usize = 256 + MAX_LANES;
/// The length of a plane, which also covers the neighbours on both sides of the tile.
pub(crate) const LENGTH: usize = PIXELS + MAX_LANES;

/// One value for each pixel of a tile's row.
#[derive(Clone)]
#[repr(align(64))]
pub(crate) struct Plane(pub [i16; LENGTH]);

/// Resizes `planes` to `count` planes.
pub(crate) fn resize(planes: &mut Vec<Plane>, count: usize) {
    planes.resize(count, Plane([0; _]));
}

/// The start of each vector that is needed to cover `count` values. No vector reaches past `limit`,
/// a constant from which the compiler proves that the accesses are in bounds.
#[inline(always)]
pub(crate) fn vectors(count: usize, limit: usize, lanes: usize) -> impl Iterator<Item = usize> {
    (0..count.div_ceil(lanes).min(limit / lanes)).map(move |vector| vector * lanes)
}
