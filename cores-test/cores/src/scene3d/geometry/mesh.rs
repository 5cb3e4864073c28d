//! Triangles that share a texture.

use std::sync::Arc;

use crate::scene3d::math::Vector;
use crate::scene3d::texture::Texture;

#[derive(Clone, Copy, Debug)]
pub struct Vertex {
    pub position: Vector,
    pub normal: Vector,
    /// In repeats of the texture, rightwards and downwards.
    pub uv: [f32; 2],
    /// Red, green and blue from 0 to 1, which multiply the texture.
    pub colour: [f32; 3],
}

#[derive(Clone, Copy, PartialEq)]
pub enum Surface {
    /// Seen only from the front.
    Solid,
    /// Seen and lit from both sides.
    Sheet,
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
