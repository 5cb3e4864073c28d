//! The rasterisers, which find the pixels of a triangle or a sprite. All of them pass those pixels
//! to `fragments`, which does the depth test, runs the shader and writes the results.

pub mod barycentric;
pub mod fragments;
pub mod span;
pub mod sprite;
