//! Writes the features and the trained networks as straight-line GLSL. The functions that it calls are
//! in `shaders/cut-max-analysis.inc`.

use std::collections::BTreeSet;

use super::emit::sums;
use super::features::{CORNER_REACH, FEATURES, Feature, Pair, RADIUS, SIDES, beside, mirrored};
use super::model::OUTPUTS;
use super::network::{LAYERS, Parameters};
use crate::{NOTICE, list};

pub fn source(networks: &[Parameters; 2]) -> String {
    let mut distances = Distances::default();
    let (features, borders) = (features(&mut distances), borders(&mut distances));
    let ([flat, shaded], distances) = (networks.each_ref().map(network), distances.declarations());
    format!(
        "// {NOTICE}
Analysis analyse() {{
    Analysis result;
{distances}{features}{borders}    if (STYLE < 0.5) {{
{flat}    }} else {{
{shaded}    }}
    return result;
}}
"
    )
}

/// The pairs whose colour distances the code uses.
#[derive(Default)]
struct Distances(BTreeSet<Pair>);

impl Distances {
    /// A vector with the distances of four pairs.
    fn of(&mut self, pairs: [Pair; 4]) -> String {
        let name = |mut pair: Pair| {
            pair.sort_unstable();
            self.0.insert(pair);
            pair.map(pixel).concat()
        };
        format!("vec4({})", list(pairs, ", ", name))
    }

    fn in_mirror_images(&mut self, pair: Pair) -> String {
        self.of([0, 1, 2, 3].map(|mirror| pair.map(|at| mirrored(at, mirror))))
    }

    /// Each offset of the pair is across and along the side.
    fn on_sides(&mut self, pair: Pair) -> String {
        self.of(SIDES.map(|side| pair.map(|[across, along]| beside(side, across, along))))
    }

    fn declarations(self) -> String {
        let pixels: BTreeSet<_> = self.0.iter().flatten().copied().collect();
        let read = |at @ [x, y]: [i32; 2]| format!("    vec3 {} = LEVELS({x}, {y});\n", pixel(at));
        let measure = |pair: Pair| {
            let [a, b] = pair.map(pixel);
            format!("    float {a}{b} = colour_distance({a}, {b});\n")
        };
        [list(pixels, "", read), list(self.0, "", measure)].concat()
    }
}

/// The name of the variable with the levels at an offset.
fn pixel([x, y]: [i32; 2]) -> String {
    format!("p{:x}{:x}", x + RADIUS, y + RADIUS)
}

fn features(distances: &mut Distances) -> String {
    let [across, down, diagonal] =
        [[1, 0], [0, 1], [1, 1]].map(|at| distances.in_mirror_images([[0, 0], at]));
    let feature = |(i, feature)| {
        let mut compressed =
            |pair| format!("compressed({}, gain)", distances.in_mirror_images(pair));
        let value = match feature {
            Feature::Distance(pair) => compressed(pair),
            Feature::Run(run) => {
                format!("floor(0.5 * ({}))", list(run, " + ", |at| compressed([[0, 0], at])))
            }
            Feature::InverseContrast => "vec4(min(floor(gain / 64.0), 63.0))".into(),
            Feature::Contrast => "vec4(min(floor(peak / 8.0), 48.0))".into(),
        };
        format!("    vec4 a{i} = hadamard({value});\n")
    };
    format!("    float peak = largest(max(max({across}, {down}),\n        {diagonal}));\n")
        + "    float gain = normalising_gain(peak);\n"
        + list(FEATURES.into_iter().enumerate(), "", feature).as_str()
}

fn borders(distances: &mut Distances) -> String {
    let start = [
        [[0, 0], [1, 0]],
        [[0, 0], [0, 1]],
        [[1, 0], [1, -1]],
        [[0, 0], [0, -1]],
        [[1, 0], [1, 1]],
    ];
    let start = list(start, ",\n        ", |pair| distances.on_sides(pair));
    let mut text = format!("    Border border = start_border({start});\n");
    for direction in [1, -1] {
        text += "    border.is_running = vec4(1.0);\n";
        for steps in 1..=RADIUS {
            let lines =
                list(0..3, ",\n        ", |across| match across < 2 || steps <= CORNER_REACH {
                    true => distances.on_sides([[0, 0], [across, direction * steps]]),
                    false => "border.contrast".into(),
                });
            text += &format!("    follow(border, {lines});\n");
        }
    }
    text + "    result.border = border;\n"
}

fn network(parameters: &Parameters) -> String {
    let mut text = String::new();
    for index in 0..LAYERS.len() {
        let [from, to] = [index, index + 1].map(|i| char::from(b'a' + i as u8));
        for (o, sum) in sums(parameters, index).into_iter().enumerate() {
            let term = |(i, weights): (usize, &[i32; 4])| {
                format!(" + {from}{i} * vec4({})", list(weights, ", ", |w| format!("{w}.0")))
            };
            let terms: Vec<_> = sum
                .weights
                .iter()
                .enumerate()
                .filter(|(_, four)| **four != [0; 4])
                .map(term)
                .collect();
            let terms = list(terms.chunks(3), "", |line| format!("\n           {}", line.concat()));
            let sum = format!("vec4({}.0, 0.0, 0.0, 0.0){terms}", sum.bias);
            text += &match OUTPUTS.get(o).filter(|_| index + 1 == LAYERS.len()) {
                Some(output) => format!(
                    "        result.output{o} = min(peak, 1.0) * activate({sum},\n            {}.0, {}.0, {}.0);\n",
                    1 << output.shift,
                    output.min,
                    output.max,
                ),
                None => format!("        vec4 {to}{o} = activate_hidden({sum});\n"),
            };
        }
    }
    text
}
