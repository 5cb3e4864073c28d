//! `cargo xtask`: writes the generated files, runs the benchmarks and packs a release.

mod bench;
mod compiler;
mod docs;
mod header;
mod presets;
mod shaders;
mod spirv;

use std::process::ExitCode;

use anyhow::{Result, bail, ensure};
use xtask::{cargo, checkout, dist};

const USAGE: &str = "\
usage: cargo xtask TASK

Each task writes:
  shaders   SPIR-V, legacy GLSL, slang declarations and presets, from shaders/ and the filters
  docs      the manual's tables, figures and chart, from the filters and docs/measurements/
  bench     docs/measurements/NAME.json, by running the benchmark NAME; with no NAME, lists them
  header    include/retrocut.h, from src/ffi/api/
  dist      the archives of a release, in target/dist: on Linux for x86-64, aarch64 and armv7, and
            elsewhere for this machine; each --target TRIPLE names one to build instead
  train     the network of a filter, from generated scenes: train cut-hq, or train cut-max";

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let result = match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["shaders"] => shaders::generate(),
        ["docs"] => docs::generate(),
        ["bench", ref arguments @ ..] => bench::run(arguments),
        ["header"] => header::generate(),
        ["dist", ref arguments @ ..] => targets(arguments).and_then(|all| dist::generate(&all)),
        ["train"] => train("cut-hq"),
        ["train", filter] => train(filter),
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

/// The values of `--target TRIPLE` and `--target=TRIPLE`.
fn targets<'a>(arguments: &[&'a str]) -> Result<Vec<&'a str>> {
    let words: Vec<_> = arguments.iter().flat_map(|word| word.splitn(2, '=')).collect();
    let triple = |pair: &[&'a str]| match *pair {
        ["--target", triple] => Ok(triple),
        _ => bail!("dist takes only --target TRIPLE, and not {}", pair.join(" ")),
    };
    words.chunks(2).map(triple).collect()
}

/// Training is a crate of its own, `train/`, which needs an optimised build.
fn train(filter: &str) -> Result<()> {
    let arguments = ["run", "--release", "--package", "retrocut-train", "--", filter];
    ensure!(cargo::command().args(arguments).status()?.success(), "training failed");
    Ok(())
}
