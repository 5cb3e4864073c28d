//! From meshes to triangles on the screen: transformation, lighting, clipping and culling.

use std::array::from_fn;

use super::mesh::{Mesh, Surface};
use super::triangle::{NEAR, ScreenVertex, Triangle};
use crate::scene3d::math::{Transform, Vector};

/// The focal length in half screen heights, which gives a vertical field of view of 50 degrees.
const FOCAL_LENGTH: f32 = 2.145;
/// Triangles are clipped at this multiple of the screen's extent, which bounds every coordinate.
const GUARD_BAND: f32 = 1.25;
/// The clipping planes: the near plane, and the four sides of the guard band.
const PLANES: usize = 5;

/// A vertex in clip space: x, y and w, followed by the values of a [`ScreenVertex`]. The screen
/// spans -w to w in x and y.
type ClipVertex = [f32; 9];

#[derive(Clone, Copy)]
struct Transformed {
    point: ClipVertex,
    /// A bit for each clipping plane that the vertex is outside of.
    outcode: u8,
    /// The projected vertex, which is valid only if `outcode` is 0.
    corner: ScreenVertex,
}

pub struct VertexStage {
    /// Half the width and height in pixels.
    centre: [f32; 2],
    vertices: Vec<Transformed>,
}

impl VertexStage {
    pub fn new((width, height): (i32, i32)) -> Self {
        Self { centre: [width as f32 / 2.0, height as f32 / 2.0], vertices: Vec::new() }
    }

    /// Calls `draw` with each visible triangle. The eye looks down the negative z axis.
    pub fn triangles(&mut self, mesh: &Mesh, view: &Transform, draw: &mut dyn FnMut(&Triangle)) {
        self.transform(mesh, view);
        let mut emit = |mut corners: [ScreenVertex; 3]| {
            let area = Triangle::area(corners.map(|corner| corner.at));
            if area > 0 && mesh.surface == Surface::TwoSided {
                corners.iter_mut().for_each(ScreenVertex::flip_normal);
            } else if area >= 0 {
                return;
            }
            draw(&Triangle::new(corners));
        };
        for indices in &mesh.triangles {
            let [a, b, c] = indices.map(|index| &self.vertices[index as usize]);
            if a.outcode | b.outcode | c.outcode == 0 {
                emit([a.corner, b.corner, c.corner]);
            } else if a.outcode & b.outcode & c.outcode == 0 {
                let polygon = (0..PLANES).fold(Polygon::new([a, b, c]), Polygon::clip);
                let corner = |index: usize| self.project(&polygon.points[index]);
                for last in 2..polygon.count {
                    emit([corner(0), corner(last - 1), corner(last)]);
                }
            }
        }
    }

    /// Projects a point in view space. Returns its position in native pixels, and the size in
    /// pixels of one world unit at its depth, or `None` if it is nearer than the near plane.
    pub fn project_point(&self, [x, y, z]: Vector) -> Option<([f32; 2], f32)> {
        let scale = FOCAL_LENGTH * self.centre[1] / -z;
        (-z >= NEAR).then_some(([self.centre[0] + x * scale, self.centre[1] - y * scale], scale))
    }

    fn transform(&mut self, mesh: &Mesh, view: &Transform) {
        let across = FOCAL_LENGTH * self.centre[1] / self.centre[0];
        self.vertices.clear();
        for vertex in &mesh.vertices {
            let [x, y, z] = view.point(vertex.position);
            // The light is the normal's dot product with (1, 1, 1). That is linear, so
            // interpolating it gives the same result as interpolating the normal.
            let light = match mesh.surface {
                Surface::Sky => 1.0,
                _ => view.direction(vertex.normal).iter().sum(),
            };
            let ([red, green, blue], [s, t]) = (vertex.colour, vertex.uv);
            let point = [x * across, -y * FOCAL_LENGTH, -z, blue, green, red, light, s, t];
            let beyond = |plane| u8::from(plane_distance(&point, plane) < 0.0) << plane;
            let outcode = (0..PLANES).map(beyond).sum();
            self.vertices.push(Transformed { point, outcode, corner: self.project(&point) });
        }
    }

    fn project(&self, &[x, y, w, ref attributes @ ..]: &ClipVertex) -> ScreenVertex {
        // Snap to the nearest quarter pixel. The cast truncates towards zero, so half a screen is
        // added to keep the value positive in the guard band, and is subtracted afterwards.
        let snap = |at: f32, centre: f32| ((at / w + 2.0) * centre * 4.0 + 0.5) as i32;
        let place = |at, centre| snap(at, centre).wrapping_sub((centre * 4.0) as i32);
        ScreenVertex {
            at: [place(x, self.centre[0]), place(y, self.centre[1])],
            w,
            values: *attributes,
        }
    }
}

/// The signed distance from a clipping plane, which is negative outside.
fn plane_distance(&[x, y, w, ..]: &ClipVertex, plane: usize) -> f32 {
    let edge = GUARD_BAND * w;
    [w - NEAR, edge + x, edge - x, edge + y, edge - y][plane]
}

struct Polygon {
    /// Each plane adds at most one point, which makes 8. Rounding errors can add more.
    points: [ClipVertex; 12],
    count: usize,
}

impl Polygon {
    fn new(corners: [&Transformed; 3]) -> Self {
        Self { points: from_fn(|index| corners[index % 3].point), count: 3 }
    }

    /// Clips the polygon against one plane, by Sutherland and Hodgman's algorithm.
    fn clip(mut self, plane: usize) -> Self {
        if self.points[..self.count].iter().all(|point| plane_distance(point, plane) >= 0.0) {
            return self;
        }
        let (points, count) = (self.points, std::mem::take(&mut self.count));
        for index in 0..count {
            let ends = [index, (index + 1) % count].map(|end| &points[end]);
            let [from, to] = ends.map(|point| (point, plane_distance(point, plane)));
            if from.1 >= 0.0 {
                self.push(*from.0);
            }
            if (from.1 >= 0.0) != (to.1 >= 0.0) {
                // Interpolate from the inner end, so that two triangles that share the edge get
                // exactly the same point.
                let (inner, outer) = if from.1 >= 0.0 { (from, to) } else { (to, from) };
                let fraction = inner.1 / (inner.1 - outer.1);
                self.push(from_fn(|i| inner.0[i] + (outer.0[i] - inner.0[i]) * fraction));
            }
        }
        self
    }

    fn push(&mut self, point: ClipVertex) {
        if let Some(slot) = self.points.get_mut(self.count) {
            *slot = point;
            self.count += 1;
        }
    }
}
