//! The `cut-max` kernel, which analyses each input row once and blends a row of cells at a time.
//!
//! [`crate::reuse`] takes it down the frame, and leaves out what the last frame already had. For the
//! rest of an input row, `analysis.rs` runs `distances.rs` and `network.rs` on a vector of pixels at
//! a time. `cells.rs` joins two such rows into a row of cells. For each group of output columns,
//! `blend.rs` shuffles the cells into the columns' lanes once, and then computes every output row
//! between the two.
//!
//! Everything up to the cells is exact, so it equals the reference and the shader.

use super::analysis::{Analysis, Row, plane};
use super::blend::{Contours, Gain, GroupPlan, Phase};
use super::cells::{self, Cells};
use super::colours::CellColours;
use super::distances::{InputRows, ROWS};
use super::reference::{sharpening_share, steepness};
use crate::declaration::{Kernel, Pass, Values, axis::Axis};
use crate::primitives::boxed;
use crate::primitives::column_groups::{ColumnGroup, store_group};
use crate::primitives::tile::{Plane, Segments};
use crate::reuse::{self, CellScaler};
use crate::simd::{Isa, with_isa};
use crate::{FrameMut, InstructionSet, PixelFormat};

pub(super) fn new(set: InstructionSet, values: &Values) -> Box<dyn Kernel> {
    with_isa!(set, isa => reuse::kernel(isa, values, CutMax {
        isa,
        values: values.clone(),
        analysis: Analysis::new(isa, values),
        cells: boxed([const { Plane([0; _]) }; _]),
        gain: Gain::new(0.0),
        steepness: [0; 2],
    }))
}

struct CutMax<S: Isa> {
    isa: S,
    values: Values,
    analysis: Box<Analysis<S>>,
    cells: Box<Cells>,
    gain: Gain,
    /// For a crispness of 0 and of 1, as fractions of the gain.
    steepness: [i16; 2],
}

impl<S: Isa> CellScaler<S, ROWS, { plane::COUNT }> for CutMax<S> {
    type Group = GroupPlan;
    type Row = Phase;

    fn plan(&mut self, pass: &Pass, _tiles: usize) {
        let steepness = steepness(pass, &self.values);
        let gain = Gain::new(steepness[1]);
        (self.gain, self.steepness) = (gain, steepness.map(|steepness| gain.fraction(steepness)));
        self.analysis.sharpening_share = sharpening_share(pass, &self.values);
    }

    fn plan_group(&self, pass: &Pass, columns: Axis, group: ColumnGroup, cell: u8) -> GroupPlan {
        let phase = |x| Phase::new(columns.inner_position(x).1, self.gain);
        GroupPlan::new::<S>(group, cell, pass.output_format, phase)
    }

    fn plan_row(&self, fraction: f64) -> Phase {
        Phase::new(fraction, self.gain)
    }

    fn analyse(&mut self, pass: &Pass, input: &InputRows<'_>, segments: Segments, row: &mut Row) {
        self.analysis.analyse(input, segments, pass.output_format, row);
    }

    fn blend(
        &mut self,
        rows: [&Row; 2],
        groups: &[GroupPlan],
        phases: &[Phase],
        output: &mut FrameMut<'_>,
    ) {
        let (isa, format, last) = (self.isa, output.format(), &groups[groups.len() - 1]);
        let end = usize::from(last.cell)
            + (last.group.last_source - last.group.first_source) as usize
            + 1;
        isa.run(
            #[inline(always)]
            || {
                cells::gather(
                    isa,
                    rows,
                    groups[0].cell.into()..end,
                    self.steepness,
                    &mut self.cells,
                );
                for plan in groups {
                    blend(isa, (rows, &self.cells), plan, (phases, self.gain), output, format);
                }
            },
        );
    }
}

/// Writes one group's columns in each row of `output`. Those rows all lie between the input `rows`.
#[inline(always)]
fn blend<S: Isa>(
    isa: S,
    (rows, cells): ([&Row; 2], &Cells),
    plan: &GroupPlan,
    (phases, gain): (&[Phase], Gain),
    output: &mut FrameMut<'_>,
    format: PixelFormat,
) {
    let (indices, column) = (isa.load_bytes(&plan.group.indices), plan.group.first_column);
    let colours = CellColours::<S>::new(
        #[inline(always)]
        |corner, c| {
            let levels = &rows[corner / 2][plane::COLOUR + c].0;
            isa.shuffle_i16(&levels[usize::from(plan.cell) + corner % 2..], indices)
        },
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
        let contours = Contours::new(isa, cells, plan);
        store_group(
            isa,
            format,
            output,
            column,
            phases,
            #[inline(always)]
            |&phase| colours.mix(contours.weights(phase, gain)),
        );
    }
}
