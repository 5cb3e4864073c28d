//! Turns gradients into steps: Jordan's Muon for a layer's weights, and Kingma and Ba's Adam for its
//! biases.
//!
//! Muon steps equally far in every direction of a weight matrix, which suits inputs that are as
//! strongly correlated as the features are.

use super::network::{LIMIT, ONE};
use crate::layer::Layer;

/// How much of each gradient enters the running mean, and of its square.
const DECAYS: [f32; 2] = [0.1, 0.005];
/// The weights' learning rate over the biases'.
const WEIGHT_RATE: f32 = 2.0;
const WEIGHT_DECAY: f32 = 0.01;

pub struct Optimiser {
    layer: Layer,
    means: Vec<f32>,
    squares: Vec<f32>,
    /// Whether each parameter has its final value.
    frozen: Vec<bool>,
}

impl Optimiser {
    pub fn new(layer: Layer) -> Self {
        let zeros = vec![0.0; layer.len()];
        Self { layer, means: zeros.clone(), squares: zeros, frozen: vec![false; layer.len()] }
    }

    pub fn step(&mut self, parameters: &mut [f32], gradient: &mut [f32], rate: f32) {
        let (layer, weights) = (self.layer, self.layer.bias(0));
        layer.tie(gradient);
        let mut directions: Vec<_> =
            self.means.iter().zip(&*gradient).map(|(m, g)| 0.9 * m + 0.1 * g).collect();
        for matrix in directions[..weights].chunks_mut(weights / 4) {
            orthogonalise(matrix, layer.input.channels);
        }
        layer.tie(&mut directions);
        for (i, (parameter, derivative)) in parameters.iter_mut().zip(&*gradient).enumerate() {
            let (mean, square) = (&mut self.means[i], &mut self.squares[i]);
            *mean += DECAYS[0] * (derivative - *mean);
            *square += DECAYS[1] * (derivative * derivative - *square);
            let moved =
                |direction: f32| *parameter - rate * (direction + WEIGHT_DECAY * *parameter);
            if i >= weights {
                *parameter = moved(*mean / (square.sqrt() + 1e-6));
            } else if !self.frozen[i] {
                *parameter = moved(WEIGHT_RATE * directions[i]).clamp(-LIMIT, LIMIT);
            }
        }
    }

    /// Rounds and freezes the weights that are within `reach` of one of the filter's integers.
    pub fn freeze(&mut self, parameters: &mut [f32], reach: f32) {
        for (weight, is_frozen) in parameters[..self.layer.bias(0)].iter_mut().zip(&mut self.frozen)
        {
            let rounded = (*weight * ONE).round() / ONE;
            if (rounded - *weight).abs() * ONE <= reach {
                (*weight, *is_frozen) = (rounded, true);
            }
        }
    }
}

/// Brings the singular values of a matrix near to 1, by Newton-Schulz iteration.
fn orthogonalise(matrix: &mut [f32], columns: usize) {
    let dot = |a: &[f32], b: &[f32]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f32>();
    let norm = dot(matrix, matrix).sqrt() + 1e-12;
    matrix.iter_mut().for_each(|value| *value /= norm);
    for [own, others] in [[2.55, 2.45], [2.4, 2.1], [2.2, 1.6], [2.0, 1.2], [1.7, 0.7]] {
        let old = matrix.to_vec();
        for (row, before) in matrix.chunks_mut(columns).zip(old.chunks(columns)) {
            row.iter_mut().for_each(|value| *value *= own);
            for other in old.chunks(columns) {
                let overlap = others * dot(before, other);
                row.iter_mut().zip(other).for_each(|(value, other)| *value -= overlap * other);
            }
        }
    }
}
