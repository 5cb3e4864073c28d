//! The span rasteriser: the N64's, with the upscaling of paraLLEl-RDP.

mod edges;
mod interpolation;

use std::array::from_fn;
use std::ops::Range;

pub(super) use self::edges::Edges;
pub(super) use self::interpolation::Interpolation;
use self::interpolation::Row;
use super::brush::{Brush, Scanline};
use super::coverage::Share;
use super::target::Target;
use super::triangle::{Attributes, Triangle, Z};
use super::wide::widely;

/// Where a pixel's 8 samples lie on each of its quarter scanlines, in eighths of a pixel.
const SAMPLES: [[i32; 2]; 4] = [[0, 4], [2, 6], [0, 4], [2, 6]];

struct Line<'a> {
    row: Row<'a>,
    /// The change over 1 to 4 native pixels.
    steps: &'a [Attributes; 4],
}

impl Scanline for Line<'_> {
    /// A copy of Z stays out of the vector registers, for the depth test.
    type Cursor = (Attributes, i32);

    #[inline(always)]
    fn cursor(&self, x: i32) -> Self::Cursor {
        let attributes = self.row.at(x);
        (attributes, attributes[Z])
    }

    #[inline(always)]
    fn step(&self, columns: u8) -> Self::Cursor {
        let step = &self.steps[usize::from(columns - 1) % 4];
        (*step, step[Z])
    }

    #[inline(always)]
    fn advance((attributes, depth): &mut Self::Cursor, step: &Self::Cursor) {
        for (value, &step) in attributes.iter_mut().zip(&step.0) {
            *value = value.wrapping_add(step);
        }
        *depth = depth.wrapping_add(step.1);
    }

    #[inline(always)]
    fn depth(&self, cursor: &Self::Cursor) -> i32 {
        cursor.1
    }

    #[inline(always)]
    fn attributes(&self, cursor: &Self::Cursor) -> Attributes {
        cursor.0
    }
}

/// Draws the pixels whose top left corner is in the triangle. Without `coverage` they count as full.
pub(super) fn draw(triangle: &Triangle, coverage: bool, brush: &mut Brush<'_>) {
    let (grid, native) = (brush.target.grid, Edges::new(triangle.points));
    let edges = native.upscaled(grid);
    let attributes = Interpolation::new(triangle, native.major, grid);
    widely(
        #[inline(always)]
        || paint(&edges, &attributes, brush),
    );
    brush.flush();
    if coverage {
        let tolerance = depth_tolerance(triangle, grid.scale());
        widely(
            #[inline(always)]
            || cover(&edges, &attributes, tolerance, brush.target),
        );
    }
}

#[inline(always)]
fn paint(edges: &Edges, attributes: &Interpolation, brush: &mut Brush<'_>) {
    let grid = brush.target.grid;
    let steps = from_fn(|less| attributes.across.map(|step| step.wrapping_mul(less as i32 + 1)));
    for y in brush.target.pattern.rows(edges.rows(grid)) {
        let columns = corners(&edges.span(4 * y, grid));
        if !columns.is_empty() {
            brush.paint(y, columns, &Line { row: attributes.row(y), steps: &steps });
        }
    }
}

/// Notes the triangle's share of each pixel along its edges.
#[inline(always)]
fn cover(edges: &Edges, attributes: &Interpolation, tolerance: i32, target: &mut Target) {
    let grid = target.grid;
    for y in edges.rows(grid) {
        let mut spans = [0..0, 0..0, 0..0, 0..0];
        for (quarter, span) in (4 * y..).zip(&mut spans) {
            *span = edges.span(quarter, grid);
        }
        let (row, owned) = (attributes.row(y), corners(&spans[0]));
        for columns in partly_covered(&spans) {
            for x in columns {
                let (index, depth) = (grid.index(x, y), row.one_at(Z, x));
                if depth.saturating_add(tolerance) >= target.depth[index] {
                    let share = Share {
                        index: index as u32,
                        samples: samples(&spans, x),
                        depth,
                        tolerance,
                    };
                    target.ledger.add(share, (owned.start <= x) & (x < owned.end));
                }
            }
        }
    }
    if target.ledger.is_full() {
        target.settle_coverage();
    }
}

/// The columns whose left side is in a span.
#[inline(always)]
fn corners(span: &Range<i32>) -> Range<i32> {
    (span.start + 7) >> 3..(span.end + 7) >> 3
}

/// The change in depth across a pixel, and a little more for a surface that faces the eye.
fn depth_tolerance(triangle: &Triangle, scale: i32) -> i32 {
    let [across, down] = triangle.gradients.map(|gradient| gradient[Z].abs());
    ((across + down + triangle.values[0][Z] / 256.0) / scale as f32) as i32
}

/// The columns on either side of those that all four spans cover.
#[inline(always)]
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
#[inline(always)]
fn samples(spans: &[Range<i32>; 4], x: i32) -> u8 {
    let mut count = 0;
    for (span, offsets) in spans.iter().zip(SAMPLES) {
        for at in [8 * x + offsets[0], 8 * x + offsets[1]] {
            count += u8::from((span.start <= at) & (at < span.end));
        }
    }
    count
}
