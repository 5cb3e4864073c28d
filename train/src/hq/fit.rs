//! The training loop: gradient descent with Kingma and Ba's Adam.
//!
//! The network is pruned as it learns. In the last steps it is evaluated with its weights and
//! outputs rounded as in the filter, while the updates still go to the unrounded weights.

use fearless_simd::{Level, dispatch};

use super::network::{self, LAYERS, Parameters, WEIGHT_ONE, Workspace};
use super::patch::Patch;
use super::prune::PruningMask;

/// The number of patches in each step.
const BATCH: usize = 8;
const LEARNING_RATE: f32 = 0.025;
/// The fraction of the training after which weights and outputs are rounded.
const ROUNDING_START: f32 = 0.7;

/// Trains a network from random weights, and returns it rounded.
pub fn fit(patches: &[Patch], steps: u32, seed: u64) -> Parameters {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut parameters = random_parameters(&mut rng);
    let (mut means, mut squares) = (network::zeros(), network::zeros());
    let mut mask = PruningMask::new(&parameters);
    let (mut workspace, level, mut recent_loss) = (Workspace::new(), Level::new(), 0.0);
    for step in 1..=steps {
        let (done, mut gradient) = (step as f32 / steps as f32, network::zeros());
        let used = if done > ROUNDING_START { rounded(&parameters) } else { parameters.clone() };
        for _ in 0..BATCH {
            let patch = &patches[rng.u32(..patches.len() as u32) as usize];
            dispatch!(level, simd => {
                recent_loss += workspace.forward(simd, &used, patch, done > ROUNDING_START);
                workspace.backward(simd, &used, &mut gradient);
            });
        }
        // The warm-up also lets Adam's running means fill, so they need no bias correction.
        let rate = LEARNING_RATE * (step as f32 / 1000.0).min(1.0) * (1.0 - done).powf(1.5);
        for (index, layer) in LAYERS.into_iter().enumerate() {
            layer.tie(&mut gradient[index]);
            for (i, derivative) in gradient[index].iter().enumerate() {
                let (mean, square) = (&mut means[index][i], &mut squares[index][i]);
                *mean += 0.1 * (derivative - *mean);
                *square += 0.005 * (derivative * derivative - *square);
                let moved = parameters[index][i] - rate * *mean / (square.sqrt() + 1e-6);
                parameters[index][i] = if mask.has(index, i) { moved } else { 0.0 };
            }
        }
        if step % 50 == 0 {
            mask.prune(done, &parameters, &squares);
        }
        if step % steps.div_ceil(10) == 0 {
            let loss =
                std::mem::take(&mut recent_loss) / (steps.div_ceil(10) as f32 * BATCH as f32);
            eprintln!("{:3.0}%: loss {loss:.3}", 100.0 * done);
        }
    }
    rounded(&parameters)
}

fn random_parameters(rng: &mut fastrand::Rng) -> Parameters {
    let mut parameters = network::zeros();
    for ((layer, parameters), gain) in LAYERS.into_iter().zip(&mut parameters).zip([3.0, 3.5, 0.5])
    {
        let amplitude = gain / (layer.input.channels as f32).sqrt();
        parameters[..layer.bias(0)].fill_with(|| amplitude * (2.0 * rng.f32() - 1.0));
        parameters[layer.bias(0)..].fill(0.3);
        layer.tie(parameters);
    }
    parameters
}

/// Rounds the weights to the filter's 8 bits. The filter's biases are fine enough to need no
/// rounding here.
fn rounded(parameters: &Parameters) -> Parameters {
    let mut parameters = parameters.clone();
    for (layer, parameters) in LAYERS.into_iter().zip(&mut parameters) {
        for weight in &mut parameters[..layer.bias(0)] {
            *weight = (*weight * WEIGHT_ONE).round().clamp(-127.0, 127.0) / WEIGHT_ONE;
        }
    }
    parameters
}
