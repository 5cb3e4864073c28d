//! The span rasteriser: the N64's edge walker, with the upscaling of paraLLEl-RDP.
//!
//! For each scanline, `edges` finds the span between the triangle's left and right edges, and
//! `interpolation` finds the attributes along it. `coverage` then records the pixels that the
//! triangle covers only partly. After the triangle's setup, all are in fixed point: heights are in
//! quarter scanlines, x has 16 fraction bits, and attributes have 27.

mod coverage;
mod edges;
mod interpolation;

pub use self::edges::Edges;
pub use self::interpolation::Interpolation;
use self::interpolation::Row;
use super::fragments::{FragmentWriter, Scanline};
use crate::scene3d::framebuffer::grid::Grid;
use crate::scene3d::framebuffer::sparse::Pattern;
use crate::scene3d::geometry::triangle::{Attributes, Triangle, Z, add};
use crate::scene3d::simd::vectorized;

struct Line<'a> {
    row: Row<'a>,
    /// The change over 1 to 4 native pixels.
    steps: &'a [Attributes; 4],
}

impl Scanline for Line<'_> {
    /// The attributes and a scalar copy of Z, so that the depth test need not extract it from a
    /// vector register.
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
        add(attributes, &step.0);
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

/// Draws the pixels whose top left corner is in the triangle. If `coverage` is false, they all
/// count as fully covered.
pub fn draw(triangle: &Triangle, coverage: bool, writer: &mut FragmentWriter<'_>) {
    let (grid, native) = (writer.target.grid, Edges::new(triangle.points));
    let edges = native.upscaled(grid);
    let attributes = Interpolation::new(triangle, native.major, grid);
    let by_fours = grid.log_scale >= 2 && writer.target.pattern == Pattern::Full;
    vectorized(
        #[inline(always)]
        || match grid.log_scale {
            // With the scale a constant, all the arithmetic of upscaling folds away.
            0 => draw_spans(
                &edges,
                &Interpolation { log_scale: 0, ..attributes },
                Grid { log_scale: 0, ..grid },
                writer,
            ),
            _ if by_fours => draw_spans_by_fours(&edges, &attributes, grid, writer),
            _ => draw_spans(&edges, &attributes, grid, writer),
        },
    );
    writer.flush();
    if coverage {
        coverage::record_edge_fragments(triangle, &edges, &attributes, writer.target);
    }
}

#[inline(always)]
fn draw_spans(
    edges: &Edges,
    attributes: &Interpolation,
    grid: Grid,
    writer: &mut FragmentWriter<'_>,
) {
    let mut steps = [attributes.across; 4];
    for index in 1..4 {
        steps[index] = steps[index - 1];
        add(&mut steps[index], &attributes.across);
    }
    for y in writer.target.pattern.rows(edges.rows(grid)) {
        let columns = edges.columns(y, grid);
        if !columns.is_empty() {
            writer.draw_span(grid, y, columns, &Line { row: attributes.row(y), steps: &steps });
        }
    }
}

#[inline(always)]
fn draw_spans_by_fours(
    edges: &Edges,
    attributes: &Interpolation,
    grid: Grid,
    writer: &mut FragmentWriter<'_>,
) {
    for y in edges.rows(grid) {
        let (columns, row) = (edges.columns(y, grid), attributes.row(y));
        if !columns.is_empty() {
            writer.draw_span_by_fours(
                y,
                columns,
                #[inline(always)]
                |x| row.at(x),
                &attributes.across,
            );
        }
    }
}
