//! The meshes that move: a penguin, and the gem over the castle.

use super::lathe::{Lathe, Mapping};
use super::scenery::solid;
use super::textures;
use crate::scene3d::geometry::mesh::Mesh;
use crate::scene3d::math::{Transform, sine};
use crate::scene3d::renderer::draw_context::DrawContext;

const BLUE: u32 = 0x3858E8;
const ORANGE: u32 = 0xF89818;

fn painted(sides: u32, colour: u32) -> Lathe {
    Lathe { colour, ..Lathe::new(sides, Mapping::Planar(0.0)) }
}

/// In its own space, the penguin stands on the origin and faces along z.
pub struct Penguin {
    body: Mesh,
    foot: Mesh,
    wing: Mesh,
    shadow: Mesh,
}

impl Penguin {
    pub fn new() -> Self {
        let [mut body, mut foot, mut wing, mut shadow] = [(); 4].map(|()| solid(textures::plain()));
        let at = Transform::translation;
        for x in [-0.12, 0.12] {
            painted(4, 0x101020).ellipsoid(
                &mut body,
                at([1.15 * x, 1.02, 0.275]),
                [0.045, 0.07, 0.04],
            );
            painted(6, 0xFFFFFF).ellipsoid(&mut body, at([x, 1.02, 0.19]), [0.1, 0.13, 0.1]);
        }
        let beak = Transform::IDENTITY.rotated_x(0.25).translated([0.0, 0.88, 0.22]);
        painted(4, ORANGE).add(&mut body, beak, &[(0.12, 0.0), (0.0, 0.3)]);
        painted(8, 0xF02838).add(&mut body, at([0.0; 3]), &[(0.33, 0.67), (0.25, 0.8)]);
        painted(6, 0xFFFFFF).ellipsoid(&mut body, at([0.0, 0.42, 0.15]), [0.28, 0.31, 0.28]);
        painted(8, BLUE).ellipsoid(&mut body, at([0.0, 0.95, 0.0]), [0.29; 3]);
        painted(8, BLUE).ellipsoid(&mut body, at([0.0, 0.45, 0.0]), [0.37, 0.4, 0.35]);
        painted(4, ORANGE).ellipsoid(&mut foot, at([0.0, -0.32, 0.1]), [0.15, 0.08, 0.25]);
        painted(4, 0x2840B8).ellipsoid(&mut wing, at([0.0, -0.22, 0.0]), [0.06, 0.28, 0.15]);
        painted(8, 0x785838).add(&mut shadow, at([0.0, 0.02, 0.0]), &[(0.42, 0.0), (0.0, 0.0)]);
        Self { body, foot, wing, shadow }
    }

    /// `stride` is the phase of the walk cycle, in which 1.0 is two steps.
    pub fn draw(&self, context: &mut DrawContext<'_, '_>, transform: Transform, stride: f32) {
        let (swing, identity) = (sine(stride), Transform::IDENTITY);
        let body = identity
            .rotated_z(0.02 * swing)
            .translated([0.0, 0.08 * swing.abs(), 0.0])
            .then(&transform);
        context.mesh(&self.body, body);
        for side in [-1.0, 1.0] {
            let wing = identity.rotated_z(side * (0.15 + 0.05 * swing)).translated([
                0.3 * side,
                0.66,
                0.0,
            ]);
            let foot = identity.rotated_x(0.09 * side * swing).translated([0.16 * side, 0.4, 0.0]);
            context.mesh(&self.wing, wing.then(&body));
            context.mesh(&self.foot, foot.then(&body));
        }
        context.mesh(&self.shadow, transform);
    }
}

pub fn gem() -> Mesh {
    let mut mesh = solid(textures::plain());
    let facets = Lathe { faceted: true, ..painted(5, 0xF8D828) };
    facets.add(&mut mesh, Transform::IDENTITY, &[(0.0, 0.0), (0.26, 0.32)]);
    facets.add(&mut mesh, Transform::IDENTITY, &[(0.26, 0.32), (0.0, 0.56)]);
    mesh
}
