//! Blends the four corners of each cell with the weights of its table entry.
//!
//! Each 128-bit block of a vector holds a *patch* of 4×2 output pixels. That is half a cell at 4×.
//! 3× is computed like 4×, and its fourth column and row are dropped. A
//! *batch* is the cells under two vectors side by side, and is what one turn of the loop blends.

use crate::simd::prelude::*;

use super::table::{Entries, Table};
use crate::PixelFormat;
use crate::filters::cut::rows::Planes;
use crate::filters::cut::weights::{mix, pack};
use crate::simd::Isa;
use crate::simd::pixels::{Packed, channels};

/// One analysed row of cells: its two input rows, and the offset of each cell's table entry.
#[derive(Clone, Copy)]
pub(super) struct CellRow<'a> {
    pub rows: [Planes<'a>; 2],
    pub offsets: &'a [i16],
    pub table: &'a Table,
}

/// The number of cells in a batch.
pub(super) fn batch_cells<S: Isa>() -> usize {
    S::LANES / 4
}

impl CellRow<'_> {
    /// Blends `batches` batches from cell `first` on, into the start of each row of `out`.
    ///
    /// A batch writes [`Isa::LANES`] pixels to each row. At 3× the last quarter of them is garbage,
    /// which the next batch overwrites.
    #[inline(always)]
    pub fn blend<S: Isa, const SCALE: usize>(
        self,
        isa: S,
        format: PixelFormat,
        first: usize,
        batches: usize,
        out: [&mut [u8]; 4],
    ) {
        let layout = Layout::<S, SCALE> { isa, format };
        let batch = batch_cells::<S>();
        let (advance, written) = (batch * SCALE * format.bytes(), S::LANES * format.bytes());
        // If the compiler knows the indices, it replaces each shuffle with two slower ones.
        let indices = std::hint::black_box(layout.indices());

        // Slices of the same length let the compiler merge their bounds checks.
        let length = batches * batch + S::WINDOW;
        let above = channels!(|c| &self.rows[0][c][first..][..length]);
        let below = channels!(|c| &self.rows[1][c][first..][..length]);
        let [top, second, third, bottom] = out;
        let length = batches * advance + written - advance;
        let (top, second) = (&mut top[..length], &mut second[..length]);
        let third = &mut third[..length];
        let bottom = &mut bottom[..if SCALE > 3 { length } else { 0 }];
        let entries = self.table.entries();

        for (i, offsets) in self.offsets[first..][..batches * batch].chunks_exact(batch).enumerate()
        {
            let at = i * advance..i * advance + written;
            let (x, rows) = (i * batch, [above, below]);
            let pixels = if is_flat(isa, offsets, rows, x) {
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
            layout.store(pixels[2], &mut third[at.clone()]);
            if SCALE > 3 {
                layout.store(pixels[3], &mut bottom[at]);
            }
        }
    }
}

/// Whether the batch at cell `x` has a single colour.
///
/// Only a cell with four equal greens has table entry 0. Red and blue are compared over a whole
/// vector, which covers more cells than the batch, so some flat batches are missed.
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

/// The order of a batch's patches in its two vectors. It is chosen so that sorting them into output
/// rows never moves a pixel between 128-bit blocks, which would be slower.
///
/// For 32-bit output, vector 0 holds the left half of the batch and vector 1 the right half. For
/// 16-bit output, the patches alternate between the vectors.
#[derive(Clone, Copy)]
struct Layout<S, const SCALE: usize> {
    isa: S,
    format: PixelFormat,
}

impl<S: Isa, const SCALE: usize> Layout<S, SCALE> {
    /// The cell of the patch in this vector and 128-bit block, counted from the batch's start.
    #[inline(always)]
    fn cell(self, vector: usize, block: usize) -> usize {
        let is_32_bit = self.format == PixelFormat::Xrgb8888;
        if is_32_bit { vector * S::LANES / 8 + block } else { 2 * block + vector }
    }

    /// The shuffle that gives each pixel's lane the bytes of its cell's left and right corners.
    #[inline(always)]
    fn indices(self) -> S::u8s {
        S::u8s::from_fn(
            self.isa,
            #[inline(always)]
            |byte| {
                let (block, corner) = (byte / 16, byte % 2);
                (2 * (self.cell(0, block) + corner)) as u8
            },
        )
    }

    /// Blends the left or the right `vector` of the batch at cell `x`. Returns the patches of
    /// output rows 0 and 1, and those of rows 2 and 3.
    #[inline(always)]
    fn patches(
        self,
        entries: Entries<'_>,
        offsets: &[i16],
        rows: [[&[i16]; 3]; 2],
        x: usize,
        indices: S::u8s,
        vector: usize,
    ) -> [Packed<S>; 2] {
        let (isa, x) = (self.isa, x + self.cell(vector, 0));
        let above = channels!(|c| isa.shuffle_i16(&rows[0][c][x..x + S::WINDOW / 2], indices));
        let below = channels!(|c| isa.shuffle_i16(&rows[1][c][x..x + S::WINDOW / 2], indices));
        let offset = |block| offsets[self.cell(vector, block)];
        let part = |part: usize| move |block| entries.block(offset(block), part);
        let upper = [isa.join_blocks(part(0)), isa.join_blocks(part(1))];
        let upper = channels!(|c| mix(
            isa,
            (self.format, c),
            upper,
            [above[c].to_bytes(), below[c].to_bytes()]
        ));
        let lower = [isa.join_blocks(part(2)), isa.join_blocks(part(3))];
        let lower = channels!(|c| mix(
            isa,
            (self.format, c),
            lower,
            [above[c].to_bytes(), below[c].to_bytes()]
        ));
        [pack::<S>(self.format, upper), pack::<S>(self.format, lower)]
    }

    /// Sorts the patches of a batch into their upper and their lower output row.
    #[inline(always)]
    fn rows(self, left: Packed<S>, right: Packed<S>) -> [Packed<S>; 2] {
        if self.format == PixelFormat::Xrgb8888 {
            let (left, right) =
                (self.isa.zip_16(left[0], left[1]), self.isa.zip_16(right[0], right[1]));
            return [[left.0, right.0], [left.1, right.1]];
        }
        let (upper, lower) = self.isa.zip_64(left[0], right[0]);
        [[upper; 2], [lower; 2]]
    }

    /// Writes one output row of a batch. At 3× it first drops every fourth pixel.
    #[inline(always)]
    fn store(self, pixels: Packed<S>, out: &mut [u8]) {
        let (pixel, vector) = (self.format.bytes(), 2 * S::LANES);
        for (i, lanes) in pixels.into_iter().enumerate().take(pixel / 2) {
            if SCALE == 3 {
                let compacting = S::u8s::from_fn(
                    self.isa,
                    #[inline(always)]
                    |byte| ((byte + byte / (3 * pixel) * pixel) % vector) as u8,
                );
                let bytes = lanes.to_bytes().swizzle_dyn(compacting);
                bytes.store_slice(&mut out[i * vector / 4 * 3..][..vector]);
            } else {
                lanes.to_bytes().store_slice(&mut out[i * vector..][..vector]);
            }
        }
    }
}
