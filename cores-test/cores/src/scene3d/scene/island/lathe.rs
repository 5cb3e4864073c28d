//! Surfaces of revolution, of which every mesh of the island is made.

use crate::scene3d::geometry::mesh::{Mesh, Vertex};
use crate::scene3d::math::{Transform, Vector, cosine, normalize, sine};

/// How a texture lies on a shape.
#[derive(Clone, Copy)]
pub enum Mapping {
    /// Cylindrical: how often the texture repeats around the shape, and how often from the end of
    /// its profile to the start.
    Cylindrical(f32, f32),
    /// Planar, projected from above: how often the texture repeats per world unit.
    Planar(f32),
}

#[derive(Clone, Copy)]
pub struct Lathe {
    pub sides: u32,
    pub mapping: Mapping,
    /// `0xRRGGBB`.
    pub colour: u32,
    /// A scale for each axis, applied before the shape's transform.
    pub stretch: Vector,
    /// Whether the sides are flat-shaded.
    pub faceted: bool,
}

impl Lathe {
    pub const fn new(sides: u32, mapping: Mapping) -> Self {
        Self { sides, mapping, colour: 0xFFFFFF, stretch: [1.0; 3], faceted: false }
    }

    /// Revolves a profile of `(radius, height)` points about the y axis, and adds the surface to
    /// `mesh`. Where the profile rises, the surface faces outwards.
    pub fn add(self, mesh: &mut Mesh, transform: Transform, profile: &[(f32, f32)]) {
        let rings = profile.len() as u32;
        for side in 0..self.sides {
            // A smooth side starts on the vertices that the last one ended on.
            let shared = if side > 0 && !self.faceted { 1 } else { 0 };
            let first = mesh.vertices.len() as u32 - shared * rings;
            for column in side + shared..side + 2 {
                let facing = if self.faceted { side as f32 + 0.5 } else { column as f32 };
                let vertex = |ring| self.vertex(transform, profile, ring, column, facing);
                mesh.vertices.extend((0..profile.len()).map(vertex));
            }
            for (low, pair) in (first..).zip(profile.windows(2)) {
                if pair[0].0 > 0.0 {
                    mesh.triangles.push([low, low + rings, low + rings + 1]);
                }
                if pair[1].0 > 0.0 {
                    mesh.triangles.push([low, low + rings + 1, low + 1]);
                }
            }
        }
    }

    /// An ellipsoid with these radii.
    pub fn ellipsoid(self, mesh: &mut Mesh, transform: Transform, radii: Vector) {
        let rings = (self.sides / 2).max(2);
        let ring = |index: u32| {
            let angle = index as f32 / (2 * rings) as f32;
            (if index == rings { 0.0 } else { sine(angle) }, -cosine(angle))
        };
        let profile: Vec<_> = (0..=rings).map(ring).collect();
        Self { stretch: radii, ..self }.add(mesh, transform, &profile);
    }

    fn vertex(
        &self,
        transform: Transform,
        profile: &[(f32, f32)],
        ring: usize,
        column: u32,
        facing: f32,
    ) -> Vertex {
        let (sides, last) = (self.sides as f32, profile.len() - 1);
        let around = |column: f32, (radius, height): (f32, f32)| {
            [radius * sine(column / sides), height, radius * cosine(column / sides)]
        };
        let (before, after) = (profile[ring.saturating_sub(1)], profile[last.min(ring + 1)]);
        let [nx, ny, nz] = around(facing, (after.1 - before.1, before.0 - after.0));
        let [x, y, z] = around((column % self.sides) as f32, profile[ring]);
        let [wide, high, deep] = self.stretch;
        let uv = match self.mapping {
            Mapping::Cylindrical(across, down) => {
                // At a tip, such as a cone's, take u from midway between the columns that meet
                // there.
                let tip = if profile[ring].0 == 0.0 { -0.5 } else { 0.0 };
                [across * (column as f32 + tip) / sides, down * (last - ring) as f32 / last as f32]
            }
            Mapping::Planar(density) => [x * density, z * density],
        };
        let [_, red, green, blue] = self.colour.to_be_bytes().map(|level| f32::from(level) / 255.0);
        Vertex {
            position: transform.point([x * wide, y * high, z * deep]),
            normal: transform.direction(normalize([nx / wide, ny / high, nz / deep])),
            uv,
            colour: [red, green, blue],
        }
    }
}
