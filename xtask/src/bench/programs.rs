//! Building and starting the programs that benchmarks run.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};

use super::catalogue::{BENCHMARKS, PACKAGES, Program};
use super::inputs::{INSTALL_DEBIAN_13, debian_13, debian_13_libraries};
use crate::cargo::{self, Artifact};

/// These crates run only while a slang preset loads, which is not timed. Optimising them would be
/// most of the build.
const SHADER_COMPILERS: [&str; 15] = [
    "aho-corasick",
    "regex-automata",
    "regex-syntax",
    "petgraph",
    "glslang-sys",
    "spirv-cross-sys",
    "spirv-cross2",
    "naga",
    "rspirv",
    "persy",
    "librashader-cache",
    "librashader-pack",
    "librashader-preprocess",
    "librashader-presets",
    "librashader-reflect",
];

/// The release builds of every benchmark's program.
pub struct Programs(Vec<Artifact>);

impl Programs {
    /// Builds them all together. Built one at a time, each would enable other features of the
    /// shared dependencies, and Cargo would compile the library once for each.
    pub fn build(with_slang: bool) -> Result<Self> {
        let mut arguments = Vec::from(PACKAGES.map(|name| format!("--package={name}")));
        let buildable =
            BENCHMARKS.iter().filter(|one| with_slang || !one.arguments.contains("{slang}"));
        let targets = buildable.filter_map(|benchmark| target(benchmark.program));
        arguments.extend(targets.map(|(kind, name)| format!("--{kind}={name}")));
        if with_slang {
            arguments.push("--features=retrocut-cli/slang,retrocut-peers/slang".into());
            let unoptimised = |name| format!("--config=profile.release.package.{name}.opt-level=0");
            arguments.extend(SHADER_COMPILERS.map(unoptimised));
        }
        let mut command = cargo::build();
        command.args(arguments);
        cargo::build_release(command).map(Self)
    }

    pub fn command(&self, program: Program) -> Result<Command> {
        let (kind, name) = target(program).context("it is no program for this machine")?;
        let artifact = self.0.iter().find(|built| built.is(kind) && built.target.name == name);
        let executable = artifact.and_then(|artifact| artifact.executable.as_deref());
        let executable = executable.with_context(|| format!("Cargo did not build {name}"))?;
        let mut command = match program {
            Program::RetrocutOnDebian13 => on_debian_13(executable)?,
            _ => Command::new(executable),
        };
        command.args(matches!(program, Program::Bench(_)).then_some("--bench"));
        Ok(command)
    }
}

/// The kind and the name of a program's Cargo target.
fn target(program: Program) -> Option<(&'static str, &'static str)> {
    match program {
        Program::Binary(name) => Some(("bin", name)),
        Program::Bench(name) => Some(("bench", name)),
        Program::RetrocutOnDebian13 | Program::WholeCommand => Some(("bin", "retrocut")),
        Program::Emulated => None,
    }
}

/// Debian 13's Mesa needs that system's C library, so the program is started by its loader.
fn on_debian_13(executable: &Path) -> Result<Command> {
    let libraries = debian_13_libraries();
    let mut files = fs::read_dir(&libraries).into_iter().flatten().flatten();
    let loader = files.find(|file| file.file_name().to_string_lossy().starts_with("ld-linux"));
    let loader = loader.with_context(|| format!("Debian 13 is missing; {INSTALL_DEBIAN_13}"))?;
    let mut command = Command::new(loader.path());
    command.arg("--library-path").arg(libraries).arg(executable);
    command.env("VK_DRIVER_FILES", debian_13("usr/share/vulkan/icd.d/lvp_icd.json"));
    Ok(command)
}
