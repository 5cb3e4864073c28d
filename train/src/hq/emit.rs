//! Writes the trained network as a table for Rust and as straight-line GLSL, with only the channels
//! that remain after pruning.

use std::collections::BTreeSet;

use super::features::{PAIRS, Pair, mirrored};
use super::network::{LAYERS, Parameters, SUM_ONE, WEIGHT_ONE};
use crate::table::{self, Sum};
use crate::{NOTICE, list};

/// The prefix of the variables for each layer's inputs, and then for the last layer's outputs.
const NAMES: [&str; 4] = ["x", "a", "b", "y"];
/// The activation function of each layer in GLSL.
const ACTIVATIONS: [&str; 3] = ["activate_hidden", "activate_hidden", "activate_output"];

/// Half of what the activation of layer `index` divides by. Added to the bias, it makes that
/// division round to nearest.
fn rounding(index: usize) -> i32 {
    if index == 2 { 256 } else { 64 }
}

/// The channels of a layer that remain after pruning, each with its index.
fn sums(parameters: &Parameters, index: usize) -> impl Iterator<Item = (usize, Sum)> {
    let (layer, parameters) = (LAYERS[index], &parameters[index]);
    let all = (0..layer.output.channels).map(move |o| {
        let weight = |parity, i| (parameters[layer.weight(parity, o, i)] * WEIGHT_ONE) as i32;
        Sum {
            bias: (parameters[layer.bias(o)] * SUM_ONE / 2.0).round() as i32 + rounding(index),
            weights: (0..layer.input.channels)
                .map(|i| [0, 1, 2, 3].map(|p| weight(p, i)))
                .collect(),
        }
    });
    all.enumerate().filter(|(_, sum)| sum.weights.iter().any(|four| *four != [0; 4]))
}

/// All distinct mirror images of the pairs, and for each pair the indices of its four images.
fn distinct_pairs() -> (Vec<Pair>, Vec<[usize; 4]>) {
    let mut all = Vec::new();
    let mut index_of = |[a, b]: Pair| {
        all.iter().position(|other| [[a, b], [b, a]].contains(other)).unwrap_or_else(|| {
            all.push([a, b]);
            all.len() - 1
        })
    };
    let of_pair = |pair: &Pair| [0, 1, 2, 3].map(|m| index_of(pair.map(|at| mirrored(at, m))));
    let indices = PAIRS.iter().map(of_pair).collect();
    (all, indices)
}

pub fn rust(parameters: &Parameters) -> String {
    let (all, indices) = distinct_pairs();
    let layer = |index: usize| {
        let remains =
            |input: &usize| index == 0 || sums(parameters, index - 1).any(|(o, _)| o == *input);
        let compact = |(_, Sum { bias, weights }): (usize, Sum)| Sum {
            bias,
            weights: (0..weights.len()).filter(remains).map(|input| weights[input]).collect(),
        };
        table::layer(&sums(parameters, index).map(compact).collect::<Vec<_>>())
    };
    format!(
        "//! {NOTICE}

use crate::primitives::mirror_network::Layer;

/// The pairs of offsets whose colours are compared. The first eight pair a pixel with a neighbour.
pub(super) const PAIRS: [[[i32; 2]; 2]; {}] = [
{}
];

/// For each feature that is a colour distance, its pair in each mirror image. The network's last two
/// inputs follow them: the inverse contrast and the style.
pub(super) const FEATURES: [[usize; 4]; {}] = [
{}
];

/// Two hidden layers, and the output layer.
pub(super) const LAYERS: [Layer; 3] = [
{}];
",
        all.len(),
        list(all.chunks(4), "\n", |row| format!("    {}", list(row, " ", |p| format!("{p:?},")))),
        indices.len(),
        list(indices.chunks(4), "\n", |row| format!("    {}", list(row, " ", |i| format!("{i:?},")))),
        list(0..LAYERS.len(), "", layer),
    )
}

pub fn glsl(parameters: &Parameters) -> String {
    let (all, indices) = distinct_pairs();
    let name = |[x, y]: [i32; 2]| format!("p{}{}", x + 3, y + 3);
    let mut text = format!(
        "// {NOTICE}\n\
         void edge_strengths(vec2 pixel, float style, out vec4 y0, out vec4 y1, out vec4 y2) {{\n"
    );
    for at @ [x, y] in all.iter().flatten().copied().collect::<BTreeSet<_>>() {
        text += &format!("    vec3 {} = levels(pixel + vec2({x}.0, {y}.0));\n", name(at));
    }
    for (i, four) in indices.iter().enumerate() {
        let distance = |&pair: &usize| format!("colour_distance({})", list(all[pair], ", ", name));
        text += &format!("    vec4 d{i} = vec4({});\n", list(four, ", ", distance));
    }
    text += "    float gain = normalising_gain(max(d0, d1), d2);\n";
    let features = (0..indices.len()).map(|i| format!("distance_features(d{i}, gain)"));
    let uniform = ["floor(gain / 64.0)", "style"].map(|value| format!("hadamard(vec4({value}))"));
    for (i, parities) in features.chain(uniform).enumerate() {
        text += &format!("    vec4 x{i} = {parities};\n");
    }
    let vector = |four: [i32; 4]| format!("vec4({})", list(four, ", ", |n| format!("{n}.0")));
    for (index, function) in ACTIVATIONS.into_iter().enumerate() {
        let (input, output) = (NAMES[index], NAMES[index + 1]);
        // The last layer's outputs are already declared, as the function's parameters.
        let kind = if index == 2 { "" } else { "vec4 " };
        for (o, Sum { bias, weights }) in sums(parameters, index) {
            text += &format!("    {kind}{output}{o} = {function}({}", vector([bias, 0, 0, 0]));
            for (i, four) in weights.into_iter().enumerate().filter(|(_, four)| *four != [0; 4]) {
                text += &format!("\n        + {input}{i} * {}", vector(four));
            }
            text += ");\n";
        }
    }
    text + "}\n"
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::hq::network;

    const RUST: &str = include_str!("../../../src/filters/cut_hq/weights.rs");
    const GLSL: &str = include_str!("../../../shaders/cut-hq-network.inc");

    /// Reads the parameters back from the committed GLSL, which has a line for each `vec4` of them.
    fn committed_parameters() -> Parameters {
        let mut parameters = network::zeros();
        let (mut index, mut output) = (0, 0);
        for line in GLSL.lines().skip_while(|line| !line.contains(ACTIVATIONS[0])) {
            let Some((start, values)) = line.split_once("vec4(") else { continue };
            let values = values.trim_end_matches([')', ';']).split(", ");
            let mut values = values.map(|value| value.parse::<f32>().unwrap());
            let variable = start.trim_start().trim_start_matches("vec4 ").trim_start_matches("+ ");
            let (name, channel) = variable.split(' ').next().unwrap().split_at(1);
            let channel = channel.parse().unwrap();
            if start.contains('=') {
                (index, output) = (NAMES[1..].iter().position(|n| *n == name).unwrap(), channel);
                let bias = values.next().unwrap() - rounding(index) as f32;
                parameters[index][LAYERS[index].bias(output)] = bias * 2.0 / SUM_ONE;
            } else {
                for (parity, weight) in values.enumerate() {
                    let at = LAYERS[index].weight(parity, output, channel);
                    parameters[index][at] = weight / WEIGHT_ONE;
                }
            }
        }
        parameters
    }

    #[test]
    fn both_committed_networks_are_what_the_same_parameters_emit() {
        let parameters = committed_parameters();
        assert!(glsl(&parameters).lines().eq(GLSL.lines()), "the GLSL differs");
        assert!(rust(&parameters).lines().eq(RUST.lines()), "the Rust differs");
    }
}
