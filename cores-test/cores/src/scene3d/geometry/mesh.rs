//! Triangles that share a texture.

use std::sync::Arc;

use crate::scene3d::math::Vector;
use crate::scene3d::texture::Texture;

#[derive(Clone, Copy, Debug)]
pub struct Vertex {
    pub position: Vector,
    pub normal: Vector,
    /// Texture coordinates, rightwards and downwards. The texture spans 0 to 1, and repeats.
    pub uv: [f32; 2],
    /// Red, green and blue from 0 to 1, which multiply the texture.
    pub colour: [f32; 3],
}

#[derive(Clone, Copy, PartialEq)]
pub enum Surface {
    /// Back faces are culled.
    OneSided,
    /// Seen and lit from both sides.
    TwoSided,
    /// Always lit, and clear of the fog.
    Sky,
}

pub struct Mesh {
    pub vertices: Vec<Vertex>,
    /// Anticlockwise from the front.
    pub triangles: Vec<[u32; 3]>,
    pub texture: Arc<Texture>,
    pub surface: Surface,
}

impl Mesh {
    pub fn new(texture: impl Into<Arc<Texture>>, surface: Surface) -> Self {
        Self { vertices: Vec::new(), triangles: Vec::new(), texture: texture.into(), surface }
    }
}
