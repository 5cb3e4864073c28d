//! Finding the pictures, shaders and plugins that benchmarks read. They belong to other people, so
//! the checkout does not have them and no task fetches them.

use std::env::{self, consts};
use std::ffi::OsString;
use std::path::{self, PathBuf};

use anyhow::{Result, ensure};
use retrocut::InstructionSet;
use retrocut_export::{File, Target};

use crate::checkout;

/// The folders that the placeholders in a benchmark's arguments stand for.
pub struct Inputs {
    shared: PathBuf,
    slang_shaders: PathBuf,
}

impl Inputs {
    /// Takes the folders that the command line names, and defaults for the others.
    pub fn new(shared: Option<&str>, slang_shaders: Option<&str>) -> Result<Self> {
        let shared = shared.map(OsString::from).or_else(|| env::var_os("RETROCUT_SHARED"));
        let shared = shared.map_or_else(|| Ok(checkout::path("../shared")), path::absolute)?;
        let slang_shaders = slang_shaders.map(path::absolute).transpose()?;
        Ok(Self { slang_shaders: slang_shaders.unwrap_or(shared.join("slang-shaders")), shared })
    }

    pub fn has_slang_shaders(&self) -> bool {
        self.slang_shaders.is_dir()
    }

    /// Splits a benchmark's arguments and fills in their placeholders. A missing file is an error.
    pub fn expand(&self, arguments: &str) -> Result<Vec<OsString>> {
        arguments.split_whitespace().map(|argument| self.expand_one(argument)).collect()
    }

    fn expand_one(&self, argument: &str) -> Result<OsString> {
        let (folder, rest, advice) = match argument.split_once('/') {
            Some(("{shared}", rest)) => (&self.shared, rest, "name its folder with --shared"),
            Some(("{slang}", rest)) => {
                (&self.slang_shaders, rest, "name libretro's slang-shaders with --slang-shaders")
            }
            Some(("{debian-13}", rest)) => (&debian_13_libraries(), rest, INSTALL_DEBIAN_13),
            Some(("{cores}", rest)) => (&system_cores(), rest, "run scripts/install-test-tools"),
            Some(("{games}", rest)) => {
                (&checkout::path("target/games"), rest, "put that game there")
            }
            Some(("{peers}", rest)) => {
                (&checkout::path("target/peers"), rest, "docs/performance.md says what goes there")
            }
            Some(("{exported}", file)) => return export(file),
            _ if argument == "{simd}" => {
                let sets: Vec<_> = InstructionSet::available().map(|set| set.to_string()).collect();
                return Ok(sets.join(",").into());
            }
            _ => return Ok(argument.into()),
        };
        let path = folder.join(rest);
        ensure!(path.exists(), "{} is missing; {advice}", path.display());
        Ok(path.into())
    }
}

/// Exports the chain that a slang preset's file is named after, and returns the preset's path.
fn export(file: &str) -> Result<OsString> {
    let name = file.trim_end_matches(".slangp");
    for File { path, text } in Target::Slang.export(&name.parse()?, name)? {
        checkout::write(&format!("target/exported/{path}"), text)?;
    }
    Ok(checkout::path("target/exported").join(file).into())
}

fn system_cores() -> PathBuf {
    format!("/usr/lib/{}-linux-gnu/libretro", consts::ARCH).into()
}

pub const INSTALL_DEBIAN_13: &str = "run scripts/install-retroarch";

/// A path in the part of Debian 13 that `scripts/install-retroarch` unpacks.
pub fn debian_13(path: &str) -> PathBuf {
    checkout::path("target/retroarch-1.20/root").join(path)
}

pub fn debian_13_libraries() -> PathBuf {
    debian_13(&format!("usr/lib/{}-linux-gnu", consts::ARCH))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn placeholders_become_paths_and_a_missing_file_names_its_flag() {
        let inputs = Inputs::new(checkout::path("docs").to_str(), None).unwrap();
        let expanded = inputs.expand("bench\n  {shared}/filters.md").unwrap();
        assert_eq!(expanded, ["bench".into(), checkout::path("docs").join("filters.md")]);
        let error = inputs.expand("{slang}/bilinear.slangp").unwrap_err().to_string();
        assert!(error.contains("bilinear.slangp is missing") && error.contains("--slang-shaders"));
    }
}
