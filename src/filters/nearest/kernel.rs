//! Each input row is put into the output's format once, then shuffled into place.

use fearless_simd::prelude::*;

use crate::filters::columns::{self, Block};
use crate::filters::{Input, Kernel, Pass, Values, axis::Axis};
use crate::simd::{Isa, MAX_LANES, pixels, with_isa};
use crate::{FrameMut, InstructionSet};

pub(super) fn new(set: InstructionSet, values: &Values) -> Box<dyn Kernel> {
    with_isa!(set, isa => Box::new(Nearest {
        isa,
        values: values.clone(),
        blocks: Vec::new(),
        sources: Vec::new(),
        row: Vec::new(),
    }))
}

struct Nearest<S> {
    isa: S,
    values: Values,
    blocks: Vec<Block>,
    /// The input row of each output row.
    sources: Vec<u16>,
    /// An input row in the output's format, with room for a window at its end.
    row: Vec<u8>,
}

impl<S: Isa> Kernel for Nearest<S> {
    fn plan(&mut self, pass: &Pass) {
        let [columns, rows] = Axis::both(pass, &self.values);
        let bytes = pass.output_format.bytes();
        self.blocks.clear();
        self.blocks.extend(columns::blocks::<S>(columns.output, bytes, |x| columns.nearest(x)));
        self.sources.clear();
        self.sources.extend((0..rows.output).map(|y| rows.nearest(y) as u16));
        self.row.resize(columns.input as usize * bytes + S::WINDOW, 0);
    }

    fn render(&mut self, pass: &Pass, input: &mut dyn Input, first: u32, mut output: FrameMut<'_>) {
        self.isa.vectorize(
            #[inline(always)]
            || self.band(pass, input, first as usize, &mut output),
        );
    }
}

impl<S: Isa> Nearest<S> {
    #[inline(always)]
    fn band(
        &mut self,
        pass: &Pass,
        input: &mut dyn Input,
        first: usize,
        output: &mut FrameMut<'_>,
    ) {
        let isa = self.isa;
        let bytes = pass.output_format.bytes();
        let mut y = 0;
        for run in self.sources[first..][..output.size().height() as usize].chunk_by(|a, b| a == b)
        {
            let source = u32::from(run[0]);
            let row = input.fetch(source..source + 1).row(source);
            pixels::convert(isa, pass.input_format, row, pass.output_format, &mut self.row);
            for _ in run {
                let out = output.row_mut(y);
                for block in &self.blocks {
                    let window = &self.row[block.source as usize * bytes..];
                    let picked = isa.shuffle(window, isa.load_bytes(&block.picks));
                    let out = &mut out[block.column as usize * bytes..];
                    if let Some(whole) = out.get_mut(..2 * S::LANES) {
                        picked.store_slice(whole);
                    } else {
                        let mut padded = [0; 2 * MAX_LANES];
                        picked.store_slice(&mut padded[..2 * S::LANES]);
                        out.copy_from_slice(&padded[..out.len()]);
                    }
                }
                y += 1;
            }
        }
    }
}
