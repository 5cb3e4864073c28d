//! The resamplers' kernel for enlarging, with `TAPS` taps on each axis.
//!
//! The horizontal pass scales each input row to the output's width once, and a ring keeps the last
//! `TAPS` results. The vertical pass then mixes the ring's rows for each output row. Both work on
//! one group of output columns at a time, with a 16-bit lane for each column.
//!
//! Weights are in 2.14 fixed point, so each [`Isa::mul_round`] by one drops a fraction bit. Input
//! levels are 9.7, the ring holds 10.6, and the vertical sum is 11.5. The spare integer bits hold
//! the overshoot of negative lobes, so only the final result is clamped, and then shifted to 8.8.

use crate::simd::prelude::*;

use crate::declaration::{Input, Kernel, Pass, Values, axis::Axis};
use crate::primitives::column_groups::{self, ColumnGroup};
use crate::primitives::planar_row::{PADDING, PlanarRow};
use crate::primitives::row_runs;
use crate::primitives::taps::Taps;
use crate::simd::pixels::{self, Rgb, channels, with_format};
use crate::simd::{Isa, MAX_LANES};
use crate::{FrameMut, PixelFormat};

/// One tap's weight for each column of a group.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct WeightVector([i16; MAX_LANES]);

pub(super) struct Enlarge<S, const TAPS: usize> {
    isa: S,
    taps: Taps,
    values: Values,
    /// The groups of output columns. A source is a cell, and cell `s` has its first tap at input
    /// pixel `s + ORIGIN`.
    groups: Vec<ColumnGroup>,
    column_weights: Vec<[WeightVector; TAPS]>,
    /// The row of cells that each output row lies in.
    sources: Vec<u16>,
    /// The weights of each output row, in the order of the ring's slots. Each is in both halves,
    /// because 32 bits are cheaper to broadcast than 16.
    row_weights: Vec<[i32; TAPS]>,
    /// The input row that is being scaled.
    planes: PlanarRow<3>,
    /// The ring: a vector for each group, slot and channel, nested in that order. Input row
    /// `s + ORIGIN` is in slot `s % TAPS`.
    ring: Vec<i16>,
    /// The `s` of the row in each slot.
    cached_rows: [Option<u32>; TAPS],
}

impl<S: Isa, const TAPS: usize> Enlarge<S, TAPS> {
    /// The number of values that one group has in `ring`.
    const GROUP_LENGTH: usize = TAPS * 3 * S::LANES;
    /// The input position of the first tap of cell 0.
    const ORIGIN: i32 = -(TAPS as i32) / 2;

    pub fn new(isa: S, taps: Taps, values: &Values) -> Self {
        Self {
            isa,
            taps,
            values: values.clone(),
            groups: Vec::new(),
            column_weights: Vec::new(),
            sources: Vec::new(),
            row_weights: Vec::new(),
            planes: PlanarRow::default(),
            ring: Vec::new(),
            cached_rows: [None; TAPS],
        }
    }

    fn weights(&self, axis: Axis, index: u32) -> [i16; TAPS] {
        let (mut weights, mut count) = ([0; TAPS], 0);
        (self.taps)(&self.values, axis, index, &mut |_, weight| {
            weights[count] = (weight * 16384.0).round() as i16;
            count += 1;
        });
        weights
    }

    /// Scales `planes` to the output's width, into slot `slot % TAPS` of the ring.
    #[inline(always)]
    fn horizontal_pass(&mut self, slot: usize) {
        let (isa, planes) = (self.isa, self.planes.get());
        let outs = self.ring.chunks_exact_mut(Self::GROUP_LENGTH);
        for ((group, weights), out) in self.groups.iter().zip(&self.column_weights).zip(outs) {
            let indices = isa.load_bytes(&group.indices);
            let first = group.first_source as usize + PADDING - TAPS / 2;
            let out = &mut out[slot % TAPS * 3 * S::LANES..][..3 * S::LANES];
            for (plane, out) in planes.iter().zip(out.chunks_exact_mut(S::LANES)) {
                let window = &plane[first..first + TAPS + S::WINDOW / 2];
                let mut sum = isa.splat_i16(0);
                for (tap, weight) in weights.iter().enumerate() {
                    sum += isa
                        .mul_round(isa.shuffle_i16(&window[tap..], indices), isa.load(&weight.0));
                }
                sum.store_slice(out);
            }
        }
    }

    /// Writes each row of `output`, mixed from the ring with that row's `weights`.
    #[inline(always)]
    fn vertical_pass(
        &self,
        weights: &[[i32; TAPS]],
        output: &mut FrameMut<'_>,
        format: PixelFormat,
    ) {
        for (group, ring) in self.groups.iter().zip(self.ring.chunks_exact(Self::GROUP_LENGTH)) {
            column_groups::store_group(
                self.isa,
                format,
                output,
                group.first_column,
                weights,
                #[inline(always)]
                |weights| self.colours(ring, weights, format),
            );
        }
    }

    /// One group of one output row, in 8.8 fixed point.
    #[inline(always)]
    fn colours(&self, ring: &[i16], weights: &[i32; TAPS], format: PixelFormat) -> Rgb<S> {
        let isa = self.isa;
        let mut sums = channels!(|c| isa.splat_i16(pixels::rounding(format, c) / 8 + 1));
        for (slot, &weight) in weights.iter().enumerate() {
            let (weight, rgb) =
                (S::i32s::splat(isa, weight).bitcast(), &ring[slot * 3 * S::LANES..]);
            sums = channels!(|c| sums[c] + isa.mul_round(isa.load(&rgb[c * S::LANES..]), weight));
        }
        channels!(|c| sums[c].max(0).min(0x1FFF) << 3)
    }
}

impl<S: Isa, const TAPS: usize> Kernel for Enlarge<S, TAPS> {
    fn plan(&mut self, pass: &Pass) {
        let [columns, rows] = Axis::both(pass, &self.values);
        self.groups.clear();
        self.column_weights.clear();
        for mut group in column_groups::split::<S>(columns.output, 2, |x| columns.cell(x)) {
            let mut weights = [WeightVector([0; _]); TAPS];
            for (lane, x) in group.zip::<S>(pass.output_format).enumerate() {
                for (vector, weight) in weights.iter_mut().zip(self.weights(columns, x)) {
                    vector.0[lane] = weight;
                }
            }
            self.groups.push(group);
            self.column_weights.push(weights);
        }
        self.sources.clear();
        self.row_weights.clear();
        for y in 0..rows.output {
            let mut weights = self.weights(rows, y).map(|weight| bytemuck::must_cast([weight; 2]));
            weights.rotate_right(rows.cell(y) as usize % TAPS);
            self.sources.push(rows.cell(y) as u16);
            self.row_weights.push(weights);
        }
        self.planes.resize(columns.input);
        self.ring.resize(self.groups.len() * Self::GROUP_LENGTH, 0);
    }

    fn begin_frame(&mut self, _: u64) {
        self.cached_rows = [None; TAPS];
    }

    fn render(&mut self, pass: &Pass, input: &mut dyn Input, first: u32, mut output: FrameMut<'_>) {
        let (isa, sources) = (self.isa, std::mem::take(&mut self.sources));
        for run in row_runs::split(&sources, first, output.size().height()) {
            for source in run.source..run.source + TAPS as u32 {
                if self.cached_rows[source as usize % TAPS].replace(source) != Some(source) {
                    let y = (source as i32 + Self::ORIGIN).clamp(0, pass.input.height() as i32 - 1);
                    load(isa, &mut self.planes, pass, input.row(y as u32));
                    isa.run(
                        #[inline(always)]
                        || self.horizontal_pass(source as usize),
                    );
                }
            }
            let (weights, mut output) =
                (&self.row_weights[run.in_frame], output.rows_mut(run.in_band));
            with_format!(pass.output_format, FORMAT => {
                isa.run(#[inline(always)] || self.vertical_pass(weights, &mut output, FORMAT));
            });
        }
        self.sources = sources;
    }
}

/// Loads an input row in 9.7 fixed point, rescaled for the output format.
#[inline(never)]
fn load<S: Isa>(isa: S, planes: &mut PlanarRow<3>, pass: &Pass, row: &[u8]) {
    isa.run(
        #[inline(always)]
        || {
            planes.load(
                isa,
                pass.input_format,
                row,
                #[inline(always)]
                |rgb| {
                    let rgb = pixels::rescale::<S>(pass.output_format, rgb);
                    channels!(|c| rgb[c] << 7)
                },
            );
        },
    );
}
