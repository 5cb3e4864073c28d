//! The vertex stage, which turns meshes into screen-space triangles that are ready to rasterise.

pub mod mesh;
pub mod transform;
pub mod triangle;
