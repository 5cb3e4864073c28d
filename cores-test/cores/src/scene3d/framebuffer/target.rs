//! A render target: the colour and depth buffers at one upscale, stored as instances.

use super::coverage::EdgeFragmentList;
use super::grid::Grid;
use super::pixel::Pixel;
use super::sparse::{Gaps, Pattern};
use crate::scene3d::simd::vectorized;

pub struct Target {
    pub grid: Grid,
    pub pattern: Pattern,
    pub colour: Vec<Pixel>,
    /// Larger is nearer, and 0 means that nothing is drawn.
    pub depth: Vec<i32>,
    pub edge_fragments: EdgeFragmentList,
    /// How many pixels have passed the depth test since the last clear.
    pub shaded: u64,
    gaps: [[Option<Gaps>; 4]; 4],
}

impl Target {
    pub fn new(grid: Grid) -> Self {
        let length = grid.instance_stride() << (2 * grid.log_scale);
        Self {
            grid,
            pattern: Pattern::Full,
            colour: vec![[0; 4]; length],
            depth: vec![0; length],
            edge_fragments: EdgeFragmentList::default(),
            shaded: 0,
            gaps: Pattern::Full.gaps(grid.log_scale),
        }
    }

    /// Starts a frame in which only the pixels of `pattern` are drawn.
    pub fn clear(&mut self, pixel: Pixel, pattern: Pattern) {
        (self.pattern, self.gaps, self.shaded) = (pattern, pattern.gaps(self.grid.log_scale), 0);
        if pattern != Pattern::Quarter {
            // One linear fill suits the prefetcher, even if only half of the pixels are used.
            self.depth.fill(0);
            return vectorized(
                #[inline(always)]
                || self.colour.fill(pixel),
            );
        }
        let width = self.grid.native.0 as usize;
        for y in pattern.rows(0..self.grid.height()) {
            for sub_x in (0..self.grid.scale()).step_by(pattern.stride() as usize) {
                let start = self.grid.index(sub_x, y);
                self.colour[start..][..width].fill(pixel);
                self.depth[start..][..width].fill(0);
            }
        }
    }

    /// Writes the coverage of edge pixels into the colour buffer.
    pub fn resolve_coverage(&mut self) {
        self.edge_fragments.resolve(&mut self.colour, &self.depth);
    }

    /// The gaps of upscaled row `y` in the instance at `sub_x`, or `None` if none of it is shaded.
    #[inline(always)]
    pub fn gaps(&self, sub_x: i32, y: i32) -> Option<&Gaps> {
        self.gaps[y as usize % 4][sub_x as usize % 4].as_ref()
    }

    /// Gathers the upscaled row `y` from its instances.
    pub fn read_row(&self, y: i32, row: &mut [Pixel]) {
        vectorized(
            #[inline(always)]
            || match self.grid.log_scale {
                0 => row.copy_from_slice(&self.colour[self.grid.index(0, y)..][..row.len()]),
                1 => self.interleave::<2>(y, row),
                2 => self.interleave::<4>(y, row),
                _ => self.interleave::<8>(y, row),
            },
        );
    }

    #[inline(always)]
    fn interleave<const SCALE: usize>(&self, y: i32, row: &mut [Pixel]) {
        let blocks = row.as_chunks_mut::<SCALE>().0;
        let instances: [_; SCALE] = std::array::from_fn(|sub_x| {
            &self.colour[self.grid.index(sub_x as i32, y)..][..blocks.len()]
        });
        for (column, block) in blocks.iter_mut().enumerate() {
            for sub_x in 0..SCALE {
                block[sub_x] = instances[sub_x][column];
            }
        }
    }
}
