//! Colour and depth at some upscale, stored as instances of the native frame.

use std::ops::Range;

use super::coverage::Fringe;
use super::dither::Dither;
use super::sparse::{Gaps, Pattern};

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

    /// Where an upscaled pixel is stored.
    #[inline(always)]
    pub fn index(self, x: i32, y: i32) -> usize {
        let (log, within) = (self.log_scale, self.scale() - 1);
        let instance = ((y & within) << log) + (x & within);
        instance as usize * self.instance_stride() + ((y >> log) * self.native.0 + (x >> log)) as usize
    }
}

/// What a primitive puts on one row. A cursor stays in one instance, so it moves by native steps.
pub(super) trait Scanline {
    type Cursor;

    fn cursor(&self, x: i32) -> Self::Cursor;
    /// Moves on by 1 to 4 native pixels.
    fn advance(&self, cursor: &mut Self::Cursor, columns: u8);
    /// Larger is nearer, and 0 is never drawn.
    fn depth(&self, cursor: &Self::Cursor) -> i32;
    fn colour(&self, cursor: &Self::Cursor) -> Option<[u8; 3]>;
}

pub(super) struct Target {
    pub grid: Grid,
    pub pattern: Pattern,
    pub colour: Vec<Pixel>,
    pub depth: Vec<i32>,
    /// Those not yet counted in the coverage.
    pub fringes: Vec<Fringe>,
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
            fringes: Vec::new(),
            shaded: 0,
            gaps: Pattern::Full.gaps(grid.log_scale),
        }
    }

    /// Starts a frame in which only the pixels of `pattern` are drawn.
    pub fn clear(&mut self, pixel: Pixel, pattern: Pattern) {
        (self.pattern, self.gaps, self.shaded) = (pattern, pattern.gaps(self.grid.log_scale), 0);
        let width = self.grid.native.0 as usize;
        for y in pattern.rows(0..self.grid.height()) {
            for lane in (0..self.grid.scale()).step_by(pattern.stride() as usize) {
                let start = self.grid.index(lane, y);
                self.colour[start..][..width].fill(pixel);
                self.depth[start..][..width].fill(0);
            }
        }
    }

    /// Draws the shaded pixels among `columns` of row `y` that are nearer than what is there.
    #[inline(always)]
    pub fn paint(&mut self, y: i32, columns: Range<i32>, line: &impl Scanline, dither: &Dither) {
        let (log, scale) = (self.grid.log_scale, self.grid.scale());
        let mut shaded = 0;
        for first in columns.start..columns.end.min(columns.start + scale) {
            let lane = first & (scale - 1);
            let Some(gaps) = &self.gaps[y as usize % 4][lane as usize % 4] else { continue };
            let end = ((columns.end - lane + scale - 1) >> log) as usize;
            let mut column = (first >> log) as usize;
            column += usize::from(gaps.from[column % 4]);
            if column >= end {
                continue;
            }
            let start = self.grid.index(lane, y);
            let (colours, depths) =
                (&mut self.colour[start..][..end], &mut self.depth[start..][..end]);
            let x = |column: usize| (column << log) + lane as usize;
            let mut cursor = line.cursor(x(column) as i32);
            while column < end {
                let depth = line.depth(&cursor);
                if depth > depths[column] {
                    shaded += 1;
                    if let Some(colour) = line.colour(&cursor) {
                        colours[column] = dither.pixel(x(column), y as usize, colour);
                        depths[column] = depth;
                    }
                }
                let gap = gaps.after[column % 4];
                line.advance(&mut cursor, gap);
                column += usize::from(gap);
            }
        }
        self.shaded += shaded;
    }

    /// Gathers the upscaled row `y` from its instances.
    pub fn read_row(&self, y: i32, row: &mut [Pixel]) {
        match self.grid.log_scale {
            0 => self.interleave::<1>(y, row),
            1 => self.interleave::<2>(y, row),
            2 => self.interleave::<4>(y, row),
            _ => self.interleave::<8>(y, row),
        }
    }

    fn interleave<const SCALE: usize>(&self, y: i32, row: &mut [Pixel]) {
        let blocks = row.as_chunks_mut::<SCALE>().0;
        let lanes: [_; SCALE] = std::array::from_fn(|lane| {
            &self.colour[self.grid.index(lane as i32, y)..][..blocks.len()]
        });
        for (column, block) in blocks.iter_mut().enumerate() {
            *block = std::array::from_fn(|lane| lanes[lane][column]);
        }
    }
}
