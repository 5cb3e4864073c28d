//! The barycentric rasteriser, which tests every pixel in a triangle's bounding box.
//!
//! It evaluates Pineda's three edge functions at the pixel's top left corner, exactly, in integers
//! of quarter pixels. If all three say inside, they are also the barycentric weights of the
//! vertices.

use std::array::from_fn;

use super::fragments::{FragmentWriter, Scanline};
use crate::scene3d::geometry::triangle::{Attributes, Triangle, Z};

/// Twice the area of the triangle that an edge forms with a point. It is positive on the inner
/// side.
#[derive(Clone, Copy)]
struct EdgeFunction {
    at_origin: i64,
    /// The change per pixel in x and y.
    steps: [i64; 2],
    /// The smallest value that counts as inside. It is 0 on top and left edges and 1 on others, so
    /// a pixel on a shared edge is drawn only once (the top-left rule).
    min_inside: i64,
}

impl EdgeFunction {
    fn new(from: [i32; 2], to: [i32; 2], sign: i64) -> Self {
        let slopes = [from[1] - to[1], to[0] - from[0]].map(|slope| sign * i64::from(slope));
        let is_top_or_left = slopes[0] > 0 || (slopes[0] == 0 && slopes[1] > 0);
        Self {
            at_origin: sign * Triangle::area([from, to, [0, 0]]),
            steps: slopes.map(|slope| 4 * slope),
            min_inside: i64::from(!is_top_or_left),
        }
    }
}

struct Line<'a> {
    /// Edge `i` is opposite vertex `i`, and gives that vertex's weight.
    edges: &'a [EdgeFunction; 3],
    /// The vertices' attributes, divided by the sum of the three weights.
    values: &'a [[f32; 8]; 3],
    y: i64,
    scale: i64,
}

impl Scanline for Line<'_> {
    type Cursor = [i64; 3];

    #[inline(always)]
    fn cursor(&self, x: i32) -> [i64; 3] {
        self.edges
            .map(|edge| edge.at_origin + i64::from(x) * edge.steps[0] + self.y * edge.steps[1])
    }

    #[inline(always)]
    fn step(&self, columns: u8) -> [i64; 3] {
        self.edges.map(|edge| i64::from(columns) * self.scale * edge.steps[0])
    }

    #[inline(always)]
    fn advance(weights: &mut [i64; 3], step: &[i64; 3]) {
        *weights = from_fn(|corner| weights[corner] + step[corner]);
    }

    #[inline(always)]
    fn depth(&self, weights: &[i64; 3]) -> i32 {
        let inside =
            weights.iter().zip(self.edges).all(|(&weight, edge)| weight >= edge.min_inside);
        if inside { self.attributes(weights)[Z] } else { 0 }
    }

    #[inline(always)]
    fn attributes(&self, weights: &[i64; 3]) -> Attributes {
        let ([a, b, c], [u, v, w]) = (self.values, weights.map(|weight| weight as f32));
        from_fn(|i| (u * a[i] + v * b[i] + w * c[i]) as i32)
    }
}

/// Draws the pixels whose top left corner is in the triangle, with full coverage.
pub fn draw(triangle: &Triangle, writer: &mut FragmentWriter<'_>) {
    let grid = writer.target.grid;
    let points = triangle.points.map(|point| point.map(|at| at * grid.scale() + 2 * grid.shift));
    let area = Triangle::area(points);
    let edges =
        from_fn(|i| EdgeFunction::new(points[(i + 1) % 3], points[(i + 2) % 3], area.signum()));
    let per_area = 1.0 / area.abs() as f32;
    let values = triangle.values.map(|corner| corner.map(|value| value * per_area));
    let bounds = |axis: usize, limit: i32| {
        let [a, b, c] = points.map(|point| (point[axis] + 3) >> 2);
        a.min(b).min(c).max(0)..a.max(b).max(c).min(limit)
    };
    let (columns, scale) = (bounds(0, grid.width()), grid.scale().into());
    for y in writer.target.pattern.rows(bounds(1, grid.height())) {
        let line = Line { edges: &edges, values: &values, y: y.into(), scale };
        writer.draw_span(grid, y, columns.clone(), &line);
    }
    writer.flush();
}
