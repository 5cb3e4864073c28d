//! Gradient descent by Kingma and Ba's Adam, which prunes weights as it goes and then rounds them.

use fearless_simd::{Level, dispatch};

use super::network::{self, LAYERS, Numbers, WEIGHT_ONE, Workspace};
use super::patch::Patch;
use super::prune::Kept;

const BATCH: usize = 8;
const RATE: f32 = 0.025;
/// The share of the steps after which weights and outputs are rounded.
const ROUNDING: f32 = 0.7;

pub fn fit(patches: &[Patch], steps: u32, seed: u64) -> Numbers {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut numbers = random(&mut rng);
    let (mut means, mut squares) = (network::zeros(), network::zeros());
    let mut kept = Kept::new(&numbers);
    let (mut workspace, level, mut lately) = (Workspace::new(), Level::new(), 0.0);
    for step in 1..=steps {
        let (done, mut gradient) = (step as f32 / steps as f32, network::zeros());
        let used = if done > ROUNDING { rounded(&numbers) } else { numbers.clone() };
        for _ in 0..BATCH {
            let patch = &patches[rng.u32(..patches.len() as u32) as usize];
            dispatch!(level, _ => {
                lately += workspace.forward(&used, patch, done > ROUNDING);
                workspace.backward(&used, &mut gradient);
            });
        }
        // The slow start also covers the time that the running means take to fill.
        let rate = RATE * (step as f32 / 1000.0).min(1.0) * (1.0 - done).powf(1.5);
        for (index, layer) in LAYERS.into_iter().enumerate() {
            layer.tie(&mut gradient[index]);
            for (i, slope) in gradient[index].iter().enumerate() {
                let (mean, square) = (&mut means[index][i], &mut squares[index][i]);
                *mean += 0.1 * (slope - *mean);
                *square += 0.005 * (slope * slope - *square);
                let moved = numbers[index][i] - rate * *mean / (square.sqrt() + 1e-6);
                numbers[index][i] = if kept.has(index, i) { moved } else { 0.0 };
            }
        }
        if step % 50 == 0 {
            kept.prune(done, &numbers, &squares);
        }
        if step % steps.div_ceil(10) == 0 {
            let error = std::mem::take(&mut lately) / (steps.div_ceil(10) as f32 * BATCH as f32);
            eprintln!("{:3.0}%: error {error:.3}", 100.0 * done);
        }
    }
    rounded(&numbers)
}

fn random(rng: &mut fastrand::Rng) -> Numbers {
    let mut numbers = network::zeros();
    for ((layer, numbers), gain) in LAYERS.into_iter().zip(&mut numbers).zip([3.0, 3.5, 0.5]) {
        let spread = gain / (layer.input.channels as f32).sqrt();
        numbers[..layer.bias(0)].fill_with(|| spread * (2.0 * rng.f32() - 1.0));
        numbers[layer.bias(0)..].fill(0.3);
        layer.tie(numbers);
    }
    numbers
}

/// Biases have room for finer steps than they need.
fn rounded(numbers: &Numbers) -> Numbers {
    let mut numbers = numbers.clone();
    for (layer, numbers) in LAYERS.into_iter().zip(&mut numbers) {
        for weight in &mut numbers[..layer.bias(0)] {
            *weight = (*weight * WEIGHT_ONE).round().clamp(-127.0, 127.0) / WEIGHT_ONE;
        }
    }
    numbers
}
