//! The `sharp` kernel for scales from 1 up.
//!
//! On each axis, an output pixel then lies inside one input pixel or on the border between two, and
//! each border has at most one such pixel. So an input of w×h gives at most 2w distinct columns
//! and 2h distinct rows. Each input row is *widened*: a blend for each border is put between its pixels.
//! The border with the row above gets a widened row of its own. Shuffles and copies do the rest, as
//! in `nearest`.

use super::blend;
use super::sink::Form;
use super::widen::{Borders, Passes, StepFactors};
use crate::FrameMut;
use crate::PixelFormat::{Rgb565, Xrgb8888};
use crate::declaration::{Input, Kernel, Pass, Values, axis::Axis};
use crate::primitives::aligned::{self, CacheLine};
use crate::primitives::plane_shuffle::{self, PlaneShuffle, UnscaledRow};
use crate::primitives::row_shuffle::RowShuffle;
use crate::primitives::{area, row_runs};
use crate::simd::{I16s, Isa, pixels};

/// The index of an output pixel in a widened axis, and for a border, the [`blend::factors`] of its
/// two input pixels. Index `2x` is input pixel `x`, and `2x + 1` its border with the next.
fn widened_index(axis: Axis, index: u32) -> (u32, Option<[i16; 2]>) {
    let mut found = None;
    area::coverage(axis, index, axis.input, &mut |x, share| {
        found = Some(match found {
            None => (2 * x as u32, None),
            Some((first, _)) => (first + 1, Some(blend::factors(share))),
        });
    });
    found.expect("an output pixel covers an input pixel")
}

pub(super) struct Enlarge<S: Isa> {
    isa: S,
    values: Values,
    /// The widened index of each output column, and of each output row.
    sources: [Vec<u16>; 2],
    rows: WidenedRows<S>,
    /// A widened row in the output's format, if it was not made in that.
    converted: Vec<CacheLine>,
    shuffle: RowShuffle,
    plane_shuffle: PlaneShuffle,
}

/// Makes widened rows, and holds the latest input row's and that of the border above it.
struct WidenedRows<S: Isa> {
    passes: Passes<S>,
    column_factors: Vec<StepFactors<S>>,
    /// Those of the border above each input row.
    row_factors: Vec<[i16; 2]>,
    /// The latest input row, with spare pixels.
    input: Vec<CacheLine>,
    /// The values of the latest even and the latest odd row.
    values: [Vec<I16s<S>>; 2],
    /// The latest row with an even widened index, and with an odd one.
    rows: [Vec<CacheLine>; 2],
    /// Their widened indices.
    held: [Option<u32>; 2],
}

impl<S: Isa> Enlarge<S> {
    pub fn new(isa: S, values: &Values) -> Self {
        let (borders, form, constants) = (Borders::None, Form::Planes, blend::constants());
        let (column_factors, row_factors, input, rows, held) = Default::default();
        let passes = Passes { isa, borders, form, constants };
        let rows = WidenedRows {
            passes,
            column_factors,
            row_factors,
            input,
            values: Default::default(),
            rows,
            held,
        };
        let (sources, converted, shuffle, plane_shuffle) = Default::default();
        Self { isa, values: values.clone(), sources, rows, converted, shuffle, plane_shuffle }
    }
}

impl<S: Isa> Kernel for Enlarge<S> {
    fn plan(&mut self, pass: &Pass) {
        let axes = Axis::both(pass, &self.values);
        for (sources, axis) in self.sources.iter_mut().zip(axes) {
            sources.clear();
            sources.extend((0..axis.output).map(|index| widened_index(axis, index).0 as u16));
        }
        aligned::resize(&mut self.converted, self.rows.plan(axes));
        let (width, source) = (pass.output.width(), |x| u32::from(self.sources[0][x as usize]));
        self.shuffle.plan::<S>(width, pass.output_format.bytes(), source);
        self.plane_shuffle.plan::<S>(width, source);
    }

    fn begin_frame(&mut self, _: u64) {
        self.rows.held = [None; 2];
    }

    fn render(&mut self, pass: &Pass, input: &mut dyn Input, first: u32, mut output: FrameMut<'_>) {
        let (isa, format) = (self.isa, pass.output_format);
        let form =
            if [pass.input_format, format] == [Rgb565; 2] { Form::Rgb565 } else { Form::Xrgb8888 };
        for run in row_runs::split(&self.sources[1], first, output.size().height()) {
            let mut line = self.rows.get(pass, input, run.source, form);
            if format != form.format() {
                let count = 2 * pass.input.width() as usize;
                let converted = bytemuck::must_cast_slice_mut(&mut self.converted);
                let out = &mut converted[..count * format.bytes()];
                pixels::convert(isa, Xrgb8888, &line[..count * Xrgb8888.bytes()], format, out);
                line = converted;
            }
            self.shuffle.fill(isa, line, output.rows_mut(run.in_band));
        }
    }

    fn unscaled_row(
        &mut self,
        pass: &Pass,
        input: &mut dyn Input,
        y: u32,
    ) -> Option<UnscaledRow<'_>> {
        let shuffle = self.plane_shuffle.if_possible()?;
        let planes = self.rows.get(pass, input, self.sources[1][y as usize].into(), Form::Planes);
        Some(UnscaledRow::new(planes, Form::plane_length(planes), shuffle))
    }
}

impl<S: Isa> WidenedRows<S> {
    /// Returns how many bytes a widened row can take.
    fn plan(&mut self, [columns, rows]: [Axis; 2]) -> usize {
        self.passes.borders = match columns.output % columns.input {
            0 => Borders::None,
            rest if 2 * rest == columns.input => Borders::Alternate,
            _ => Borders::Any,
        };
        let (steps, zero) =
            ((columns.input as usize).div_ceil(2 * S::LANES), self.passes.isa.splat_i16(0));
        self.column_factors.clear();
        self.column_factors.resize(steps, [[zero; 2]; 2]);
        for (index, factors) in (0..columns.output).map(|x| widened_index(columns, x)) {
            let (pair, side) = (index as usize / 4, index as usize / 2 % 2);
            let vectors = &mut self.column_factors[pair / S::LANES][side];
            for (vector, factor) in vectors.iter_mut().zip(factors.into_iter().flatten()) {
                vector[pair % S::LANES] = factor;
            }
        }
        self.row_factors.resize(rows.input as usize, [0; 2]);
        for (index, factors) in (0..rows.output).map(|y| widened_index(rows, y)) {
            if let Some(factors) = factors {
                self.row_factors[index.div_ceil(2) as usize] = factors;
            }
        }

        let input_bytes = (steps + 1) * 2 * S::LANES * Xrgb8888.bytes();
        aligned::resize(&mut self.input, input_bytes);
        for (values, row) in self.values.iter_mut().zip(&mut self.rows) {
            values.resize(steps * 3 * self.passes.borders.columns(), zero);
            aligned::resize(row, 2 * input_bytes + plane_shuffle::SPARE);
        }
        2 * input_bytes
    }

    /// The row with this widened index. Within a frame, the index only increases.
    fn get(&mut self, pass: &Pass, input: &mut dyn Input, index: u32, form: Form) -> &[u8] {
        if std::mem::replace(&mut self.passes.form, form) != form {
            self.held = [None; 2];
        }
        let (y, slot) = (index.div_ceil(2), index as usize % 2);
        if self.held[slot] != Some(index) {
            if slot == 1 && self.held[0] != Some(index - 1) {
                self.widen(pass, input, y - 1);
            }
            self.widen(pass, input, y);
            if slot == 1 {
                let rows = [&self.values[1 - y as usize % 2][..], &self.values[y as usize % 2]];
                let out = bytemuck::must_cast_slice_mut(&mut self.rows[1]);
                self.passes.down(rows, self.row_factors[y as usize], out);
                self.held[1] = Some(index);
            }
        }
        bytemuck::must_cast_slice(&self.rows[slot])
    }

    fn widen(&mut self, pass: &Pass, input: &mut dyn Input, y: u32) {
        let stays_rgb565 = pass.input_format == Rgb565 && self.passes.form != Form::Xrgb8888;
        let format = if stays_rgb565 { Rgb565 } else { Xrgb8888 };
        let (mut pixels, width) = (input.row(y), pass.input.width() as usize);
        let is_whole =
            width >= width.next_multiple_of(2 * S::LANES) + self.passes.borders.spare_pixels();
        if pass.input_format != format || !is_whole {
            let padded = bytemuck::must_cast_slice_mut(&mut self.input);
            let line = &mut padded[..width * format.bytes()];
            pixels::convert(self.passes.isa, pass.input_format, pixels, format, line);
            pixels = padded;
        }
        let out = bytemuck::must_cast_slice_mut(&mut self.rows[0]);
        self.passes.across(
            (pixels, format),
            &self.column_factors,
            &mut self.values[y as usize % 2],
            out,
        );
        self.held[0] = Some(2 * y);
    }
}
