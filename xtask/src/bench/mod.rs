//! `cargo xtask bench`: runs benchmarks, each of which writes its own file in `docs/measurements/`.

pub mod catalogue;
pub mod emulated;
mod inputs;
mod programs;
mod whole_command;

use std::fs;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use retrocut_measurements::Results;

use self::catalogue::{BENCHMARKS, Benchmark, DATA_FOLDER, Program, data_file};
use self::inputs::Inputs;
use self::programs::Programs;
use crate::checkout;

pub fn run(arguments: &[&str]) -> Result<()> {
    let (chosen, inputs) = parse(arguments)?;
    if chosen.is_empty() {
        println!("{}", usage());
        return Ok(());
    }
    // A missing input is reported before the long build.
    let expanded = chosen.iter().map(|benchmark| inputs.expand(benchmark.arguments));
    let expanded: Vec<_> = expanded.collect::<Result<_>>()?;
    let (mut programs, has_slang_shaders) = (None, inputs.has_slang_shaders());

    fs::create_dir_all(checkout::path(DATA_FOLDER))?;
    fs::create_dir_all(checkout::path("target"))?;
    for (Benchmark { name, program, .. }, arguments) in chosen.into_iter().zip(expanded) {
        let file = data_file(name);
        let mut command = || {
            let built = programs.take().map_or_else(|| Programs::build(has_slang_shaders), Ok)?;
            let mut command = programs.insert(built).command(*program)?;
            command.args(&arguments).current_dir(checkout::path(""));
            anyhow::Ok(command)
        };
        let write = |results: Results| checkout::write(&file, results.to_json());
        let outcome = match program {
            Program::Emulated => emulated::count(&arguments).and_then(write),
            Program::WholeCommand => whole_command::time(command()?, &arguments).and_then(write),
            _ => record(command()?, &file),
        };
        outcome.with_context(|| format!("the benchmark {name} failed"))?;
    }
    println!("Run cargo xtask docs to bring the manual up to date.");
    Ok(())
}

/// Runs a program that times itself.
fn record(mut command: Command, file: &str) -> Result<()> {
    let status = command.args(["--record", file]).status()?;
    ensure!(status.success(), "it ended with {status}");
    println!("wrote {file}");
    Ok(())
}

fn parse(arguments: &[&str]) -> Result<(Vec<&'static Benchmark>, Inputs)> {
    let (mut chosen, mut shared, mut slang_shaders) = (Vec::new(), None, None);
    let mut arguments = arguments.iter().copied();
    while let Some(argument) = arguments.next() {
        let mut folder = || arguments.next().with_context(|| format!("{argument} needs a folder"));
        match argument {
            "--shared" => shared = Some(folder()?),
            "--slang-shaders" => slang_shaders = Some(folder()?),
            "all" => chosen.extend(BENCHMARKS),
            name => {
                let found = BENCHMARKS.iter().find(|benchmark| benchmark.name == name);
                let unknown = || format!("there is no benchmark {name}\n{}", usage());
                chosen.push(found.with_context(unknown)?);
            }
        }
    }
    Ok((chosen, Inputs::new(shared, slang_shaders)?))
}

fn usage() -> String {
    let synopsis =
        "usage: cargo xtask bench NAME...|all [--shared FOLDER] [--slang-shaders FOLDER]";
    BENCHMARKS.iter().fold(format!("{synopsis}\n"), |text, Benchmark { name, summary, .. }| {
        format!("{text}\n  {name:18} {summary}")
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_data_file_has_a_benchmark_that_writes_it() {
        let mut expected: Vec<_> = BENCHMARKS.iter().map(|one| data_file(one.name)).collect();
        let mut found: Vec<_> = checkout::list(DATA_FOLDER).collect();
        expected.sort();
        found.sort();
        assert_eq!(found, expected);
    }

    #[test]
    fn wrong_arguments_are_refused_with_what_works() {
        let error = |arguments| parse(arguments).err().unwrap().to_string();
        assert!(error(&["scalres"]).contains("\n  scalers "));
        assert_eq!(error(&["scalers", "--shared"]), "--shared needs a folder");
    }
}
