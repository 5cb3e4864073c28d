//! CUT at 2x, 3x and 4x. Every cell has its pixels in the same places, so weights come from a table.

mod blend;
mod table;

use fearless_simd::prelude::*;

use self::{blend::CellRow, table::Table};
use super::rows::{Greens, Planes, Rows};
use crate::declaration::{Input, Kernel, Pass, Values, axis::Axis};
use crate::simd::pixels::with_format;
use crate::simd::{Isa, MAX_LANES};
use crate::{FrameMut, PixelFormat};

/// The scale of a pass, if it is one of the three.
pub(super) fn scale(pass: &Pass) -> Option<u32> {
    let (input, output) = (pass.input, pass.output);
    (2..=4).find(|n| (n * input.width(), n * input.height()) == (output.width(), output.height()))
}

pub(super) struct WholeScale<S> {
    isa: S,
    values: Values,
    rows: Rows,
    cells: Cells,
}

/// One row of cells.
#[derive(Default)]
struct Cells {
    table: Table,
    /// How many of the first cell's pixels hang over the left border, and over the top.
    overhang: usize,
    /// The offset of each cell's table entry.
    offsets: Vec<i16>,
    /// Four rows for the cells that hang over the border of the band.
    spare: Vec<u8>,
}

impl<S: Isa> WholeScale<S> {
    pub fn new(isa: S, values: &Values) -> Self {
        Self { isa, values: values.clone(), rows: Rows::default(), cells: Cells::default() }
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
            .spare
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
                self.rows.around(isa, input, pass, cell_row, #[inline(always)] |rgb| blend::centred(isa, FORMAT, rgb))
            });
            isa.vectorize(
                #[inline(always)]
                || self.cells.analyse(isa, pass, rows),
            );
            self.cells.blend(isa, pass, rows, out);
            (cell_row, skipped) = (cell_row + 1, 0);
        }
    }
}

impl Cells {
    #[inline(always)]
    fn analyse<S: Isa>(&mut self, isa: S, pass: &Pass, rows: [Planes<'_>; 2]) {
        let vectors = (pass.input.width() as usize + 1).div_ceil(S::LANES);
        for (i, offsets) in self.offsets.chunks_exact_mut(S::LANES).take(vectors).enumerate() {
            self.table.offsets(Greens::new(isa, &rows, i * S::LANES)).store_slice(offsets);
        }
    }

    /// Writes straight to the output where whole steps fit, and through the spare rows elsewhere.
    fn blend<S: Isa>(
        &mut self,
        isa: S,
        pass: &Pass,
        rows: [Planes<'_>; 2],
        mut out: [&mut [u8]; 4],
    ) {
        let (scale, overhang, format) = (self.table.scale, self.overhang, pass.output_format);
        let row = CellRow { rows, offsets: &self.offsets, table: &self.table };
        let (width, step) = (pass.output.width() as usize, blend::step_cells::<S>(scale));
        // The first byte of a cell that lies inside the row.
        let start =
            |cell: usize| (cell * scale).saturating_sub(overhang).min(width) * format.bytes();

        // Cell 0 always hangs over.
        let first = 1;
        let room = (width + overhang - first * scale + step * scale).saturating_sub(S::LANES);
        let steps =
            if out[..scale].iter().any(|row| row.is_empty()) { 0 } else { room / (step * scale) };
        if steps > 0 {
            let direct = out.each_mut().map(|row| row.get_mut(start(first)..).unwrap_or_default());
            blend_steps(isa, row, format, first, steps, direct);
        }
        for cells in [0..first, first + steps * step..pass.input.width() as usize + 1] {
            let length = self.spare.len() / 4;
            let mut spare = self.spare.chunks_exact_mut(length);
            let spare = std::array::from_fn(|_| spare.next().expect("four rows"));
            if cells.is_empty() {
                continue;
            }
            blend_steps(isa, row, format, cells.start, cells.len().div_ceil(step), spare);
            let bytes = start(cells.start)..start(cells.end);
            let hidden = if cells.start == 0 { overhang * format.bytes() } else { 0 };
            for (row, spare) in out.iter_mut().zip(self.spare.chunks_exact(length)) {
                if let Some(part) = row.get_mut(bytes.clone()) {
                    part.copy_from_slice(&spare[hidden..][..bytes.len()]);
                }
            }
        }
    }
}

/// One loop for each format and scale.
#[inline(never)]
fn blend_steps<S: Isa>(
    isa: S,
    row: CellRow<'_>,
    format: PixelFormat,
    first: usize,
    steps: usize,
    out: [&mut [u8]; 4],
) {
    with_format!(format, FORMAT => match row.table.scale {
        2 => isa.vectorize(#[inline(always)] || row.blend::<S, 2>(isa, FORMAT, first, steps, out)),
        3 => isa.vectorize(#[inline(always)] || row.blend::<S, 3>(isa, FORMAT, first, steps, out)),
        _ => isa.vectorize(#[inline(always)] || row.blend::<S, 4>(isa, FORMAT, first, steps, out)),
    });
}
