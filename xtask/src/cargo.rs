//! Running Cargo from a task, and reading which files it built.

use std::env;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde::Deserialize;

use crate::checkout;

/// One target that Cargo built, as its JSON messages describe it.
#[derive(Deserialize)]
pub struct Artifact {
    package_id: String,
    /// The `Cargo.toml` of its package.
    pub manifest_path: PathBuf,
    /// Its name and kind.
    pub target: Target,
    /// The files that were written for it.
    pub filenames: Vec<PathBuf>,
    /// The program, if it is one.
    pub executable: Option<PathBuf>,
}

/// A target of a package.
#[derive(Deserialize)]
pub struct Target {
    /// Its name in `Cargo.toml`.
    pub name: String,
    kind: Vec<String>,
}

impl Artifact {
    /// Whether it is of this kind, such as `bin` or `cdylib`.
    pub fn is(&self, kind: &str) -> bool {
        self.target.kind.iter().any(|own| own == kind)
    }

    /// Whether it belongs to someone else's crate.
    pub fn is_dependency(&self) -> bool {
        !self.package_id.starts_with("path+")
    }
}

/// A Cargo command that runs in the root of the checkout.
pub fn command() -> Command {
    let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
    cargo.current_dir(checkout::path(""));
    cargo
}

/// `cargo build`.
pub fn build() -> Command {
    let mut cargo = command();
    cargo.arg("build");
    cargo
}

/// Runs [`build`], or a command that stands in for it, with the release profile.
pub fn build_release(mut cargo: Command) -> Result<Vec<Artifact>> {
    cargo.args(["--release", "--locked", "--message-format=json-render-diagnostics"]);
    let output = cargo.stderr(Stdio::inherit()).output();
    let output = output.context("cannot start cargo")?;
    ensure!(output.status.success(), "the build failed");

    let mut artifacts = Vec::new();
    for line in String::from_utf8(output.stdout)?.lines() {
        let message: serde_json::Value = serde_json::from_str(line)?;
        if message["reason"] == "compiler-artifact" {
            artifacts.push(serde_json::from_value(message)?);
        }
    }
    Ok(artifacts)
}
