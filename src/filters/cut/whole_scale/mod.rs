//! The CUT kernel for 3× and 4×, which looks its weights up in a table.
//!
//! At a whole scale, every cell has its output pixels in the same positions. A pixel's four weights
//! then depend only on the cell's contrast and cut, so the reference computes them in advance, in
//! `table.rs`. For each row of cells, the kernel finds every cell's table entry, and `blend.rs`
//! multiplies the entry's weights by the corners. `weights.rs` describes the number formats.

mod blend;
mod table;

use crate::simd::prelude::*;

use self::{blend::CellRow, table::Table};
use super::rows::{LumaAnalysis, Planes, RowPair};
use super::weights::to_signed_bytes;
use crate::declaration::{Input, Kernel, Pass, Values, axis::Axis};
use crate::simd::pixels::with_format;
use crate::simd::{Isa, MAX_LANES};
use crate::{FrameMut, PixelFormat};

/// The scale of a pass, if it is 3 or 4 on both axes.
pub(super) fn scale(pass: &Pass) -> Option<u32> {
    let (input, output) = (pass.input, pass.output);
    (3..=4).find(|n| (n * input.width(), n * input.height()) == (output.width(), output.height()))
}

pub(super) struct WholeScale<S> {
    isa: S,
    values: Values,
    rows: RowPair,
    cells: Cells,
}

/// The weight table, and the working memory for one row of cells.
#[derive(Default)]
struct Cells {
    table: Table,
    /// How many of the first cell's output pixels lie outside the left border. As many lie above
    /// the top.
    overhang: usize,
    /// The byte offset of each cell's table entry.
    offsets: Vec<i16>,
    /// Four output rows, for cells that cross the border of the frame or of the band.
    scratch: Vec<u8>,
}

impl<S: Isa> WholeScale<S> {
    pub fn new(isa: S, values: &Values) -> Self {
        Self { isa, values: values.clone(), rows: RowPair::default(), cells: Cells::default() }
    }
}

impl<S: Isa> Kernel for WholeScale<S> {
    fn plan(&mut self, pass: &Pass) {
        let ([columns, _], cells) = (Axis::both(pass, &self.values), &mut self.cells);
        let scale = scale(pass).expect("a whole scale");
        let inside = (0..scale).take_while(|&x| columns.cell(x) == 0).count();
        cells.overhang = scale as usize - inside;
        if cells.table.scale != scale as usize {
            let fractions = [0, 1, 2, 3].map(|x| columns.position(inside as u32 + x).1);
            cells.table.update(&fractions[..scale as usize], &self.values);
        }
        cells.offsets.resize(columns.input as usize + 2 * MAX_LANES, 0);
        cells
            .scratch
            .resize(4 * (columns.output as usize + 3 * MAX_LANES) * pass.output_format.bytes(), 0);
        self.rows.resize(columns.input);
    }

    fn begin_frame(&mut self, _: u64) {
        self.rows.invalidate();
    }

    fn render(&mut self, pass: &Pass, input: &mut dyn Input, first: u32, output: FrameMut<'_>) {
        let (isa, scale, top) =
            (self.isa, self.cells.table.scale, first as usize + self.cells.overhang);
        let (mut cell_row, mut skipped) = ((top / scale) as u32, top % scale);
        let mut lines = output.into_rows().peekable();
        while lines.peek().is_some() {
            // A row outside the band is an empty slice.
            let mut out: [&mut [u8]; 4] = Default::default();
            out[skipped..scale].iter_mut().zip(&mut lines).for_each(|(slot, line)| *slot = line);
            let rows = with_format!(pass.output_format, FORMAT => {
                self.rows.get(isa, input, pass, cell_row, #[inline(always)] |rgb| to_signed_bytes(isa, FORMAT, rgb))
            });
            isa.run(
                #[inline(always)]
                || self.cells.analyse(isa, pass, rows),
            );
            self.cells.blend(isa, pass, rows, out);
            (cell_row, skipped) = (cell_row + 1, 0);
        }
    }
}

impl Cells {
    /// Finds the table entry of each cell between `rows`.
    #[inline(always)]
    fn analyse<S: Isa>(&mut self, isa: S, pass: &Pass, rows: [Planes<'_>; 2]) {
        let vectors = (pass.input.width() as usize + 1).div_ceil(S::LANES);
        for (i, offsets) in self.offsets.chunks_exact_mut(S::LANES).take(vectors).enumerate() {
            self.table.offsets(LumaAnalysis::new(isa, &rows, i * S::LANES)).store_slice(offsets);
        }
    }

    /// Blends the row of cells into `out`. Batches that fit are written in place. The others go to
    /// the scratch rows, from which their visible part is copied.
    fn blend<S: Isa>(
        &mut self,
        isa: S,
        pass: &Pass,
        rows: [Planes<'_>; 2],
        mut out: [&mut [u8]; 4],
    ) {
        let (scale, overhang, format) = (self.table.scale, self.overhang, pass.output_format);
        let row = CellRow { rows, offsets: &self.offsets, table: &self.table };
        let (width, batch) = (pass.output.width() as usize, blend::batch_cells::<S>());
        // The byte at which a cell starts in an output row, clamped to the row.
        let start =
            |cell: usize| (cell * scale).saturating_sub(overhang).min(width) * format.bytes();

        // Cell 0 always lies at least partly outside the left border.
        let first_cell = 1;
        // A batch advances by `batch * scale` pixels but writes `LANES`, which is more at 3×. Only
        // the batches whose whole write fits in the row are counted.
        let available =
            (width + overhang - first_cell * scale + batch * scale).saturating_sub(S::LANES);
        let batches = if out[..scale].iter().any(|row| row.is_empty()) {
            0
        } else {
            available / (batch * scale)
        };
        if batches > 0 {
            let direct =
                out.each_mut().map(|row| row.get_mut(start(first_cell)..).unwrap_or_default());
            blend_batches(isa, row, format, first_cell, batches, direct);
        }
        for cells in [0..first_cell, first_cell + batches * batch..pass.input.width() as usize + 1]
        {
            let length = self.scratch.len() / 4;
            let mut scratch = self.scratch.chunks_exact_mut(length);
            let scratch = std::array::from_fn(|_| scratch.next().expect("four rows"));
            if cells.is_empty() {
                continue;
            }
            blend_batches(isa, row, format, cells.start, cells.len().div_ceil(batch), scratch);
            let bytes = start(cells.start)..start(cells.end);
            let clipped = if cells.start == 0 { overhang * format.bytes() } else { 0 };
            for (row, scratch) in out.iter_mut().zip(self.scratch.chunks_exact(length)) {
                if let Some(part) = row.get_mut(bytes.clone()) {
                    part.copy_from_slice(&scratch[clipped..][..bytes.len()]);
                }
            }
        }
    }
}

/// Chooses the blending loop that was compiled for the format and the scale.
#[inline(never)]
fn blend_batches<S: Isa>(
    isa: S,
    row: CellRow<'_>,
    format: PixelFormat,
    first_cell: usize,
    batches: usize,
    out: [&mut [u8]; 4],
) {
    with_format!(format, FORMAT => match row.table.scale {
        3 => isa.run(#[inline(always)] || row.blend::<S, 3>(isa, FORMAT, first_cell, batches, out)),
        _ => isa.run(#[inline(always)] || row.blend::<S, 4>(isa, FORMAT, first_cell, batches, out)),
    });
}
