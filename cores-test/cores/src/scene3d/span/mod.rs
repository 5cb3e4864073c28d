//! The span rasteriser: the N64's, with the upscaling of paraLLEl-RDP.

mod edges;
mod interpolation;

use std::array::from_fn;
use std::ops::Range;

pub(super) use self::edges::Edges;
pub(super) use self::interpolation::Interpolation;
use self::interpolation::Row;
use super::coverage::Fringe;
use super::dither::Dither;
use super::shader::Shader;
use super::target::{COVERAGE, Scanline, Target};
use super::triangle::{Attributes, Triangle, Z};

/// Where a pixel's 8 samples lie on each of its quarter scanlines, in eighths of a pixel.
const SAMPLES: [[i32; 2]; 4] = [[0, 4], [2, 6], [0, 4], [2, 6]];

struct Line<'a> {
    row: Row<'a>,
    /// The change over 1 to 4 native pixels.
    steps: &'a [Attributes; 4],
    shader: &'a Shader<'a>,
}

impl Scanline for Line<'_> {
    type Cursor = Attributes;

    #[inline(always)]
    fn cursor(&self, x: i32) -> Attributes {
        self.row.at(x)
    }

    #[inline(always)]
    fn advance(&self, cursor: &mut Attributes, columns: u8) {
        let step = &self.steps[usize::from(columns - 1) % 4];
        *cursor = from_fn(|index| cursor[index].wrapping_add(step[index]));
    }

    #[inline(always)]
    fn depth(&self, cursor: &Attributes) -> i32 {
        cursor[Z]
    }

    #[inline(always)]
    fn colour(&self, cursor: &Attributes) -> Option<[u8; 3]> {
        self.shader.shade(cursor)
    }
}

/// Draws the pixels whose top left corner is in the triangle. Without `coverage` they count as full.
pub(super) fn draw(
    triangle: &Triangle,
    shader: &Shader<'_>,
    dither: &Dither,
    coverage: bool,
    target: &mut Target,
) {
    let (grid, native) = (target.grid, Edges::new(triangle.points));
    let edges = native.upscaled(grid);
    let attributes = Interpolation::new(triangle, native.major, grid);
    let steps = from_fn(|less| attributes.across.map(|step| step.wrapping_mul(less as i32 + 1)));
    let tolerance = depth_tolerance(triangle, grid.scale());

    for y in target.pattern.rows(edges.rows(grid)) {
        let corners = edges.span(4 * y, grid);
        let owned = (corners.start + 7) >> 3..(corners.end + 7) >> 3;
        if owned.is_empty() && !coverage {
            continue;
        }
        let line = Line { row: attributes.row(y), steps: &steps, shader };
        target.paint(y, owned.clone(), &line, dither);
        if !coverage {
            continue;
        }
        let spans = from_fn(|quarter| edges.span(4 * y + quarter as i32, grid));
        for columns in partly_covered(&spans) {
            for x in columns {
                let (index, depth) = (grid.index(x, y), line.row.one_at(Z, x));
                let samples = samples(&spans, x);
                if !owned.contains(&x) && samples > 0 {
                    target.add_fringe(Fringe { index: index as u32, samples, depth, tolerance });
                } else if owned.contains(&x) && target.depth[index] == depth {
                    target.colour[index][COVERAGE] = samples - 1;
                }
            }
        }
    }
}

/// The change in depth across a pixel, and a little more for a surface that faces the eye.
fn depth_tolerance(triangle: &Triangle, scale: i32) -> i32 {
    let [across, down] = triangle.gradients.map(|gradient| gradient[Z].abs());
    ((across + down + triangle.values[0][Z] / 256.0) / scale as f32) as i32
}

/// The columns on either side of those that all four spans cover.
fn partly_covered(spans: &[Range<i32>; 4]) -> [Range<i32>; 2] {
    let (mut first, mut end, mut full) = (i32::MAX, 0, 0..i32::MAX);
    for span in spans {
        if !span.is_empty() {
            (first, end) = (first.min(span.start >> 3), end.max((span.end + 7) >> 3));
        }
        full = full.start.max((span.start + 7) >> 3)..full.end.min(span.end >> 3);
    }
    if full.is_empty() { [first..end, 0..0] } else { [first..full.start, full.end..end] }
}

/// How many of a pixel's samples the spans cover.
fn samples(spans: &[Range<i32>; 4], x: i32) -> u8 {
    let mut count = 0;
    for (span, offsets) in spans.iter().zip(SAMPLES) {
        for at in offsets.map(|offset| 8 * x + offset) {
            count += u8::from((span.start <= at) & (at < span.end));
        }
    }
    count
}
