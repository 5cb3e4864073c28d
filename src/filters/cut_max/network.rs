//! Step 2 for a few vectors of pixels: the network.
//!
//! A value has 6 bits, so each of its parities fits a byte. Two channels share a 16-bit lane, and
//! [`Isa::weighted_pair`] then does two multiplications at once. Its bytes are unsigned, so 128 is
//! added to the three parities that can be negative, and the biases take that away again.

use crate::simd::prelude::*;

use super::features::FEATURES;
use super::model::OUTPUTS;
use super::{Layers, MAX_HIDDEN};
use crate::primitives::boxed;
use crate::primitives::mirror_network::{HIDDEN_SHIFT, Layer, hadamard};
use crate::simd::{I16s, Isa, PairWeights};

/// The number of outputs that are computed together, and so share their loads.
const BLOCK: usize = 4;
/// The number of vectors that are computed together, and so share the loads of the weights.
pub(super) const BATCH: usize = 2;
/// The most pairs of channels that a layer reads.
const MAX_PAIRS: usize = FEATURES.len() / 2;

/// A channel's four mirror images, or its four parities.
pub(super) type Channel<S> = [I16s<S>; 4];
/// For each parity, the inputs of a layer in pairs.
type Inputs<S> = [[[I16s<S>; BATCH]; MAX_PAIRS]; 4];

/// One parity of a block of outputs.
struct Parity {
    /// Each is there twice, because x86 broadcasts 32 bits at less cost than 16.
    biases: [u32; BLOCK],
    /// The first pair of inputs that has a weight other than 0. `weights` starts there.
    first: usize,
    weights: Vec<[PairWeights; BLOCK]>,
}

impl Parity {
    fn new(layer: &Layer, first: usize, parity: usize) -> Self {
        let weight = |output: usize, input: usize| {
            layer.weights.get(first + output).map_or(0, |weights| weights[input][parity])
        };
        let inputs = layer.weights[0].len();
        let is_used = |&pair: &usize| (0..2 * BLOCK).any(|i| weight(i / 2, 2 * pair + i % 2) != 0);
        let start = (0..inputs / 2).find(is_used).unwrap_or(0);
        let pairs = start..(0..inputs / 2).rfind(is_used).map_or(0, |last| last + 1);
        let biases = std::array::from_fn(|output| match parity {
            0 => layer.biases.get(first + output).copied().unwrap_or(0),
            _ => (0..inputs).map(|i| i16::from(weight(output, i))).sum::<i16>().wrapping_mul(-128),
        });
        let of_pair = |pair: usize| {
            std::array::from_fn(|o| PairWeights::new([0, 1].map(|i| weight(o, 2 * pair + i))))
        };
        let biases = biases.map(|bias: i16| u32::from(bias.cast_unsigned()) * 0x1_0001);
        Self { biases, weights: pairs.map(of_pair).collect(), first: start }
    }

    #[inline(always)]
    fn sums<S: Isa>(&self, isa: S, inputs: &[[I16s<S>; BATCH]]) -> [[I16s<S>; BLOCK]; BATCH] {
        let mut biases = [isa.splat_i16(0); BLOCK];
        for (vector, &bias) in biases.iter_mut().zip(&self.biases) {
            *vector = S::u32s::splat(isa, bias).bitcast();
        }
        let mut sums = [biases; BATCH];
        for (inputs, weights) in inputs[self.first..].iter().zip(&self.weights) {
            for (sums, &input) in sums.iter_mut().zip(inputs) {
                for (sum, weights) in sums.iter_mut().zip(weights) {
                    *sum += isa.weighted_pair(input, weights);
                }
            }
        }
        sums
    }
}

pub(super) struct Network<S: Isa> {
    /// The blocks of each layer.
    layers: Vec<Vec<[Parity; 4]>>,
    /// Even layers read the first and write the second, and odd layers the other way round.
    inputs: [Box<Inputs<S>>; 2],
    /// For each vector, the sums of a block of outputs in each parity.
    sums: [[Channel<S>; BLOCK]; BATCH],
    outputs: Box<[[[Channel<S>; BLOCK]; OUTPUTS.len().div_ceil(BLOCK)]; BATCH]>,
}

impl<S: Isa> Network<S> {
    pub fn new(isa: S, layers: &Layers) -> Self {
        let blocks = |layer: &Layer| {
            let block = |first| [0, 1, 2, 3].map(|parity| Parity::new(layer, first, parity));
            (0..layer.biases.len()).step_by(BLOCK).map(block).collect()
        };
        let zero = isa.splat_i16(0);
        Self {
            layers: layers.iter().map(blocks).collect(),
            inputs: [0; 2].map(|_| boxed([[zero; _]; _])),
            sums: [[[zero; 4]; _]; _],
            outputs: boxed([[[zero; 4]; _]; _]),
        }
    }

    /// Takes two consecutive features of one vector of the batch.
    #[inline(always)]
    pub fn set_features(&mut self, vector: usize, pair: usize, [mut low, high]: [Channel<S>; 2]) {
        for (low, &high) in low.iter_mut().zip(&high) {
            *low |= high << 8;
        }
        store_pair::<S>(&mut self.inputs[0], vector, pair, low);
    }

    #[inline(always)]
    pub fn run(&mut self, isa: S) {
        let [mut from, mut to] = self.inputs.each_mut().map(|inputs| &mut **inputs);
        for (depth, layer) in self.layers.iter().enumerate() {
            for (index, block) in layer.iter().enumerate() {
                for (number, (parity, inputs)) in block.iter().zip(&*from).enumerate() {
                    for (all, sums) in self.sums.iter_mut().zip(&parity.sums(isa, inputs)) {
                        for (all, &sum) in all.iter_mut().zip(sums) {
                            all[number] = sum;
                        }
                    }
                }
                for (vector, sums) in self.sums.iter().enumerate() {
                    if depth + 1 == self.layers.len() {
                        self.outputs[vector][index] = *sums;
                        continue;
                    }
                    for (pair, &[low, high]) in (2 * index..).zip(sums.as_chunks().0) {
                        store_pair::<S>(to, vector, pair, activate(isa, low, high));
                    }
                }
            }
            (from, to) = (to, from);
        }
    }

    /// One of the [`OUTPUTS`] of a vector in each mirror image, in its steps.
    #[inline(always)]
    pub fn output(&self, vector: usize, index: usize) -> Channel<S> {
        let (mut images, output) =
            (hadamard(self.outputs[vector][index / BLOCK][index % BLOCK]), OUTPUTS[index]);
        for value in &mut images {
            *value = (*value >> output.shift).max(output.min).min(output.max);
        }
        images
    }
}

/// The mirror images of a pair of hidden channels, from the parities of their sums.
#[inline(always)]
fn activate<S: Isa>(isa: S, low: Channel<S>, high: Channel<S>) -> Channel<S> {
    let mut images = hadamard(low);
    for (low, &high) in images.iter_mut().zip(&hadamard(high)) {
        *low = isa.clamped_pair(*low >> HIDDEN_SHIFT, high >> HIDDEN_SHIFT, MAX_HIDDEN);
    }
    images
}

/// Stores the parities of a pair of channels. The transform is linear, so it takes both bytes at once.
#[inline(always)]
fn store_pair<S: Isa>(inputs: &mut Inputs<S>, vector: usize, pair: usize, images: Channel<S>) {
    for (parity, (inputs, &bytes)) in inputs.iter_mut().zip(&hadamard(images)).enumerate() {
        inputs[pair][vector] = if parity == 0 { bytes } else { bytes + 0x8080_u16.cast_signed() };
    }
}
