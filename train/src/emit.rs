//! The trained network as Rust and as GLSL, with a line of code for each sum.

use std::collections::BTreeSet;

use super::features::{PAIRS, Pair, mirrored};
use super::network::{LAYERS, Numbers, SUM_ONE, WEIGHT_ONE};

const NOTICE: &str = "Written by `cargo xtask train`. Do not edit.";
/// What each layer's inputs are called, and the last one's outputs.
const NAMES: [&str; 4] = ["x", "a", "b", "y"];

/// One output channel, in whole numbers.
struct Sum {
    bias: i32,
    /// For each input channel, a weight for each parity.
    weights: Vec<[i32; 4]>,
}

/// The channels of a layer that pruning has left, each with its number.
fn sums(numbers: &Numbers, index: usize) -> impl Iterator<Item = (usize, Sum)> {
    let (layer, numbers) = (LAYERS[index], &numbers[index]);
    // Half of what the layer divides by, which makes it round.
    let half = if index == 2 { 256 } else { 64 };
    let all = (0..layer.output.channels).map(move |o| {
        let weight = |parity, i| (numbers[layer.weight(parity, o, i)] * WEIGHT_ONE) as i32;
        Sum {
            bias: (numbers[layer.bias(o)] * SUM_ONE / 2.0).round() as i32 + half,
            weights: (0..layer.input.channels)
                .map(|i| [0, 1, 2, 3].map(|p| weight(p, i)))
                .collect(),
        }
    });
    all.enumerate().filter(|(_, sum)| sum.weights.iter().any(|four| *four != [0; 4]))
}

/// The mirror images of the pairs with none twice, and where each pair's four are among them.
fn images() -> (Vec<Pair>, Vec<[usize; 4]>) {
    let mut all = Vec::new();
    let mut place = |[a, b]: Pair| {
        all.iter().position(|other| [[a, b], [b, a]].contains(other)).unwrap_or_else(|| {
            all.push([a, b]);
            all.len() - 1
        })
    };
    let of_pair = |pair: &Pair| [0, 1, 2, 3].map(|m| place(pair.map(|at| mirrored(at, m))));
    let places = PAIRS.iter().map(of_pair).collect();
    (all, places)
}

fn list<T>(
    items: impl IntoIterator<Item = T>,
    between: &str,
    text: impl Fn(T) -> String,
) -> String {
    items.into_iter().map(text).collect::<Vec<_>>().join(between)
}

pub fn rust(numbers: &Numbers) -> String {
    let (all, places) = images();
    let mut text = format!(
        "//! {NOTICE}

use super::lane::Lanes;
use super::reference::Rejections;

/// The places whose colours are compared. The first eight are a pixel and its neighbours.
pub(super) const PAIRS: [[[i32; 2]; 2]; {}] = [
{}
];

/// `share` gives the distance of one of the [`PAIRS`].
#[inline(always)]
pub(super) fn rejections<L: Lanes>(
    l: L,
    share: impl Fn(usize) -> L::Value,
    faintness: L::Value,
    style: L::Value,
) -> Rejections<L::Value> {{
",
        all.len(),
        list(all.chunks(4), "\n", |row| format!("    {}", list(row, " ", |p| format!("{p:?},")))),
    );
    let shares = places.iter().map(|four| list(four, ", ", |pair| format!("share({pair})")));
    for (i, images) in shares.chain(["faintness; 4".into(), "style; 4".into()]).enumerate() {
        text += &format!("    let x{i} = l.butterfly([{images}]);\n");
    }
    for (index, function) in ["hidden", "hidden", "output"].into_iter().enumerate() {
        let (input, output) = (NAMES[index], NAMES[index + 1]);
        for (o, Sum { bias, weights }) in sums(numbers, index) {
            text += &format!("    let {output}{o} = l.{function}([\n");
            for (parity, start) in [bias, 0, 0, 0].into_iter().enumerate() {
                text += &format!("        l.constant({start})");
                for (i, weight) in weights.iter().enumerate().filter(|(_, w)| w[parity] != 0) {
                    text += &format!(" + l.times({input}{i}[{parity}], {})", weight[parity]);
                }
                text += ",\n";
            }
            text += "    ]);\n";
        }
    }
    text + "    [y0, y1, y2]\n}\n"
}

pub fn glsl(numbers: &Numbers) -> String {
    let (all, places) = images();
    let name = |[x, y]: [i32; 2]| format!("p{}{}", x + 3, y + 3);
    let mut text = format!(
        "// {NOTICE}\n\
         void rejections(vec2 pixel, float style, out vec4 y0, out vec4 y1, out vec4 y2) {{\n"
    );
    for at @ [x, y] in all.iter().flatten().copied().collect::<BTreeSet<_>>() {
        text += &format!("    vec3 {} = levels(pixel + vec2({x}.0, {y}.0));\n", name(at));
    }
    for (i, four) in places.iter().enumerate() {
        let apart = |&pair: &usize| format!("apart({})", list(all[pair], ", ", name));
        text += &format!("    vec4 d{i} = vec4({});\n", list(four, ", ", apart));
    }
    text += "    float gain = gain_for(max(d0, d1), d2);\n";
    let shares = (0..places.len()).map(|i| format!("shares(d{i}, gain)"));
    let whole = ["floor(gain / 64.0)", "style"].map(|value| format!("butterfly(vec4({value}))"));
    for (i, parities) in shares.chain(whole).enumerate() {
        text += &format!("    vec4 x{i} = {parities};\n");
    }
    let vector = |four: [i32; 4]| format!("vec4({})", list(four, ", ", |n| format!("{n}.0")));
    for (index, start) in
        [("vec4 ", "hidden"), ("vec4 ", "hidden"), ("", "steps")].iter().enumerate()
    {
        let (input, output, (kind, function)) = (NAMES[index], NAMES[index + 1], start);
        for (o, Sum { bias, weights }) in sums(numbers, index) {
            text += &format!("    {kind}{output}{o} = {function}({}", vector([bias, 0, 0, 0]));
            for (i, four) in weights.into_iter().enumerate().filter(|(_, four)| *four != [0; 4]) {
                text += &format!("\n        + {input}{i} * {}", vector(four));
            }
            text += ");\n";
        }
    }
    text + "}\n"
}
