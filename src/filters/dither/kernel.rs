//! The `dither` kernel, which selects whole pixels with byte masks and does no arithmetic on
//! colours.
//!
//! The two input rows of a row of cells are converted to the output format. For each group of
//! output columns, the four corners are shuffled into place once, and each output row then selects
//! among them.
//!
//! Positions and thresholds are whole ninths, in one byte. Those of a column are repeated for each
//! byte of its pixel, so that one comparison of bytes gives the mask for any pixel format.

use crate::simd::prelude::*;

use super::THRESHOLDS;
use crate::declaration::{Input, Kernel, Pass, Values, axis::Axis};
use crate::primitives::aligned::{self, CacheLine};
use crate::primitives::row_shuffle::RowShuffle;
use crate::primitives::{line_buffer::LineBuffer, row_runs};
use crate::simd::{Isa, MAX_LANES, pixels, with_isa};
use crate::{FrameMut, InstructionSet};

/// The number of bytes after which the pattern repeats in any format: 8 pixels of up to 4 bytes.
const PERIOD: usize = 32;
/// The most rows that are written in one loop. More would not fit AVX2's registers.
const MAX_ROWS: usize = 5;

/// The threshold of each byte of a row, long enough to load a vector anywhere in one period.
type Thresholds = [u8; PERIOD + 2 * MAX_LANES];

pub(super) fn new(set: InstructionSet, values: &Values) -> Box<dyn Kernel> {
    with_isa!(set, isa => Box::new(Dither {
        isa,
        values: values.clone(),
        shuffle: RowShuffle::default(),
        column_ninths: Vec::new(),
        row_cells: Vec::new(),
        row_ninths: Vec::new(),
        thresholds: [[0; _]; _],
        shift: 0,
        lines: LineBuffer::new(),
    }))
}

struct Dither<S> {
    isa: S,
    values: Values,
    shuffle: RowShuffle,
    /// For each byte of an output row, the [`ninths`] of its column.
    column_ninths: Vec<CacheLine>,
    row_cells: Vec<u16>,
    row_ninths: Vec<u8>,
    /// The thresholds of row `y` are at `(y + shift) % 8`. The pattern repeats past 8, so that
    /// those of consecutive rows are consecutive.
    thresholds: [Thresholds; 8 + MAX_ROWS],
    shift: usize,
    lines: LineBuffer<2>,
}

/// The fraction of an output pixel's position in ninths, rounded up, from 1 to 9. It exceeds a
/// threshold exactly when the fraction does.
fn ninths(axis: Axis, index: u32) -> u8 {
    let (_, fraction) = axis.position(index);
    (1..9).find(|&ninths| fraction <= f64::from(ninths) / 9.0).unwrap_or(9)
}

impl<S: Isa> Kernel for Dither<S> {
    fn plan(&mut self, pass: &Pass) {
        let [columns, rows] = Axis::both(pass, &self.values);
        let bytes = pass.output_format.bytes();
        self.shuffle.plan::<S>(columns.output, bytes, |x| columns.cell(x));
        let column_ninths =
            aligned::resize(&mut self.column_ninths, columns.output as usize * bytes);
        for (x, pixel) in (0..).zip(column_ninths.chunks_exact_mut(bytes)) {
            pixel.fill(ninths(columns, x));
        }
        self.row_cells.clear();
        self.row_cells.extend((0..rows.output).map(|y| rows.cell(y) as u16));
        self.row_ninths.clear();
        self.row_ninths.extend((0..rows.output).map(|y| ninths(rows, y)));
        self.thresholds = std::array::from_fn(|start| {
            std::array::from_fn(|byte| THRESHOLDS[(start + byte / bytes) % 8])
        });
        self.lines.plan(pass, pass.output_format);
    }

    fn begin_frame(&mut self, number: u64) {
        self.shift = super::shift(&self.values, number) as usize;
        self.lines.invalidate();
    }

    fn render(&mut self, pass: &Pass, input: &mut dyn Input, first: u32, mut output: FrameMut<'_>) {
        let (isa, pixel) = (self.isa, pass.output_format.bytes());
        for run in row_runs::split(&self.row_cells, first, output.size().height()) {
            let [above, below] = self.lines.get(isa, pass, input, run.source as i32 - 1);
            let mut out = output.rows_mut(run.in_band).into_rows();
            for top in run.in_frame.clone().step_by(MAX_ROWS) {
                let rows = RowBatch {
                    shuffle: &self.shuffle,
                    corners: [above, &above[pixel..], below, &below[pixel..]],
                    column_ninths: bytemuck::must_cast_slice(&self.column_ninths),
                    row_ninths: &self.row_ninths[top..],
                    thresholds: &self.thresholds[(top + self.shift) % 8..],
                };
                match run.in_frame.end - top {
                    1 => rows.fill::<S, 1>(isa, &mut out),
                    2 => rows.fill::<S, 2>(isa, &mut out),
                    3 => rows.fill::<S, 3>(isa, &mut out),
                    4 => rows.fill::<S, 4>(isa, &mut out),
                    _ => rows.fill::<S, MAX_ROWS>(isa, &mut out),
                }
            }
        }
    }
}

/// What is needed to write some consecutive output rows within one row of cells.
struct RowBatch<'a> {
    shuffle: &'a RowShuffle,
    /// The input rows, offset so that the same index reads A, B, C and D of a cell.
    corners: [&'a [u8]; 4],
    /// The [`ninths`] of each byte's column.
    column_ninths: &'a [u8],
    /// The [`ninths`] of each row.
    row_ninths: &'a [u8],
    thresholds: &'a [Thresholds],
}

impl RowBatch<'_> {
    /// Fills the next `COUNT` rows of `out`. With a constant count, the loop over the rows unrolls
    /// and its values stay in registers.
    fn fill<S: Isa, const COUNT: usize>(self, isa: S, out: &mut dyn Iterator<Item = &mut [u8]>) {
        let out = std::array::from_fn(|_| out.next().expect("a row of the run"));
        isa.run(
            #[inline(always)]
            move || self.fill_vectors::<S, COUNT>(isa, out),
        );
    }

    #[inline(always)]
    fn fill_vectors<S: Isa, const COUNT: usize>(self, isa: S, mut out: [&mut [u8]; COUNT]) {
        // Slices of the same length let the compiler merge their bounds checks.
        let (length, width, vector) = (self.corners[1].len(), out[0].len(), 2 * S::LANES);
        let [a, b, c, d] = self.corners;
        let [a, b, c, d] = [&a[..length], b, &c[..length], &d[..length]];
        for row in &mut out {
            *row = &mut std::mem::take(row)[..width];
        }
        let (column_ninths, thresholds) =
            (&self.column_ninths[..width + vector], &self.thresholds[..COUNT]);
        let row_ninths: [u8; COUNT] = *self.row_ninths.first_chunk().expect("a row of the run");

        for ([from, to], indices) in self.shuffle.groups::<S>() {
            let (indices, window) = (isa.load_bytes(indices), from..from + S::WINDOW);
            let corners = [
                isa.shuffle(&a[window.clone()], indices),
                isa.shuffle(&b[window.clone()], indices),
                isa.shuffle(&c[window.clone()], indices),
                isa.shuffle(&d[window], indices),
            ];
            let column_ninths = isa.load_bytes(&column_ninths[to..to + vector]);
            if to + vector <= width {
                for (y, out) in out.iter_mut().enumerate() {
                    let selected = select_corner(
                        isa,
                        corners,
                        column_ninths,
                        row_ninths[y],
                        &thresholds[y][to % PERIOD..],
                    );
                    isa.store_bytes(selected, &mut out[to..to + vector]);
                }
            } else {
                for (y, out) in out.iter_mut().enumerate() {
                    let selected = select_corner(
                        isa,
                        corners,
                        column_ninths,
                        row_ninths[y],
                        &thresholds[y][to % PERIOD..],
                    );
                    pixels::store_partial::<S>(selected, &mut out[to..]);
                }
            }
        }
    }
}

/// Selects a corner for each pixel, by comparing its two coordinates with its threshold.
#[inline(always)]
fn select_corner<S: Isa>(
    isa: S,
    [a, b, c, d]: [S::u8s; 4],
    column_ninths: S::u8s,
    row_ninths: u8,
    thresholds: &[u8],
) -> S::u8s {
    let threshold = isa.load_bytes(thresholds).cast_signed();
    let right = column_ninths.cast_signed().simd_gt(threshold);
    threshold.simd_lt(row_ninths as i8).select(right.select(d, c), right.select(b, a))
}
