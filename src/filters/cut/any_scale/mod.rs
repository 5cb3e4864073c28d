//! CUT at any scale: each row of cells is analysed once, and blended for each of its output rows.

mod analysis;
mod blend;
mod plan;

use fearless_simd::prelude::*;

use self::analysis::{Cells, Ramp};
use self::blend::{Squares, Triangles, Window};
use self::plan::{Offsets, Plan, Strip};
use super::rows::Rows;
use crate::declaration::{Input, Kernel, Pass, Values, axis::Axis};
use crate::primitives::column_groups::store_group;
use crate::primitives::row_runs;
use crate::simd::Isa;
use crate::simd::pixels::{self, with_format};
use crate::{FrameMut, PixelFormat};

pub(super) struct AnyScale<S> {
    isa: S,
    values: Values,
    ramp: Ramp,
    plan: Plan,
    rows: Rows,
    cells: Option<Box<Cells>>,
}

impl<S: Isa> AnyScale<S> {
    pub fn new(isa: S, values: &Values) -> Self {
        let (plan, rows, cells) = Default::default();
        Self { isa, values: values.clone(), ramp: Ramp::new(values), plan, rows, cells }
    }
}

impl<S: Isa> Kernel for AnyScale<S> {
    fn plan(&mut self, pass: &Pass) {
        self.plan.update::<S>(Axis::both(pass, &self.values), pass.output_format);
        self.rows.resize(pass.input.width());
        self.cells.get_or_insert_with(Cells::new);
    }

    fn begin_frame(&mut self, _: u64) {
        self.rows.invalidate();
    }

    fn render(&mut self, pass: &Pass, input: &mut dyn Input, first: u32, mut output: FrameMut<'_>) {
        let (isa, format, cells) =
            (self.isa, pass.output_format, self.cells.as_mut().expect("planned"));
        for run in row_runs::split(&self.plan.row_cells, first, output.size().height()) {
            let (offsets, mut output) =
                (&self.plan.row_offsets[run.in_frame], output.rows_mut(run.in_band));
            let rows = self.rows.around(
                isa,
                input,
                pass,
                run.source,
                #[inline(always)]
                |rgb| pixels::rescale::<S>(format, rgb),
            );
            for tile in &self.plan.tiles {
                isa.vectorize(
                    #[inline(always)]
                    || cells.analyse(isa, self.ramp, rows, tile.sources.clone(), format),
                );
                let strips = &self.plan.strips[tile.groups.clone()];
                with_format!(format, FORMAT => {
                    isa.vectorize(#[inline(always)] || blend_tile(isa, cells, strips, offsets, &mut output, FORMAT));
                });
            }
        }
    }
}

/// Writes one tile's part of each row of `output`.
#[inline(always)]
fn blend_tile<S: Isa>(
    isa: S,
    cells: &Cells,
    strips: &[Strip],
    offsets: &[Offsets],
    output: &mut FrameMut<'_>,
    format: PixelFormat,
) {
    for strip in strips {
        let (window, column) = (Window::new(isa, cells, strip), strip.block.first_column);
        if window.uncut.all_true() {
            let squares = Squares::new(&window);
            match squares.every_row() {
                Some(colours) => store_group(
                    isa,
                    format,
                    output,
                    column,
                    offsets,
                    #[inline(always)]
                    |_| colours,
                ),
                None => store_group(
                    isa,
                    format,
                    output,
                    column,
                    offsets,
                    #[inline(always)]
                    |&v| squares.row(v),
                ),
            }
        } else {
            let triangles = Triangles::new(&window);
            store_group(
                isa,
                format,
                output,
                column,
                offsets,
                #[inline(always)]
                |&v| triangles.row(v),
            );
        }
    }
}
