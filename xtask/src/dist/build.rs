//! Running Cargo, and reading what it says it made.

use std::env;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use super::Built;
use crate::checkout;

pub fn release(target: Option<&str>) -> Result<Built> {
    let mut cargo = Command::new(env::var_os("CARGO").unwrap_or("cargo".into()));
    cargo.args(["build", "--release", "--locked", "--message-format=json-render-diagnostics"]);
    cargo.args(["--package=retrocut", "--package=retrocut-cli", "--package=*-libretro"]);
    cargo.args(target.map(|triple| format!("--target={triple}")));
    let output = cargo.current_dir(checkout::path("")).stderr(Stdio::inherit()).output()?;
    ensure!(output.status.success(), "the build failed");

    let mut built =
        Built { target: target.map_or_else(host, |t| Ok(t.into()))?, ..Built::default() };
    for line in String::from_utf8(output.stdout)?.lines() {
        let message: Value = serde_json::from_str(line)?;
        let paths = |key: &str| {
            let values = message[key].as_array().into_iter().flatten();
            values.filter_map(Value::as_str).map(PathBuf::from)
        };
        let is = |kind: &str| {
            message["target"]["kind"].as_array().is_some_and(|kinds| kinds.contains(&kind.into()))
        };
        if !message["package_id"].as_str().is_some_and(|id| id.starts_with("path+")) {
            let manifest = message["manifest_path"].as_str().map(Path::new);
            built.crates.extend(manifest.and_then(Path::parent).map(PathBuf::from));
        } else if is("bin") {
            built.files.extend(message["executable"].as_str().map(PathBuf::from));
        } else if is("cdylib") {
            built.files.extend(paths("filenames").filter(|path| is_shipped(path)));
        }
    }
    Ok(built)
}

/// A shared library, or what a Windows linker needs to use the C API.
fn is_shipped(path: &Path) -> bool {
    let endings = [".so", ".dll", ".dylib", "retrocut.dll.a", "retrocut.dll.lib"];
    endings.iter().any(|ending| path.to_string_lossy().ends_with(ending))
}

fn host() -> Result<String> {
    let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()));
    let about = String::from_utf8(rustc.arg("-vV").output()?.stdout)?;
    let host = about.lines().find_map(|line| line.strip_prefix("host: "));
    Ok(host.context("rustc does not name this machine's target")?.into())
}
