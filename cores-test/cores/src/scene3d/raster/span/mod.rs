//! The span rasteriser: the N64's, with the upscaling of paraLLEl-RDP.

mod coverage;
mod edges;
mod interpolation;

pub use self::edges::Edges;
pub use self::interpolation::Interpolation;
use self::interpolation::Row;
use super::fragments::{Brush, Scanline};
use crate::scene3d::framebuffer::grid::Grid;
use crate::scene3d::framebuffer::sparse::Pattern;
use crate::scene3d::geometry::triangle::{Attributes, Triangle, Z, add};
use crate::scene3d::simd::widely;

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

/// Draws the pixels whose top left corner is in the triangle. Without `coverage` they count as full.
pub fn draw(triangle: &Triangle, coverage: bool, brush: &mut Brush<'_>) {
    let (grid, native) = (brush.target.grid, Edges::new(triangle.points));
    let edges = native.upscaled(grid);
    let attributes = Interpolation::new(triangle, native.major, grid);
    let by_fours = grid.log_scale >= 2 && brush.target.pattern == Pattern::Full;
    widely(
        #[inline(always)]
        || match grid.log_scale {
            // With the scale a constant, all the arithmetic of upscaling folds away.
            0 => paint(
                &edges,
                &Interpolation { log_scale: 0, ..attributes },
                Grid { log_scale: 0, ..grid },
                brush,
            ),
            _ if by_fours => paint_by_fours(&edges, &attributes, grid, brush),
            _ => paint(&edges, &attributes, grid, brush),
        },
    );
    brush.flush();
    if coverage {
        coverage::note_shares(triangle, &edges, &attributes, brush.target);
    }
}

#[inline(always)]
fn paint(edges: &Edges, attributes: &Interpolation, grid: Grid, brush: &mut Brush<'_>) {
    let mut steps = [attributes.across; 4];
    for less in 1..4 {
        steps[less] = steps[less - 1];
        add(&mut steps[less], &attributes.across);
    }
    for y in brush.target.pattern.rows(edges.rows(grid)) {
        let columns = edges.columns(y, grid);
        if !columns.is_empty() {
            brush.paint(grid, y, columns, &Line { row: attributes.row(y), steps: &steps });
        }
    }
}

#[inline(always)]
fn paint_by_fours(edges: &Edges, attributes: &Interpolation, grid: Grid, brush: &mut Brush<'_>) {
    for y in edges.rows(grid) {
        let (columns, row) = (edges.columns(y, grid), attributes.row(y));
        if !columns.is_empty() {
            brush.paint_by_fours(
                y,
                columns,
                #[inline(always)]
                |x| row.at(x),
                &attributes.across,
            );
        }
    }
}
