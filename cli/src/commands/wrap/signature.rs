//! Signing a stamped wrapper for macOS. The stamp breaks the signature that the linker gave the
//! library, and a Mac kills a program that loads a library with a broken one.

use std::fs;
use std::process::Command;

use anyhow::{Context, Result, ensure};

/// The first bytes of a 64-bit Mach-O file.
const MACH_O: &[u8] = b"\xCF\xFA\xED\xFE";

/// Gives a Mach-O library a new ad hoc signature, which needs no certificate. Any other library is
/// returned as it is.
pub fn renew(library: Vec<u8>) -> Result<Vec<u8>> {
    if !library.starts_with(MACH_O) {
        return Ok(library);
    }
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("retrocut_wrapper.dylib");
    fs::write(&path, library)?;
    let output = Command::new("codesign").args(["--force", "--sign", "-"]).arg(&path).output();
    let output = output.context("cannot start codesign, which signs the wrapper for macOS")?;
    let message = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "codesign cannot sign the wrapper: {}", message.trim());
    Ok(fs::read(path)?)
}
