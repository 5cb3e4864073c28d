//! From scanlines to memory: the depth test, then shading in batches.
//!
//! Shading one pixel is a long chain of dependent steps, and spans are short. So the pixels that
//! pass the test are queued, and shaded by loops that the compiler vectorises.

use std::ops::Range;

use crate::scene3d::framebuffer::grid::Grid;
use crate::scene3d::framebuffer::pixel::FULL;
use crate::scene3d::framebuffer::target::Target;
use crate::scene3d::geometry::triangle::{Attributes, Z, add};
use crate::scene3d::shading::batch::{Scratch, Shade, Shaded};
use crate::scene3d::shading::dither::{self, Dither, TILE};
use crate::scene3d::simd::{BATCH, LANES, widely};

/// The most pixels that are queued between two looks at the queue's length.
const LONGEST_RUN: i32 = 1024;
/// Room for a few batches and the longest run.
const CAPACITY: usize = 2048;

/// What a primitive puts on one row. A cursor stays in one instance, so it moves by native steps.
pub trait Scanline {
    type Cursor;

    fn cursor(&self, x: i32) -> Self::Cursor;
    /// The change over 1 to 4 native pixels.
    fn step(&self, columns: u8) -> Self::Cursor;
    fn advance(cursor: &mut Self::Cursor, step: &Self::Cursor);
    /// It is 0 where the primitive is not.
    fn depth(&self, cursor: &Self::Cursor) -> i32;
    fn attributes(&self, cursor: &Self::Cursor) -> Attributes;
}

/// Pixels of one primitive that wait for their colours.
#[repr(C, align(32))]
pub struct Queue {
    attributes: [Attributes; CAPACITY + LANES],
    shaded: Shaded,
    indices: [u32; CAPACITY + LANES],
    thresholds: [u8; CAPACITY + LANES],
}

impl Queue {
    pub fn new() -> Box<Self> {
        let shaded = Shaded { colours: [0; _], depths: [0; _], scratch: Scratch::EMPTY };
        Box::new(Self { attributes: [[0; 8]; _], shaded, indices: [0; _], thresholds: [0; _] })
    }

    #[inline(always)]
    fn put(&mut self, slot: usize, attributes: Attributes, index: usize, threshold: u8) {
        let slot = slot % CAPACITY;
        self.attributes[slot] = attributes;
        self.indices[slot] = index as u32;
        self.thresholds[slot] = threshold;
    }
}

/// Draws one primitive on one target.
pub struct Brush<'a> {
    pub target: &'a mut Target,
    queue: &'a mut Queue,
    waiting: usize,
    dither: &'a Dither,
    shader: &'a dyn Shade,
}

impl<'a> Brush<'a> {
    pub fn new(
        target: &'a mut Target,
        queue: &'a mut Queue,
        dither: &'a Dither,
        shader: &'a dyn Shade,
    ) -> Self {
        Self { target, queue, waiting: 0, dither, shader }
    }

    /// Draws the shaded pixels among `columns` of row `y` that are nearer than what is there.
    /// `grid` is the target's, passed in so that a caller can make parts of it constant.
    #[inline(always)]
    pub fn paint(&mut self, grid: Grid, y: i32, columns: Range<i32>, line: &impl Scanline) {
        for first in columns.start..columns.end.min(columns.start + grid.scale()) {
            self.paint_instance(grid, y, first..columns.end, line);
        }
    }

    /// The instance that holds the first of `columns`.
    #[inline(always)]
    fn paint_instance<L: Scanline>(&mut self, grid: Grid, y: i32, columns: Range<i32>, line: &L) {
        let (log, lane) = (grid.log_scale, columns.start & (grid.scale() - 1));
        let Some(gaps) = self.target.gaps(lane, y) else { return };
        let end = ((columns.end - lane + grid.scale() - 1) >> log) as usize;
        let mut column = (columns.start >> log) as usize;
        column += usize::from(gaps.from[column % 4]);
        // In every pattern, two gaps take turns.
        let gap = gaps.after[column % 4];
        let gaps = [gap, gaps.after[(column + usize::from(gap)) % 4]];
        let steps = [line.step(gaps[0]), line.step(gaps[1])];

        let (start, x) = (grid.index(lane, y), |column: usize| (column << log) + lane as usize);
        let (depths, thresholds) = (&self.target.depth[start..][..end], self.dither.row(y));
        let (queue, mut waiting) = (&mut *self.queue, self.waiting);
        let mut cursor = line.cursor(x(column) as i32);
        'run: loop {
            for turn in 0..2 {
                let Some(&depth) = depths.get(column) else { break 'run };
                if line.depth(&cursor) > depth {
                    let threshold = thresholds[x(column) % TILE];
                    queue.put(waiting, line.attributes(&cursor), start + column, threshold);
                    waiting += 1;
                }
                L::advance(&mut cursor, &steps[turn]);
                column += usize::from(gaps[turn]);
            }
        }
        self.set_waiting(waiting);
    }

    /// As [`paint`](Self::paint), for full shading at 4× or 8× and attributes that change by `step`
    /// per native pixel. It takes four instances side by side, with one depth test for them all.
    #[inline(always)]
    pub fn paint_by_fours(
        &mut self,
        y: i32,
        columns: Range<i32>,
        at: impl Fn(i32) -> Attributes,
        step: &Attributes,
    ) {
        let grid = self.target.grid;
        let (log, stride) = (grid.log_scale, grid.instance_stride());
        let thresholds = self.dither.row(y).as_chunks::<4>().0;
        for lane in (0..grid.scale()).step_by(4) {
            let mut x = (columns.start & -grid.scale()) + lane;
            let mut four = [at(x), at(x + 1), at(x + 2), at(x + 3)];
            let mut zs = [four[0][Z], four[1][Z], four[2][Z], four[3][Z]];
            while x < columns.end {
                let count =
                    ((columns.end - x + grid.scale() - 1) >> log).min(LONGEST_RUN / 4) as usize;
                let start = grid.index(x, y);
                let row = |i: usize| &self.target.depth[start + i * stride..][..count];
                let depths = [row(0), row(1), row(2), row(3)];
                let (queue, mut waiting) = (&mut *self.queue, self.waiting);
                #[expect(clippy::needless_range_loop, reason = "it indexes four rows")]
                for column in 0..count {
                    let (mut drawn, mut indices) = (0_u8, [0; 4]);
                    for i in 0..4 {
                        drawn |= u8::from(zs[i] > depths[i][column]) << i;
                        indices[i] = (start + column + i * stride) as u32;
                    }
                    if x < columns.start || x + 4 > columns.end {
                        drawn &= 15 << (columns.start - x).clamp(0, 4)
                            & 15 >> (x + 4 - columns.end).max(0);
                    }
                    let thresholds = &thresholds[x as usize % TILE / 4];
                    if drawn == 15 {
                        let slots = waiting % CAPACITY..waiting % CAPACITY + 4;
                        queue.attributes[slots.clone()].copy_from_slice(&four);
                        queue.indices[slots.clone()].copy_from_slice(&indices);
                        queue.thresholds[slots].copy_from_slice(thresholds);
                        waiting += 4;
                    } else if drawn != 0 {
                        for i in 0..4 {
                            queue.put(waiting, four[i], indices[i] as usize, thresholds[i]);
                            waiting += usize::from(drawn >> i & 1);
                        }
                    }
                    for i in 0..4 {
                        add(&mut four[i], step);
                        zs[i] = zs[i].wrapping_add(step[Z]);
                    }
                    x += grid.scale();
                }
                self.set_waiting(waiting);
            }
        }
    }

    #[inline(always)]
    fn set_waiting(&mut self, waiting: usize) {
        self.waiting = waiting;
        if waiting >= 2 * BATCH - LANES {
            self.flush();
        }
    }

    /// Shades and stores all that waits. The primitive is not whole until this is done.
    #[inline(never)]
    pub fn flush(&mut self) {
        let waiting = std::mem::take(&mut self.waiting);
        let Queue { attributes, shaded, indices, thresholds } = &mut *self.queue;
        self.target.shaded += waiting as u64;
        let end = waiting.next_multiple_of(LANES);
        indices[waiting..waiting + LANES].fill(self.target.grid.spare_index());
        for batch in (0..end).step_by(BATCH).map(|first| first..end.min(first + BATCH)) {
            self.shader.shade(&attributes[batch.clone()], shaded);
            widely(
                #[inline(always)]
                || store(shaded, &mut indices[batch.clone()], &thresholds[batch], self.target),
            );
        }
    }
}

#[inline(always)]
fn store(shaded: &mut Shaded, indices: &mut [u32], thresholds: &[u8], target: &mut Target) {
    let spare = target.grid.spare_index();
    let colours =
        shaded.colours.as_chunks_mut::<LANES>().0.iter_mut().zip(thresholds.as_chunks::<LANES>().0);
    for ((colours, thresholds), indices) in colours.zip(indices.as_chunks_mut::<LANES>().0) {
        for lane in 0..LANES {
            indices[lane] = if colours[lane] >> 31 == 1 { indices[lane] } else { spare };
        }
        dither::quantize(colours, thresholds);
        colours.iter_mut().for_each(|colour| *colour = *colour & 0xFF_FFFF | u32::from(FULL) << 24);
    }
    let frame = &mut target.colour[..];
    let depths = &mut target.depth[..frame.len()];
    for ((&index, colour), &depth) in indices.iter().zip(&shaded.colours).zip(&shaded.depths) {
        (frame[index as usize], depths[index as usize]) = (colour.to_le_bytes(), depth);
    }
}
