//! The four corners of a row of cells are spread over a vector of columns once. Each output row
//! then only chooses among them.

use fearless_simd::prelude::*;

use super::THRESHOLDS;
use crate::declaration::{Input, Kernel, Pass, Values, axis::Axis};
use crate::primitives::aligned::{self, CacheLine};
use crate::primitives::row_shuffle::RowShuffle;
use crate::primitives::{line_buffer::LineBuffer, row_runs};
use crate::simd::{Isa, MAX_LANES, pixels, with_isa};
use crate::{FrameMut, InstructionSet};

/// The bytes after which the pattern repeats, in any format.
const PERIOD: usize = 32;
/// The most rows that are written side by side. More would not fit AVX2's registers.
const TALLEST: usize = 5;

/// A row's thresholds by byte, with room for a vector at any place in a period.
type Thresholds = [u8; PERIOD + 2 * MAX_LANES];

pub(super) fn new(set: InstructionSet, values: &Values) -> Box<dyn Kernel> {
    with_isa!(set, isa => Box::new(Dither {
        isa,
        values: values.clone(),
        shuffle: RowShuffle::default(),
        across: Vec::new(),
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
    /// The [`ninths`] of each byte's column.
    across: Vec<CacheLine>,
    row_cells: Vec<u16>,
    row_ninths: Vec<u8>,
    /// From each place in the pattern on, and round again.
    thresholds: [Thresholds; 8 + TALLEST],
    shift: usize,
    lines: LineBuffer<2>,
}

/// The least threshold that a position's fraction does not exceed.
fn ninths(axis: Axis, index: u32) -> u8 {
    let (_, fraction) = axis.position(index);
    (1..9).find(|&ninths| fraction <= f64::from(ninths) / 9.0).unwrap_or(9)
}

impl<S: Isa> Kernel for Dither<S> {
    fn plan(&mut self, pass: &Pass) {
        let [columns, rows] = Axis::both(pass, &self.values);
        let bytes = pass.output_format.bytes();
        self.shuffle.plan::<S>(columns.output, bytes, |x| columns.cell(x));
        let across = aligned::resize(&mut self.across, columns.output as usize * bytes);
        for (x, pixel) in (0..).zip(across.chunks_exact_mut(bytes)) {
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
            for top in run.in_frame.clone().step_by(TALLEST) {
                let rows = Rows {
                    shuffle: &self.shuffle,
                    corners: [above, &above[pixel..], below, &below[pixel..]],
                    across: bytemuck::must_cast_slice(&self.across),
                    down: &self.row_ninths[top..],
                    thresholds: &self.thresholds[(top + self.shift) % 8..],
                };
                match run.in_frame.end - top {
                    1 => rows.fill::<S, 1>(isa, &mut out),
                    2 => rows.fill::<S, 2>(isa, &mut out),
                    3 => rows.fill::<S, 3>(isa, &mut out),
                    4 => rows.fill::<S, 4>(isa, &mut out),
                    _ => rows.fill::<S, TALLEST>(isa, &mut out),
                }
            }
        }
    }
}

/// Output rows in one row of cells.
struct Rows<'a> {
    shuffle: &'a RowShuffle,
    /// A, B, C and D of each cell.
    corners: [&'a [u8]; 4],
    /// The [`ninths`] of the columns, and of the rows.
    across: &'a [u8],
    down: &'a [u8],
    thresholds: &'a [Thresholds],
}

impl Rows<'_> {
    /// Fills the next `COUNT` of `out`. With the count a constant, all stays in registers.
    fn fill<S: Isa, const COUNT: usize>(self, isa: S, out: &mut dyn Iterator<Item = &mut [u8]>) {
        let out = std::array::from_fn(|_| out.next().expect("a row of the run"));
        isa.vectorize(
            #[inline(always)]
            move || self.choose::<S, COUNT>(isa, out),
        );
    }

    #[inline(always)]
    fn choose<S: Isa, const COUNT: usize>(self, isa: S, mut out: [&mut [u8]; COUNT]) {
        // Slices of one length share their bounds checks.
        let (length, width, vector) = (self.corners[1].len(), out[0].len(), 2 * S::LANES);
        let [a, b, c, d] = self.corners;
        let [a, b, c, d] = [&a[..length], b, &c[..length], &d[..length]];
        for row in &mut out {
            *row = &mut std::mem::take(row)[..width];
        }
        let (across, thresholds) = (&self.across[..width + vector], &self.thresholds[..COUNT]);
        let down: [u8; COUNT] = *self.down.first_chunk().expect("a row of the run");

        for ([from, to], indices) in self.shuffle.groups::<S>() {
            let (indices, window) = (isa.load_bytes(indices), from..from + S::WINDOW);
            let corners = [
                isa.shuffle(&a[window.clone()], indices),
                isa.shuffle(&b[window.clone()], indices),
                isa.shuffle(&c[window.clone()], indices),
                isa.shuffle(&d[window], indices),
            ];
            let across = isa.load_bytes(&across[to..to + vector]);
            if to + vector <= width {
                for (y, out) in out.iter_mut().enumerate() {
                    let chosen =
                        chosen(isa, corners, across, down[y], &thresholds[y][to % PERIOD..]);
                    isa.store_bytes(chosen, &mut out[to..to + vector]);
                }
            } else {
                for (y, out) in out.iter_mut().enumerate() {
                    let chosen =
                        chosen(isa, corners, across, down[y], &thresholds[y][to % PERIOD..]);
                    pixels::store_partial::<S>(chosen, &mut out[to..]);
                }
            }
        }
    }
}

#[inline(always)]
fn chosen<S: Isa>(
    isa: S,
    [a, b, c, d]: [S::u8s; 4],
    across: S::u8s,
    down: u8,
    thresholds: &[u8],
) -> S::u8s {
    let threshold = isa.load_bytes(thresholds).cast_signed();
    let right = across.cast_signed().simd_gt(threshold);
    threshold.simd_lt(down as i8).select(right.select(d, c), right.select(b, a))
}
