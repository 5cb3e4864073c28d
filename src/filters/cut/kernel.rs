//! CUT's walk over a band: a row of cells at a time, analysed once and blended for each output row.

use super::analysis::{Cells, Ramp, Row};
use super::blend::Blend;
use super::plan::Plan;
use crate::filters::{Input, Kernel, Pass, Values, axis::Axis};
use crate::simd::pixels::{self, with_format};
use crate::simd::{Isa, with_isa};
use crate::{FrameMut, InstructionSet, PixelFormat};

/// The most output rows that are written side by side. More would outrun the write buffers.
const TALLEST_RUN: usize = 12;

pub(super) fn new(set: InstructionSet, values: &Values) -> Box<dyn Kernel> {
    with_isa!(set, isa => Box::new(Cut {
        isa,
        values: values.clone(),
        ramp: Ramp::new(values),
        pass: None,
        plan: Plan::default(),
        rows: Default::default(),
        loaded: [None; 2],
        cells: Cells::new(),
    }))
}

struct Cut<S> {
    isa: S,
    values: Values,
    ramp: Ramp,
    pass: Option<Pass>,
    plan: Plan,
    /// The latest even and odd input rows, and their numbers.
    rows: [Row; 2],
    loaded: [Option<u32>; 2],
    cells: Box<Cells>,
}

impl<S: Isa> Kernel for Cut<S> {
    fn plan(&mut self, pass: &Pass) {
        self.plan.update::<S>(Axis::both(pass, &self.values));
        self.rows.iter_mut().for_each(|row| row.resize(pass.input.width()));
        self.pass = Some(*pass);
    }

    fn begin_frame(&mut self, _: u64) {
        self.loaded = [None; 2];
    }

    fn render(&mut self, input: &mut dyn Input, first: u32, mut output: FrameMut<'_>) {
        with_format!(output.format(), format => self.isa.vectorize(
            #[inline(always)]
            || self.band(input, first as usize, &mut output, format)
        ));
    }
}

impl<S: Isa> Cut<S> {
    #[inline(always)]
    fn band(
        &mut self,
        input: &mut dyn Input,
        first: usize,
        output: &mut FrameMut<'_>,
        format: PixelFormat,
    ) {
        let (isa, pass) = (self.isa, self.pass.expect("planned"));
        let row_bytes = pass.output.width() as usize * format.bytes();
        let end = first + output.size().height() as usize;
        let (bytes, stride) = output.raw_mut();

        let mut y = first;
        for run in self.plan.row_cells[first..end]
            .chunk_by(|a, b| a == b)
            .flat_map(|run| run.chunks(TALLEST_RUN))
        {
            let cell = u32::from(run[0]);
            let sources = [cell.saturating_sub(1), cell.min(pass.input.height() - 1)];
            for source in sources {
                let slot = source as usize % 2;
                if self.loaded[slot].replace(source) != Some(source) {
                    let row = input.fetch(source..source + 1).row(source);
                    self.rows[slot].load(isa, pass.input_format, row, format);
                }
            }
            let rows = [&self.rows[sources[0] as usize % 2], &self.rows[sources[1] as usize % 2]];
            let offsets = &self.plan.row_offsets[y..y + run.len()];
            let top = (y - first) * stride;

            for tile in &self.plan.tiles {
                self.cells.analyse(isa, self.ramp, rows, tile.cells.clone(), format);
                for strip in &self.plan.strips[tile.strips.clone()] {
                    let first_cell = (strip.block.source as usize - tile.cells.start) as u8;
                    let left = strip.block.column as usize * format.bytes();
                    let mut at = top + left;
                    if row_bytes - left >= S::LANES * format.bytes() {
                        let blend = Blend::new(isa, &self.cells, first_cell, strip);
                        for &offset in offsets {
                            pixels::store_whole::<S>(format, blend.row(offset), &mut bytes[at..]);
                            at += stride;
                        }
                    } else {
                        let blend = Blend::new(isa, &self.cells, first_cell, strip);
                        for &offset in offsets {
                            pixels::store_top::<S>(
                                format,
                                blend.row(offset),
                                &mut bytes[at..at + row_bytes - left],
                            );
                            at += stride;
                        }
                    }
                }
            }
            y += run.len();
        }
    }
}
