//! Writes the trained networks as a table for Rust.

use super::model::OUTPUTS;
use super::network::{LAYERS, ONE, Parameters, SUM_ONE};
use crate::table::{self, Sum};
use crate::{NOTICE, list};

pub fn sums(parameters: &Parameters, index: usize) -> Vec<Sum> {
    let (layer, parameters) = (LAYERS[index], &parameters[index]);
    let sum = |o: usize| {
        let weight = |parity, i| (parameters[layer.weight(parity, o, i)] * ONE).round() as i32;
        // Half of what the sum is divided by makes that division round to nearest.
        let rounding = if index + 1 < LAYERS.len() { 64 } else { 1 << (OUTPUTS[o].shift - 1) };
        Sum {
            bias: (parameters[layer.bias(o)] * SUM_ONE / 2.0).round() as i32 + rounding,
            weights: (0..layer.input.channels)
                .map(|i| [0, 1, 2, 3].map(|p| weight(p, i)))
                .collect(),
        }
    };
    (0..layer.output.channels).map(sum).collect()
}

pub fn rust(networks: &[Parameters; 2]) -> String {
    let network =
        |parameters| list(0..LAYERS.len(), "", |index| table::layer(&sums(parameters, index)));
    format!(
        "//! {NOTICE}\n\nuse super::{{Layer, Layers}};\n\n/// Those of `2d` and of `3d`.\n\
         pub(super) static NETWORKS: [Layers; 2] = [[\n{}]];\n",
        list(networks, "], [\n", network),
    )
}
