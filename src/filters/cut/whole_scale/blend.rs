//! Mixing four corners by a table's weights.
//!
//! Each 128-bit block of a vector is a patch of 4 by 2 output pixels: two cells at 2x, half a cell
//! at 4x, and the same with a spare column at 3x. A step is two vectors, side by side.

use fearless_simd::prelude::*;

use super::table::{Block, Table};
use crate::PixelFormat;
use crate::filters::cut::rows::Planes;
use crate::simd::pixels::{Rgb, channels};
use crate::simd::{Isa, MAX_LANES, WEIGHT_SUM, Words};

/// What a mix is multiplied by to become a code. 129 / 32768 is one [`WEIGHT_SUM`]th.
#[inline(always)]
fn gain(format: PixelFormat, channel: usize) -> i16 {
    129 >> (8 - format.depths()[channel])
}

/// Makes signed bytes whose mix, times [`gain`], is the output's code less half its range.
#[inline(always)]
pub(super) fn centred<S: Isa>(isa: S, format: PixelFormat, rgb: Rgb<S>) -> Rgb<S> {
    channels!(|c| {
        let codes = f32::from(1_i16 << format.depths()[c]);
        let per_code = 32768.0 / f32::from(gain(format, c) * i16::from(WEIGHT_SUM));
        let (per_level, middle) =
            (per_code * (codes - 1.0) / 255.0, 255.0 * codes / 2.0 / (codes - 1.0));
        match format {
            PixelFormat::Xrgb8888 => rgb[c] - 128,
            _ => {
                let eighths = (rgb[c] << 3) - (middle * 8.0 + 0.5) as i16;
                isa.mul_round(eighths, isa.words((per_level * 4096.0 + 0.5) as i16)).max(-128)
            }
        }
    })
}

/// One row of cells, analysed.
#[derive(Clone, Copy)]
pub(super) struct CellRow<'a> {
    pub rows: [Planes<'a>; 2],
    pub numbers: &'a [i16],
    pub cells: usize,
    pub overhang: usize,
    pub table: &'a Table,
}

impl CellRow<'_> {
    #[inline(always)]
    pub fn blend<S: Isa, const SCALE: usize>(
        self,
        isa: S,
        format: PixelFormat,
        out: [&mut [u8]; 4],
    ) {
        let layout = Layout::<S, SCALE> { isa, format };
        let step = layout.cell(1, S::LANES / 8 - 1) + Layout::<S, SCALE>::CELLS;
        let picks = layout.picks();
        let [top, second, third, bottom] = out;
        for x in (0..self.cells.div_ceil(step)).map(|i| i * step) {
            let numbers = &self.numbers[x..x + step];
            let at = (x * SCALE).wrapping_sub(self.overhang).wrapping_mul(format.bytes());
            let left = self.patches::<S, SCALE>(layout, picks, numbers, x, 0);
            let right = self.patches::<S, SCALE>(layout, picks, numbers, x, 1);
            layout.store([left[0], right[0]], at, top, second);
            if SCALE > 2 {
                layout.store([left[1], right[1]], at, third, bottom);
            }
        }
    }

    /// One vector of a step as packed pixels, for the top pair of rows and for the next.
    #[inline(always)]
    fn patches<S: Isa, const SCALE: usize>(
        &self,
        layout: Layout<S, SCALE>,
        picks: S::u8s,
        numbers: &[i16],
        x: usize,
        vector: usize,
    ) -> [[Words<S>; 2]; 2] {
        let (isa, x) = (layout.isa, x + layout.cell(vector, 0));
        let window = x..x + Layout::<S, SCALE>::WINDOW;
        let above = channels!(|c| isa.shuffle_words(&self.rows[0][c][window.clone()], picks));
        let below = channels!(|c| isa.shuffle_words(&self.rows[1][c][window.clone()], picks));
        let number = |block, cell: usize| numbers[layout.cell(vector, block) + cell];
        if SCALE == 2 {
            let entries = self.table.entries::<1>();
            let first = isa.join_blocks(
                #[inline(always)]
                |block| &entries.get(number(block, 0))[0],
            );
            let second = isa.join_blocks(
                #[inline(always)]
                |block| &entries.get(number(block, 1))[0],
            );
            let (ab, cd) = isa.zip_32(first.bitcast(), second.bitcast());
            return [layout.mix([ab.to_bytes(), cd.to_bytes()], above, below); 2];
        }
        let entries = self.table.entries::<4>();
        let part = |block, part: usize| -> &Block { &entries.get(number(block, 0))[part] };
        [
            layout.mix(
                [
                    isa.join_blocks(
                        #[inline(always)]
                        |b| part(b, 0),
                    ),
                    isa.join_blocks(
                        #[inline(always)]
                        |b| part(b, 1),
                    ),
                ],
                above,
                below,
            ),
            layout.mix(
                [
                    isa.join_blocks(
                        #[inline(always)]
                        |b| part(b, 2),
                    ),
                    isa.join_blocks(
                        #[inline(always)]
                        |b| part(b, 3),
                    ),
                ],
                above,
                below,
            ),
        ]
    }
}

/// Where a step's patches lie, chosen so that no pixel has to cross between blocks.
#[derive(Clone, Copy)]
struct Layout<S, const SCALE: usize> {
    isa: S,
    format: PixelFormat,
}

impl<S: Isa, const SCALE: usize> Layout<S, SCALE> {
    /// The cells in a patch.
    const CELLS: usize = if SCALE == 2 { 2 } else { 1 };
    const WINDOW: usize = S::WINDOW / 2;

    /// The first cell of a block, within its step.
    #[inline(always)]
    fn cell(self, vector: usize, block: usize) -> usize {
        let wide = self.format == PixelFormat::Xrgb8888;
        Self::CELLS * if wide { vector * S::LANES / 8 + block } else { 2 * block + vector }
    }

    /// Picks, for each pixel, the low bytes of its cell's left and right corner.
    #[inline(always)]
    fn picks(self) -> S::u8s {
        S::u8s::from_fn(
            self.isa,
            #[inline(always)]
            |byte| {
                let (block, column, corner) = (byte / 16, byte / 2 % 4, byte % 2);
                (2 * (self.cell(0, block) + column * Self::CELLS / 4 + corner)) as u8
            },
        )
    }

    /// A 16-bit pixel, or the two halves of a 32-bit one.
    #[inline(always)]
    fn mix(self, weights: [S::u8s; 2], above: Rgb<S>, below: Rgb<S>) -> [Words<S>; 2] {
        let Self { isa, format } = self;
        let [red, green, blue] = channels!(|c| {
            let sum = isa.weighted_sum(weights, [above[c].to_bytes(), below[c].to_bytes()]);
            isa.mul_round(sum, isa.words(gain(format, c)))
        });
        let ([red_shift, green_shift, _], middle) = (format.shifts(), format.middle());
        match format {
            PixelFormat::Xrgb8888 => [(green << 8) + (blue + middle as i16), red + 128],
            _ => [(red << red_shift) + (green << green_shift) + (blue + middle as i16); 2],
        }
    }

    /// Writes a step's part of two rows, from byte `at` on.
    #[inline(always)]
    fn store(
        self,
        [left, right]: [[Words<S>; 2]; 2],
        at: usize,
        upper: &mut [u8],
        lower: &mut [u8],
    ) {
        let isa = self.isa;
        if self.format == PixelFormat::Xrgb8888 {
            let (left, right) = (isa.zip_16(left[0], left[1]), isa.zip_16(right[0], right[1]));
            self.put([left.0, right.0], at, upper);
            self.put([left.1, right.1], at, lower);
        } else {
            let (first, second) = isa.zip_64(left[0], right[0]);
            self.put([first], at, upper);
            self.put([second], at, lower);
        }
    }

    /// At the borders `at` may have wrapped below zero, or the vectors may pass the row's end.
    #[inline(always)]
    fn put<const N: usize>(self, vectors: [Words<S>; N], at: usize, row: &mut [u8]) {
        let bytes = 2 * S::LANES;
        let advance = if SCALE == 3 { bytes / 4 * 3 } else { bytes };
        let length = (N - 1) * advance + bytes;
        if at < row.len().saturating_sub(length - 1) {
            self.put_whole(vectors, advance, &mut row[at..at + length]);
        } else if !row.is_empty() {
            let mut padded = [0; 4 * MAX_LANES];
            self.put_whole(vectors, advance, &mut padded);
            clip(&padded[..N * advance], at as isize, row);
        }
    }

    #[inline(always)]
    fn put_whole<const N: usize>(self, vectors: [Words<S>; N], advance: usize, out: &mut [u8]) {
        let pixel = self.format.bytes();
        for (i, vector) in vectors.into_iter().enumerate() {
            let mut bytes = vector.to_bytes();
            if SCALE == 3 {
                let spare_dropped = S::u8s::from_fn(
                    self.isa,
                    #[inline(always)]
                    |byte| ((byte + byte / (3 * pixel) * pixel) % (2 * S::LANES)) as u8,
                );
                bytes = bytes.swizzle_dyn(spare_dropped);
            }
            bytes.store_slice(&mut out[i * advance..][..2 * S::LANES]);
        }
    }
}

/// Copies the part of `bytes` that falls inside `row` when it starts at `at`.
#[cold]
fn clip(bytes: &[u8], at: isize, row: &mut [u8]) {
    let from = bytes.get((-at).max(0) as usize..).unwrap_or_default();
    let to = row.get_mut(at.max(0) as usize..).unwrap_or_default();
    let length = from.len().min(to.len());
    to[..length].copy_from_slice(&from[..length]);
}
