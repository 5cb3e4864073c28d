//! The CUT kernel for 2×, where analysing a cell costs as much as blending it.
//!
//! `rows.rs` therefore works on bytes, and stops at each cell's cut and its least and greatest luma.
//! From those, `table.rs` has the weights with no arithmetic. A *batch* is the cells under one vector
//! of output pixels, and is what one turn of the blend's loop writes to both output rows.
//! `weights.rs` describes the number formats.

mod rows;
mod table;

use crate::simd::prelude::*;

use self::rows::{Cells, MAX_CELLS, Row};
use self::table::{Entries, Table};
use super::weights::{mix, pack};
use crate::declaration::{Input, Kernel, Pass, Values, axis::Axis};
use crate::simd::pixels::{self, channels, store_zipped, with_format};
use crate::simd::{I16s, Isa, MAX_LANES};
use crate::{FrameMut, PixelFormat};

pub(super) fn applies(pass: &Pass) -> bool {
    (2 * pass.input.width(), 2 * pass.input.height()) == (pass.output.width(), pass.output.height())
}

pub(super) struct Double<S> {
    isa: S,
    values: Values,
    /// Made for the first frame at this scale.
    memory: Option<Memory>,
    /// How many of the first cell's output pixels lie outside the left border. As many lie above
    /// the top.
    overhang: usize,
    /// Takes the output row of a cell that lies outside the band.
    discarded: Vec<u8>,
}

struct Memory {
    table: Table,
    /// The latest even and odd input row.
    rows: [Row; 2],
    cells: Cells,
}

impl<S: Isa> Double<S> {
    pub fn new(isa: S, values: &Values) -> Self {
        Self { isa, values: values.clone(), memory: None, overhang: 0, discarded: Vec::new() }
    }
}

impl<S: Isa> Kernel for Double<S> {
    fn plan(&mut self, pass: &Pass) {
        let [columns, _] = Axis::both(pass, &self.values);
        let inside = u32::from(columns.cell(0) == 0);
        self.overhang = 2 - inside as usize;
        let fractions = [0, 1].map(|x| columns.position(inside + x).1);
        self.memory.get_or_insert_with(|| Memory {
            table: Table::new(fractions, &self.values),
            rows: [Row::new(), Row::new()],
            cells: Cells::new(),
        });
        self.discarded.resize(columns.output as usize * pass.output_format.bytes(), 0);
    }

    fn begin_frame(&mut self, _: u64) {
        self.memory.iter_mut().flat_map(|memory| &mut memory.rows).for_each(|row| row.y = None);
    }

    fn render(&mut self, pass: &Pass, input: &mut dyn Input, first: u32, output: FrameMut<'_>) {
        let (isa, top) = (self.isa, first + self.overhang as u32);
        let (mut lines, mut starts_low) = (output.into_rows(), top % 2 == 1);
        let Memory { table, rows, cells } = self.memory.as_mut().expect("planned");
        for cell_row in top / 2.. {
            let Some(line) = lines.next() else { return };
            let out = match std::mem::take(&mut starts_low) {
                true => [&mut self.discarded[..], line],
                false => [line, lines.next().unwrap_or(&mut self.discarded)],
            };
            let sources = [cell_row.saturating_sub(1), cell_row.min(pass.input.height() - 1)];
            for y in sources {
                let row = &mut rows[y as usize % 2];
                if row.y.replace(y) != Some(y) {
                    row.load(isa, pass, input.row(y));
                }
            }
            let rows = sources.map(|y| &rows[y as usize % 2]);
            isa.run(
                #[inline(always)]
                || cells.analyse(isa, rows, pass.input.width() as usize + 1),
            );
            with_format!(pass.output_format, FORMAT => {
                isa.run(#[inline(always)] || CellRow::new(isa, FORMAT, rows, cells, table).blend(self.overhang, out));
            });
        }
    }
}

/// One analysed row of cells.
struct CellRow<'a, S: Isa> {
    isa: S,
    format: PixelFormat,
    table: Entries<'a>,
    lumas: &'a [u16; MAX_CELLS],
    cuts: &'a [u8; MAX_CELLS],
    /// Red, green and blue of the input rows above and below.
    planes: [[&'a [u8]; 3]; 2],
    /// The shuffle that gives each pixel's lane the bytes of its cell's left and right corners.
    indices: S::u8s,
}

impl<'a, S: Isa> CellRow<'a, S> {
    /// The number of cells in a batch.
    const BATCH: usize = S::LANES / 2;

    #[inline(always)]
    fn new(
        isa: S,
        format: PixelFormat,
        [above, below]: [&'a Row; 2],
        cells: &'a Cells,
        table: &'a Table,
    ) -> Self {
        let indices = S::u8s::from_fn(
            isa,
            #[inline(always)]
            |byte| (Self::cell(format, byte / 4) + byte % 2) as u8,
        );
        Self {
            isa,
            format,
            table: table.entries(),
            lumas: &cells.lumas,
            cuts: &cells.cuts,
            planes: [channels!(|c| above.plane(c)), channels!(|c| below.plane(c))],
            // If the compiler knows the indices, it replaces each shuffle with two slower ones.
            indices: std::hint::black_box(indices),
        }
    }

    /// The cell in a batch that a pair of lanes belongs to. A 128-bit block has four pairs.
    #[inline(always)]
    fn cell(format: PixelFormat, pair: usize) -> usize {
        pixels::zipped_column::<S>(format, 2 * pair) / 2
    }

    /// In each block, the table entry of one of its four pairs, for the batch at cell `x`.
    #[inline(always)]
    fn entries(&self, x: usize, pair: usize) -> I16s<S> {
        let (lumas, cuts) = (&self.lumas[x..][..Self::BATCH], &self.cuts[x..][..Self::BATCH]);
        let entries = self.isa.join_blocks(
            #[inline(always)]
            |block| {
                let cell = Self::cell(self.format, 4 * block + pair);
                self.table.get(lumas[cell], cuts[cell])
            },
        );
        entries.bitcast()
    }

    /// Writes the batch at cell `x` to the start of its two output rows.
    #[inline(always)]
    fn blend_batch(&self, x: usize, [upper, lower]: [&mut [u8]; 2]) {
        let (isa, format) = (self.isa, self.format);
        // Transposing the entries of four cells puts like pairs of weights side by side.
        let (upper_01, lower_01) = isa.zip_32(self.entries(x, 0), self.entries(x, 1));
        let (upper_23, lower_23) = isa.zip_32(self.entries(x, 2), self.entries(x, 3));
        let weights = [isa.zip_64(upper_01, upper_23), isa.zip_64(lower_01, lower_23)];
        // Both rows of one channel at a time need the fewest registers.
        let [blue, green, red] = channels!(|from_blue| {
            let c = 2 - from_blue;
            let corners = [
                isa.shuffle(&self.planes[0][c][x..], self.indices),
                isa.shuffle(&self.planes[1][c][x..], self.indices),
            ];
            let [(ab, cd), (lower_ab, lower_cd)] = weights;
            [
                isa.pinned(mix(isa, (format, c), [ab.to_bytes(), cd.to_bytes()], corners)),
                isa.pinned(mix(
                    isa,
                    (format, c),
                    [lower_ab.to_bytes(), lower_cd.to_bytes()],
                    corners,
                )),
            ]
        });
        store_zipped(isa, format, pack::<S>(format, [red[0], green[0], blue[0]]), upper);
        store_zipped(isa, format, pack::<S>(format, [red[1], green[1], blue[1]]), lower);
    }

    /// Writes both output rows.
    #[inline(always)]
    fn blend(&self, overhang: usize, [upper, lower]: [&mut [u8]; 2]) {
        let (format, bytes) = (self.format, S::LANES * self.format.bytes());
        // The first batch hangs over the left border, and the last may hang over the right.
        let (clipped, width) = (overhang * format.bytes(), upper.len());
        let head = (bytes - clipped).min(width);
        let tail = width - (width - head) % bytes;
        let inside = upper[head..tail]
            .chunks_exact_mut(bytes)
            .zip(lower[head..tail].chunks_exact_mut(bytes));
        for (number, (upper, lower)) in (1..MAX_CELLS / Self::BATCH).zip(inside) {
            self.blend_batch(number * Self::BATCH, [upper, lower]);
        }
        for part in [0..head, tail..width].into_iter().filter(|part| !part.is_empty()) {
            let (start, [mut first, mut second]) = (part.start + clipped, [[0; 4 * MAX_LANES]; 2]);
            self.blend_batch(start / bytes * Self::BATCH, [&mut first, &mut second]);
            upper[part.clone()].copy_from_slice(&first[start % bytes..][..part.len()]);
            lower[part.clone()].copy_from_slice(&second[start % bytes..][..part.len()]);
        }
    }
}
