//! `cargo xtask`: writes the files that are generated and committed, and those of a release.

mod compiler;
mod docs;
mod header;
mod presets;
mod shaders;
mod spirv;

use std::process::ExitCode;

use xtask::{checkout, dist};

const USAGE: &str = "\
usage: cargo xtask TASK

  shaders   SPIR-V, legacy GLSL, slang declarations and presets, from shaders/ and the filters
  docs      the tables of docs/filters.md, from the filters
  header    include/retrocut.h, from src/ffi/api/
  dist      the archives of a release, in target/dist; --target TRIPLE builds for another machine";

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let result = match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["shaders"] => shaders::generate(),
        ["docs"] => docs::generate(),
        ["header"] => header::generate(),
        ["dist"] => dist::generate(None),
        ["dist", "--target", triple] => dist::generate(Some(triple)),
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
