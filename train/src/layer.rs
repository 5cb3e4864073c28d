//! A fully connected layer that commutes with mirroring and transposing the picture.
//!
//! A channel has four values, one for each mirror image. The Hadamard transform turns them into
//! four *parities*: the part that no mirror changes, and the parts that change sign under the
//! horizontal mirror, the vertical one, or each of them. Each parity has a weight matrix of its
//! own, and a second transform turns the sums back into mirror images. Transposing swaps channels
//! in pairs, so the weights of such a pair are tied.

use fearless_simd::{f32x16, prelude::*};

/// The side of a patch in input pixels. Its last row and column are not the top left of any cell.
pub const WIDTH: usize = 16;
pub const AREA: usize = WIDTH * WIDTH;

/// One value for each pixel of a patch.
pub type Plane<T = f32> = [T; AREA];

/// A plane for each mirror image, or for each parity.
pub type Channel = [Plane; 4];

/// Sums use this fixed number of lanes and a fixed order, so that the trained weights do not depend
/// on the instruction set.
const LANES: usize = 16;

/// The inputs or the outputs of a layer, with their symmetries.
#[derive(Clone, Copy)]
pub struct Side {
    pub channels: usize,
    /// The channel that a channel becomes when the picture is transposed.
    pub transposed: fn(usize) -> usize,
    /// Whether a channel's component of a parity can be other than zero.
    pub has_parity: fn(usize, usize) -> bool,
}

/// The shape of a layer. Its parameters are one slice: a matrix for each parity, and then a bias
/// for each output.
#[derive(Clone, Copy)]
pub struct Layer {
    pub input: Side,
    pub output: Side,
}

impl Layer {
    /// The number of parameters.
    pub fn len(self) -> usize {
        self.bias(self.output.channels)
    }

    /// The index of a weight among the parameters.
    pub fn weight(self, parity: usize, output: usize, input: usize) -> usize {
        (parity * self.output.channels + output) * self.input.channels + input
    }

    /// The index of a bias among the parameters. `bias(0)` is also the number of weights.
    pub fn bias(self, output: usize) -> usize {
        self.weight(4, 0, 0) + output
    }

    /// Sets tied parameters to their mean, and zeroes those that can have no effect.
    pub fn tie(self, parameters: &mut [f32]) {
        let Self { input, output } = self;
        for o in 0..output.channels {
            let mut join = |a: usize, b: usize, is_live: bool| {
                let mean = if is_live { (parameters[a] + parameters[b]) / 2.0 } else { 0.0 };
                (parameters[a], parameters[b]) = (mean, mean);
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

    /// Computes the sums of the outputs. It leaves `inputs` transformed to parities, as
    /// [`backward`](Self::backward) needs them.
    #[inline(always)]
    pub fn forward<S: Simd>(
        self,
        simd: S,
        parameters: &[f32],
        inputs: &mut [Channel],
        outputs: &mut [Channel],
    ) {
        for input in inputs.iter_mut() {
            hadamard(input);
        }
        for parity in 0..4 {
            let start = |o| if parity == 0 { parameters[self.bias(o)] } else { 0.0 };
            let weight = |o, i| parameters[self.weight(parity, o, i)];
            weighted_sums(simd, start, weight, inputs, parity, outputs);
        }
        for output in outputs {
            hadamard(output);
        }
    }

    /// Backpropagates `deltas`, the gradient of the loss for the outputs' sums. It adds the
    /// gradient for the parameters to `gradient`, and writes that for the inputs to `input_deltas`.
    #[inline(always)]
    pub fn backward<S: Simd>(
        self,
        simd: S,
        parameters: &[f32],
        inputs: &[Channel],
        deltas: &mut [Channel],
        gradient: &mut [f32],
        input_deltas: &mut [Channel],
    ) {
        for (o, delta) in deltas.iter_mut().enumerate() {
            hadamard(delta);
            gradient[self.bias(o)] += dots(simd, [&delta[0]], &[1.0; AREA])[0];
        }
        for parity in 0..4 {
            let is_live: Vec<_> =
                (0..inputs.len()).map(|i| (self.input.has_parity)(i, parity)).collect();
            for first in (0..deltas.len()).step_by(4) {
                let plane = |o: usize| &deltas[(first + o).min(deltas.len() - 1)][parity];
                let planes = [plane(0), plane(1), plane(2), plane(3)];
                for (i, input) in inputs.iter().enumerate().filter(|(i, _)| is_live[*i]) {
                    for (o, dot) in (first..deltas.len()).zip(dots(simd, planes, &input[parity])) {
                        gradient[self.weight(parity, o, i)] += dot;
                    }
                }
            }
            let weight = |i, o| parameters[self.weight(parity, o, i)];
            weighted_sums(simd, |_| 0.0, weight, deltas, parity, input_deltas);
        }
        for delta in input_deltas {
            hadamard(delta);
        }
    }
}

/// The Hadamard transform, halved so that it is its own inverse.
#[inline(always)]
fn hadamard([a, b, c, d]: &mut Channel) {
    for i in 0..AREA {
        let (p, q, r, s) = (a[i] + b[i], a[i] - b[i], c[i] + d[i], c[i] - d[i]);
        (a[i], b[i], c[i], d[i]) = (0.5 * (p + r), 0.5 * (q + s), 0.5 * (p - r), 0.5 * (q - s));
    }
}

/// Sets one parity of each output to its `start` plus a weighted sum of that parity of all `inputs`.
/// It takes four outputs at a time, which share their loads.
#[inline(always)]
fn weighted_sums<S: Simd>(
    simd: S,
    start: impl Fn(usize) -> f32,
    weight: impl Fn(usize, usize) -> f32,
    inputs: &[Channel],
    parity: usize,
    outputs: &mut [Channel],
) {
    for first in (0..outputs.len()).step_by(4) {
        let four = [0, 1, 2, 3].map(|o| (first + o).min(outputs.len() - 1));
        let weights: Vec<_> = (0..inputs.len()).map(|i| four.map(|o| weight(o, i))).collect();
        let starts = four.map(&start);
        for part in (0..AREA).step_by(4 * LANES) {
            let mut sums = [[f32x16::splat(simd, 0.0); 4]; 4];
            for (sums, start) in sums.iter_mut().zip(starts) {
                *sums = [f32x16::splat(simd, start); 4];
            }
            for (input, weights) in inputs.iter().zip(&weights) {
                for vector in 0..4 {
                    let values = load(simd, &input[parity], part + vector * LANES);
                    for (sums, &weight) in sums.iter_mut().zip(weights) {
                        sums[vector] += values * weight;
                    }
                }
            }
            for (sums, o) in sums.into_iter().zip(four) {
                for (vector, sum) in sums.into_iter().enumerate() {
                    sum.store_slice(&mut outputs[o][parity][part + vector * LANES..][..LANES]);
                }
            }
        }
    }
}

/// The dot product of each of `planes` with `other`.
#[inline(always)]
fn dots<S: Simd, const N: usize>(simd: S, planes: [&Plane; N], other: &Plane) -> [f32; N] {
    let mut sums = [f32x16::splat(simd, 0.0); N];
    for start in (0..AREA).step_by(LANES) {
        for (sum, plane) in sums.iter_mut().zip(planes) {
            *sum += load(simd, plane, start) * load(simd, other, start);
        }
    }
    // Without this, the compiler vectorises for the final sums and not for the loop above.
    std::hint::black_box(&sums).map(|sum| sum.as_slice().iter().sum())
}

#[inline(always)]
fn load<S: Simd>(simd: S, plane: &Plane, start: usize) -> f32x16<S> {
    f32x16::from_slice(simd, &plane[start..start + LANES])
}
