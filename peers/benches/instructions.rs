//! Counts the texture reads and the instructions of slang presets. Unlike a time, these do not
//! depend on the renderer.
//!
//! Each pass's fragment shader is compiled by `glslangValidator`, optimised by `spirv-opt -O`, and
//! counted with all its branches. A pass then weighs as much as the pixels that it draws. Start it
//! with `cargo bench -p retrocut-peers --bench instructions -- INPUT_SIZE OUTPUT_SIZE PRESET...`.
//! A relative path starts at the root of the checkout.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, bail, ensure};
use retrocut::Size;
use retrocut_export::Stages;
use retrocut_harness::ConfigFile;
use retrocut_measurements::{Figure, Results, arguments};
use retrocut_testkit::paths;

/// A width and a height.
type Sides = [f64; 2];

fn main() -> Result<()> {
    let [input, output, presets @ ..] = &arguments()[..] else {
        // `cargo bench --workspace` and `cargo test --all-targets` give no arguments.
        println!("Give the input size, the output size and the .slangp presets.");
        return Ok(());
    };
    let sides = |size: Size| [size.width(), size.height()].map(f64::from);
    let (input, output) = (sides(input.parse()?), sides(output.parse()?));

    let mut results = Results::new("cargo bench -p retrocut-peers --bench instructions --");
    for name in presets {
        let path = paths::checkout(name);
        let preset = Preset::read(&path).with_context(|| format!("cannot read {name}"))?;
        let (mut size, mut totals) = (input, [0.0; 2]);
        for pass in 0..preset.passes {
            size = preset.pass_size(pass, size, output)?;
            let shader = path.with_file_name(preset.get("shader", pass).context("no shader")?);
            let counts = count(&shader).with_context(|| format!("in {}", shader.display()))?;
            for (total, count) in totals.iter_mut().zip(counts) {
                *total += count as f64 * size[0] * size[1] / (output[0] * output[1]);
            }
        }
        results.add(&[name], "reads per output pixel", Figure::exact(totals[0]));
        results.add(&[name], "instructions per output pixel", Figure::exact(totals[1]));
    }
    results.report().context("cannot record the results")
}

/// The keys and values of a `.slangp` file.
struct Preset {
    values: ConfigFile,
    passes: usize,
}

impl Preset {
    fn read(path: &Path) -> Result<Self> {
        let values = ConfigFile::read(path)?;
        Ok(Self { passes: values.get("shaders").context("it has no passes")?.parse()?, values })
    }

    fn get(&self, key: &str, pass: usize) -> Option<&str> {
        self.values.get(&format!("{key}{pass}"))
    }

    /// With no scale type, the last pass fills the viewport and any other keeps its source's size.
    fn pass_size(&self, pass: usize, source: Sides, viewport: Sides) -> Result<Sides> {
        let side = |index: usize, axis: &str| {
            let get = |key: &str| self.get(&format!("{key}_{axis}"), pass).or(self.get(key, pass));
            let default = if pass + 1 == self.passes { "viewport" } else { "source" };
            let unit = match get("scale_type").unwrap_or(default) {
                "source" => source[index],
                "viewport" => viewport[index],
                "absolute" => 1.0,
                other => bail!("there is no scale type {other}"),
            };
            Ok((unit * get("scale").map_or(Ok(1.0), str::parse::<f64>)?).round())
        };
        Ok([side(0, "x")?, side(1, "y")?])
    }
}

/// The texture reads and all the instructions in the functions of a fragment shader.
fn count(shader: &Path) -> Result<[usize; 2]> {
    let folder = tempfile::tempdir()?;
    fs::write(folder.path().join("pass.frag"), Stages::split(&with_includes(shader)?).fragment)?;
    let run = |program: &str, arguments: &[&str]| {
        let output = Command::new(program).args(arguments).current_dir(folder.path()).output();
        let output = output.with_context(|| format!("cannot start {program}"))?;
        let [stdout, stderr] = [&output.stdout, &output.stderr].map(|s| String::from_utf8_lossy(s));
        ensure!(output.status.success(), "{program} failed:\n{stdout}{stderr}");
        Ok(stdout.into_owned())
    };
    run("glslangValidator", &["-V", "pass.frag", "-o", "plain.spv"])?;
    run("spirv-opt", &["-O", "plain.spv", "-o", "optimised.spv"])?;
    let listing = run("spirv-dis", &["optimised.spv"])?;

    let words = listing.lines().map(|line| line.split_whitespace());
    let opcodes = words.filter_map(|mut words| words.find(|word| word.starts_with("Op")));
    let opcodes: Vec<_> = opcodes.skip_while(|opcode| *opcode != "OpFunction").collect();
    let reads = ["OpImageSample", "OpImageFetch", "OpImageGather"];
    let is_read = |opcode: &&&str| reads.iter().any(|read| opcode.starts_with(read));
    Ok([opcodes.iter().filter(is_read).count(), opcodes.len()])
}

/// The text of a shader, with each `#include` line replaced by the file that it names.
fn with_includes(path: &Path) -> Result<String> {
    let text = fs::read(path).with_context(|| format!("cannot read {}", path.display()))?;
    let expand = |line: &str| match line.strip_prefix("#include ") {
        Some(name) => with_includes(&path.with_file_name(name.trim().trim_matches('"'))),
        None => Ok(format!("{}\n", line.trim_end())),
    };
    String::from_utf8_lossy(&text).lines().map(expand).collect()
}
