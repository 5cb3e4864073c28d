//! Whole pixels are shuffled: the threshold moves a pick to the right, and chooses between two rows.

use fearless_simd::prelude::*;

use super::THRESHOLDS;
use crate::filters::lines::{Lines, MARGIN};
use crate::filters::spread::{self, Block};
use crate::filters::{Input, Kernel, Pass, Values, axis::Axis};
use crate::simd::{Isa, MAX_LANES, with_isa};
use crate::{FrameMut, InstructionSet};

type ByByte = [u8; 2 * MAX_LANES];

pub(super) fn new(set: InstructionSet, values: &Values) -> Box<dyn Kernel> {
    with_isa!(set, isa => Box::new(Dither {
        isa,
        values: values.clone(),
        blocks: Vec::new(),
        sources: Vec::new(),
        row_ninths: Vec::new(),
        thresholds: [[0; _]; 8],
        shift: 0,
        lines: Lines::new(),
    }))
}

struct Dither<S> {
    isa: S,
    values: Values,
    /// Each with the [`ninths`] of each byte's column.
    blocks: Vec<(Block, ByByte)>,
    sources: Vec<u16>,
    /// The [`ninths`] of each row, in all four bytes.
    row_ninths: Vec<u32>,
    /// For each place in the pattern, the thresholds from there on, by byte.
    thresholds: [ByByte; 8],
    shift: usize,
    lines: Lines<2>,
}

/// The least threshold that a position's fraction does not exceed.
fn ninths(axis: Axis, index: u32) -> u8 {
    let (_, fraction) = axis.position(index);
    (1..9).find(|&ninths| fraction <= f64::from(ninths) / 9.0).unwrap_or(9)
}

impl<S: Isa> Kernel for Dither<S> {
    fn plan(&mut self, pass: &Pass) {
        let [columns, rows] = Axis::both(pass, &self.values);
        let bytes = pass.output_format.bytes();
        let blocks = spread::blocks::<S>(columns.output, bytes, 1, |x| columns.cell(x));
        self.blocks.clear();
        self.blocks.extend(blocks.map(|block| {
            (
                block,
                std::array::from_fn(|byte| ninths(columns, block.column + (byte / bytes) as u32)),
            )
        }));
        self.sources.clear();
        self.sources.extend((0..rows.output).map(|y| rows.cell(y) as u16));
        self.row_ninths.clear();
        self.row_ninths.extend((0..rows.output).map(|y| u32::from_ne_bytes([ninths(rows, y); 4])));
        self.thresholds = std::array::from_fn(|start| {
            std::array::from_fn(|byte| THRESHOLDS[(start + byte / bytes) % 8])
        });
        self.lines.plan(pass, pass.output_format);
    }

    fn begin_frame(&mut self, number: u64) {
        self.shift = super::shift(&self.values, number) as usize;
        self.lines.forget();
    }

    fn render(&mut self, pass: &Pass, input: &mut dyn Input, first: u32, mut output: FrameMut<'_>) {
        let (isa, bytes) = (self.isa, pass.output_format.bytes());
        for run in spread::runs(&self.sources, first, output.size().height()) {
            let lines = self.lines.get(isa, pass, input, run.source as i32 - 1);
            let [top, bottom] = lines.map(|line| &line[(MARGIN - 1) * bytes..]);
            for (y, out) in run.in_frame.zip(output.rows_mut(run.in_band).into_rows()) {
                let (blocks, thresholds) = (&self.blocks[..], &self.thresholds);
                let (down, phase) = (self.row_ninths[y], y + self.shift);
                isa.vectorize(
                    #[inline(always)]
                    move || {
                        let (down, bottom): (S::i8s, _) =
                            (S::u32s::splat(isa, down).bitcast(), &bottom[..top.len()]);
                        let step = S::i8s::splat(isa, bytes as i8);
                        for (block, across) in blocks {
                            let (column, source) =
                                (block.column as usize, block.source as usize * bytes);
                            let threshold =
                                isa.load_bytes(&thresholds[(column + phase) % 8]).cast_signed();
                            let right =
                                isa.load_bytes(across).cast_signed().simd_gt(threshold).to_vector()
                                    & step;
                            let picks = isa.load_bytes(&block.picks) + right.cast_unsigned();
                            let window = source..source + S::WINDOW;
                            let (upper, lower) = (
                                isa.shuffle(&top[window.clone()], picks),
                                isa.shuffle(&bottom[window], picks),
                            );
                            spread::store_bytes::<S>(
                                down.simd_gt(threshold).select(lower, upper),
                                &mut out[column * bytes..],
                            );
                        }
                    },
                );
            }
        }
    }
}
