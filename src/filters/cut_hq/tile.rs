//! A frame is worked on in tiles of columns. Their rows have a fixed length, which makes every
//! offset a constant and spares the inner loops their bounds checks.

use crate::simd::MAX_LANES;

/// A tile's most pixels: a shuffle's window at any 8-bit offset, and one more to its right.
pub(super) const PIXELS: usize = 256 + MAX_LANES;
/// With room for the pixels on both sides.
pub(super) const LENGTH: usize = PIXELS + MAX_LANES;

/// One value for each pixel of a tile's row.
#[derive(Clone)]
#[repr(align(64))]
pub(super) struct Plane(pub [i16; LENGTH]);

/// Makes room for `count` planes.
pub(super) fn resize(planes: &mut Vec<Plane>, count: usize) {
    planes.resize(count, Plane([0; _]));
}

/// Where each vector starts that covers some of the first `count` values, up to `most`.
#[inline(always)]
pub(super) fn vectors(count: usize, most: usize, lanes: usize) -> impl Iterator<Item = usize> {
    (0..count.div_ceil(lanes).min(most / lanes)).map(move |vector| vector * lanes)
}
