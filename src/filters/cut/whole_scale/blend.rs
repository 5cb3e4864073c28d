//! Mixing four corners by a table's weights.
//!
//! Each 128-bit block of a vector is a patch of 4 by 2 output pixels: two cells at 2x, half a cell
//! at 4x, and the same with a spare column at 3x. A step is two vectors, side by side.

use fearless_simd::prelude::*;

use super::table::{Entries, Table};
use crate::PixelFormat;
use crate::filters::cut::rows::Planes;
use crate::simd::pixels::{Rgb, channels};
use crate::simd::{I16s, Isa, WEIGHT_SUM};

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
                isa.mul_round(eighths, isa.splat_i16((per_level * 4096.0 + 0.5) as i16)).max(-128)
            }
        }
    })
}

/// One row of cells, analysed.
#[derive(Clone, Copy)]
pub(super) struct CellRow<'a> {
    pub rows: [Planes<'a>; 2],
    pub offsets: &'a [i16],
    pub table: &'a Table,
}

/// The cells in a step.
pub(super) fn step_cells<S: Isa>(scale: usize) -> usize {
    S::LANES / if scale == 2 { 2 } else { 4 }
}

impl CellRow<'_> {
    /// Blends `steps` steps from cell `first` on, into the start of each row of `out`.
    /// A step writes [`Isa::LANES`] pixels, of which at 3x the last quarter is rubbish.
    #[inline(always)]
    pub fn blend<S: Isa, const SCALE: usize>(
        self,
        isa: S,
        format: PixelFormat,
        first: usize,
        steps: usize,
        out: [&mut [u8]; 4],
    ) {
        let layout = Layout::<S, SCALE> { isa, format };
        let step = step_cells::<S>(SCALE);
        let (advance, written) = (step * SCALE * format.bytes(), S::LANES * format.bytes());
        // Given constant picks, the compiler swaps each shuffle for two slower ones.
        let indices = std::hint::black_box(layout.indices());

        // Slices of one length share their bounds checks.
        let length = steps * step + S::WINDOW;
        let above = channels!(|c| &self.rows[0][c][first..][..length]);
        let below = channels!(|c| &self.rows[1][c][first..][..length]);
        let [top, second, third, bottom] = out;
        let length = steps * advance + written - advance;
        let (top, second) = (&mut top[..length], &mut second[..length]);
        let third = &mut third[..if SCALE > 2 { length } else { 0 }];
        let bottom = &mut bottom[..if SCALE > 3 { length } else { 0 }];
        let entries = self.table.entries();

        for (i, offsets) in self.offsets[first..][..steps * step].chunks_exact(step).enumerate() {
            let at = i * advance..i * advance + written;
            let (x, rows) = (i * step, [above, below]);
            // At 2x the test would cost as much as it saves.
            let pixels = if SCALE > 2 && is_flat(isa, offsets, rows, x) {
                let [patch, _] = layout.patches(entries, offsets, rows, x, indices, 0);
                [layout.rows(patch, patch)[0]; 4]
            } else {
                let left = layout.patches(entries, offsets, rows, x, indices, 0);
                let right = layout.patches(entries, offsets, rows, x, indices, 1);
                let (upper, lower) =
                    (layout.rows(left[0], right[0]), layout.rows(left[1], right[1]));
                [upper[0], upper[1], lower[0], lower[1]]
            };
            layout.store(pixels[0], &mut top[at.clone()]);
            layout.store(pixels[1], &mut second[at.clone()]);
            if SCALE > 2 {
                layout.store(pixels[2], &mut third[at.clone()]);
            }
            if SCALE > 3 {
                layout.store(pixels[3], &mut bottom[at]);
            }
        }
    }
}

/// Whether the step at cell `x` has one colour. Entry 0 is for cells whose greens are equal.
/// Red and blue are compared over a whole vector, which is more cells than the step's.
#[inline(always)]
fn is_flat<S: Isa>(isa: S, offsets: &[i16], rows: [[&[i16]; 3]; 2], x: usize) -> bool {
    if offsets.iter().fold(0, |bits, offset| bits | offset) != 0 {
        return false;
    }
    let [red, _, blue] = channels!(|c| {
        let (above, below) = (&rows[0][c][x..x + S::LANES], &rows[1][c][x..x + S::LANES]);
        (isa.load(above) ^ above[0]) | (isa.load(below) ^ above[0])
    });
    (red | blue).simd_eq(0).all_true()
}

/// A vector of 16-bit pixels, or two vectors for 32-bit ones.
type Pixels<S> = [I16s<S>; 2];

/// Where a step's patches lie, chosen so that no pixel has to cross between blocks.
#[derive(Clone, Copy)]
struct Layout<S, const SCALE: usize> {
    isa: S,
    format: PixelFormat,
}

impl<S: Isa, const SCALE: usize> Layout<S, SCALE> {
    /// The cells in a patch.
    const CELLS: usize = if SCALE == 2 { 2 } else { 1 };

    /// The first cell of a block, within its step.
    #[inline(always)]
    fn cell(self, vector: usize, block: usize) -> usize {
        let wide = self.format == PixelFormat::Xrgb8888;
        Self::CELLS * if wide { vector * S::LANES / 8 + block } else { 2 * block + vector }
    }

    /// Picks, for each pixel, the low bytes of its cell's left and right corner.
    #[inline(always)]
    fn indices(self) -> S::u8s {
        S::u8s::from_fn(
            self.isa,
            #[inline(always)]
            |byte| {
                let (block, column, corner) = (byte / 16, byte / 2 % 4, byte % 2);
                (2 * (self.cell(0, block) + column * Self::CELLS / 4 + corner)) as u8
            },
        )
    }

    /// One vector of the step at cell `x`: its top pair of rows, and the next.
    #[inline(always)]
    fn patches(
        self,
        entries: Entries<'_>,
        offsets: &[i16],
        rows: [[&[i16]; 3]; 2],
        x: usize,
        indices: S::u8s,
        vector: usize,
    ) -> [Pixels<S>; 2] {
        let (isa, x) = (self.isa, x + self.cell(vector, 0));
        let above = channels!(|c| isa.shuffle_i16(&rows[0][c][x..x + S::WINDOW / 2], indices));
        let below = channels!(|c| isa.shuffle_i16(&rows[1][c][x..x + S::WINDOW / 2], indices));
        let offset = |block| offsets[self.cell(vector, block)];
        if SCALE == 2 {
            let first = isa.join_blocks(|b| entries.block(offset(b), 0));
            let second = isa.join_blocks(|b| entries.block(offsets[self.cell(vector, b) + 1], 0));
            let (ab, cd) = isa.zip_32(first.bitcast(), second.bitcast());
            return [self.mix([ab.to_bytes(), cd.to_bytes()], above, below); 2];
        }
        let part = |part: usize| move |block| entries.block(offset(block), part);
        [
            self.mix([isa.join_blocks(part(0)), isa.join_blocks(part(1))], above, below),
            self.mix([isa.join_blocks(part(2)), isa.join_blocks(part(3))], above, below),
        ]
    }

    /// Patches of 16-bit pixels, or of the two halves of 32-bit ones.
    #[inline(always)]
    fn mix(self, weights: [S::u8s; 2], above: Rgb<S>, below: Rgb<S>) -> Pixels<S> {
        let Self { isa, format } = self;
        let [red, green, blue] = channels!(|c| {
            let sum = isa.weighted_sum(weights, [above[c].to_bytes(), below[c].to_bytes()]);
            isa.mul_round(sum, isa.splat_i16(gain(format, c)))
        });
        let ([red_shift, green_shift, _], middle) = (format.shifts(), format.mid_grey());
        match format {
            PixelFormat::Xrgb8888 => [(green << 8) + (blue + middle as i16), red + 128],
            _ => [(red << red_shift) + (green << green_shift) + (blue + middle as i16); 2],
        }
    }

    /// Sorts a step's patches into their upper and their lower row.
    #[inline(always)]
    fn rows(self, left: Pixels<S>, right: Pixels<S>) -> [Pixels<S>; 2] {
        if self.format == PixelFormat::Xrgb8888 {
            let (left, right) =
                (self.isa.zip_16(left[0], left[1]), self.isa.zip_16(right[0], right[1]));
            return [[left.0, right.0], [left.1, right.1]];
        }
        let (upper, lower) = self.isa.zip_64(left[0], right[0]);
        [[upper; 2], [lower; 2]]
    }

    #[inline(always)]
    fn store(self, pixels: Pixels<S>, out: &mut [u8]) {
        let (pixel, vector) = (self.format.bytes(), 2 * S::LANES);
        for (i, words) in pixels.into_iter().enumerate().take(pixel / 2) {
            if SCALE == 3 {
                let spare_dropped = S::u8s::from_fn(
                    self.isa,
                    #[inline(always)]
                    |byte| ((byte + byte / (3 * pixel) * pixel) % vector) as u8,
                );
                let bytes = words.to_bytes().swizzle_dyn(spare_dropped);
                bytes.store_slice(&mut out[i * vector / 4 * 3..][..vector]);
            } else {
                words.to_bytes().store_slice(&mut out[i * vector..][..vector]);
            }
        }
    }
}
