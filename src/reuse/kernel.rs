//! Runs a [`CellScaler`] down the frame, a row of cells at a time.

use std::ops::Range;

use super::analysis::Analysis;
use super::output::Output;
use super::{CellScaler, overlap};
use crate::FrameMut;
use crate::declaration::{Input, Kernel, Pass, Values, axis::Axis};
use crate::primitives::tile::COLUMNS;
use crate::primitives::{area, column_groups, row_runs};
use crate::simd::Isa;

/// The kernel of `scaler`. Where a pass shrinks the picture, it takes the mean instead.
pub(crate) fn new<S: Isa, const ROWS: usize, const PLANES: usize>(
    isa: S,
    values: &Values,
    scaler: impl CellScaler<S, ROWS, PLANES>,
) -> Box<dyn Kernel> {
    let kernel = CellKernel {
        values: values.clone(),
        scaler,
        analysis: Analysis::new(isa),
        output: Output::new(),
        groups: Vec::new(),
        column_groups: Vec::new(),
        tile_groups: Vec::new(),
        rows: Vec::new(),
        row_cells: Vec::new(),
    };
    area::or_kernel(isa, values, Box::new(kernel) as Box<dyn Kernel>)
}

struct CellKernel<S: Isa, const ROWS: usize, const PLANES: usize, C: CellScaler<S, ROWS, PLANES>> {
    values: Values,
    scaler: C,
    analysis: Analysis<S, ROWS, PLANES>,
    output: Output,
    groups: Vec<C::Group>,
    /// The number of the group that each output column is in.
    column_groups: Vec<u16>,
    /// The numbers of the groups whose first input pixel is in each tile.
    tile_groups: Vec<Range<usize>>,
    rows: Vec<C::Row>,
    /// The input row at or above each output row.
    row_cells: Vec<u16>,
}

impl<S: Isa, const ROWS: usize, const PLANES: usize, C: CellScaler<S, ROWS, PLANES>> Kernel
    for CellKernel<S, ROWS, PLANES, C>
{
    fn plan(&mut self, pass: &Pass) {
        let [columns, rows] = Axis::both(pass, &self.values);
        self.scaler.plan(pass, (columns.input as usize).div_ceil(COLUMNS));
        self.row_cells.clear();
        self.row_cells.extend((0..rows.output).map(|y| rows.inner_position(y).0 as u16));
        self.rows.clear();
        self.rows.extend((0..rows.output).map(|y| self.scaler.plan_row(rows.inner_position(y).1)));

        self.groups.clear();
        self.column_groups.clear();
        self.tile_groups.clear();
        for group in column_groups::split_cells::<S>(columns) {
            let (number, source) = (self.groups.len(), group.first_source as usize);
            self.column_groups.resize(group.first_column as usize, number.saturating_sub(1) as u16);
            self.tile_groups.resize(source / COLUMNS + 1, number..number);
            self.tile_groups[source / COLUMNS].end += 1;
            self.groups.push(self.scaler.plan_group(
                pass,
                columns,
                group,
                (source % COLUMNS) as u8,
            ));
        }
        self.column_groups.resize(columns.output as usize, (self.groups.len() - 1) as u16);
    }

    fn reserve(&mut self, pass: &Pass, bands: usize) {
        self.analysis.resize(pass, bands);
        self.output.resize(pass, Axis::both(pass, &self.values), bands, self.analysis.is_kept());
    }

    fn begin_frame(&mut self, _: u64) {
        self.analysis.begin_frame();
        self.output.begin_frame();
        self.scaler.begin_frame();
    }

    fn render(&mut self, pass: &Pass, input: &mut dyn Input, first: u32, mut output: FrameMut<'_>) {
        for run in row_runs::split(&self.row_cells, first, output.size().height()) {
            let bottom = self.analysis.advance(pass, input, &mut self.scaler, run.source);
            let [above, below] = [run.source, bottom].map(|y| self.analysis.tiles(y));
            let (place, rows) = ((run.source, run.in_frame.start as u32), &self.rows[run.in_frame]);
            let mut blend = |columns: Range<usize>, output: &mut FrameMut<'_>| {
                let [first, last] =
                    [columns.start, columns.end - 1].map(|x| usize::from(self.column_groups[x]));
                for ((in_tile, above), below) in self.tile_groups.iter().zip(above).zip(below) {
                    let groups = &self.groups[overlap(in_tile, &(first..last + 1))];
                    if !groups.is_empty() {
                        self.scaler.blend([above, below], groups, rows, output);
                    }
                }
            };
            self.output.find_spans(run.source, self.analysis.offsets(), S::LANES);
            self.output.render(place, &mut output.rows_mut(run.in_band), &mut blend);
        }
    }
}
