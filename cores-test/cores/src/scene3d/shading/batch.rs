//! The interface of a shader, and the buffers in which it works on a batch of fragments.
//!
//! Each buffer has one array for each quantity (structure of arrays), so that loops over the
//! batch vectorise.

use crate::scene3d::geometry::triangle::{Attributes, INVERSE_W};
use crate::scene3d::simd::BATCH;

pub trait FragmentShader {
    /// Computes the colours and depths of at most [`BATCH`] pixels.
    fn shade(&self, pixels: &[Attributes], shaded: &mut ShadedBatch);
}

#[repr(C, align(32))]
pub struct ShadedBatch {
    /// `0xAARRGGBB`. A pixel with an alpha under 128 is discarded.
    pub colours: [u32; BATCH],
    pub depths: [i32; BATCH],
    pub scratch: Scratch,
}

/// The intermediate results that one loop of a shader passes to the next, for each pixel.
#[repr(C, align(32))]
pub struct Scratch {
    /// The reciprocal of the 1/W attribute.
    pub ws: [f32; BATCH],
    /// The perspective-correct blue, green, red, light, S and T.
    pub values: [[f32; BATCH]; INVERSE_W],
    /// The three taps of the texture filter: first their indices, and then their texels.
    pub texels: [[u32; BATCH]; 3],
    pub weights: [[u32; BATCH]; 2],
}

impl Scratch {
    pub const EMPTY: Self =
        Self { ws: [0.0; _], values: [[0.0; _]; _], texels: [[0; _]; _], weights: [[0; _]; _] };
}
