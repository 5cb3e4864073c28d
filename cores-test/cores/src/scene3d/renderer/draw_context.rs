//! What a scene draws with: meshes and sprites go to every target, by the chosen rasteriser.

use std::ops::Range;

use super::config::Config;
use crate::scene3d::framebuffer::target::Target;
use crate::scene3d::geometry::mesh::Mesh;
use crate::scene3d::geometry::transform::Geometry;
use crate::scene3d::geometry::triangle::{NEAR, ONE};
use crate::scene3d::math::{Placement, Vector};
use crate::scene3d::raster::fragments::{Brush, Queue};
use crate::scene3d::raster::sprite::Sprite;
use crate::scene3d::raster::{barycentric, span};
use crate::scene3d::shading::dither::Dither;
use crate::scene3d::shading::shader::Shader;
use crate::scene3d::texture::Texture;

pub struct Painter<'a, 'b> {
    pub config: &'a Config,
    pub queue: &'a mut Queue,
    pub dither: &'a Dither,
    pub geometry: &'a mut Geometry,
    pub targets: &'a mut [&'b mut Target],
    /// From the world to the eye.
    pub view: Placement,
}

impl Painter<'_, '_> {
    pub fn mesh(&mut self, mesh: &Mesh, placement: Placement) {
        let coverage = self.config.needs_coverage() && !mesh.texture.has_holes;
        self.geometry.triangles(mesh, &placement.then(&self.view), &mut |triangle| {
            for target in self.targets.iter_mut() {
                let shader = Shader::new(triangle, mesh, self.config.shader, target.grid.log_scale);
                let mut brush = Brush::new(target, self.queue, self.dither, &shader);
                if self.config.barycentric {
                    barycentric::draw(triangle, &mut brush);
                } else {
                    span::draw(triangle, coverage, &mut brush);
                }
            }
        });
    }

    pub fn sprite(&mut self, sprite: &Sprite<'_>) {
        if self.config.sprites {
            for target in self.targets.iter_mut() {
                sprite.draw(&mut Brush::new(target, self.queue, self.dither, sprite));
            }
        }
    }

    /// A square sprite around a point of the world.
    pub fn billboard(&mut self, texture: &Texture, texels: [Range<i32>; 2], at: Vector, side: f32) {
        let at = self.view.point(at);
        let Some((centre, scale)) = self.geometry.locate(at) else { return };
        let side = side * scale;
        let starts = centre.map(|centre| (centre - side / 2.0).round() as i32);
        let pixels = starts.map(|start| start..start + side.round() as i32);
        self.sprite(&Sprite { texture, texels, pixels, depth: (ONE * NEAR / -at[2]) as i32 });
    }
}
