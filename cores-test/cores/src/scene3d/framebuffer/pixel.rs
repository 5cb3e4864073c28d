//! The format of a pixel in the colour buffer.

/// Blue, green and red in 5 bits each, and coverage.
pub type Pixel = [u8; 4];
pub const COVERAGE: usize = 3;
/// The coverage of a pixel that has all of its 8 samples.
pub const FULL: u8 = 7;
