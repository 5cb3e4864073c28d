//! A layer that commutes with mirroring and transposing.
//!
//! A channel has four values, one for each mirror image. A butterfly turns them into four
//! parities, each parity has a matrix of its own, and another butterfly turns them back.
//! Transposing swaps channels in pairs, so their weights are tied.

use super::patch::{AREA, Plane};

pub type Channel = [Plane; 4];

/// Sums run in this many lanes and in a fixed order, so the instruction set does not change the weights.
const LANES: usize = 64;

/// What a layer knows of its inputs, or of its outputs.
#[derive(Clone, Copy)]
pub struct Side {
    pub channels: usize,
    pub transposed: fn(usize) -> usize,
    pub has_parity: fn(usize, usize) -> bool,
}

/// The shape of a layer. Its numbers are a matrix for each parity, and then a bias for each output.
#[derive(Clone, Copy)]
pub struct Layer {
    pub input: Side,
    pub output: Side,
}

impl Layer {
    pub fn len(self) -> usize {
        self.bias(self.output.channels)
    }

    pub fn weight(self, parity: usize, output: usize, input: usize) -> usize {
        (parity * self.output.channels + output) * self.input.channels + input
    }

    pub fn bias(self, output: usize) -> usize {
        self.weight(4, 0, 0) + output
    }

    /// Makes tied numbers equal, and zeroes those that can have no effect.
    pub fn tie(self, numbers: &mut [f32]) {
        let Self { input, output } = self;
        for o in 0..output.channels {
            let mut join = |a: usize, b: usize, is_live: bool| {
                let mean = if is_live { (numbers[a] + numbers[b]) / 2.0 } else { 0.0 };
                (numbers[a], numbers[b]) = (mean, mean);
            };
            let other = (output.transposed)(o);
            join(self.bias(o), self.bias(other), true);
            for (parity, swapped) in [0, 2, 1, 3].into_iter().enumerate() {
                for i in 0..input.channels {
                    join(
                        self.weight(parity, o, i),
                        self.weight(swapped, other, (input.transposed)(i)),
                        (input.has_parity)(i, parity) && (output.has_parity)(o, parity),
                    );
                }
            }
        }
    }

    /// Leaves `inputs` as parities, for [`backward`](Self::backward).
    #[inline(always)]
    pub fn forward(self, numbers: &[f32], inputs: &mut [Channel], outputs: &mut [Channel]) {
        for input in inputs.iter_mut() {
            butterfly(input);
        }
        for (o, output) in outputs.iter_mut().enumerate() {
            for (parity, plane) in output.iter_mut().enumerate() {
                let start = if parity == 0 { numbers[self.bias(o)] } else { 0.0 };
                combine(start, &numbers[self.weight(parity, o, 0)..], 1, inputs, parity, plane);
            }
            butterfly(output);
        }
    }

    /// Adds to `gradient` what follows from the outputs' `slopes`, and gives the inputs' slopes.
    #[inline(always)]
    pub fn backward(
        self,
        numbers: &[f32],
        inputs: &[Channel],
        slopes: &mut [Channel],
        gradient: &mut [f32],
        earlier: &mut [Channel],
    ) {
        for (o, slope) in slopes.iter_mut().enumerate() {
            butterfly(slope);
            gradient[self.bias(o)] += dot(&slope[0], &[1.0; AREA]);
            for parity in 0..4 {
                for (i, input) in inputs.iter().enumerate() {
                    gradient[self.weight(parity, o, i)] += dot(&slope[parity], &input[parity]);
                }
            }
        }
        for (i, slope) in earlier.iter_mut().enumerate() {
            for (parity, plane) in slope.iter_mut().enumerate() {
                let column = &numbers[self.weight(parity, 0, i)..];
                combine(0.0, column, self.input.channels, slopes, parity, plane);
            }
            butterfly(slope);
        }
    }
}

/// Halved, so that it is its own inverse.
#[inline(always)]
fn butterfly([a, b, c, d]: &mut Channel) {
    for i in 0..AREA {
        let (p, q, r, s) = (a[i] + b[i], a[i] - b[i], c[i] + d[i], c[i] - d[i]);
        (a[i], b[i], c[i], d[i]) = (0.5 * (p + r), 0.5 * (q + s), 0.5 * (p - r), 0.5 * (q - s));
    }
}

/// The sum of one plane of each channel, times every `step`th weight.
#[inline(always)]
fn combine(
    start: f32,
    weights: &[f32],
    step: usize,
    channels: &[Channel],
    parity: usize,
    out: &mut Plane,
) {
    for (part, out) in out.as_chunks_mut::<LANES>().0.iter_mut().enumerate() {
        let mut sums = [start; LANES];
        for (i, channel) in channels.iter().enumerate() {
            let (weight, values) =
                (weights[i * step], &channel[parity].as_chunks::<LANES>().0[part]);
            for lane in 0..LANES {
                sums[lane] += weight * values[lane];
            }
        }
        *out = sums;
    }
}

#[inline(always)]
fn dot(a: &Plane, b: &Plane) -> f32 {
    let mut sums = [0.0; 16];
    for (a, b) in a.as_chunks::<16>().0.iter().zip(b.as_chunks::<16>().0) {
        for lane in 0..16 {
            sums[lane] += a[lane] * b[lane];
        }
    }
    // Otherwise the compiler vectorises for the sum below, and not for the loop above.
    std::hint::black_box(&sums).iter().sum()
}
