//! Shrinks the network to its budget while it learns: first whole channels, then single weights.
//!
//! A weight's *saliency* estimates how much the loss would rise without it, as in LeCun, Denker and
//! Solla's Optimal Brain Damage. Tied weights have the same saliency, so they are removed together.

use std::ops::Range;

use super::network::{LAYERS, Parameters};

/// The number of channels that each hidden layer keeps.
const CHANNELS: [usize; 2] = [8, 6];
/// The part of the training during which the other channels are removed.
const CHANNEL_PRUNING: Range<f32> = 0.1..0.3;
/// The most weights that are kept. Each costs the filter two instructions for each vector of
/// pixels.
const WEIGHTS: usize = 420;
/// The part of the training during which the other weights are removed.
const WEIGHT_PRUNING: Range<f32> = 0.3..0.6;

/// Whether each of the network's parameters is still in use.
pub struct PruningMask([Vec<bool>; 3]);

impl PruningMask {
    pub fn new(parameters: &Parameters) -> Self {
        Self(
            parameters
                .each_ref()
                .map(|layer| layer.iter().map(|parameter| *parameter != 0.0).collect()),
        )
    }

    pub fn has(&self, layer: usize, index: usize) -> bool {
        self.0[layer][index]
    }

    /// Removes what is due when the fraction `done` of the training is over. `squares` is the
    /// running mean of the squared gradient.
    pub fn prune(&mut self, done: f32, parameters: &Parameters, squares: &Parameters) {
        let saliency =
            |(layer, i): (usize, usize)| parameters[layer][i].powi(2) * squares[layer][i];
        let remaining =
            |span: Range<f32>| ((span.end - done) / (span.end - span.start)).clamp(0.0, 1.0);
        for (layer, budget) in CHANNELS.into_iter().enumerate() {
            let all = LAYERS[layer].output.channels;
            let mut pairs: Vec<_> = (0..all / 2).map(|pair| self.of_pair(layer, pair)).collect();
            let total = |indices: &Vec<_>| indices.iter().copied().map(saliency).sum::<f32>();
            pairs.sort_by(|a, b| total(b).total_cmp(&total(a)));
            let surplus = ((all - budget) / 2) as f32 * remaining(CHANNEL_PRUNING);
            for &(layer, i) in pairs[budget / 2 + surplus.ceil() as usize..].iter().flatten() {
                self.0[layer][i] = false;
            }
        }
        if done > WEIGHT_PRUNING.start {
            let indices =
                (0..3).flat_map(|layer| (0..LAYERS[layer].bias(0)).map(move |i| (layer, i)));
            let mut left: Vec<_> = indices.filter(|&(layer, i)| self.has(layer, i)).collect();
            left.sort_by(|a, b| saliency(*b).total_cmp(&saliency(*a)));
            let count = WEIGHTS + (WEIGHTS as f32 * remaining(WEIGHT_PRUNING).powi(2)) as usize;
            let Some(limit) = left.get(count).copied().map(saliency) else { return };
            for (layer, i) in left {
                self.0[layer][i] = saliency((layer, i)) > limit;
            }
        }
    }

    /// The layer and the index of each remaining weight into or out of a pair of tied hidden
    /// channels.
    fn of_pair(&self, layer: usize, pair: usize) -> Vec<(usize, usize)> {
        let (this, next, mut indices) = (LAYERS[layer], LAYERS[layer + 1], Vec::new());
        for (parity, channel) in (0..8).map(|i| (i / 2, 2 * pair + i % 2)) {
            indices
                .extend((0..this.input.channels).map(|i| (layer, this.weight(parity, channel, i))));
            indices.extend(
                (0..next.output.channels).map(|o| (layer + 1, next.weight(parity, o, channel))),
            );
        }
        indices.retain(|&(layer, i)| self.has(layer, i));
        indices
    }
}
