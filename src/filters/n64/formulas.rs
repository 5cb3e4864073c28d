//! The Nintendo 64's dither and video filters, on one channel of one pixel.
//!
//! The `quantize`, `dedither` and `divot` filters and the `scene3d` test core share them.

/// A dither pattern: the thresholds for the low 3 bits of a level, indexed by `[y % 4][x % 4]`.
pub type Matrix = [[u8; 4]; 4];

/// The "magic square" pattern.
pub const MAGIC: Matrix = [[0, 6, 1, 7], [4, 2, 5, 3], [3, 5, 2, 4], [7, 1, 6, 0]];
/// The Bayer pattern.
pub const BAYER: Matrix = [[0, 4, 1, 5], [4, 0, 5, 1], [3, 7, 2, 6], [7, 3, 6, 2]];
/// A pattern that never rounds up.
pub const NO_DITHER: Matrix = [[7; 4]; 4];

/// An 8-bit level as 5 bits, rounded up when its low 3 bits exceed `threshold`.
#[inline]
pub fn quantize(level: u8, threshold: u8) -> u8 {
    ((level >> 3) + u8::from(level & 7 > threshold)).min(31)
}

/// The restore filter's correction to a pixel, in 8-bit levels. Each neighbour adds 1 if its 5-bit
/// value is above the centre's, and subtracts 1 if it is below.
#[inline]
pub fn votes(centre: u8, neighbours: [u8; 8]) -> i8 {
    neighbours.into_iter().map(|neighbour| neighbour.cmp(&centre) as i8).sum()
}

/// The divot filter: the median of a pixel and its two neighbours in the row.
#[inline]
pub fn median(left: u8, centre: u8, right: u8) -> u8 {
    centre.clamp(left.min(right), left.max(right))
}
