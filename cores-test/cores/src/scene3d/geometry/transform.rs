//! From meshes to triangles on the screen: transformation, lighting, clipping and culling.

use std::array::from_fn;

use super::mesh::{Mesh, Surface};
use super::triangle::{Corner, NEAR, Triangle};
use crate::scene3d::math::{Placement, Vector};

/// The distance to the screen over half its height: a view of 50 degrees.
const FOCUS: f32 = 2.145;
/// Triangles are cut this many half screens from the centre, which bounds every coordinate.
const GUARD_BAND: f32 = 1.25;
const PLANES: usize = 5;

/// `[x, y, w]`, where the screen spans -w to w, then the attributes of a [`Corner`].
type Point = [f32; 9];

#[derive(Clone, Copy)]
struct Transformed {
    point: Point,
    /// A bit for each plane that it lies beyond.
    outside: u8,
    /// Valid if it lies beyond none.
    corner: Corner,
}

pub struct Geometry {
    /// Half the width and height in pixels.
    centre: [f32; 2],
    vertices: Vec<Transformed>,
}

impl Geometry {
    pub fn new((width, height): (i32, i32)) -> Self {
        Self { centre: [width as f32 / 2.0, height as f32 / 2.0], vertices: Vec::new() }
    }

    /// Calls `draw` with each visible triangle. The eye looks down the negative z axis.
    pub fn triangles(&mut self, mesh: &Mesh, view: &Placement, draw: &mut dyn FnMut(&Triangle)) {
        self.transform(mesh, view);
        let mut emit = |mut corners: [Corner; 3]| {
            let area = Triangle::area(corners.map(|corner| corner.at));
            if area > 0 && mesh.surface == Surface::Sheet {
                corners.iter_mut().for_each(Corner::turn_away);
            } else if area >= 0 {
                return;
            }
            draw(&Triangle::new(corners));
        };
        for indices in &mesh.triangles {
            let [a, b, c] = indices.map(|index| &self.vertices[index as usize]);
            if a.outside | b.outside | c.outside == 0 {
                emit([a.corner, b.corner, c.corner]);
            } else if a.outside & b.outside & c.outside == 0 {
                let polygon = (0..PLANES).fold(Polygon::new([a, b, c]), Polygon::cut);
                let corner = |index: usize| self.project(&polygon.points[index]);
                for last in 2..polygon.count {
                    emit([corner(0), corner(last - 1), corner(last)]);
                }
            }
        }
    }

    /// Where a point in view space falls, in pixels, and the pixels to a unit at its distance.
    pub fn locate(&self, [x, y, z]: Vector) -> Option<([f32; 2], f32)> {
        let scale = FOCUS * self.centre[1] / -z;
        (-z >= NEAR).then_some(([self.centre[0] + x * scale, self.centre[1] - y * scale], scale))
    }

    fn transform(&mut self, mesh: &Mesh, view: &Placement) {
        let across = FOCUS * self.centre[1] / self.centre[0];
        self.vertices.clear();
        for vertex in &mesh.vertices {
            let [x, y, z] = view.point(vertex.position);
            // The normal's dot product with (1, 1, 1). It is linear, so it interpolates alike.
            let light = match mesh.surface {
                Surface::Sky => 1.0,
                _ => view.direction(vertex.normal).iter().sum(),
            };
            let ([red, green, blue], [s, t]) = (vertex.colour, vertex.uv);
            let point = [x * across, -y * FOCUS, -z, blue, green, red, light, s, t];
            let beyond = |plane| u8::from(clearance(&point, plane) < 0.0) << plane;
            let outside = (0..PLANES).map(beyond).sum();
            self.vertices.push(Transformed { point, outside, corner: self.project(&point) });
        }
    }

    fn project(&self, &[x, y, w, ref attributes @ ..]: &Point) -> Corner {
        // The offset makes the cast round to the nearest quarter pixel left of the screen too.
        let snap = |at: f32, centre: f32| ((at / w + 2.0) * centre * 4.0 + 0.5) as i32;
        let place = |at, centre| snap(at, centre).wrapping_sub((centre * 4.0) as i32);
        Corner { at: [place(x, self.centre[0]), place(y, self.centre[1])], w, values: *attributes }
    }
}

/// Negative for a point beyond the plane.
fn clearance(&[x, y, w, ..]: &Point, plane: usize) -> f32 {
    let edge = GUARD_BAND * w;
    [w - NEAR, edge + x, edge - x, edge + y, edge - y][plane]
}

struct Polygon {
    /// Each plane adds a point at most; the rest is room for what rounding may add.
    points: [Point; 12],
    count: usize,
}

impl Polygon {
    fn new(corners: [&Transformed; 3]) -> Self {
        Self { points: from_fn(|index| corners[index % 3].point), count: 3 }
    }

    /// Sutherland and Hodgman's clipping.
    fn cut(mut self, plane: usize) -> Self {
        if self.points[..self.count].iter().all(|point| clearance(point, plane) >= 0.0) {
            return self;
        }
        let (points, count) = (self.points, std::mem::take(&mut self.count));
        for index in 0..count {
            let ends = [index, (index + 1) % count].map(|end| &points[end]);
            let [from, to] = ends.map(|point| (point, clearance(point, plane)));
            if from.1 >= 0.0 {
                self.push(*from.0);
            }
            if (from.1 >= 0.0) != (to.1 >= 0.0) {
                // Always from the inside, so that both owners of an edge get the same point.
                let (inner, outer) = if from.1 >= 0.0 { (from, to) } else { (to, from) };
                let share = inner.1 / (inner.1 - outer.1);
                self.push(from_fn(|i| inner.0[i] + (outer.0[i] - inner.0[i]) * share));
            }
        }
        self
    }

    fn push(&mut self, point: Point) {
        if let Some(slot) = self.points.get_mut(self.count) {
            *slot = point;
            self.count += 1;
        }
    }
}
