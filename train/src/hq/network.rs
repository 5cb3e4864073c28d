//! The network in floats, from a pixel's features to the strengths of the edges towards its
//! neighbours.
//!
//! It has two hidden layers with ReLU activations, and its outputs are clamped to the filter's
//! range.

use fearless_simd::Simd;

use super::blend::{Cells, Samples};
use super::features::{self, FEATURE_ONE, FEATURES};
use super::loss::loss;
use super::patch::{AREA, Patch};
use crate::layer::{Channel, Layer, Side};

const INPUT: Side =
    Side { channels: FEATURES, transposed: features::transposed, has_parity: features::has_parity };

const fn hidden(channels: usize) -> Side {
    Side { channels, transposed: |channel| channel ^ 1, has_parity: |_, _| true }
}

/// The edges towards the horizontal, the vertical and the diagonal neighbour. The first two have
/// only two distinct mirror images each.
const OUTPUT: Side = Side {
    channels: 3,
    transposed: |channel| [1, 0, 2][channel],
    has_parity: |channel, parity| parity & !(channel + 1) == 0,
};

/// Training starts with more channels than the filter can afford, and keeps the most useful.
pub const LAYERS: [Layer; 3] = [
    Layer { input: INPUT, output: hidden(14) },
    Layer { input: hidden(14), output: hidden(10) },
    Layer { input: hidden(10), output: OUTPUT },
];

/// The weights and biases of each layer. Their gradients and Adam's means have the same shape.
pub type Parameters = [Vec<f32>; 3];

pub fn zeros() -> Parameters {
    LAYERS.map(|layer| vec![0.0; layer.len()])
}

/// The integer that stands for a weight of 1 in the filter.
pub const WEIGHT_ONE: f32 = 32.0;
/// The integer that stands for a sum of 1. The filter's sums have 16 bits, so they wrap at ±8.
pub const SUM_ONE: f32 = 4.0 * WEIGHT_ONE * FEATURE_ONE as f32;
/// Sums beyond this magnitude are penalised, to keep them from wrapping.
const SAFE_SUM: f32 = 6.0;

/// An edge strength is one of 16 multiples of this.
const EDGE_STEP: f32 = 0.125;
const MIN_EDGE: f32 = -4.0 * EDGE_STEP;
const MAX_EDGE: f32 = 11.0 * EDGE_STEP;

/// The working memory for one patch.
pub struct Workspace {
    /// The inputs of each layer, and then the outputs of the last.
    pub values: [Vec<Channel>; 4],
    /// The gradient of the loss for each of `values`, except for the features.
    deltas: [Vec<Channel>; 4],
    /// Each layer's sums, before its activation.
    sums: [Vec<Channel>; 3],
    samples: Box<Samples>,
    sample_gradients: Box<Samples>,
}

impl Workspace {
    pub fn new() -> Self {
        let channels_of = |side: Side| vec![[[0.0; AREA]; 4]; side.channels];
        let [first, second, last] = LAYERS.map(|layer| channels_of(layer.output));
        let sums = [first.clone(), second.clone(), last.clone()];
        let values = [channels_of(INPUT), first.clone(), second.clone(), last.clone()];
        let [samples, sample_gradients] = [0; 2].map(|_| Box::new([[[0.0; AREA]; 3]; _]));
        Self { values, deltas: [Vec::new(), first, second, last], sums, samples, sample_gradients }
    }

    /// The loss on a patch. With `quantised`, edge strengths are rounded as the filter rounds them.
    #[inline(always)]
    pub fn forward<S: Simd>(
        &mut self,
        simd: S,
        parameters: &Parameters,
        patch: &Patch,
        quantised: bool,
    ) -> f32 {
        let features = patch.features.as_flattened().as_flattened();
        for (value, &feature) in flat(&mut self.values[0]).iter_mut().zip(features) {
            *value = f32::from(feature) * (1.0 / FEATURE_ONE as f32);
        }
        for (index, layer) in LAYERS.into_iter().enumerate() {
            layer.forward(simd, &parameters[index], &mut self.values[index], &mut self.sums[index]);
            let (sums, values) = (flat(&mut self.sums[index]), flat(&mut self.values[index + 1]));
            let (low, high) = if index < 2 { (0.0, f32::MAX) } else { (MIN_EDGE, MAX_EDGE) };
            for (value, sum) in values.iter_mut().zip(sums) {
                *value = sum.clamp(low, high);
            }
        }
        if quantised {
            for value in flat(&mut self.values[3]) {
                *value = (*value / EDGE_STEP).round_ties_even() * EDGE_STEP;
            }
        }
        let cells = Cells::new(patch, &self.values[3]);
        cells.forward(&mut self.samples);
        let loss = loss(patch, &self.samples, &mut self.sample_gradients);
        cells.backward(&self.samples, &self.sample_gradients, &mut self.deltas[3]);
        loss
    }

    /// Adds the gradient for the patch of the last [`forward`](Self::forward) to `gradient`.
    #[inline(always)]
    pub fn backward<S: Simd>(
        &mut self,
        simd: S,
        parameters: &Parameters,
        gradient: &mut Parameters,
    ) {
        for (index, layer) in LAYERS.into_iter().enumerate().rev() {
            let (earlier, later) = self.deltas.split_at_mut(index + 1);
            for (delta, &mut sum) in flat(&mut later[0]).iter_mut().zip(flat(&mut self.sums[index]))
            {
                // A clamped output keeps its gradient if that would move it back into range.
                let is_saturated = match index {
                    2 => (sum < MIN_EDGE) & (*delta > 0.0) | (sum > MAX_EDGE) & (*delta < 0.0),
                    _ => sum <= 0.0,
                };
                let excess = sum - sum.clamp(-SAFE_SUM, SAFE_SUM);
                *delta = if is_saturated { 0.0 } else { *delta } + 0.1 * excess;
            }
            let (inputs, earlier) = (&self.values[index], &mut earlier[index]);
            layer.backward(
                simd,
                &parameters[index],
                inputs,
                &mut later[0],
                &mut gradient[index],
                earlier,
            );
        }
    }
}

#[inline(always)]
fn flat(channels: &mut [Channel]) -> &mut [f32] {
    channels.as_flattened_mut().as_flattened_mut()
}
