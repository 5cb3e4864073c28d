//! The `nearest` kernel, which copies packed pixels and does no arithmetic on them.
//!
//! Each input row is converted to the output format and scaled to the output's width by byte
//! shuffles, once. The result is then copied to every output row that it covers. If the width does
//! not change, rows are converted straight into the output.

use crate::declaration::{Input, Kernel, Pass, Values, axis::Axis};
use crate::primitives::aligned::{self, CacheLine};
use crate::primitives::line_buffer::{LineBuffer, PADDING};
use crate::primitives::row_runs;
use crate::primitives::row_shuffle::RowShuffle;
use crate::simd::{Isa, pixels, with_isa};
use crate::{FrameMut, InstructionSet};

pub(super) fn new(set: InstructionSet, values: &Values) -> Box<dyn Kernel> {
    with_isa!(set, isa => Box::new(Nearest {
        isa,
        values: values.clone(),
        shuffle: RowShuffle::default(),
        sources: Vec::new(),
        lines: LineBuffer::new(),
        row: Vec::new(),
    }))
}

struct Nearest<S> {
    isa: S,
    values: Values,
    shuffle: RowShuffle,
    /// The input row of each output row.
    sources: Vec<u16>,
    lines: LineBuffer<1>,
    /// The latest input row at the output's width.
    row: Vec<CacheLine>,
}

impl<S: Isa> Kernel for Nearest<S> {
    fn plan(&mut self, pass: &Pass) {
        let [columns, rows] = Axis::both(pass, &self.values);
        let bytes = pass.output_format.bytes();
        self.shuffle.plan::<S>(columns.output, bytes, |x| columns.nearest(x) + PADDING as u32);
        self.sources.clear();
        self.sources.extend((0..rows.output).map(|y| rows.nearest(y) as u16));
        self.lines.plan(pass, pass.output_format);
        aligned::resize(&mut self.row, columns.output as usize * bytes);
    }

    fn begin_frame(&mut self, _: u64) {
        self.lines.invalidate();
    }

    fn render(&mut self, pass: &Pass, input: &mut dyn Input, first: u32, mut output: FrameMut<'_>) {
        let (isa, format) = (self.isa, pass.output_format);
        for run in row_runs::split(&self.sources, first, output.size().height()) {
            let rows = output.rows_mut(run.in_band).into_rows();
            if pass.input.width() == pass.output.width() {
                let row = input.row(run.source);
                rows.for_each(|out| pixels::convert(isa, pass.input_format, row, format, out));
                continue;
            }
            let [line] = self.lines.get(isa, pass, input, run.source as i32);
            self.shuffle.apply(isa, line, &mut self.row);
            let row: &[u8] = bytemuck::must_cast_slice(&self.row);
            rows.for_each(|out| out.copy_from_slice(&row[..out.len()]));
        }
    }
}
