//! The `cut-max` kernel, which analyses each input row once and blends a row of cells at a time.
//!
//! The frame is split into tiles of about 256 input columns. For each input row of a tile,
//! `analysis.rs` runs `distances.rs` and `network.rs` on a vector of pixels at a time. `cells.rs`
//! joins two such rows into a row of cells. For each group of output columns, `blend.rs` shuffles
//! the cells into the columns' lanes once, and then computes every output row between the two.
//!
//! Everything up to the cells is exact, so it equals the reference and the shader.

use super::analysis::{Analysis, Row, plane};
use super::blend::{Contours, Gain, GroupPlan, Phase};
use super::cells::{self, Cells};
use super::reference::steepness;
use crate::declaration::{Input, Kernel, Pass, Values, axis::Axis};
use crate::primitives::cell_colours::CellColours;
use crate::primitives::column_groups::{self, Tile, store_group};
use crate::primitives::tile::Plane;
use crate::primitives::{area, row_runs};
use crate::simd::{Isa, with_isa};
use crate::{FrameMut, InstructionSet, PixelFormat};

pub(super) fn new(set: InstructionSet, values: &Values) -> Box<dyn Kernel> {
    with_isa!(set, isa => area::or_kernel(isa, values, CutMax {
        isa,
        values: values.clone(),
        analysis: Analysis::new(isa, values),
        cells: vec![Plane([0; _]); 16],
        gain: Gain::new(0.0),
        steepness: [0; 2],
        group_plans: Vec::new(),
        tiles: Vec::new(),
        row_cells: Vec::new(),
        row_phases: Vec::new(),
    }))
}

struct CutMax<S: Isa> {
    isa: S,
    values: Values,
    analysis: Analysis<S>,
    /// The planes of one tile's [`Cells`].
    cells: Vec<Plane>,
    gain: Gain,
    /// For a crispness of 0 and of 1, as fractions of the gain.
    steepness: [i16; 2],
    group_plans: Vec<GroupPlan>,
    tiles: Vec<Tile>,
    /// The input row at or above each output row.
    row_cells: Vec<u16>,
    /// The vertical position of each output row in its cell.
    row_phases: Vec<Phase>,
}

impl<S: Isa> Kernel for CutMax<S> {
    fn plan(&mut self, pass: &Pass) {
        let ([columns, rows], steepness) =
            (Axis::both(pass, &self.values), steepness(pass, &self.values));
        let gain = Gain::new(steepness[1]);
        (self.gain, self.steepness) = (gain, steepness.map(|steepness| gain.fraction(steepness)));
        let phase = |axis: Axis, index| Phase::new(axis.inner_position(index).1, gain);
        self.row_cells.clear();
        self.row_cells.extend((0..rows.output).map(|y| rows.inner_position(y).0 as u16));
        self.row_phases.clear();
        self.row_phases.extend((0..rows.output).map(|y| phase(rows, y)));
        self.group_plans.clear();
        column_groups::split_cells::<S>(columns, &mut self.tiles, |group, cell| {
            self.group_plans
                .push(GroupPlan::new::<S>(group, cell, pass.output_format, |x| phase(columns, x)));
        });
        self.analysis.plan(pass, &self.values, self.tiles.len());
    }

    fn begin_frame(&mut self, _: u64) {
        self.analysis.invalidate();
    }

    fn render(&mut self, pass: &Pass, input: &mut dyn Input, first: u32, mut output: FrameMut<'_>) {
        let (isa, format) = (self.isa, pass.output_format);
        let cells: &mut Cells = self.cells.as_chunks_mut().0.try_into().expect("16 planes");
        for run in row_runs::split(&self.row_cells, first, output.size().height()) {
            let (phases, mut output) =
                (&self.row_phases[run.in_frame], output.rows_mut(run.in_band));
            for (tile, rows) in
                self.tiles.iter().zip(self.analysis.rows(pass, input, &self.tiles, run.source))
            {
                isa.vectorize(
                    #[inline(always)]
                    || {
                        cells::gather(isa, rows, tile.sources.len(), self.steepness, cells);
                        for plan in &self.group_plans[tile.groups.clone()] {
                            blend(
                                isa,
                                (rows, cells),
                                plan,
                                (phases, self.gain),
                                &mut output,
                                format,
                            );
                        }
                    },
                );
            }
        }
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
