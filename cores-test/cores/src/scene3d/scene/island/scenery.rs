//! The meshes that stand still.

use super::lathe::Lathe;
use super::lathe::Mapping::{Cylindrical, Planar};
use super::textures;
use crate::image::Image;
use crate::scene3d::geometry::mesh::{Mesh, Surface, Vertex};
use crate::scene3d::math::{Transform, sine};
use crate::scene3d::texture::Texture;

pub const SEA_LEVEL: f32 = -1.3;
pub const HORIZON: f32 = 44.0;
/// All rings of the ground have this many sides, so that their edges meet.
const SIDES: u32 = 14;

pub fn solid(texture: Image) -> Mesh {
    Mesh::new(Texture::from(texture), Surface::OneSided)
}

/// A place on the ground, by its bearing in turns and its distance from the middle.
pub fn site(bearing: f32, distance: f32, height: f32) -> Transform {
    Transform::translation([0.0, height, distance]).rotated_y(bearing)
}

/// The meshes of the island, roughly from front to back so that fewer hidden pixels are shaded.
pub fn land() -> Vec<Mesh> {
    [props(), castle(), ground()].into_iter().flatten().collect()
}

fn props() -> Vec<Mesh> {
    let (mut leaves, mut trunks) = (solid(textures::leaves()), solid(textures::plain()));
    let (bough, trunk) = (Lathe::new(6, Cylindrical(3.0, 1.0)), Lathe::new(4, Planar(0.0)));
    for (bearing, size) in [(0.19, 1.0), (0.4, 0.8), (0.62, 1.05), (0.86, 0.9)] {
        let (transform, stretch) = (site(bearing, 5.1, 0.0), [size; 3]);
        for (radius, low, high) in [(0.5, 1.6, 2.6), (0.7, 1.1, 2.1), (0.9, 0.55, 1.6)] {
            Lathe { stretch, ..bough }.add(&mut leaves, transform, &[(radius, low), (0.0, high)]);
        }
        Lathe { colour: 0x885028, stretch, ..trunk }.add(
            &mut trunks,
            transform,
            &[(0.2, 0.0), (0.13, 0.8)],
        );
    }

    let [mut crates, mut lids] = [(); 2].map(|()| solid(textures::planks()));
    let side = Lathe { faceted: true, ..Lathe::new(4, Cylindrical(4.0, 1.0)) };
    for (bearing, height) in [(0.085, 0.0), (0.108, 0.0), (0.096, 0.56), (0.52, 0.0), (0.74, 0.0)] {
        let transform =
            Transform::IDENTITY.rotated_y(9.0 * bearing).then(&site(bearing, 5.05, height));
        side.add(&mut crates, transform, &[(0.4, 0.0), (0.4, 0.56)]);
        let lid = [(0.4, 0.56), (0.0, 0.56)];
        Lathe { mapping: Planar(1.25), ..side }.add(&mut lids, transform, &lid);
    }
    // The lathe puts a square's corners on the axes, and the texture has them on the diagonals.
    for Vertex { uv, .. } in &mut lids.vertices {
        *uv = [0.5 + uv[0] + uv[1], 0.5 + uv[0] - uv[1]];
    }

    let mut fence = Mesh::new(Texture::from(textures::fence()), Surface::TwoSided);
    Lathe::new(SIDES, Cylindrical(56.0, 0.97)).add(
        &mut fence,
        Transform::IDENTITY,
        &[(5.8, 0.0), (5.8, 0.5)],
    );
    // Keep the fence along only two stretches of the cliff.
    let lines = |corners: &[u32; 3]| matches!(corners[0] / 2, 3..6 | 9..12);
    fence.triangles.retain(lines);
    vec![leaves, trunks, lids, crates, fence]
}

fn castle() -> Vec<Mesh> {
    let (mut roofs, mut towers) = (solid(textures::roof()), solid(textures::tower()));
    let (mut walls, identity) = (solid(textures::wall()), Transform::IDENTITY);
    let (roof, tower) =
        (Lathe::new(8, Cylindrical(3.0, 1.5)), Lathe::new(6, Cylindrical(3.0, 2.0)));
    for bearing in [0.125, 0.375, 0.625, 0.875] {
        let transform = site(bearing, 1.75, 0.4);
        tower.add(&mut towers, transform, &[(0.5, 0.0), (0.46, 1.9)]);
        Lathe { sides: 6, ..roof }.add(&mut roofs, transform, &[(0.66, 1.85), (0.0, 2.9)]);
    }
    Lathe::new(8, Cylindrical(5.0, 3.0)).add(&mut towers, identity, &[(0.9, 0.5), (0.8, 3.5)]);
    Lathe::new(8, Cylindrical(5.0, 2.0)).add(
        &mut roofs,
        identity,
        &[(1.15, 3.4), (0.5, 4.05), (0.0, 4.9)],
    );

    let (wall, square) = (Lathe::new(4, Cylindrical(12.0, 2.0)), identity.rotated_y(0.125));
    Lathe { faceted: true, ..wall }.add(&mut walls, square, &[(1.85, 0.4), (1.8, 1.7)]);
    let eaves = Lathe { faceted: true, ..Lathe::new(4, Cylindrical(10.0, 1.0)) };
    eaves.add(&mut roofs, square, &[(1.98, 1.65), (0.9, 2.15)]);

    let mut doors = solid(textures::planks());
    for bearing in [0.0, 0.5] {
        let door =
            Lathe { colour: 0xB08868, stretch: [0.42, 1.0, 0.62], ..Lathe::new(8, Planar(1.2)) };
        let transform = identity.rotated_x(0.25).then(&site(bearing, 1.33, 0.75));
        door.add(&mut doors, transform, &[(1.0, 0.0), (0.0, 0.0)]);
    }
    vec![doors, roofs, towers, walls]
}

fn ground() -> Vec<Mesh> {
    let ring = |texture, mapping, profile: &[(f32, f32)]| {
        let mut mesh = solid(texture);
        Lathe::new(SIDES, mapping).add(&mut mesh, Transform::IDENTITY, profile);
        mesh
    };
    let mut hill = ring(textures::grass(), Planar(0.45), &[(3.4, 0.0), (2.5, 0.45), (0.0, 0.6)]);
    // The castle's shadow is painted on.
    for vertex in hill.vertices.iter_mut().filter(|vertex| vertex.position[1] > 0.5) {
        vertex.colour = [0.1, 0.25, 0.35];
    }
    let mut rings = vec![
        ring(textures::paving(), Cylindrical(21.0, 1.0), &[(4.5, 0.0), (3.4, 0.0)]),
        hill,
        ring(textures::grass(), Planar(0.45), &[(6.1, 0.0), (4.5, 0.0)]),
        ring(textures::cliff(), Cylindrical(21.0, 0.95), &[(6.5, -1.1), (6.1, 0.0)]),
        ring(textures::sand(), Planar(0.5), &[(8.2, SEA_LEVEL - 0.1), (6.5, -1.1)]),
    ];
    // The coast wanders in and out.
    for vertex in rings.iter_mut().flat_map(|ring| &mut ring.vertices) {
        let [x, y, z] = vertex.position;
        let swell =
            if x * x + z * z > 30.0 { 1.04 + 0.06 * sine(0.21 * x + 0.13 * z) } else { 1.0 };
        vertex.position = [x * swell, y, z * swell];
    }
    rings
}

/// The sea between two distances from the middle.
pub fn sea(inner: f32, outer: f32) -> Mesh {
    let mut mesh = solid(textures::water());
    let profile = [(outer, SEA_LEVEL), (inner, SEA_LEVEL)];
    Lathe::new(6, Planar(0.2)).add(&mut mesh, Transform::IDENTITY, &profile);
    mesh
}

pub fn sky() -> Mesh {
    let mut mesh = Mesh::new(Texture::from(textures::sky()), Surface::Sky);
    let profile = [(HORIZON, 27.0), (HORIZON, SEA_LEVEL - 0.1)];
    Lathe::new(18, Cylindrical(3.0, -0.99)).add(&mut mesh, Transform::IDENTITY, &profile);
    // Half a texel in from the picture's edges, where its top would wrap round to its bottom.
    mesh.vertices.iter_mut().for_each(|vertex| vertex.uv[1] -= 0.005);
    mesh
}
