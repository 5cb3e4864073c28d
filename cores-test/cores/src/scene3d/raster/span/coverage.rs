//! Finds how many samples a triangle covers in each pixel along its edges.

use std::ops::Range;

use super::{Edges, Interpolation};
use crate::scene3d::framebuffer::coverage::EdgeFragment;
use crate::scene3d::framebuffer::grid::Grid;
use crate::scene3d::framebuffer::target::Target;
use crate::scene3d::geometry::triangle::{Triangle, Z};
use crate::scene3d::simd::vectorized;

/// The x of each of a pixel's samples, in eighths of a pixel. Each quarter scanline has two.
const SAMPLES: [i32; 8] = [0, 4, 2, 6, 0, 4, 2, 6];

/// For each sample, the columns of a scanline in which the triangle covers it.
struct Covered {
    starts: [i32; 8],
    ends: [i32; 8],
}

impl Covered {
    #[inline(always)]
    fn new(edges: &Edges, y: i32, grid: Grid) -> Self {
        let (mut starts, mut ends) = ([0; 8], [0; 8]);
        for quarter in 0..4 {
            let span = edges.span(4 * y + quarter as i32, grid);
            starts[2 * quarter..][..2].fill(span.start);
            ends[2 * quarter..][..2].fill(span.end);
        }
        for (i, offset) in SAMPLES.into_iter().enumerate() {
            (starts[i], ends[i]) = ((starts[i] + 7 - offset) >> 3, (ends[i] + 7 - offset) >> 3);
        }
        Self { starts, ends }
    }

    /// The partly covered columns, to the left and to the right of the fully covered ones.
    #[inline(always)]
    fn partly(&self) -> [Range<i32>; 2] {
        let (mut first, mut end, mut full) = (i32::MAX, 0, 0..i32::MAX);
        for (&start, &stop) in self.starts.iter().zip(&self.ends) {
            first = first.min(if start < stop { start } else { i32::MAX });
            end = end.max(if start < stop { stop } else { 0 });
            full = full.start.max(start)..full.end.min(stop);
        }
        if full.is_empty() { [first..end, 0..0] } else { [first..full.start, full.end..end] }
    }

    /// A bit for each covered sample. Bit 0 is the sample at the pixel's top left corner.
    #[inline(always)]
    fn mask(&self, x: i32) -> u8 {
        let mut mask = 0;
        for i in 0..8 {
            mask |= u32::from((self.starts[i] <= x) & (x < self.ends[i])) << i;
        }
        mask as u8
    }
}

/// Adds the triangle's partly covered pixels to the target's list, unless they are already hidden.
pub fn record_edge_fragments(
    triangle: &Triangle,
    edges: &Edges,
    attributes: &Interpolation,
    target: &mut Target,
) {
    let grid = target.grid;
    // The tolerance is the change in depth across a pixel. A little is added, because that change
    // is zero on a surface that faces the camera.
    let [across, down] = triangle.gradients.map(|gradient| gradient[Z].abs());
    let tolerance = ((across + down + triangle.values[0][Z] / 256.0) / grid.scale() as f32) as i32;
    let (depths, edge_fragments) = (&target.depth[..], &mut target.edge_fragments);
    vectorized(
        #[inline(always)]
        || {
            for y in edges.rows(grid) {
                let (covered, row) = (Covered::new(edges, y, grid), attributes.row(y));
                for columns in covered.partly() {
                    for x in columns {
                        let (index, depth) = (grid.index(x, y), row.one_at(Z, x));
                        if depth.saturating_add(tolerance) >= depths[index] {
                            let mask = covered.mask(x);
                            let samples = mask.count_ones() as u8;
                            edge_fragments.add(
                                EdgeFragment { index: index as u32, samples, depth, tolerance },
                                mask & 1 == 1,
                            );
                        }
                    }
                }
            }
        },
    );
    if target.edge_fragments.is_full() {
        target.resolve_coverage();
    }
}
