//! What the outputs of `cut-max`'s network mean.
//!
//! Training compiles this file too, so it uses nothing else of the library.

/// One output channel: how a sum becomes an integer, and what that integer stands for.
#[derive(Clone, Copy)]
pub struct Output {
    /// The sum, in which 4096 stands for 1, is shifted right by this many bits.
    pub shift: u32,
    pub min: i16,
    pub max: i16,
    /// The value of one step.
    pub unit: f32,
}

/// The distance from a pixel's centre to the region that a neighbour's colour fills, in pixels.
const DISTANCE: Output = Output { shift: 8, min: -8, max: 55, unit: 1.0 / 32.0 };
/// From 0 in texture and shading to 1 at an outline.
const CRISPNESS: Output = Output { shift: 8, min: 0, max: 15, unit: 1.0 / 15.0 };
/// The amount of an unsharp mask on one axis, which takes the blur of anti-aliasing out of a colour.
const SHARPENING: Output = Output { shift: 9, min: 0, max: 15, unit: 1.0 / 32.0 };

/// The distances towards the horizontal, the vertical and the diagonal neighbour of each mirror
/// image, and then three values that all mirror images share.
pub const OUTPUTS: [Output; 6] = [DISTANCE, DISTANCE, DISTANCE, CRISPNESS, SHARPENING, SHARPENING];

/// The indices of the [`OUTPUTS`] that are not distances.
pub mod output {
    pub const CRISPNESS: usize = 3;
    /// That of the horizontal axis. The vertical one follows.
    pub const SHARPENING: usize = 4;
}

/// The distance from either side to a pinned border. It lies halfway between two pixels, and a
/// distance of more than a half only makes it a little crisper.
pub const PINNED_DISTANCE: f32 = 0.625;
/// The most steepness where the crispness is 0.
pub const SOFT_STEEPNESS: f32 = 6.0;
