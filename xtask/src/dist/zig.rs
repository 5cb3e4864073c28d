//! Zig, which links against any version of glibc and for macOS, and cargo-zigbuild, which has Cargo
//! use it. Their makers publish both as Python packages.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Result, ensure};

use crate::checkout;

const PACKAGES: [&str; 2] = ["ziglang==0.15.2", "cargo-zigbuild==0.23.4"];

/// The folder that has both programs.
pub struct Zig(PathBuf);

impl Zig {
    /// Installs them into `target/tools/`, unless they are there.
    pub fn set_up() -> Result<Self> {
        let name = PACKAGES.join("-").replace("==", "-");
        let folder = checkout::path("target/tools").join(name);
        if !folder.is_dir() {
            let packages = PACKAGES.join(" ");
            eprintln!("Installing {packages} into {}", folder.display());
            // An installation that is cut short must not pass for a whole one.
            let partial = folder.with_file_name("partial");
            _ = fs::remove_dir_all(&partial);
            let mut pip = Command::new(if cfg!(windows) { "python" } else { "python3" });
            pip.args(["-m", "pip", "install", "--quiet", "--only-binary=:all:", "--target"]);
            pip.arg(&partial).args(PACKAGES).env("PIP_ROOT_USER_ACTION", "ignore");
            ensure!(
                pip.status().is_ok_and(|status| status.success()),
                "cannot install {packages}; this needs Python 3 with pip (on Debian, the package \
                 python3-pip) and a network"
            );
            fs::rename(partial, &folder)?;
        }
        Ok(Self(folder))
    }

    /// The counterpart of `cargo build`. A target may end in a version of glibc.
    pub fn cargo_build(&self) -> Command {
        let mut command = Command::new(self.0.join("bin/cargo-zigbuild"));
        command.arg("zigbuild").env("CARGO_ZIGBUILD_ZIG_PATH", self.program());
        // It would prefer any Zig that the user's Python has.
        command.env("CARGO_ZIGBUILD_PYTHON_PATH", self.0.join("no-python"));
        command
    }

    /// The C compiler for one of Zig's targets.
    pub fn cc(&self, target: &str) -> Command {
        let mut command = Command::new(self.program());
        command.args(["cc", "-target", target]);
        command
    }

    fn program(&self) -> PathBuf {
        self.0.join("ziglang/zig")
    }
}
