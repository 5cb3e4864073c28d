//! Trains the network of `cut-hq`, and writes it as Rust and as GLSL. `cargo xtask train` runs
//! this.
//!
//! `scenes` draws each picture twice, as an emulator's frame and as its ground truth at 4×, and
//! `patch` cuts them into training examples. `fit` runs gradient descent through `network`, `blend`
//! and `loss`, which model the filter in floats. `emit` writes the result in the filter's integers.

mod blend;
mod emit;
mod features;
mod fit;
mod layer;
mod loss;
mod network;
mod patch;
mod prune;
mod scenes;

use std::{fs, path::Path};

use anyhow::{Context, Result};

const SEED: u64 = 1;
const STEPS: u32 = 100_000;

fn main() -> Result<()> {
    let mut patches = Vec::new();
    for (seed, kind) in (SEED..).zip(scenes::KINDS) {
        eprintln!("Drawing {} scenes: {}", kind.count, kind.name);
        for canvas in kind.draw(seed, kind.count)? {
            patches.extend(patch::extract(&canvas, kind));
        }
    }
    let parameters = fit::fit(&patches, STEPS, SEED);
    write("src/filters/cut_hq/network.rs", emit::rust(&parameters))?;
    write("shaders/cut-hq-network.inc", emit::glsl(&parameters))?;
    println!("Now run cargo xtask shaders.");
    Ok(())
}

/// Writes a file of the checkout.
fn write(relative: &str, text: String) -> Result<()> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name(relative);
    fs::write(path, text).with_context(|| format!("cannot write {relative}"))
}
