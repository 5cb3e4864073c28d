//! Colour and depth at some upscale, stored as instances of the native frame.
//!
//! An *instance* is a plane of the native size that holds one sub-pixel position of every pixel,
//! so 4x has 16 of them.

use super::coverage::Ledger;
use super::grid::Grid;
use super::pixel::Pixel;
use super::sparse::{Gaps, Pattern};
use crate::scene3d::simd::widely;

pub struct Target {
    pub grid: Grid,
    pub pattern: Pattern,
    pub colour: Vec<Pixel>,
    pub depth: Vec<i32>,
    pub ledger: Ledger,
    /// The pixels that passed the depth test since the last clear.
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
            ledger: Ledger::default(),
            shaded: 0,
            gaps: Pattern::Full.gaps(grid.log_scale),
        }
    }

    /// Starts a frame in which only the pixels of `pattern` are drawn.
    pub fn clear(&mut self, pixel: Pixel, pattern: Pattern) {
        (self.pattern, self.gaps, self.shaded) = (pattern, pattern.gaps(self.grid.log_scale), 0);
        if pattern != Pattern::Quarter {
            // In one sweep, which the processor sees coming.
            self.depth.fill(0);
            return widely(
                #[inline(always)]
                || self.colour.fill(pixel),
            );
        }
        let width = self.grid.native.0 as usize;
        for y in pattern.rows(0..self.grid.height()) {
            for lane in (0..self.grid.scale()).step_by(pattern.stride() as usize) {
                let start = self.grid.index(lane, y);
                self.colour[start..][..width].fill(pixel);
                self.depth[start..][..width].fill(0);
            }
        }
    }

    /// Writes the coverage of edge pixels into the colour buffer.
    pub fn resolve_coverage(&mut self) {
        self.ledger.resolve(&mut self.colour, &self.depth);
    }

    /// For the instance that holds the upscaled pixel `(lane, y)`, if it shades any of that row.
    #[inline(always)]
    pub fn gaps(&self, lane: i32, y: i32) -> Option<&Gaps> {
        self.gaps[y as usize % 4][lane as usize % 4].as_ref()
    }

    /// Gathers the upscaled row `y` from its instances.
    pub fn read_row(&self, y: i32, row: &mut [Pixel]) {
        widely(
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
        let lanes: [_; SCALE] = std::array::from_fn(|lane| {
            &self.colour[self.grid.index(lane as i32, y)..][..blocks.len()]
        });
        for (column, block) in blocks.iter_mut().enumerate() {
            for lane in 0..SCALE {
                block[lane] = lanes[lane][column];
            }
        }
    }
}
