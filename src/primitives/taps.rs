//! Separable filtering with any taps: the reference, and a kernel that works in floats.
//!
//! A *tap* is an input position with its weight. For each output row, the kernel first sums the
//! weighted input rows into one row of `f32`, with a value from 0 to 255 for each byte of an
//! XRGB8888 pixel. It then applies the horizontal taps to that row, one pixel in each four-lane
//! vector, and rounds and clamps the result. With the vertical pass first, one row of memory is
//! enough however far the picture shrinks.

use std::ops::Range;

use crate::simd::{f32x4, prelude::*, u8x16, u32x4};

use crate::declaration::reference::mix;
use crate::declaration::{Context, Input, Kernel, Pass, Values, axis::Axis};
use crate::simd::{Isa, pixels};
use crate::{FrameMut, PixelFormat};

/// Lists the taps of one output pixel along one axis, by calling its last argument with each input
/// position and its weight. Positions must never decrease, and may lie past the border.
pub(crate) type Taps = fn(&Values, Axis, u32, &mut dyn FnMut(i32, f64));

/// The values that a [`TapKernel`] sums, and their conversion from and to levels.
pub(crate) trait Transfer: Default + Send {
    /// What a sum starts from.
    const START: f32;

    /// Must be `#[inline(always)]`, as must [`encode`](Self::encode).
    fn decode(&self, level: u8) -> f32;

    /// The bytes of an XRGB8888 pixel.
    fn encode<S: Isa>(&self, isa: S, sums: f32x4<S>) -> [u8; 4];
}

/// Levels as they are stored.
#[derive(Default)]
pub(crate) struct Stored;

impl Transfer for Stored {
    /// Starting at one half makes the truncation in `encode` round to nearest.
    const START: f32 = 0.5;

    #[inline(always)]
    fn decode(&self, level: u8) -> f32 {
        level.into()
    }

    #[inline(always)]
    fn encode<S: Isa>(&self, isa: S, sums: f32x4<S>) -> [u8; 4] {
        let low_bytes = u8x16::from_fn(isa, |byte| (byte * 4 % 16) as u8);
        let levels = sums.max(0.0).min(255.0).to_int::<crate::simd::i32x4<S>>();
        levels.swizzle_dyn(low_bytes).bitcast::<u32x4<S>>()[0].to_ne_bytes()
    }
}

/// One output pixel. Nothing is rounded or clamped between the two axes.
pub(crate) fn reference(taps: Taps, context: &Context<'_>, x: u32, y: u32) -> [f64; 3] {
    weighted_sum(taps, context, [x, y], |x, y| context.at(x, y))
}

/// The sum over an output pixel's taps of the `value` of each input pixel.
pub(crate) fn weighted_sum(
    taps: Taps,
    context: &Context<'_>,
    [x, y]: [u32; 2],
    value: impl Fn(i32, i32) -> [f64; 3],
) -> [f64; 3] {
    let list = |axis, index| {
        let mut list = Vec::new();
        taps(context.values, axis, index, &mut |position, weight| list.push((position, weight)));
        list
    };
    let [columns, rows] = context.axes();
    let column_taps = list(columns, x);
    let row = |y| mix(column_taps.iter().map(|&(x, weight)| (weight, value(x, y))));
    mix(list(rows, y).into_iter().map(|(y, weight)| (weight, row(y))))
}

/// The taps of every output pixel along one axis. The weight of a tap past the border is added to
/// that of the edge pixel.
#[derive(Default)]
pub(crate) struct TapTable {
    /// For each output pixel, its first input pixel and its range in `weights`.
    spans: Vec<(usize, Range<usize>)>,
    weights: Vec<f32>,
}

impl TapTable {
    pub fn update(&mut self, axis: Axis, taps: impl Fn(u32, &mut dyn FnMut(i32, f64))) {
        self.spans.clear();
        self.weights.clear();
        for index in 0..axis.output {
            let (start, mut first) = (self.weights.len(), None);
            taps(index, &mut |position, weight| {
                let position = axis.clamp(position) as usize;
                let at = start + position - *first.get_or_insert(position);
                self.weights.resize(at + 1, 0.0);
                self.weights[at] += weight as f32;
            });
            self.spans.push((first.expect("a tap"), start..self.weights.len()));
        }
    }

    /// The first input pixel and the weights of each output pixel from `first` on.
    #[inline(always)]
    pub fn iter(&self, first: usize) -> impl ExactSizeIterator<Item = (usize, &[f32])> {
        self.spans[first..].iter().map(|(first, weights)| (*first, &self.weights[weights.clone()]))
    }
}

/// The kernel of a separable filter, at any ratio.
pub(crate) struct TapKernel<S, T = Stored> {
    isa: S,
    transfer: T,
    taps: Taps,
    values: Values,
    /// For columns and for rows.
    tables: [TapTable; 2],
    /// An XRGB8888 row, of the input or of the output.
    bytes: Vec<u8>,
    /// The result of the vertical pass, with one value for each byte of an input row.
    mixed: Vec<f32>,
}

impl<S: Isa> TapKernel<S> {
    pub fn new(isa: S, taps: Taps, values: &Values) -> Self {
        Self::with_transfer(isa, taps, values)
    }
}

impl<S: Isa, T: Transfer> TapKernel<S, T> {
    pub fn with_transfer(isa: S, taps: Taps, values: &Values) -> Self {
        let (transfer, tables, bytes, mixed) = Default::default();
        Self { isa, transfer, taps, values: values.clone(), tables, bytes, mixed }
    }
}

impl<S: Isa, T: Transfer> Kernel for TapKernel<S, T> {
    fn plan(&mut self, pass: &Pass) {
        for (table, axis) in self.tables.iter_mut().zip(Axis::both(pass, &self.values)) {
            table.update(axis, |index, tap| (self.taps)(&self.values, axis, index, tap));
        }
        self.bytes.resize(4 * pass.input.width().max(pass.output.width()) as usize, 0);
        self.mixed.resize(4 * pass.input.width() as usize, 0.0);
    }

    fn render(&mut self, pass: &Pass, input: &mut dyn Input, first: u32, output: FrameMut<'_>) {
        const WIDE: PixelFormat = PixelFormat::Xrgb8888;
        let (isa, [columns, rows]) = (self.isa, &self.tables);
        for ((top, weights), out) in rows.iter(first as usize).zip(output.into_rows()) {
            let window = input.fetch(top as u32..(top + weights.len()) as u32);
            self.mixed.fill(0.0);
            for (y, &weight) in (top as u32..).zip(weights) {
                let mut row = window.row(y);
                if pass.input_format != WIDE {
                    pixels::convert(
                        isa,
                        pass.input_format,
                        row,
                        WIDE,
                        &mut self.bytes[..self.mixed.len()],
                    );
                    row = &self.bytes;
                }
                isa.run(
                    #[inline(always)]
                    || add_row(&self.transfer, &mut self.mixed, row, weight),
                );
            }
            let row = &mut self.bytes[..4 * pass.output.width() as usize];
            isa.run(
                #[inline(always)]
                || mix_columns(isa, &self.transfer, columns, self.mixed.as_chunks().0, row),
            );
            pixels::convert(isa, WIDE, row, pass.output_format, out);
        }
    }
}

#[inline(always)]
fn add_row(transfer: &impl Transfer, mixed: &mut [f32], row: &[u8], weight: f32) {
    for (sum, &level) in mixed.iter_mut().zip(row) {
        *sum += transfer.decode(level) * weight;
    }
}

#[inline(always)]
fn mix_columns<S: Isa, T: Transfer>(
    isa: S,
    transfer: &T,
    columns: &TapTable,
    mixed: &[[f32; 4]],
    row: &mut [u8],
) {
    for ((first, weights), out) in columns.iter(0).zip(row.as_chunks_mut::<4>().0) {
        let mut sum = f32x4::splat(isa, T::START);
        for (&pixel, &weight) in mixed[first..].iter().zip(weights) {
            sum += f32x4::load_array(isa, pixel) * weight;
        }
        *out = transfer.encode(isa, sum);
    }
}
