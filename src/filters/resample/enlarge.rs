//! Enlarging with a fixed number of taps: each input row is widened once, and output rows mix those.
//!
//! Weights are 2.14. Widened rows hold 64 times the level, which leaves room for overshoot.

use fearless_simd::prelude::*;

use crate::declaration::{Input, Kernel, Pass, Values, axis::Axis};
use crate::primitives::column_groups::{self, ColumnGroup};
use crate::primitives::planar_row::{PADDING, PlanarRow};
use crate::primitives::row_runs;
use crate::primitives::taps::Taps;
use crate::simd::pixels::{self, Rgb, channels, with_format};
use crate::simd::{Isa, MAX_LANES};
use crate::{FrameMut, PixelFormat};

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Lanes([i16; MAX_LANES]);

pub(super) struct Enlarge<S, const TAPS: usize> {
    isa: S,
    taps: Taps,
    values: Values,
    /// Sources count from the first tap of a position at -1.
    blocks: Vec<ColumnGroup>,
    column_weights: Vec<[Lanes; TAPS]>,
    sources: Vec<u16>,
    /// Each weight twice, as 32 bits are cheaper to broadcast. Source `s` has place `s % TAPS`.
    row_weights: Vec<[i32; TAPS]>,
    planes: PlanarRow<3>,
    /// For each block, each place and each channel, a vector.
    widened: Vec<i16>,
    held: [Option<u32>; TAPS],
}

impl<S: Isa, const TAPS: usize> Enlarge<S, TAPS> {
    /// The values of one block in `widened`.
    const BLOCK: usize = TAPS * 3 * S::LANES;
    /// The position of source 0.
    const ORIGIN: i32 = -(TAPS as i32) / 2;

    pub fn new(isa: S, taps: Taps, values: &Values) -> Self {
        Self {
            isa,
            taps,
            values: values.clone(),
            blocks: Vec::new(),
            column_weights: Vec::new(),
            sources: Vec::new(),
            row_weights: Vec::new(),
            planes: PlanarRow::default(),
            widened: Vec::new(),
            held: [None; TAPS],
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

    #[inline(always)]
    fn widen(&mut self, place: usize) {
        let (isa, planes) = (self.isa, self.planes.get());
        let outs = self.widened.chunks_exact_mut(Self::BLOCK);
        for ((block, weights), out) in self.blocks.iter().zip(&self.column_weights).zip(outs) {
            let indices = isa.load_bytes(&block.indices);
            let first = block.first_source as usize + PADDING - TAPS / 2;
            let out = &mut out[place % TAPS * 3 * S::LANES..][..3 * S::LANES];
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

    /// Writes each row of `output`, with its weights.
    #[inline(always)]
    fn mix(&self, weights: &[[i32; TAPS]], output: &mut FrameMut<'_>, format: PixelFormat) {
        for (block, widened) in self.blocks.iter().zip(self.widened.chunks_exact(Self::BLOCK)) {
            column_groups::store_group(
                self.isa,
                format,
                output,
                block.first_column,
                weights,
                #[inline(always)]
                |weights| self.colours(widened, weights, format),
            );
        }
    }

    /// One vector of the output, as 8.8.
    #[inline(always)]
    fn colours(&self, widened: &[i16], weights: &[i32; TAPS], format: PixelFormat) -> Rgb<S> {
        let isa = self.isa;
        let mut sums = channels!(|c| isa.splat_i16(pixels::rounding(format, c) / 8 + 1));
        for (place, &weight) in weights.iter().enumerate() {
            let (weight, rgb) =
                (S::i32s::splat(isa, weight).bitcast(), &widened[place * 3 * S::LANES..]);
            sums = channels!(|c| sums[c] + isa.mul_round(isa.load(&rgb[c * S::LANES..]), weight));
        }
        channels!(|c| sums[c].max(0).min(0x1FFF) << 3)
    }
}

impl<S: Isa, const TAPS: usize> Kernel for Enlarge<S, TAPS> {
    fn plan(&mut self, pass: &Pass) {
        let [columns, rows] = Axis::both(pass, &self.values);
        self.blocks.clear();
        self.column_weights.clear();
        for mut block in column_groups::split::<S>(columns.output, 2, |x| columns.cell(x)) {
            let mut weights = [Lanes([0; _]); TAPS];
            for (lane, x) in block.zip::<S>(pass.output_format).enumerate() {
                for (lanes, weight) in weights.iter_mut().zip(self.weights(columns, x)) {
                    lanes.0[lane] = weight;
                }
            }
            self.blocks.push(block);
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
        self.widened.resize(self.blocks.len() * Self::BLOCK, 0);
    }

    fn begin_frame(&mut self, _: u64) {
        self.held = [None; TAPS];
    }

    fn render(&mut self, pass: &Pass, input: &mut dyn Input, first: u32, mut output: FrameMut<'_>) {
        let (isa, sources) = (self.isa, std::mem::take(&mut self.sources));
        for run in row_runs::split(&sources, first, output.size().height()) {
            for source in run.source..run.source + TAPS as u32 {
                if self.held[source as usize % TAPS].replace(source) != Some(source) {
                    let y = (source as i32 + Self::ORIGIN).clamp(0, pass.input.height() as i32 - 1);
                    load(isa, &mut self.planes, pass, input.row(y as u32));
                    isa.vectorize(
                        #[inline(always)]
                        || self.widen(source as usize),
                    );
                }
            }
            let (weights, mut output) =
                (&self.row_weights[run.in_frame], output.rows_mut(run.in_band));
            with_format!(pass.output_format, FORMAT => {
                isa.vectorize(#[inline(always)] || self.mix(weights, &mut output, FORMAT));
            });
        }
        self.sources = sources;
    }
}

/// Reads a row as 128 times its levels, rescaled for the output.
#[inline(never)]
fn load<S: Isa>(isa: S, planes: &mut PlanarRow<3>, pass: &Pass, row: &[u8]) {
    isa.vectorize(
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
