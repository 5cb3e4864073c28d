//! Trains `cut-hq` on generated scenes, and writes its network. `cargo xtask train` runs this.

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

use std::{fs, path::Path};

use anyhow::{Context, Result};

const SEED: u64 = 1;
const STEPS: u32 = 100_000;

fn main() -> Result<()> {
    let mut patches = Vec::new();
    for (seed, kind) in (SEED..).zip(scenes::KINDS) {
        eprintln!("Drawing {} scenes: {}", kind.count, kind.name);
        for canvas in kind.draw(seed, kind.count)? {
            patches.extend(patch::cut(&canvas, kind));
        }
    }
    let numbers = fit::fit(&patches, STEPS, SEED);
    write("src/filters/cut_hq/network.rs", emit::rust(&numbers))?;
    write("shaders/cut-hq-network.inc", emit::glsl(&numbers))?;
    println!("Now run cargo xtask shaders.");
    Ok(())
}

/// Writes a file of the checkout.
fn write(relative: &str, text: String) -> Result<()> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name(relative);
    fs::write(path, text).with_context(|| format!("cannot write {relative}"))
}
