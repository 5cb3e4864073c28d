//! The interface of a shader, and the buffers in which it works on a batch of fragments.
//!
//! Each buffer has one array for each quantity (structure of arrays), so that loops over the
//! batch vectorise.

use crate::scene3d::geometry::triangle::{Attributes, INVERSE_W};
use crate::scene3d::simd::BATCH;

pub trait Shade {
    /// Takes at most [`BATCH`] pixels.
    fn shade(&self, pixels: &[Attributes], shaded: &mut Shaded);
}

#[repr(C, align(32))]
pub struct Shaded {
    /// `0xAARRGGBB`. An alpha under 128 is a hole.
    pub colours: [u32; BATCH],
    pub depths: [i32; BATCH],
    pub scratch: Scratch,
}

/// What the steps of shading hand on to each other, by pixel.
#[repr(C, align(32))]
pub struct Scratch {
    pub ws: [f32; BATCH],
    /// The attributes before 1/W, divided by it.
    pub values: [[f32; BATCH]; INVERSE_W],
    pub texels: [[u32; BATCH]; 3],
    pub weights: [[u32; BATCH]; 2],
}

impl Scratch {
    pub const EMPTY: Self =
        Self { ws: [0.0; _], values: [[0.0; _]; _], texels: [[0; _]; _], weights: [[0; _]; _] };
}
