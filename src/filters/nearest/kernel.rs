//! Each input row is shuffled into place once, and copied to every row that it covers.

use crate::filters::lines::{Lines, MARGIN};
use crate::filters::spread::{self, Block};
use crate::filters::{Input, Kernel, Pass, Values, axis::Axis};
use crate::simd::{Isa, MAX_LANES, pixels, with_isa};
use crate::{FrameMut, InstructionSet};

pub(super) fn new(set: InstructionSet, values: &Values) -> Box<dyn Kernel> {
    with_isa!(set, isa => Box::new(Nearest {
        isa,
        values: values.clone(),
        blocks: Vec::new(),
        sources: Vec::new(),
        lines: Lines::new(),
        row: Vec::new(),
    }))
}

struct Nearest<S> {
    isa: S,
    values: Values,
    blocks: Vec<Block>,
    /// The input row of each output row.
    sources: Vec<u16>,
    lines: Lines<1>,
    /// An output row, with room for a whole vector at its end.
    row: Vec<u8>,
}

impl<S: Isa> Kernel for Nearest<S> {
    fn plan(&mut self, pass: &Pass) {
        let [columns, rows] = Axis::both(pass, &self.values);
        let bytes = pass.output_format.bytes();
        self.blocks.clear();
        self.blocks.extend(spread::blocks::<S>(columns.output, bytes, 0, |x| columns.nearest(x)));
        self.sources.clear();
        self.sources.extend((0..rows.output).map(|y| rows.nearest(y) as u16));
        self.lines.plan(pass, pass.output_format);
        self.row.resize(columns.output as usize * bytes + 2 * MAX_LANES, 0);
    }

    fn begin_frame(&mut self, _: u64) {
        self.lines.forget();
    }

    fn render(&mut self, pass: &Pass, input: &mut dyn Input, first: u32, mut output: FrameMut<'_>) {
        let (isa, format) = (self.isa, pass.output_format);
        for run in spread::runs(&self.sources, first, output.size().height()) {
            let rows = output.rows_mut(run.in_band).into_rows();
            if pass.input.width() == pass.output.width() {
                let row = input.row(run.source);
                rows.for_each(|out| pixels::convert(isa, pass.input_format, row, format, out));
                continue;
            }
            let [line] = self.lines.get(isa, pass, input, run.source as i32);
            let (line, row, bytes) =
                (&line[MARGIN * format.bytes()..], &mut self.row[..], format.bytes());
            isa.vectorize(
                #[inline(always)]
                || {
                    for block in &self.blocks {
                        let picked = isa.shuffle(
                            &line[block.source as usize * bytes..],
                            isa.load_bytes(&block.picks),
                        );
                        isa.store_bytes(picked, &mut row[block.column as usize * bytes..]);
                    }
                },
            );
            rows.for_each(|out| out.copy_from_slice(&self.row[..out.len()]));
        }
    }
}
