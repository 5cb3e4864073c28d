//! `cargo xtask train`: teaches `cut-hq` on generated scenes, and writes its network.

mod blend;
mod emit;
mod error;
mod features;
mod fit;
mod layer;
mod network;
mod patch;
mod prune;
mod scenes;

use anyhow::Result;

use crate::checkout;

const SEED: u64 = 1;
const STEPS: u32 = 100_000;

pub fn run() -> Result<()> {
    let mut patches = Vec::new();
    for (seed, kind) in (SEED..).zip(scenes::KINDS) {
        eprintln!("Drawing {} scenes: {}", kind.count, kind.name);
        for canvas in kind.draw(seed, kind.count)? {
            patches.extend(patch::cut(&canvas, kind));
        }
    }
    let numbers = fit::fit(&patches, STEPS, SEED);
    checkout::write("src/filters/cut_hq/network.rs", emit::rust(&numbers))?;
    checkout::write("shaders/cut-hq-network.inc", emit::glsl(&numbers))?;
    println!("Now run cargo xtask shaders.");
    Ok(())
}
