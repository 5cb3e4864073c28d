//! Building the command and the libraries of a release.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::cargo;

/// What Cargo built for one target.
#[derive(Default)]
pub struct Built {
    /// The target's triple.
    pub target: String,
    /// The command and the shared libraries.
    pub files: Vec<PathBuf>,
    /// The source folders of the third-party crates that went into them.
    pub crates: Vec<PathBuf>,
}

/// Builds for `target`, or for this machine.
pub fn release(target: Option<&str>) -> Result<Built> {
    let packages = ["retrocut", "retrocut-cli", "*-libretro"];
    let mut arguments = Vec::from(packages.map(|name| format!("--package={name}")));
    arguments.extend(target.map(|triple| format!("--target={triple}")));

    let target = target.map_or_else(host_triple, |triple| Ok(triple.into()))?;
    let mut built = Built { target, ..Built::default() };
    for artifact in cargo::build_release(&arguments)? {
        if artifact.is_dependency() {
            built.crates.extend(artifact.manifest_path.parent().map(PathBuf::from));
        } else if artifact.is("bin") {
            built.files.extend(artifact.executable);
        } else if artifact.is("cdylib") {
            built.files.extend(artifact.filenames.into_iter().filter(|path| is_shipped(path)));
        }
    }
    Ok(built)
}

/// A release has the shared libraries, and the import library that Windows needs for the C API.
fn is_shipped(path: &Path) -> bool {
    let endings = [".so", ".dll", ".dylib", "retrocut.dll.a", "retrocut.dll.lib"];
    endings.iter().any(|ending| path.to_string_lossy().ends_with(ending))
}

fn host_triple() -> Result<String> {
    let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()));
    let description = String::from_utf8(rustc.arg("-vV").output()?.stdout)?;
    let host = description.lines().find_map(|line| line.strip_prefix("host: "));
    Ok(host.context("rustc does not name this machine's target")?.into())
}
