//! Colour and depth at some upscale, stored as instances of the native frame.
//!
//! An *instance* is a plane of the native size that holds one sub-pixel position of every pixel,
//! so 4x has 16 of them.

use super::coverage::Ledger;
use super::sparse::{Gaps, Pattern};
use super::wide::widely;

/// Blue, green and red in 5 bits each, and coverage.
pub(super) type Pixel = [u8; 4];
pub(super) const COVERAGE: usize = 3;
/// The coverage of a pixel that has all of its 8 samples.
pub(super) const FULL: u8 = 7;
/// Pixels between instances, which keep their rows out of each other's cache sets.
const PADDING: usize = 80;

/// Where a target's pixels lie in the native picture.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Grid {
    /// The native width and height, which are the scissor: 1024 at most.
    pub native: (i32, i32),
    /// log₂ of the upscale, from 0 to 3.
    pub log_scale: u32,
    /// How far the triangles move right and down, in halves of an upscaled pixel.
    pub shift: i32,
}

impl Grid {
    pub fn scale(self) -> i32 {
        1 << self.log_scale
    }

    pub fn width(self) -> i32 {
        self.native.0 << self.log_scale
    }

    pub fn height(self) -> i32 {
        self.native.1 << self.log_scale
    }

    /// From one instance to the next.
    pub fn instance_stride(self) -> usize {
        (self.native.0 * self.native.1) as usize + PADDING
    }

    /// A place between instances, where writes that must not show can go.
    pub fn spare_index(self) -> u32 {
        self.instance_stride() as u32 - 1
    }

    /// Where an upscaled pixel is stored.
    #[inline(always)]
    pub fn index(self, x: i32, y: i32) -> usize {
        let (log, within) = (self.log_scale, self.scale() - 1);
        let instance = ((y & within) << log) + (x & within);
        instance as usize * self.instance_stride()
            + ((y >> log) * self.native.0 + (x >> log)) as usize
    }
}

pub(super) struct Target {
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
