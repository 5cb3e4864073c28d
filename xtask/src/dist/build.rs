//! Building the command and the libraries of a release.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use super::platform::Platform;
use super::toolchain;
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

/// A release build for one target, whose tools are in place.
pub struct Build {
    triple: String,
    command: Command,
}

impl Build {
    /// Sets up the tools, or fails with the name of one that the user must install.
    pub fn prepare(triple: &str) -> Result<Self> {
        Ok(Self { triple: triple.into(), command: toolchain::build_command(triple)? })
    }

    /// Builds all that the target's archive has.
    pub fn everything(mut self) -> Result<Built> {
        match Platform::of(&self.triple) {
            Platform::Android => return self.libraries(),
            // The preview window needs Vulkan, which macOS does not have.
            Platform::MacOs => _ = self.command.arg("--no-default-features"),
            Platform::Linux | Platform::Other => {}
        }
        // The archive has the libraries in lib/, so the command need not hold a second copy.
        self.command.env("RETROCUT_SEPARATE_LIBRARIES", "1");
        self.command.args(["--package=retrocut-cli", "--package=*-libretro"]);
        self.libraries()
    }

    /// Builds only the library, which is also the plugin, and the wrapper.
    pub fn libraries(mut self) -> Result<Built> {
        self.command.args(["--package=retrocut", "--package=retrocut-wrapper"]);
        let mut built = Built { target: self.triple, ..Built::default() };
        for artifact in cargo::build_release(self.command)? {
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
}

/// A release has the shared libraries, and the import library that Windows needs for the C API.
fn is_shipped(path: &Path) -> bool {
    let endings = [".so", ".dll", ".dylib", "retrocut.dll.a", "retrocut.dll.lib"];
    endings.iter().any(|ending| path.to_string_lossy().ends_with(ending))
}
