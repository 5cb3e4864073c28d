//! The draw calls that a scene makes. Each draws into every target.

use std::ops::Range;

use super::config::Config;
use crate::scene3d::framebuffer::target::Target;
use crate::scene3d::geometry::mesh::Mesh;
use crate::scene3d::geometry::transform::VertexStage;
use crate::scene3d::geometry::triangle::{NEAR, ONE};
use crate::scene3d::math::{Transform, Vector};
use crate::scene3d::raster::fragments::{FragmentQueue, FragmentWriter};
use crate::scene3d::raster::sprite::Sprite;
use crate::scene3d::raster::{barycentric, span};
use crate::scene3d::shading::dither::Dither;
use crate::scene3d::shading::shader::Shader;
use crate::scene3d::texture::Texture;

pub struct DrawContext<'a, 'b> {
    pub config: &'a Config,
    pub queue: &'a mut FragmentQueue,
    pub dither: &'a Dither,
    pub vertex_stage: &'a mut VertexStage,
    pub targets: &'a mut [&'b mut Target],
    /// The transform from world space to view space.
    pub view: Transform,
}

impl DrawContext<'_, '_> {
    pub fn mesh(&mut self, mesh: &Mesh, transform: Transform) {
        let coverage = self.config.needs_coverage() && !mesh.texture.has_cutouts;
        self.vertex_stage.triangles(mesh, &transform.then(&self.view), &mut |triangle| {
            for target in self.targets.iter_mut() {
                let shader = Shader::new(triangle, mesh, self.config.shader, target.grid.log_scale);
                let mut writer = FragmentWriter::new(target, self.queue, self.dither, &shader);
                if self.config.barycentric {
                    barycentric::draw(triangle, &mut writer);
                } else {
                    span::draw(triangle, coverage, &mut writer);
                }
            }
        });
    }

    pub fn sprite(&mut self, sprite: &Sprite<'_>) {
        if self.config.sprites {
            for target in self.targets.iter_mut() {
                sprite.draw(&mut FragmentWriter::new(target, self.queue, self.dither, sprite));
            }
        }
    }

    /// Draws a square sprite that faces the camera. Its centre `at` and its `side` are in world
    /// units.
    pub fn billboard(&mut self, texture: &Texture, texels: [Range<i32>; 2], at: Vector, side: f32) {
        let at = self.view.point(at);
        let Some((centre, scale)) = self.vertex_stage.project_point(at) else { return };
        let side = side * scale;
        let starts = centre.map(|centre| (centre - side / 2.0).round() as i32);
        let pixels = starts.map(|start| start..start + side.round() as i32);
        self.sprite(&Sprite { texture, texels, pixels, depth: (ONE * NEAR / -at[2]) as i32 });
    }
}
