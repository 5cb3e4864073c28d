//! A fully connected layer that commutes with mirroring and transposing the picture.
//!
//! A channel has four values, one for each mirror image. The Hadamard transform turns them into
//! four *parities*: the part that no mirror changes, and the parts that change sign under the
//! horizontal mirror, the vertical one, or each of them. Each parity has a weight matrix of its
//! own, and a second transform turns the sums back into mirror images. Transposing swaps channels
//! in pairs, so the weights of such a pair are tied.

use super::patch::{AREA, Plane};

/// A plane for each mirror image, or for each parity.
pub type Channel = [Plane; 4];

/// Sums use this fixed number of lanes and a fixed order, so that the trained weights do not depend
/// on the instruction set.
const LANES: usize = 64;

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
    pub fn forward(self, parameters: &[f32], inputs: &mut [Channel], outputs: &mut [Channel]) {
        for input in inputs.iter_mut() {
            hadamard(input);
        }
        for (o, output) in outputs.iter_mut().enumerate() {
            for (parity, plane) in output.iter_mut().enumerate() {
                let start = if parity == 0 { parameters[self.bias(o)] } else { 0.0 };
                weighted_sum(
                    start,
                    &parameters[self.weight(parity, o, 0)..],
                    1,
                    inputs,
                    parity,
                    plane,
                );
            }
            hadamard(output);
        }
    }

    /// Backpropagates `deltas`, the gradient of the loss for the outputs' sums. It adds the
    /// gradient for the parameters to `gradient`, and writes that for the inputs to `input_deltas`.
    #[inline(always)]
    pub fn backward(
        self,
        parameters: &[f32],
        inputs: &[Channel],
        deltas: &mut [Channel],
        gradient: &mut [f32],
        input_deltas: &mut [Channel],
    ) {
        for (o, delta) in deltas.iter_mut().enumerate() {
            hadamard(delta);
            gradient[self.bias(o)] += dot(&delta[0], &[1.0; AREA]);
            for parity in 0..4 {
                for (i, input) in inputs.iter().enumerate() {
                    gradient[self.weight(parity, o, i)] += dot(&delta[parity], &input[parity]);
                }
            }
        }
        for (i, delta) in input_deltas.iter_mut().enumerate() {
            for (parity, plane) in delta.iter_mut().enumerate() {
                let column = &parameters[self.weight(parity, 0, i)..];
                weighted_sum(0.0, column, self.input.channels, deltas, parity, plane);
            }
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

/// Sets `out` to `start` plus a weighted sum of one parity of all `channels`. Their weights lie
/// `stride` apart.
#[inline(always)]
fn weighted_sum(
    start: f32,
    weights: &[f32],
    stride: usize,
    channels: &[Channel],
    parity: usize,
    out: &mut Plane,
) {
    for (part, out) in out.as_chunks_mut::<LANES>().0.iter_mut().enumerate() {
        let mut sums = [start; LANES];
        for (i, channel) in channels.iter().enumerate() {
            let (weight, values) =
                (weights[i * stride], &channel[parity].as_chunks::<LANES>().0[part]);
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
    // Without this, the compiler vectorises for the final sum and not for the loop above.
    std::hint::black_box(&sums).iter().sum()
}
