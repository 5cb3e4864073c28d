//! The planes that hold one row of a tile.
//!
//! Their length is fixed, which makes the offset of every plane a constant and lets the compiler
//! drop the bounds checks of the inner loops.

use std::ops::Range;

use crate::simd::{Isa, MAX_LANES};

/// The number of input columns from one tile to the next. A column in a tile fits a `u8`.
pub(crate) const COLUMNS: usize = 256;
/// The most pixels that a tile's blend reads. That covers a shuffle window at any of its columns, and
/// one more pixel to its right.
pub(crate) const PIXELS: usize = COLUMNS + MAX_LANES;
/// The length of a plane, which also covers the neighbours on both sides of the tile.
pub(crate) const LENGTH: usize = PIXELS + MAX_LANES;

/// One value for each pixel of a tile's row.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub(crate) struct Plane(pub [i16; LENGTH]);

// SAFETY: the type holds only integers. They fill whole cache lines, so it has no padding.
unsafe impl bytemuck::Zeroable for Plane {}
// SAFETY: as above.
unsafe impl bytemuck::Pod for Plane {}
const _: () = assert!(size_of::<Plane>() == size_of::<[i16; LENGTH]>());

/// The values of one of `planes` from `column` on. All planes at one column share an address register.
#[inline(always)]
pub(crate) fn at<S: Isa, const N: usize>(
    isa: S,
    planes: &[Plane; N],
    plane: usize,
    column: usize,
) -> &[i16] {
    let values: &[i16] = bytemuck::must_cast_slice(planes);
    &isa.anchored(&values[column..][..(N - 1) * LENGTH + S::LANES])[plane * LENGTH..]
}

/// The start of each vector that is needed to cover `columns`. No vector reaches past [`PIXELS`], from
/// which the compiler proves that the accesses are in bounds.
#[inline(always)]
pub(crate) fn vectors(columns: Range<usize>, lanes: usize) -> impl Iterator<Item = usize> {
    (columns.start / lanes..columns.end.div_ceil(lanes).min(PIXELS / lanes))
        .map(move |vector| vector * lanes)
}

/// Some *segments* of one row of a tile. A segment is as many columns as a vector has lanes.
#[derive(Clone, Copy)]
pub(crate) struct Segments {
    pub tile: usize,
    pub y: u32,
    /// Bit `i` is set for the tile's segment `i`.
    pub mask: u64,
}

impl Segments {
    /// Calls `work` with the first column of each segment in the tile, from left to right.
    #[inline(always)]
    pub fn for_each<S: Isa>(self, mut work: impl FnMut(usize)) {
        let mut mask = self.mask;
        while mask != 0 {
            // Adding the lowest bit carries through the run of segments that it starts.
            let carried = mask + (mask & mask.wrapping_neg());
            let run = mask.trailing_zeros() as usize * S::LANES
                ..carried.trailing_zeros() as usize * S::LANES;
            for x in vectors(run, S::LANES) {
                work(x);
            }
            mask &= carried;
        }
    }
}
