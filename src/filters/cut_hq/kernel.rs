//! The `cut-hq` kernel, which analyses each input row once and blends a row of cells at a time.
//!
//! The frame is split into tiles of about 256 input columns. For each input row of a tile,
//! `distances.rs` measures colour distances, and `analysis.rs` runs the network on a vector of
//! pixels at a time. That leaves 11 planes of 16-bit values: 8 edge strengths and 3 colours. For
//! each group of output columns, `blend.rs` shuffles the planes of two such rows into the columns'
//! lanes once, and then computes every output row between them.
//!
//! | Quantity | Format |
//! |---|---|
//! | Input colour and colour distance | levels times 32 |
//! | Feature, hidden value and network weight | 32 stands for 1 |
//! | Edge strength times `sharpness` | signed 3.13 |
//! | Weight scale of a corner | signed 2.14 |
//! | Position in a cell, and blend weight | 1.15 |
//! | Colour | signed 9.7 in the planes and the blend; unsigned 8.8 just before it is packed |

use super::analysis::{Analysis, Row, plane};
use super::blend::{GroupPixels, GroupPlan, Phase, WeightScales};
use super::reference::sharpness;
use crate::declaration::{Input, Kernel, Pass, Values, axis::Axis};
use crate::primitives::cell_colours::CellColours;
use crate::primitives::column_groups::{self, Tile, store_group};
use crate::primitives::{area, row_runs};
use crate::simd::{Isa, with_isa};
use crate::{FrameMut, InstructionSet, PixelFormat};

pub(super) fn new(set: InstructionSet, values: &Values) -> Box<dyn Kernel> {
    with_isa!(set, isa => area::or_kernel(isa, values, CutHq {
        isa,
        values: values.clone(),
        analysis: Analysis::new(values),
        group_plans: Vec::new(),
        tiles: Vec::new(),
        row_cells: Vec::new(),
        row_phases: Vec::new(),
    }))
}

struct CutHq<S> {
    isa: S,
    values: Values,
    analysis: Analysis,
    group_plans: Vec<GroupPlan>,
    tiles: Vec<Tile>,
    /// The input row at or above each output row.
    row_cells: Vec<u16>,
    /// The vertical position of each output row in its cell.
    row_phases: Vec<Phase>,
}

impl<S: Isa> Kernel for CutHq<S> {
    fn plan(&mut self, pass: &Pass) {
        let [columns, rows] = Axis::both(pass, &self.values);
        self.row_cells.clear();
        self.row_cells.extend((0..rows.output).map(|y| rows.inner_position(y).0 as u16));
        self.row_phases.clear();
        self.row_phases.extend((0..rows.output).map(|y| Phase::new(rows.inner_position(y).1)));
        self.group_plans.clear();
        let phase = |x| Phase::new(columns.inner_position(x).1);
        column_groups::split_cells::<S>(columns, &mut self.tiles, |group, pixel| {
            self.group_plans.push(GroupPlan::new::<S>(group, pixel, pass.output_format, phase));
        });
        self.analysis.set_sharpness(sharpness(&self.values, [columns, rows]));
        self.analysis.resize(columns.input, self.tiles.len());
    }

    fn begin_frame(&mut self, _: u64) {
        self.analysis.invalidate();
    }

    fn render(&mut self, pass: &Pass, input: &mut dyn Input, first: u32, mut output: FrameMut<'_>) {
        let isa = self.isa;
        for run in row_runs::split(&self.row_cells, first, output.size().height()) {
            let (phases, mut output) =
                (&self.row_phases[run.in_frame], output.rows_mut(run.in_band));
            let rows = self.analysis.rows(isa, pass, input, &self.tiles, run.source);
            for (tile, rows) in self.tiles.iter().zip(rows) {
                let group_plans = &self.group_plans[tile.groups.clone()];
                isa.vectorize(
                    #[inline(always)]
                    || blend(isa, rows, group_plans, phases, &mut output, pass.output_format),
                );
            }
        }
    }
}

/// Writes one tile's columns in each row of `output`. Those rows all lie between the input `rows`.
#[inline(always)]
fn blend<S: Isa>(
    isa: S,
    rows: [&Row; 2],
    group_plans: &[GroupPlan],
    phases: &[Phase],
    output: &mut FrameMut<'_>,
    format: PixelFormat,
) {
    for plan in group_plans {
        let (corners, column) = (GroupPixels::new(isa, rows, plan), plan.group.first_column);
        let colours = CellColours::<S>::new(
            #[inline(always)]
            |corner, c| corners.gather(corner, plane::COLOUR + c),
            format,
        );
        if let Some(flat) = colours.flat() {
            store_group(
                isa,
                format,
                output,
                column,
                phases,
                #[inline(always)]
                |_| flat,
            );
        } else {
            let scales = WeightScales::new(corners, plan);
            store_group(
                isa,
                format,
                output,
                column,
                phases,
                #[inline(always)]
                |&phase| colours.mix(scales.weights(phase)),
            );
        }
    }
}
