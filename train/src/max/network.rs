//! The network in floats, with the filter's rounding and limits.

use fearless_simd::Simd;

use super::SCALE;
use super::blend::{Cells, Sample};
use super::features::{FEATURES, Feature, mirrored};
use super::loss::loss;
use super::model::OUTPUTS;
use super::patch::Patch;
use crate::layer::{AREA, Channel, Layer, Side};

/// The integer that stands for a feature, a hidden value or a weight of 1.
pub const ONE: f32 = 32.0;
/// The integer that stands for a sum of 1. The filter's sums have 16 bits, so they wrap at ±8.
pub const SUM_ONE: f32 = 4.0 * ONE * ONE;
/// The largest hidden value, and the largest weight.
pub const LIMIT: f32 = 63.0 / ONE;
/// Sums beyond this magnitude are penalised, to keep them from wrapping.
const SAFE_SUM: f32 = 5.5;

/// Whether `other` is `feature` with each of its offsets moved. A pair is the same in either order.
fn is_moved(feature: Feature, by: impl Fn([i32; 2]) -> [i32; 2], other: Feature) -> bool {
    match (feature, other) {
        (Feature::Distance([a, b]), Feature::Distance(pair)) => {
            [[by(a), by(b)], [by(b), by(a)]].contains(&pair)
        }
        (Feature::Run(run), Feature::Run(other)) => run.map(by) == other,
        _ => feature == other,
    }
}

const INPUT: Side = Side {
    channels: FEATURES.len(),
    transposed: |index| {
        let is_transpose =
            |other: &usize| is_moved(FEATURES[index], |[x, y]| [y, x], FEATURES[*other]);
        [index].into_iter().chain(0..FEATURES.len()).find(is_transpose).expect("a transpose")
    },
    // A mirror that keeps a feature's value cancels each parity whose sign it changes.
    has_parity: |index, parity| {
        let keeps_sign = |mirror: usize| (mirror & parity).count_ones().is_multiple_of(2);
        let keeps_value =
            |mirror| is_moved(FEATURES[index], |at| mirrored(at, mirror), FEATURES[index]);
        (0..4).all(|mirror| keeps_sign(mirror) || !keeps_value(mirror))
    },
};

const fn hidden(channels: usize) -> Side {
    Side { channels, transposed: |channel| channel ^ 1, has_parity: |_, _| true }
}

const OUTPUT: Side = Side {
    channels: OUTPUTS.len(),
    transposed: |channel| [1, 0, 2, 3, 5, 4][channel],
    has_parity: |channel, parity| parity & ![1, 2, 3, 0, 0, 0][channel] == 0,
};

/// The kernel computes four channels at a time, so a hidden layer has a multiple of four.
pub const LAYERS: [Layer; 4] = [
    Layer { input: INPUT, output: hidden(16) },
    Layer { input: hidden(16), output: hidden(12) },
    Layer { input: hidden(12), output: hidden(12) },
    Layer { input: hidden(12), output: OUTPUT },
];

/// The weights and biases of each layer. Their gradients and Adam's means have the same shape.
pub type Parameters = Vec<Vec<f32>>;

pub fn zeros() -> Parameters {
    LAYERS.iter().map(|layer| vec![0.0; layer.len()]).collect()
}

/// How the sum of a channel becomes its value: it is multiplied by `steps`, rounded, clamped, and
/// multiplied by `unit`.
struct Activation {
    steps: f32,
    range: [f32; 2],
    unit: f32,
}

fn activation(layer: usize, channel: usize) -> Activation {
    if layer + 1 < LAYERS.len() {
        return Activation { steps: ONE, range: [0.0, LIMIT * ONE], unit: 1.0 / ONE };
    }
    let output = OUTPUTS[channel];
    let steps = SUM_ONE / (1 << output.shift) as f32;
    Activation { steps, range: [output.min.into(), output.max.into()], unit: output.unit }
}

/// The working memory for one patch.
pub struct Workspace {
    /// The inputs of each layer, and then the outputs of the last.
    values: Vec<Vec<Channel>>,
    /// The gradient of the loss for each of `values`, except for the features.
    deltas: Vec<Vec<Channel>>,
    /// Each layer's sums, before its activation.
    sums: Vec<Vec<Channel>>,
    cells: Box<Cells>,
    samples: Vec<Sample>,
}

impl Workspace {
    pub fn new() -> Self {
        let channels_of = |side: Side| vec![[[0.0; AREA]; 4]; side.channels];
        let sums: Vec<_> = LAYERS.iter().map(|layer| channels_of(layer.output)).collect();
        Self {
            values: [&[channels_of(INPUT)], &sums[..]].concat(),
            deltas: [&[Vec::new()], &sums[..]].concat(),
            sums,
            cells: Cells::new(),
            samples: vec![[[0.0; AREA]; 3]; SCALE * SCALE],
        }
    }

    /// The loss on a patch at a scale. With `rounds`, values are rounded as the filter rounds them.
    #[inline(always)]
    pub fn forward<S: Simd>(
        &mut self,
        simd: S,
        parameters: &Parameters,
        patch: &Patch,
        scale: usize,
        rounds: bool,
    ) -> f32 {
        let features = patch.features.as_flattened().as_flattened();
        let values = self.values[0].as_flattened_mut().as_flattened_mut();
        for (value, &feature) in values.iter_mut().zip(features) {
            *value = f32::from(feature) * (1.0 / ONE);
        }
        for (index, layer) in LAYERS.iter().enumerate() {
            layer.forward(simd, &parameters[index], &mut self.values[index], &mut self.sums[index]);
            for (channel, sums) in self.sums[index].iter().enumerate() {
                let Activation { steps, range: [min, max], unit } = activation(index, channel);
                let values = self.values[index + 1][channel].as_flattened_mut();
                for (value, sum) in values.iter_mut().zip(sums.as_flattened()) {
                    let steps = if rounds { (sum * steps + 0.5).floor() } else { sum * steps };
                    *value = steps.clamp(min, max) * unit;
                }
            }
        }
        let samples = &mut self.samples[..scale * scale];
        self.cells.gather(patch, &self.values[LAYERS.len()]);
        self.cells.forward(scale, samples);
        loss(patch, samples)
    }

    /// Adds the gradient for the last [`forward`](Self::forward) to `gradient`.
    #[inline(always)]
    pub fn backward<S: Simd>(
        &mut self,
        simd: S,
        parameters: &Parameters,
        patch: &Patch,
        scale: usize,
        gradient: &mut Parameters,
    ) {
        self.cells.backward(&self.samples[..scale * scale]);
        self.cells.scatter(patch, &mut self.deltas[LAYERS.len()]);
        for (index, layer) in LAYERS.iter().enumerate().rev() {
            let (earlier, later) = self.deltas.split_at_mut(index + 1);
            let inward = if index + 1 == LAYERS.len() { 0.0 } else { f32::MIN };
            for (channel, sums) in self.sums[index].iter().enumerate() {
                let Activation { steps, range: [min, max], unit } = activation(index, channel);
                let deltas = later[0][channel].as_flattened_mut();
                for (delta, &sum) in deltas.iter_mut().zip(sums.as_flattened()) {
                    // A clamped output keeps its gradient if that would move it back into range.
                    let is_stuck = (sum * steps < min) & (*delta > inward)
                        | (sum * steps > max) & (*delta < -inward);
                    let excess = sum - sum.clamp(-SAFE_SUM, SAFE_SUM);
                    *delta = if is_stuck { 0.0 } else { *delta * steps * unit } + 0.01 * excess;
                }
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
