//! The `nearest` kernel, which copies packed pixels and does no arithmetic on them.
//!
//! Each input row is converted to the output format and scaled to the output's width by byte
//! shuffles, once. The result is then copied to every output row that it covers. If the width does
//! not change, rows are converted straight into the output.

use crate::declaration::{Input, Kernel, Pass, Values, axis::Axis};
use crate::primitives::line_buffer::{LineBuffer, PADDING};
use crate::primitives::plane_shuffle::{self, PlaneShuffle, UnscaledRow};
use crate::primitives::row_runs;
use crate::primitives::row_shuffle::RowShuffle;
use crate::simd::{Isa, MAX_LANES, pixels, prelude::*, with_isa};
use crate::{FrameMut, InstructionSet};

pub(super) fn new(set: InstructionSet, values: &Values) -> Box<dyn Kernel> {
    with_isa!(set, isa => Box::new(Nearest {
        isa,
        values: values.clone(),
        shuffle: RowShuffle::default(),
        sources: Vec::new(),
        lines: LineBuffer::new(),
        plane_shuffle: PlaneShuffle::default(),
        planes: Vec::new(),
        row_in_planes: None,
    }))
}

struct Nearest<S> {
    isa: S,
    values: Values,
    shuffle: RowShuffle,
    /// The input row of each output row.
    sources: Vec<u16>,
    lines: LineBuffer<1>,
    plane_shuffle: PlaneShuffle,
    /// The red, green and blue of one input row, with each level in the first of two bytes.
    planes: Vec<u8>,
    row_in_planes: Option<u16>,
}

impl<S: Isa> Kernel for Nearest<S> {
    fn plan(&mut self, pass: &Pass) {
        let [columns, rows] = Axis::both(pass, &self.values);
        let bytes = pass.output_format.bytes();
        self.shuffle.plan::<S>(columns.output, bytes, |x| columns.nearest(x) + PADDING as u32);
        self.sources.clear();
        self.sources.extend((0..rows.output).map(|y| rows.nearest(y) as u16));
        self.lines.plan(pass, pass.output_format);
        self.plane_shuffle.plan::<S>(columns.output, |x| 2 * columns.nearest(x));
        self.planes.resize(3 * plane_length(pass) + plane_shuffle::SPARE, 0);
    }

    fn begin_frame(&mut self, _: u64) {
        self.lines.invalidate();
        self.row_in_planes = None;
    }

    fn render(&mut self, pass: &Pass, input: &mut dyn Input, first: u32, mut output: FrameMut<'_>) {
        let (isa, format) = (self.isa, pass.output_format);
        for run in row_runs::split(&self.sources, first, output.size().height()) {
            let rows = output.rows_mut(run.in_band);
            if pass.input.width() == pass.output.width() {
                let row = input.row(run.source);
                rows.into_rows()
                    .for_each(|out| pixels::convert(isa, pass.input_format, row, format, out));
                continue;
            }
            let [line] = self.lines.get(isa, pass, input, run.source as i32);
            self.shuffle.fill(isa, line, rows);
        }
    }

    fn unscaled_row(
        &mut self,
        pass: &Pass,
        input: &mut dyn Input,
        y: u32,
    ) -> Option<UnscaledRow<'_>> {
        let (isa, shuffle, source) =
            (self.isa, self.plane_shuffle.if_possible()?, self.sources[y as usize]);
        let length = plane_length(pass);
        if self.row_in_planes.replace(source) != Some(source) {
            let row = input.row(source.into());
            isa.run(
                #[inline(always)]
                || {
                    let format = pass.input_format;
                    for (index, pixels) in row.chunks(S::LANES * format.bytes()).enumerate() {
                        for (plane, levels) in
                            pixels::load(isa, format, pixels).into_iter().enumerate()
                        {
                            isa.store_bytes(
                                levels.to_bytes(),
                                &mut self.planes[plane * length + 2 * S::LANES * index..],
                            );
                        }
                    }
                },
            );
        }
        Some(UnscaledRow::new(&self.planes, length, shuffle))
    }
}

/// The bytes of a plane, with room for a whole last vector.
fn plane_length(pass: &Pass) -> usize {
    2 * (pass.input.width() as usize + MAX_LANES)
}
