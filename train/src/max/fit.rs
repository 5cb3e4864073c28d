//! The training loop.
//!
//! In the last steps the network's values are rounded as in the filter. Its weights are rounded and
//! frozen a few at a time, nearest first, so that the others make up for them.

use fearless_simd::{Level, dispatch};

use super::SCALE;
use super::model::output;
use super::network::{self, LAYERS, Parameters, Workspace};
use super::optimiser::Optimiser;
use super::patch::Patch;

/// The scale of each patch of a step.
const BATCH: [usize; 12] = [SCALE, SCALE, SCALE, SCALE, 4, 4, 4, 4, 4, 4, 4, 4];
const LEARNING_RATE: f32 = 0.01;
/// The fractions of the training at which the rounding starts, and at which every weight is frozen.
const ROUNDING: [f32; 2] = [0.7, 0.97];

/// Trains a network from random weights, and returns it rounded.
pub fn fit(patches: &[Patch], steps: u32, seed: u64) -> Parameters {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut parameters = random_parameters(&mut rng);
    let (mut optimisers, mut workspace, level) =
        (LAYERS.map(Optimiser::new), Workspace::new(), Level::new());
    for step in 1..=steps {
        let (done, mut gradient) = (step as f32 / steps as f32, network::zeros());
        let rounds = done > ROUNDING[0];
        for scale in BATCH {
            let patch = &patches[rng.u32(..patches.len() as u32) as usize];
            dispatch!(level, simd => {
                workspace.forward(simd, &parameters, patch, scale, rounds);
                workspace.backward(simd, &parameters, patch, scale, &mut gradient);
            });
        }
        // The warm-up also lets the running means fill, so they need no bias correction.
        let rate =
            LEARNING_RATE * (step as f32 / 1000.0).min(1.0) * (1.0 - done) * (1.0 - done).sqrt();
        let share = ((done - ROUNDING[0]) / (ROUNDING[1] - ROUNDING[0])).min(1.0);
        for (index, optimiser) in optimisers.iter_mut().enumerate() {
            optimiser.step(&mut parameters[index], &mut gradient[index], rate);
            if rounds && step % 500 == 0 {
                optimiser.freeze(&mut parameters[index], 0.5 * (share * share * share) + 0.015);
            }
        }
    }
    parameters
}

/// The mean loss on some patches, at the smaller and at the larger scale.
pub fn validate(parameters: &Parameters, patches: &[Patch]) -> [f32; 2] {
    let mut workspace = Workspace::new();
    [SCALE / 2, SCALE].map(|scale| {
        let loss = |patch: &Patch| dispatch!(Level::new(), simd => workspace.forward(simd, parameters, patch, scale, true));
        patches.iter().map(loss).sum::<f32>() / patches.len() as f32
    })
}

fn random_parameters(rng: &mut fastrand::Rng) -> Parameters {
    let mut parameters = network::zeros();
    for (index, (layer, parameters)) in LAYERS.iter().zip(&mut parameters).enumerate() {
        let gain = if index == 0 {
            1.5
        } else if index + 1 < LAYERS.len() {
            2.8
        } else {
            0.5
        };
        let amplitude = gain / (layer.input.channels as f32).sqrt();
        parameters[..layer.bias(0)].fill_with(|| amplitude * (2.0 * rng.f32() - 1.0));
        parameters[layer.bias(0)..].fill(0.6);
        layer.tie(parameters);
    }
    // The sharpening starts at 0. In `2d` it has no gradient, so it stays there and costs nothing.
    let (layer, last) = (LAYERS[LAYERS.len() - 1], parameters.last_mut().expect("a layer"));
    for output in output::SHARPENING..layer.output.channels {
        last[layer.weight(0, output, 0)..][..layer.input.channels].fill(0.0);
        last[layer.bias(output)] = 0.0;
    }
    parameters
}

#[cfg(test)]
mod tests {
    use super::super::{LESSONS, patches};
    use super::*;

    #[test]
    fn a_small_step_changes_the_loss_as_the_gradient_predicts() {
        let lesson = LESSONS.iter().find(|lesson| lesson.kind.name == "sprites").unwrap();
        let patch = &patches(lesson, 0..1).unwrap()[4];
        let parameters = random_parameters(&mut fastrand::Rng::with_seed(1));
        let (mut workspace, simd) = (Workspace::new(), fearless_simd::Fallback::new());
        for scale in [SCALE / 2, SCALE] {
            let (before, mut gradient) =
                (workspace.forward(simd, &parameters, patch, scale, false), network::zeros());
            workspace.backward(simd, &parameters, patch, scale, &mut gradient);
            let (mut moved, expected) = (parameters.clone(), 0.002 * before);
            let square: f32 = gradient.iter().flatten().map(|part| part * part).sum();
            for (parameter, part) in moved.iter_mut().flatten().zip(gradient.iter().flatten()) {
                *parameter -= expected * part / square;
            }
            let fall = before - workspace.forward(simd, &moved, patch, scale, false);
            assert!((0.8..1.2).contains(&(fall / expected)), "{fall} for {expected} at {scale}x");
        }
    }
}
