//! The network: from a pixel's features to how much it rejects each of its neighbours.

use super::blend::{Cells, Samples};
use super::error::error;
use super::features::{self, FEATURES, ONE};
use super::layer::{Channel, Layer, Side};
use super::patch::{AREA, Patch};

const INPUT: Side =
    Side { channels: FEATURES, transposed: features::transposed, has_parity: features::has_parity };

const fn hidden(channels: usize) -> Side {
    Side { channels, transposed: |channel| channel ^ 1, has_parity: |_, _| true }
}

/// The neighbour across, the one down and the one aslant. Only the last has four mirror images.
const OUTPUT: Side = Side {
    channels: 3,
    transposed: |channel| [1, 0, 2][channel],
    has_parity: |channel, parity| parity & !(channel + 1) == 0,
};

/// Training starts wider than the filter can afford, and keeps the channels that prove useful.
pub const LAYERS: [Layer; 3] = [
    Layer { input: INPUT, output: hidden(14) },
    Layer { input: hidden(14), output: hidden(10) },
    Layer { input: hidden(10), output: OUTPUT },
];

/// The weights and biases of each layer, or something for each of them.
pub type Numbers = [Vec<f32>; 3];

pub fn zeros() -> Numbers {
    LAYERS.map(|layer| vec![0.0; layer.len()])
}

/// A weight of 1, in the filter's whole numbers.
pub const WEIGHT_ONE: f32 = 32.0;
/// A sum of 1. The filter's sums have 16 bits, so they wrap at 8.
pub const SUM_ONE: f32 = 4.0 * WEIGHT_ONE * ONE as f32;
/// Sums are pushed back from here.
const SAFE_SUM: f32 = 6.0;

/// A rejection is one of 16 steps.
const STEP: f32 = 0.125;
const LOWEST: f32 = -4.0 * STEP;
const HIGHEST: f32 = 11.0 * STEP;

/// Room for the values and slopes of one patch, before and after each layer.
pub struct Workspace {
    pub values: [Vec<Channel>; 4],
    slopes: [Vec<Channel>; 4],
    /// Each layer's sums.
    raw: [Vec<Channel>; 3],
    samples: Box<Samples>,
    pulls: Box<Samples>,
}

impl Workspace {
    pub fn new() -> Self {
        let room = |side: Side| vec![[[0.0; AREA]; 4]; side.channels];
        let [first, second, last] = LAYERS.map(|layer| room(layer.output));
        let raw = [first.clone(), second.clone(), last.clone()];
        let values = [room(INPUT), first.clone(), second.clone(), last.clone()];
        let [samples, pulls] = [0; 2].map(|_| Box::new([[[0.0; AREA]; 3]; _]));
        Self { values, slopes: [Vec::new(), first, second, last], raw, samples, pulls }
    }

    /// The error on a patch. With `in_steps`, rejections are rounded as the filter rounds them.
    #[inline(always)]
    pub fn forward(&mut self, numbers: &Numbers, patch: &Patch, in_steps: bool) -> f32 {
        let features = patch.features.as_flattened().as_flattened();
        for (value, &feature) in flat(&mut self.values[0]).iter_mut().zip(features) {
            *value = f32::from(feature) * (1.0 / ONE as f32);
        }
        for (index, layer) in LAYERS.into_iter().enumerate() {
            layer.forward(&numbers[index], &mut self.values[index], &mut self.raw[index]);
            let (raw, values) = (flat(&mut self.raw[index]), flat(&mut self.values[index + 1]));
            let (low, high) = if index < 2 { (0.0, f32::MAX) } else { (LOWEST, HIGHEST) };
            for (value, raw) in values.iter_mut().zip(raw) {
                *value = raw.clamp(low, high);
            }
        }
        if in_steps {
            for value in flat(&mut self.values[3]) {
                *value = (*value / STEP).round_ties_even() * STEP;
            }
        }
        let cells = Cells::new(patch, &self.values[3]);
        cells.forward(&mut self.samples);
        let error = error(patch, &self.samples, &mut self.pulls);
        cells.backward(&self.samples, &self.pulls, &mut self.slopes[3]);
        error
    }

    /// Adds the gradient of the last [`forward`](Self::forward).
    #[inline(always)]
    pub fn backward(&mut self, numbers: &Numbers, gradient: &mut Numbers) {
        for (index, layer) in LAYERS.into_iter().enumerate().rev() {
            let (earlier, later) = self.slopes.split_at_mut(index + 1);
            for (slope, &mut raw) in flat(&mut later[0]).iter_mut().zip(flat(&mut self.raw[index]))
            {
                // An output past a limit can still be pulled back.
                let is_stuck = match index {
                    2 => (raw < LOWEST) & (*slope > 0.0) | (raw > HIGHEST) & (*slope < 0.0),
                    _ => raw <= 0.0,
                };
                let excess = raw - raw.clamp(-SAFE_SUM, SAFE_SUM);
                *slope = if is_stuck { 0.0 } else { *slope } + 0.1 * excess;
            }
            let (inputs, earlier) = (&self.values[index], &mut earlier[index]);
            layer.backward(&numbers[index], inputs, &mut later[0], &mut gradient[index], earlier);
        }
    }
}

#[inline(always)]
fn flat(channels: &mut [Channel]) -> &mut [f32] {
    channels.as_flattened_mut().as_flattened_mut()
}
