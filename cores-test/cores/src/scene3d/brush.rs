//! From scanlines to memory: the depth test, then shading in batches.
//!
//! Shading one pixel is a long chain of dependent steps, and spans are short. So the pixels that
//! pass the test are queued, and shaded by loops that the compiler vectorises.

use std::ops::Range;

use super::dither::{self, Dither, TILE};
use super::sparse::Pattern;
use super::target::{FULL, Target};
use super::triangle::Attributes;
use super::wide::widely;

/// The pixels that are shaded at once.
pub(super) const BATCH: usize = 64;
/// Shaders work on a multiple of this many, and the results for the spare ones are dropped.
pub(super) const LANES: usize = 8;
/// The most pixels that are queued between two looks at the queue's length.
const LONGEST_RUN: i32 = 1024;
/// Room for a few batches and the longest run.
const CAPACITY: usize = 2048;

/// What a primitive puts on one row. A cursor stays in one instance, so it moves by native steps.
pub(super) trait Scanline {
    type Cursor;

    fn cursor(&self, x: i32) -> Self::Cursor;
    /// The change over 1 to 4 native pixels.
    fn step(&self, columns: u8) -> Self::Cursor;
    fn advance(cursor: &mut Self::Cursor, step: &Self::Cursor);
    /// It is 0 where the primitive is not.
    fn depth(&self, cursor: &Self::Cursor) -> i32;
    fn attributes(&self, cursor: &Self::Cursor) -> Attributes;
}

pub(super) trait Shade {
    /// Takes at most [`BATCH`] pixels.
    fn shade(&self, pixels: &[Attributes], shaded: &mut Shaded);
}

#[repr(C, align(32))]
pub(super) struct Shaded {
    /// `0xAARRGGBB`. An alpha under 128 is a hole.
    pub colours: [u32; BATCH],
    pub depths: [i32; BATCH],
}

/// Pixels of one primitive that wait for their colours.
#[repr(C, align(32))]
pub(super) struct Queue {
    attributes: [Attributes; CAPACITY],
    shaded: Shaded,
    indices: [u32; CAPACITY],
    thresholds: [u8; CAPACITY],
}

impl Queue {
    pub fn new() -> Box<Self> {
        let shaded = Shaded { colours: [0; _], depths: [0; _] };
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
pub(super) struct Brush<'a> {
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
    #[inline(always)]
    pub fn paint(&mut self, y: i32, columns: Range<i32>, line: &impl Scanline) {
        let scale = self.target.grid.scale();
        if scale >= 4 && self.target.pattern == Pattern::Full {
            for lane in (0..scale).step_by(4) {
                self.paint_four_instances(y, lane, &columns, line);
            }
        } else {
            for first in columns.start..columns.end.min(columns.start + scale) {
                self.paint_instance(y, first..columns.end, line);
            }
        }
    }

    /// The instance that holds the first of `columns`.
    #[inline(always)]
    fn paint_instance<L: Scanline>(&mut self, y: i32, columns: Range<i32>, line: &L) {
        let grid = self.target.grid;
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

    /// Four neighbouring instances side by side, which shares the cost of starting a run.
    #[inline(always)]
    fn paint_four_instances<L: Scanline>(
        &mut self,
        y: i32,
        lane: i32,
        columns: &Range<i32>,
        line: &L,
    ) {
        let grid = self.target.grid;
        let (log, stride, start) = (grid.log_scale, grid.instance_stride(), grid.index(lane, y));
        let (mut x, step) = ((columns.start & -grid.scale()) + lane, line.step(1));
        let mut cursors =
            [line.cursor(x), line.cursor(x + 1), line.cursor(x + 2), line.cursor(x + 3)];
        let thresholds = self.dither.row(y).as_chunks::<4>().0;
        while x < columns.end {
            let (queue, mut waiting) = (&mut *self.queue, self.waiting);
            let (depths, end) = (&self.target.depth[..], columns.end.min(x + LONGEST_RUN));
            while x < end {
                let (index, thresholds) =
                    (start + (x >> log) as usize, thresholds[x as usize % TILE / 4]);
                let depths = &depths[index..=index + 3 * stride];
                let is_nearer = |i: usize| line.depth(&cursors[i]) > depths[i * stride];
                let is_whole = columns.start <= x && x + 4 <= columns.end;
                if is_whole && is_nearer(0) && is_nearer(1) && is_nearer(2) && is_nearer(3) {
                    for i in 0..4 {
                        queue.put(
                            waiting + i,
                            line.attributes(&cursors[i]),
                            index + i * stride,
                            thresholds[i],
                        );
                    }
                    waiting += 4;
                } else {
                    for i in 0..4 {
                        if is_nearer(i) && columns.contains(&(x + i as i32)) {
                            queue.put(
                                waiting,
                                line.attributes(&cursors[i]),
                                index + i * stride,
                                thresholds[i],
                            );
                            waiting += 1;
                        }
                    }
                }
                for cursor in &mut cursors {
                    L::advance(cursor, &step);
                }
                x += grid.scale();
            }
            self.set_waiting(waiting);
        }
    }

    #[inline(always)]
    fn set_waiting(&mut self, waiting: usize) {
        self.waiting = waiting;
        if waiting >= 3 * BATCH {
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
                || store(shaded, &indices[batch.clone()], &thresholds[batch], self.target),
            );
        }
    }
}

#[inline(always)]
fn store(shaded: &mut Shaded, indices: &[u32], thresholds: &[u8], target: &mut Target) {
    let (spare, mut places) = (target.grid.spare_index(), [0; BATCH]);
    let colours =
        shaded.colours.as_chunks_mut::<LANES>().0.iter_mut().zip(thresholds.as_chunks::<LANES>().0);
    let ends = places.as_chunks_mut::<LANES>().0.iter_mut().zip(indices.as_chunks::<LANES>().0);
    for ((colours, thresholds), (places, indices)) in colours.zip(ends) {
        for lane in 0..LANES {
            places[lane] = if colours[lane] >> 31 == 1 { indices[lane] } else { spare };
        }
        dither::quantize(colours, thresholds);
        colours.iter_mut().for_each(|colour| *colour = *colour & 0xFF_FFFF | u32::from(FULL) << 24);
    }
    let frame = &mut target.colour[..];
    let depths = &mut target.depth[..frame.len()];
    // Reading four before writing any matters where loads must wait for the addresses of earlier
    // stores, as they do in many virtual machines.
    let pixels = shaded.colours.as_chunks::<4>().0.iter().zip(shaded.depths.as_chunks::<4>().0);
    for (&places, (&colours, &zs)) in places[..indices.len()].as_chunks::<4>().0.iter().zip(pixels)
    {
        for lane in 0..4 {
            frame[places[lane] as usize] = colours[lane].to_le_bytes();
            depths[places[lane] as usize] = zs[lane];
        }
    }
}
