//! Trains the network of `cut-hq`.
//!
//! `patch` cuts the scenes into training examples. `fit` runs gradient descent through `network`,
//! `blend` and `loss`, which model the filter in floats. `emit` writes the result in the filter's
//! integers.

mod blend;
mod emit;
mod features;
mod fit;
mod loss;
mod network;
mod patch;
mod prune;

use anyhow::Result;

use crate::scenes::{Kind, drawn, kind, rendered};
use crate::write;

/// The size of the ground truth, as a multiple of the frame's.
const SCALE: usize = 4;
const SEED: u64 = 1;
const STEPS: u32 = 100_000;

const KINDS: &[Kind<SCALE>] = &[
    kind("cartoon", false, 500, 1.2, drawn::cartoon),
    kind("line art", false, 200, 1.5, drawn::line_art),
    kind("crowd", false, 70, 0.6, drawn::crowd),
    kind("interface", false, 120, 1.0, drawn::interface),
    kind("smooth cartoon", false, 30, 1.0, |random| drawn::cartoon(random).anti_aliased()),
    kind("ramps", false, 30, 90.0, rendered::ramps),
    kind("polygons", true, 220, 1.5, rendered::polygons),
    kind("leaves", true, 170, 2.5, rendered::leaves),
    Kind { name: "scene3d", is_3d: true, count: 48, weight: 0.7, draw: None },
    kind("interface", true, 50, 1.0, drawn::interface),
    kind("line art", true, 40, 1.0, drawn::line_art),
    kind("smooth cartoon", true, 25, 1.0, |random| drawn::cartoon(random).anti_aliased()),
    kind("ramps", true, 30, 90.0, rendered::ramps),
];

pub fn train() -> Result<()> {
    let mut patches = Vec::new();
    for (seed, kind) in (SEED..).zip(KINDS) {
        eprintln!("Drawing {} scenes: {}", kind.count, kind.name);
        for canvas in kind.draw(seed, kind.count)? {
            patches.extend(patch::extract(&canvas, kind));
        }
    }
    let parameters = fit::fit(&patches, STEPS, SEED);
    write("src/filters/cut_hq/weights.rs", emit::rust(&parameters))?;
    write("shaders/cut-hq-network.inc", emit::glsl(&parameters))
}
