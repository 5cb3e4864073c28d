//! Each input row is widened twice, rounding down and rounding up. An output row then only chooses
//! among four widened rows.

use fearless_simd::prelude::*;

use super::THRESHOLDS;
use crate::filters::picker::{Chunk, Picker, make_room};
use crate::filters::{Input, Kernel, Pass, Values, axis::Axis, lines::Lines, spread};
use crate::simd::{Isa, with_isa};
use crate::{FrameMut, InstructionSet};

/// The bytes after which the pattern repeats, in any format.
const PERIOD: usize = 32;

pub(super) fn new(set: InstructionSet, values: &Values) -> Box<dyn Kernel> {
    with_isa!(set, isa => Box::new(Dither {
        isa,
        values: values.clone(),
        picker: Picker::default(),
        across: Vec::new(),
        rows: Vec::new(),
        thresholds: [Chunk([0; _]); 8],
        shift: 0,
        lines: Lines::new(),
        widened: Default::default(),
        held: [None; 2],
    }))
}

struct Dither<S> {
    isa: S,
    values: Values,
    picker: Picker,
    /// The [`ninths`] of each byte's column.
    across: Vec<Chunk>,
    /// The cell and the [`ninths`] of each output row.
    rows: Vec<(u16, u8)>,
    /// For each place in the pattern, the thresholds from there on, by byte.
    thresholds: [Chunk; 8],
    shift: usize,
    lines: Lines<1>,
    /// The rows above the latest even and odd cell, each rounded down and up.
    widened: [[Vec<Chunk>; 2]; 2],
    held: [Option<u16>; 2],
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
        let row_bytes = columns.output as usize * bytes;
        self.picker.plan::<S>(columns.output, bytes, |x| columns.cell(x));
        self.widened.iter_mut().flatten().for_each(|row| _ = make_room(row, row_bytes));
        for (x, pixel) in (0..).zip(make_room(&mut self.across, row_bytes).chunks_exact_mut(bytes))
        {
            pixel.fill(ninths(columns, x));
        }
        self.rows.clear();
        self.rows.extend((0..rows.output).map(|y| (rows.cell(y) as u16, ninths(rows, y))));
        self.thresholds = std::array::from_fn(|start| {
            Chunk(std::array::from_fn(|byte| THRESHOLDS[(start + byte / bytes) % 8]))
        });
        self.lines.plan(pass, pass.output_format);
    }

    fn begin_frame(&mut self, number: u64) {
        self.shift = super::shift(&self.values, number) as usize;
        self.lines.forget();
        self.held = [None; 2];
    }

    fn render(&mut self, pass: &Pass, input: &mut dyn Input, first: u32, output: FrameMut<'_>) {
        let isa = self.isa;
        for (y, out) in (first as usize..).zip(output.into_rows()) {
            let (cell, down) = self.rows[y];
            for below in [cell, cell + 1] {
                let slot = usize::from(below % 2);
                if self.held[slot].replace(below) != Some(below) {
                    let [line] = self.lines.get(isa, pass, input, i32::from(below) - 1);
                    let [left, right] = &mut self.widened[slot];
                    self.picker.pick(isa, line, left);
                    self.picker.pick(isa, &line[pass.output_format.bytes()..], right);
                }
            }
            let [[a, b], [c, d]] =
                [cell, cell + 1].map(|cell| &self.widened[usize::from(cell % 2)]);
            let (rows, thresholds) =
                ([&a[..], b, c, d, &self.across], self.thresholds[(y + self.shift) % 8]);
            isa.vectorize(
                #[inline(always)]
                move || choose(isa, rows, down, thresholds, out),
            );
        }
    }
}

/// `rows` are the four corners and the columns' [`ninths`], and `down` is the row's.
#[inline(always)]
fn choose<S: Isa>(isa: S, rows: [&[Chunk]; 5], down: u8, thresholds: Chunk, out: &mut [u8]) {
    let (whole, rest) = out.as_chunks_mut::<{ size_of::<Chunk>() }>();
    let (last, [a, b, c, d, across]) = (whole.len(), rows);
    let rows = [&a[..=last], &b[..=last], &c[..=last], &d[..=last], &across[..=last]];
    for (chunk, out) in whole.iter_mut().enumerate() {
        for (i, out) in out.chunks_exact_mut(2 * S::LANES).enumerate() {
            isa.store_bytes(chosen(isa, rows, (chunk, i * 2 * S::LANES), down, &thresholds), out);
        }
    }
    for (i, out) in rest.chunks_mut(2 * S::LANES).enumerate() {
        spread::store_bytes::<S>(
            chosen(isa, rows, (last, i * 2 * S::LANES), down, &thresholds),
            out,
        );
    }
}

#[inline(always)]
fn chosen<S: Isa>(
    isa: S,
    [a, b, c, d, across]: [&[Chunk]; 5],
    (chunk, at): (usize, usize),
    down: u8,
    thresholds: &Chunk,
) -> S::u8s {
    let threshold = isa.load_bytes(&thresholds.0[at % PERIOD..]).cast_signed();
    let right = isa.load_bytes(&across[chunk].0[at..]).cast_signed().simd_gt(threshold);
    let upper = right.select(isa.load_bytes(&b[chunk].0[at..]), isa.load_bytes(&a[chunk].0[at..]));
    let lower = right.select(isa.load_bytes(&d[chunk].0[at..]), isa.load_bytes(&c[chunk].0[at..]));
    threshold.simd_lt(down as i8).select(lower, upper)
}
