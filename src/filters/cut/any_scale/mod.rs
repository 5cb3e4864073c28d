//! The CUT kernel for any scale, which computes the weights of each output pixel.
//!
//! It works on one row of cells at a time, in tiles of about 256 cells. `analysis.rs` first stores
//! each cell's ramp slope, cut and colour differences in planes of 16-bit values. For each group of
//! output columns, `blend.rs` then shuffles those values into the columns' lanes once, and
//! evaluates them for every output row that crosses the cells. `plan.rs` has the positions, which
//! depend only on the sizes.
//!
//! | Quantity | Format |
//! |---|---|
//! | Position in a cell, minus ½ | signed 2.14 |
//! | Slope of the ramp | signed 7.9 |
//! | Weight | 256 stands for 1 |
//! | Colour difference | whole levels, rescaled for the output format |
//! | Blended colour | unsigned 8.8 |

mod analysis;
mod blend;
mod plan;

use crate::simd::prelude::*;

use self::analysis::{Cells, Ramp};
use self::blend::{GroupCells, Squares, Triangles};
use self::plan::{GroupPlan, Offsets, Plan};
use super::rows::RowPair;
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
    rows: RowPair,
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
            let rows = self.rows.get(
                isa,
                input,
                pass,
                run.source,
                #[inline(always)]
                |rgb| pixels::rescale::<S>(format, rgb),
            );
            for tile in &self.plan.tiles {
                isa.run(
                    #[inline(always)]
                    || cells.analyse(isa, self.ramp, rows, tile.sources.clone(), format),
                );
                let group_plans = &self.plan.group_plans[tile.groups.clone()];
                with_format!(format, FORMAT => {
                    isa.run(#[inline(always)] || blend_tile(isa, cells, group_plans, offsets, &mut output, FORMAT));
                });
            }
        }
    }
}

/// Writes one tile's columns in each row of `output`, by the cheapest blend that suits each group.
#[inline(always)]
fn blend_tile<S: Isa>(
    isa: S,
    cells: &Cells,
    group_plans: &[GroupPlan],
    offsets: &[Offsets],
    output: &mut FrameMut<'_>,
    format: PixelFormat,
) {
    for plan in group_plans {
        let (group, column) = (GroupCells::new(isa, cells, plan), plan.group.first_column);
        if group.uncut.all_true() {
            let squares = Squares::new(&group);
            match squares.constant_colours() {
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
            let triangles = Triangles::new(&group);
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
