//! The back end of every rasteriser: the depth test, then shading in batches, then the write.
//!
//! Shading one pixel is a long chain of dependent steps, and spans are too short to vectorise. So
//! the pixels that pass the depth test (the fragments) are queued across spans, and are shaded in
//! batches by loops that the compiler vectorises.
//!
//! An upscaled span is drawn one instance at a time. Within an instance, neighbouring columns are
//! one native pixel apart, so the attributes advance by their exact native steps.

use std::ops::Range;

use crate::scene3d::framebuffer::grid::Grid;
use crate::scene3d::framebuffer::pixel::FULL_COVERAGE;
use crate::scene3d::framebuffer::target::Target;
use crate::scene3d::geometry::triangle::{Attributes, Z, add};
use crate::scene3d::shading::batch::{FragmentShader, Scratch, ShadedBatch};
use crate::scene3d::shading::dither::{self, Dither, TILE};
use crate::scene3d::simd::{BATCH, LANES, vectorized};

/// The most fragments that are queued between two checks of whether to flush the queue.
const LONGEST_RUN: i32 = 1024;
/// Room for a few batches and the longest run.
const CAPACITY: usize = 2048;

/// How a primitive's depth and attributes vary along one row.
pub trait Scanline {
    /// The values at one pixel, or their change over a step. A cursor stays within one instance, so
    /// it moves by whole native pixels.
    type Cursor;

    /// The values at the upscaled column `x`.
    fn cursor(&self, x: i32) -> Self::Cursor;
    /// The change over 1 to 4 native pixels.
    fn step(&self, columns: u8) -> Self::Cursor;
    fn advance(cursor: &mut Self::Cursor, step: &Self::Cursor);
    /// Returns 0 outside the primitive, which always fails the depth test.
    fn depth(&self, cursor: &Self::Cursor) -> i32;
    fn attributes(&self, cursor: &Self::Cursor) -> Attributes;
}

/// The fragments of one primitive that have passed the depth test, and are yet to be shaded.
#[repr(C, align(32))]
pub struct FragmentQueue {
    attributes: [Attributes; CAPACITY + LANES],
    shaded: ShadedBatch,
    indices: [u32; CAPACITY + LANES],
    thresholds: [u8; CAPACITY + LANES],
}

impl FragmentQueue {
    pub fn new() -> Box<Self> {
        let shaded = ShadedBatch { colours: [0; _], depths: [0; _], scratch: Scratch::EMPTY };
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

/// Tests, shades and writes the fragments of one primitive in one target.
pub struct FragmentWriter<'a> {
    pub target: &'a mut Target,
    queue: &'a mut FragmentQueue,
    queued: usize,
    dither: &'a Dither,
    shader: &'a dyn FragmentShader,
}

impl<'a> FragmentWriter<'a> {
    pub fn new(
        target: &'a mut Target,
        queue: &'a mut FragmentQueue,
        dither: &'a Dither,
        shader: &'a dyn FragmentShader,
    ) -> Self {
        Self { target, queue, queued: 0, dither, shader }
    }

    /// Queues the pixels in `columns` of row `y` that are in the shading pattern and pass the depth
    /// test. `grid` is the target's own, passed in so that a caller can make parts of it constant.
    #[inline(always)]
    pub fn draw_span(&mut self, grid: Grid, y: i32, columns: Range<i32>, line: &impl Scanline) {
        for first in columns.start..columns.end.min(columns.start + grid.scale()) {
            self.draw_in_instance(grid, y, first..columns.end, line);
        }
    }

    /// Draws the part of a span that lies in the same instance as its first column.
    #[inline(always)]
    fn draw_in_instance<L: Scanline>(&mut self, grid: Grid, y: i32, columns: Range<i32>, line: &L) {
        let (log, sub_x) = (grid.log_scale, columns.start & (grid.scale() - 1));
        let Some(gaps) = self.target.gaps(sub_x, y) else { return };
        let end = ((columns.end - sub_x + grid.scale() - 1) >> log) as usize;
        let mut column = (columns.start >> log) as usize;
        column += usize::from(gaps.from[column % 4]);
        // In every pattern, the gaps between shaded columns alternate between two lengths.
        let gap = gaps.after[column % 4];
        let gaps = [gap, gaps.after[(column + usize::from(gap)) % 4]];
        let steps = [line.step(gaps[0]), line.step(gaps[1])];

        let (start, x) = (grid.index(sub_x, y), |column: usize| (column << log) + sub_x as usize);
        let (depths, thresholds) = (&self.target.depth[start..][..end], self.dither.row(y));
        let (queue, mut queued) = (&mut *self.queue, self.queued);
        let mut cursor = line.cursor(x(column) as i32);
        'run: loop {
            for turn in 0..2 {
                let Some(&depth) = depths.get(column) else { break 'run };
                if line.depth(&cursor) > depth {
                    let threshold = thresholds[x(column) % TILE];
                    queue.put(queued, line.attributes(&cursor), start + column, threshold);
                    queued += 1;
                }
                L::advance(&mut cursor, &steps[turn]);
                column += usize::from(gaps[turn]);
            }
        }
        self.set_queued(queued);
    }

    /// A faster [`draw_span`](Self::draw_span) for full shading at 4× or 8×. It walks four
    /// instances side by side, and tests four depths with one branch. `at` gives the attributes at
    /// an upscaled column, and `step` is their change per native pixel.
    #[inline(always)]
    pub fn draw_span_by_fours(
        &mut self,
        y: i32,
        columns: Range<i32>,
        at: impl Fn(i32) -> Attributes,
        step: &Attributes,
    ) {
        let grid = self.target.grid;
        let (log, stride) = (grid.log_scale, grid.instance_stride());
        let thresholds = self.dither.row(y).as_chunks::<4>().0;
        for sub_x in (0..grid.scale()).step_by(4) {
            let mut x = (columns.start & -grid.scale()) + sub_x;
            let mut four = [at(x), at(x + 1), at(x + 2), at(x + 3)];
            let mut zs = [four[0][Z], four[1][Z], four[2][Z], four[3][Z]];
            while x < columns.end {
                let count =
                    ((columns.end - x + grid.scale() - 1) >> log).min(LONGEST_RUN / 4) as usize;
                let start = grid.index(x, y);
                let row = |i: usize| &self.target.depth[start + i * stride..][..count];
                let depths = [row(0), row(1), row(2), row(3)];
                let (queue, mut queued) = (&mut *self.queue, self.queued);
                #[expect(clippy::needless_range_loop, reason = "it indexes four rows")]
                for column in 0..count {
                    let (mut drawn, mut indices) = (0_u8, [0; 4]);
                    for i in 0..4 {
                        drawn |= u8::from(zs[i] > depths[i][column]) << i;
                        indices[i] = (start + column + i * stride) as u32;
                    }
                    // `drawn` has a bit for each of the four. Clear those outside the span.
                    if x < columns.start || x + 4 > columns.end {
                        drawn &= 15 << (columns.start - x).clamp(0, 4)
                            & 15 >> (x + 4 - columns.end).max(0);
                    }
                    let thresholds = &thresholds[x as usize % TILE / 4];
                    if drawn == 15 {
                        let slots = queued % CAPACITY..queued % CAPACITY + 4;
                        queue.attributes[slots.clone()].copy_from_slice(&four);
                        queue.indices[slots.clone()].copy_from_slice(&indices);
                        queue.thresholds[slots].copy_from_slice(thresholds);
                        queued += 4;
                    } else if drawn != 0 {
                        for i in 0..4 {
                            queue.put(queued, four[i], indices[i] as usize, thresholds[i]);
                            queued += usize::from(drawn >> i & 1);
                        }
                    }
                    for i in 0..4 {
                        add(&mut four[i], step);
                        zs[i] = zs[i].wrapping_add(step[Z]);
                    }
                    x += grid.scale();
                }
                self.set_queued(queued);
            }
        }
    }

    #[inline(always)]
    fn set_queued(&mut self, queued: usize) {
        self.queued = queued;
        if queued >= 2 * BATCH - LANES {
            self.flush();
        }
    }

    /// Shades and writes all the queued fragments. Call it at the end of each primitive.
    #[inline(never)]
    pub fn flush(&mut self) {
        let queued = std::mem::take(&mut self.queued);
        let FragmentQueue { attributes, shaded, indices, thresholds } = &mut *self.queue;
        self.target.shaded += queued as u64;
        let end = queued.next_multiple_of(LANES);
        indices[queued..queued + LANES].fill(self.target.grid.discard_index());
        for batch in (0..end).step_by(BATCH).map(|first| first..end.min(first + BATCH)) {
            self.shader.shade(&attributes[batch.clone()], shaded);
            vectorized(
                #[inline(always)]
                || store(shaded, &mut indices[batch.clone()], &thresholds[batch], self.target),
            );
        }
    }
}

/// Applies the alpha test, dithers the colours, and writes them with full coverage and their
/// depths.
#[inline(always)]
fn store(shaded: &mut ShadedBatch, indices: &mut [u32], thresholds: &[u8], target: &mut Target) {
    let discard = target.grid.discard_index();
    let colours =
        shaded.colours.as_chunks_mut::<LANES>().0.iter_mut().zip(thresholds.as_chunks::<LANES>().0);
    for ((colours, thresholds), indices) in colours.zip(indices.as_chunks_mut::<LANES>().0) {
        for lane in 0..LANES {
            indices[lane] = if colours[lane] >> 31 == 1 { indices[lane] } else { discard };
        }
        dither::quantize(colours, thresholds);
        colours
            .iter_mut()
            .for_each(|colour| *colour = *colour & 0xFF_FFFF | u32::from(FULL_COVERAGE) << 24);
    }
    let frame = &mut target.colour[..];
    let depths = &mut target.depth[..frame.len()];
    for ((&index, colour), &depth) in indices.iter().zip(&shaded.colours).zip(&shaded.depths) {
        (frame[index as usize], depths[index as usize]) = (colour.to_le_bytes(), depth);
    }
}
