//! CUT at 2x, 3x and 4x. Every cell has its pixels in the same places, so weights come from a table.

mod blend;
mod table;

use fearless_simd::prelude::*;

use self::table::Table;
use super::rows::{Greens, Rows};
use crate::FrameMut;
use crate::filters::{Input, Pass, Values, axis::Axis};
use crate::simd::pixels::with_format;
use crate::simd::{Isa, MAX_LANES};

#[derive(Default)]
pub(super) struct WholeScale {
    table: Table,
    /// How many of the first cell's pixels hang over the left border, and over the top.
    overhang: usize,
    /// The table entry of each cell of a row.
    numbers: Vec<i16>,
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
        self.numbers.resize((columns.input as usize + 1).next_multiple_of(MAX_LANES), 0);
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
            // A row outside the band is an empty slice, which every store misses.
            let mut out: [&mut [u8]; 4] = Default::default();
            out[skipped..scale].iter_mut().zip(&mut lines).for_each(|(slot, line)| *slot = line);
            with_format!(pass.output_format, FORMAT => {
                let rows = isa.vectorize(#[inline(always)] || rows.around(isa, input, pass, cell_row as u32,
                    #[inline(always)] |rgb| blend::centred(isa, FORMAT, rgb)));
                isa.vectorize(#[inline(always)] || {
                    let vectors = self.numbers.chunks_exact_mut(S::LANES).take(cells.div_ceil(S::LANES));
                    for (i, numbers) in vectors.enumerate() {
                        self.table.numbers(Greens::new(isa, &rows, i * S::LANES)).store_slice(numbers);
                    }
                });
                let row = blend::CellRow { rows, numbers: &self.numbers, cells, overhang, table: &self.table };
                match scale {
                    2 => isa.vectorize(#[inline(always)] || row.blend::<S, 2>(isa, FORMAT, out)),
                    3 => isa.vectorize(#[inline(always)] || row.blend::<S, 3>(isa, FORMAT, out)),
                    _ => isa.vectorize(#[inline(always)] || row.blend::<S, 4>(isa, FORMAT, out)),
                }
            });
            (cell_row, skipped) = (cell_row + 1, 0);
        }
    }
}
