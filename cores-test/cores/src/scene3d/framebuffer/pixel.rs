//! The format of a pixel in the colour buffer.

/// Blue, green and red from 0 to 31, then the coverage: the number of covered samples minus one.
pub type Pixel = [u8; 4];
/// The index of the coverage in a [`Pixel`].
pub const COVERAGE: usize = 3;
/// The coverage of a pixel that has all of its 8 samples.
pub const FULL_COVERAGE: u8 = 7;
