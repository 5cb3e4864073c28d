//! Shrinking the network to its budget while it learns: first whole channels, then single weights.
//!
//! A weight's worth is what losing it would cost, estimated as in LeCun's Optimal Brain Damage.
//! Tied weights have the same worth, so they go together.

use std::ops::Range;

use super::network::{LAYERS, Numbers};

/// The channels of each hidden layer that are kept, and the shares of the training in which
/// the others go.
const CHANNELS: [usize; 2] = [8, 6];
const NARROWING: Range<f32> = 0.1..0.3;
/// The same for weights. Each costs two instructions for every vector of pixels.
const WEIGHTS: usize = 420;
const THINNING: Range<f32> = 0.3..0.6;

/// Whether each of the network's numbers is still in use.
pub struct Kept([Vec<bool>; 3]);

impl Kept {
    pub fn new(numbers: &Numbers) -> Self {
        Self(numbers.each_ref().map(|layer| layer.iter().map(|number| *number != 0.0).collect()))
    }

    pub fn has(&self, layer: usize, place: usize) -> bool {
        self.0[layer][place]
    }

    /// `done` is the share of the training so far, and `squares` the mean squared gradient.
    pub fn prune(&mut self, done: f32, numbers: &Numbers, squares: &Numbers) {
        let worth = |(layer, i): (usize, usize)| numbers[layer][i].powi(2) * squares[layer][i];
        let to_do =
            |span: Range<f32>| ((span.end - done) / (span.end - span.start)).clamp(0.0, 1.0);
        for (layer, budget) in CHANNELS.into_iter().enumerate() {
            let all = LAYERS[layer].output.channels;
            let mut pairs: Vec<_> = (0..all / 2).map(|pair| self.of_pair(layer, pair)).collect();
            let total = |places: &Vec<_>| places.iter().copied().map(worth).sum::<f32>();
            pairs.sort_by(|a, b| total(b).total_cmp(&total(a)));
            let spare = ((all - budget) / 2) as f32 * to_do(NARROWING);
            for &(layer, i) in pairs[budget / 2 + spare.ceil() as usize..].iter().flatten() {
                self.0[layer][i] = false;
            }
        }
        if done > THINNING.start {
            let places =
                (0..3).flat_map(|layer| (0..LAYERS[layer].bias(0)).map(move |i| (layer, i)));
            let mut left: Vec<_> = places.filter(|&(layer, i)| self.has(layer, i)).collect();
            left.sort_by(|a, b| worth(*b).total_cmp(&worth(*a)));
            let count = WEIGHTS + (WEIGHTS as f32 * to_do(THINNING).powi(2)) as usize;
            let Some(limit) = left.get(count).copied().map(worth) else { return };
            for (layer, i) in left {
                self.0[layer][i] = worth((layer, i)) > limit;
            }
        }
    }

    /// The weights into and out of a pair of tied channels of a hidden layer.
    fn of_pair(&self, layer: usize, pair: usize) -> Vec<(usize, usize)> {
        let (this, next, mut places) = (LAYERS[layer], LAYERS[layer + 1], Vec::new());
        for (parity, channel) in (0..8).map(|i| (i / 2, 2 * pair + i % 2)) {
            places
                .extend((0..this.input.channels).map(|i| (layer, this.weight(parity, channel, i))));
            places.extend(
                (0..next.output.channels).map(|o| (layer + 1, next.weight(parity, o, channel))),
            );
        }
        places.retain(|&(layer, i)| self.has(layer, i));
        places
    }
}
