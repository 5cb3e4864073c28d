//! The `unflicker` kernel, in plain loops over 32-bit pixels that the compiler vectorises.
//!
//! Each pixel gets a bit for each pattern that it follows. The bits of its neighbours are then
//! combined for all the patterns at once.

use super::{HISTORY, MAX_UNNOTICED, TWO_COLOURS};
use crate::InstructionSet;
use crate::declaration::{Kernel, Pass, Values};
use crate::primitives::row_kernel::{self, Neighbourhood, PIXEL_BYTES, RowFilter};
use crate::simd::Isa;

const FRAMES: usize = HISTORY as usize + 1;
/// The bits of the [`TWO_COLOURS`] patterns.
const OVER_STILL: u32 = (1 << TWO_COLOURS.len()) - 1;
/// The bits for a colour that returns at the even ages, and at the odd ones.
const OVER_MOTION: [u32; 2] = [OVER_STILL + 1, 2 * (OVER_STILL + 1)];

pub(super) fn new(set: InstructionSet, _: &Values) -> Box<dyn Kernel> {
    row_kernel::new(set, Unflicker::default())
}

#[derive(Default)]
struct Unflicker {
    /// The pattern bits of the latest three rows, from column -1 on. Row `y` is at `(y + 1) % 3`.
    patterns: [Vec<u32>; 3],
    /// The row that each of them holds, plus 1.
    cached_rows: [Option<u32>; 3],
}

impl RowFilter for Unflicker {
    const IS_TEMPORAL: bool = true;

    fn plan(&mut self, pass: &Pass) {
        self.patterns.iter_mut().for_each(|row| row.resize(pass.input.width() as usize + 2, 0));
    }

    fn begin_frame(&mut self, _: u64) {
        self.cached_rows = [None; 3];
    }

    #[inline(always)]
    fn row<S: Isa>(&mut self, _: S, y: u32, input_rows: Neighbourhood<'_>, out: &mut [u8]) {
        // The present frame stands in for those that are missing, whose patterns are masked.
        let (mut frames, mut count) = ([input_rows; FRAMES], 1);
        while let Some(earlier) = input_rows.earlier(count) {
            (frames[count], count) = (earlier, count + 1);
        }
        let [present, earlier @ ..] = [0, 1, 2, 3].map(|age| frames[age].at(0, 0));
        if earlier.iter().all(|row| *row == present) {
            return out.copy_from_slice(present);
        }
        for (row, dy) in (y..).zip(-1..=1) {
            if self.cached_rows[row as usize % 3].replace(row) != Some(row) {
                let lines = frames.map(|frame| frame.padded(-1, dy));
                find_patterns(
                    lines,
                    possible_patterns(count),
                    &mut self.patterns[row as usize % 3],
                );
            }
        }
        let patterns = [0, 1, 2].map(|dy| &self.patterns[(y as usize + dy) % 3][..]);
        blend(patterns, present, earlier, out);
    }
}

/// The bits of the patterns that this many frames can show.
fn possible_patterns(frames: usize) -> u32 {
    let short_enough =
        TWO_COLOURS.iter().enumerate().filter(|(_, pattern)| pattern.len() <= frames);
    let over_motion = if frames == FRAMES { OVER_MOTION[0] | OVER_MOTION[1] } else { 0 };
    short_enough.fold(over_motion, |bits, (index, _)| bits | (1 << index))
}

#[inline(always)]
fn pixels(bytes: &[u8], count: usize) -> &[[u8; PIXEL_BYTES]] {
    &bytes.as_chunks().0[..count]
}

#[inline(always)]
fn find_patterns([l0, l1, l2, l3, l4, l5]: [&[u8]; FRAMES], possible: u32, out: &mut [u32]) {
    let n = out.len();
    let lines =
        [pixels(l0, n), pixels(l1, n), pixels(l2, n), pixels(l3, n), pixels(l4, n), pixels(l5, n)];
    for x in 0..n {
        let same =
            |a: usize, b: usize| u32::from_ne_bytes(lines[a][x]) == u32::from_ne_bytes(lines[b][x]);
        let always_changes = !(same(0, 1) | same(1, 2) | same(2, 3) | same(3, 4) | same(4, 5));
        // In the order of `TWO_COLOURS`, and then of `OVER_MOTION`.
        let found = [
            same(0, 2) & same(1, 3),
            same(0, 1) & same(1, 3) & same(2, 4),
            same(0, 3) & same(1, 2) & same(2, 4),
            same(0, 2) & same(2, 3) & same(1, 4),
            same(0, 1) & same(1, 2) & same(2, 4) & same(3, 5),
            always_changes & same(0, 2) & same(2, 4),
            always_changes & same(1, 3) & same(3, 5),
        ];
        let mut bits = 0;
        for (index, found) in found.into_iter().enumerate() {
            bits |= u32::from(found) << index;
        }
        out[x] = bits & possible;
    }
}

#[inline(always)]
fn blend(patterns: [&[u32]; 3], present: &[u8], earlier: [&[u8]; 3], out: &mut [u8]) {
    let out = out.as_chunks_mut::<PIXEL_BYTES>().0;
    let n = out.len();
    let [above, middle, below] =
        [&patterns[0][..n + 2], &patterns[1][..n + 2], &patterns[2][..n + 2]];
    let colours =
        [pixels(present, n), pixels(earlier[0], n), pixels(earlier[1], n), pixels(earlier[2], n)];
    for x in 0..n {
        // The four 2×2 blocks that have the pixel.
        let block = |row: &[u32], x: usize| row[x] & row[x + 1] & middle[x] & middle[x + 1];
        let [a, b, c, d] =
            [block(above, x), block(above, x + 1), block(below, x), block(below, x + 1)];
        let flickers = (a & b & c & d & OVER_STILL) | ((a | b | c | d) & !OVER_STILL) != 0;

        // Masks choose the latest other colour. With `if`, the loads would be conditional, and only
        // processors with masked loads would get a vector loop.
        let colour = |age: usize| u32::from_ne_bytes(colours[age][x]);
        let own = colour(0);
        let or_older = |newer: u32, older: u32| {
            newer ^ ((own ^ older) & u32::from(newer == own).wrapping_neg())
        };
        let other = or_older(colour(1), or_older(colour(2), colour(3)));
        let apart = |shift: u32| ((own >> shift) & 255).abs_diff((other >> shift) & 255);
        let is_noticed = apart(0).max(apart(8)).max(apart(16)) > u32::from(MAX_UNNOTICED);
        // The mean of each byte, rounded up.
        let mean = (own | other) - (((own ^ other) >> 1) & 0x7F7F_7F7F);
        out[x] = if flickers & is_noticed { mean } else { own }.to_ne_bytes();
    }
}
