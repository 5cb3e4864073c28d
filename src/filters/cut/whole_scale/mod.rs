//! CUT at 2x, 3x and 4x. Every cell has its pixels in the same places, so weights come from a table.

mod blend;
mod table;

use fearless_simd::prelude::*;

use self::{blend::CellRow, table::Table};
use super::rows::{Greens, Planes, Rows};
use crate::filters::{Input, Pass, Values, axis::Axis};
use crate::simd::pixels::with_format;
use crate::simd::{Isa, MAX_LANES};
use crate::{FrameMut, PixelFormat};

#[derive(Default)]
pub(super) struct WholeScale {
    table: Table,
    /// How many of the first cell's pixels hang over the left border, and over the top.
    overhang: usize,
    /// The offset of the table entry of each cell of a row.
    offsets: Vec<i16>,
    /// Four rows for the cells that hang over the border of the band.
    spare: Vec<u8>,
}

impl WholeScale {
    /// False if the pass has another scale.
    pub fn plan(&mut self, pass: &Pass, values: &Values) -> bool {
        let [columns, rows] = Axis::both(pass, values);
        let fits =
            |scale: &u32| [columns, rows].iter().all(|axis| axis.input * scale == axis.output);
        let Some(scale) = (2..=4).find(fits) else { return false };
        let inside = (0..scale).take_while(|&x| columns.position(x).0 < 0).count();
        self.overhang = scale as usize - inside;
        if self.table.scale != scale as usize {
            let fractions = [0, 1, 2, 3].map(|x| columns.position(inside as u32 + x).1);
            self.table.update(&fractions[..scale as usize], values);
        }
        self.offsets
            .resize((columns.input as usize + 1).next_multiple_of(MAX_LANES) + MAX_LANES, 0);
        self.spare
            .resize(4 * (columns.output as usize + 3 * MAX_LANES) * pass.output_format.bytes(), 0);
        true
    }

    pub fn render<S: Isa>(
        &mut self,
        isa: S,
        pass: &Pass,
        rows: &mut Rows,
        input: &mut dyn Input,
        first: u32,
        output: FrameMut<'_>,
    ) {
        let (scale, overhang) = (self.table.scale, self.overhang);
        let cells = pass.input.width() as usize + 1;
        let (mut cell_row, mut skipped) =
            ((first as usize + overhang) / scale, (first as usize + overhang) % scale);
        let mut lines = output.into_rows().peekable();
        while lines.peek().is_some() {
            // A row outside the band is an empty slice.
            let mut out: [&mut [u8]; 4] = Default::default();
            out[skipped..scale].iter_mut().zip(&mut lines).for_each(|(slot, line)| *slot = line);
            let rows = with_format!(pass.output_format, FORMAT => isa.vectorize(#[inline(always)] || {
                rows.around(isa, input, pass, cell_row as u32, #[inline(always)] |rgb| blend::centred(isa, FORMAT, rgb))
            }));
            isa.vectorize(
                #[inline(always)]
                || {
                    let vectors =
                        self.offsets.chunks_exact_mut(S::LANES).take(cells.div_ceil(S::LANES));
                    for (i, offsets) in vectors.enumerate() {
                        self.table
                            .offsets(Greens::new(isa, &rows, i * S::LANES))
                            .store_slice(offsets);
                    }
                },
            );
            self.blend(isa, pass, rows, out);
            (cell_row, skipped) = (cell_row + 1, 0);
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

        let first = usize::from(overhang > 0);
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
