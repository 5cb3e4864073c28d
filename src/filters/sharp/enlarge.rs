//! The `sharp` kernel for scales from 1 up.
//!
//! On each axis, an output pixel then lies inside one input pixel or on the border between two, and
//! each border has at most one such pixel. So an input of w×h gives at most 2w distinct columns
//! and 2h distinct rows. Each input row is *widened*: a blend for each border is put between its pixels.
//! The border with the row above gets a widened row of its own. Shuffles and copies do the rest, as
//! in `nearest`.

use super::blend::{Lanes, Moments, Row};
use crate::FrameMut;
use crate::declaration::{Input, Kernel, Pass, Values, axis::Axis};
use crate::primitives::aligned::{self, CacheLine};
use crate::primitives::row_shuffle::RowShuffle;
use crate::primitives::{area, row_runs};
use crate::simd::Isa;
use crate::simd::pixels::with_format;

/// The index of an output pixel in a widened axis, and the share of the second input pixel in it, in
/// 1.15 fixed point. Index `2x` is input pixel `x`, and `2x + 1` its border with the next.
fn widened_index(axis: Axis, index: u32) -> (u32, i16) {
    let mut found = None;
    area::coverage(axis, index, axis.input, &mut |x, share| {
        let share = (share * 32768.0).round() as i16;
        found = Some(found.map_or((2 * x as u32, 0), |(first, _)| (first + 1, share)));
    });
    found.expect("an output pixel covers an input pixel")
}

pub(super) struct Enlarge<S> {
    isa: S,
    values: Values,
    /// The widened index of each output row.
    sources: Vec<u16>,
    rows: WidenedRows,
    shuffle: RowShuffle,
    /// The latest output row.
    row: Vec<CacheLine>,
}

/// The buffers of a [`Row`], with the shares of every row.
#[derive(Default)]
struct WidenedRows {
    column_shares: Vec<Lanes>,
    row_shares: Vec<i16>,
    /// The input row that the buffers hold.
    latest: Option<u32>,
    moments: Vec<Moments>,
    own: Vec<CacheLine>,
    border: Vec<CacheLine>,
}

impl<S: Isa> Enlarge<S> {
    pub fn new(isa: S, values: &Values) -> Self {
        let (sources, rows, shuffle, row) = Default::default();
        Self { isa, values: values.clone(), sources, rows, shuffle, row }
    }
}

impl<S: Isa> Kernel for Enlarge<S> {
    fn plan(&mut self, pass: &Pass) {
        let [columns, rows] = Axis::both(pass, &self.values);
        let (widened, vectors) = (&mut self.rows, (columns.input as usize).div_ceil(S::LANES));
        widened.column_shares.clear();
        widened.column_shares.resize(vectors, Lanes::default());
        for (index, share) in (0..columns.output).map(|x| widened_index(columns, x)) {
            let x = index as usize / 2;
            widened.column_shares[x / S::LANES].0[x % S::LANES] += share;
        }
        self.sources.clear();
        widened.row_shares.clear();
        widened.row_shares.resize(rows.input as usize, 0);
        for (index, share) in (0..rows.output).map(|y| widened_index(rows, y)) {
            self.sources.push(index as u16);
            widened.row_shares[index.div_ceil(2) as usize] += share;
        }

        let bytes = pass.output_format.bytes();
        widened.moments.resize(vectors, Moments::default());
        for buffer in [&mut widened.own, &mut widened.border] {
            aligned::resize(buffer, 2 * vectors * S::LANES * bytes);
        }
        self.shuffle.plan::<S>(columns.output, bytes, |x| widened_index(columns, x).0);
        aligned::resize(&mut self.row, columns.output as usize * bytes);
    }

    fn begin_frame(&mut self, _: u64) {
        self.rows.latest = None;
    }

    fn render(&mut self, pass: &Pass, input: &mut dyn Input, first: u32, mut output: FrameMut<'_>) {
        for run in row_runs::split(&self.sources, first, output.size().height()) {
            let line = self.rows.get(self.isa, pass, input, run.source);
            self.shuffle.apply(self.isa, line, &mut self.row);
            let row: &[u8] = bytemuck::must_cast_slice(&self.row);
            let rows = output.rows_mut(run.in_band).into_rows();
            rows.for_each(|out| out.copy_from_slice(&row[..out.len()]));
        }
    }
}

impl WidenedRows {
    /// The row with this widened index. Within a frame, the index only increases.
    fn get<S: Isa>(&mut self, isa: S, pass: &Pass, input: &mut dyn Input, index: u32) -> &[u8] {
        let (y, is_border) = (index.div_ceil(2), index % 2 == 1);
        if self.latest != Some(y) {
            if is_border && self.latest != Some(y - 1) {
                self.widen(isa, pass, input, y - 1);
            }
            self.widen(isa, pass, input, y);
        }
        bytemuck::must_cast_slice(if is_border { &self.border } else { &self.own })
    }

    fn widen<S: Isa>(&mut self, isa: S, pass: &Pass, input: &mut dyn Input, y: u32) {
        let is_whole = pass.output.width().is_multiple_of(pass.input.width());
        let row = Row {
            column_shares: (!is_whole).then_some(&self.column_shares),
            row_share: self.row_shares[y as usize],
            moments: &mut self.moments,
            own: bytemuck::must_cast_slice_mut(&mut self.own),
            border: bytemuck::must_cast_slice_mut(&mut self.border),
        };
        let (pixels, from) = (input.row(y), pass.input_format);
        with_format!(pass.output_format, TO => {
            isa.run(#[inline(always)] || row.widen(isa, pixels, [from, TO]));
        });
        self.latest = Some(y);
    }
}
