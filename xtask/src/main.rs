//! `cargo xtask`: writes the files that are generated and committed, and those of a release.

mod chart;
mod compiler;
mod docs;
mod header;
mod presets;
mod shaders;
mod spirv;

use std::process::{Command, ExitCode};

use anyhow::{Result, ensure};
use xtask::{checkout, dist};

const USAGE: &str = "\
usage: cargo xtask TASK

  shaders   SPIR-V, legacy GLSL, slang declarations and presets, from shaders/ and the filters
  docs      the tables of docs/filters.md, from the filters, and the chart of docs/performance.md
  header    include/retrocut.h, from src/ffi/api/
  dist      the archives of a release, in target/dist; --target TRIPLE builds for another machine
  train     the network of cut-hq, from generated scenes";

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let result = match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["shaders"] => shaders::generate(),
        ["docs"] => docs::generate(),
        ["header"] => header::generate(),
        ["dist"] => dist::generate(None),
        ["dist", "--target", triple] => dist::generate(Some(triple)),
        ["train"] => train(),
        _ => {
            eprintln!("{USAGE}");
            return ExitCode::from(2);
        }
    };
    result.map_or_else(
        |error| {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

/// Training is a crate of its own, `train/`, which needs an optimised build.
fn train() -> Result<()> {
    let arguments = ["run", "--release", "--package", "retrocut-train"];
    ensure!(Command::new(env!("CARGO")).args(arguments).status()?.success(), "training failed");
    Ok(())
}
