//! Running programs for the processors of the Linux archives under QEMU, on an old C library.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::checkout;
use crate::dist::{AARCH64, ARMV7, GLIBC, Linux, Zig};

/// The source of a program that runs a softfilter. Its first lines give its arguments.
pub const FILTER_HOST: &str = "xtask/src/emulation/filter_host.c";

const SET_UP: &str = "on Debian 12, `scripts/cross tools` installs it";

/// An emulated computer.
#[derive(Clone, Copy)]
pub struct Emulator {
    /// What its programs are built for.
    pub target: Linux,
    /// QEMU's name for the processor.
    pub cpu: &'static str,
}

impl Emulator {
    /// The cheapest processor that the target's handhelds have, or a PC from before AVX.
    pub fn of(target: Linux) -> Self {
        let cpu = match target {
            ARMV7 => "cortex-a7",
            AARCH64 => "cortex-a53",
            _ => "Nehalem",
        };
        Self { target, cpu }
    }

    /// The name of QEMU's program.
    pub fn qemu(&self) -> String {
        format!("qemu-{}", self.target.zig.split('-').next().unwrap_or_default())
    }

    /// The folder of the old glibc, which `scripts/install-old-glibc` unpacks.
    pub fn glibc(&self) -> PathBuf {
        checkout::path("target/old-glibc").join(self.target.name).join("lib")
    }

    /// Compiles a C file of the checkout.
    pub fn compile(&self, source: &str, flags: &[&str], output: &Path) -> Result<()> {
        let mut compiler = Zig::set_up()?.cc(&format!("{}.{GLIBC}", self.target.zig));
        // Zig would also define NDEBUG, and choose a processor that has NEON.
        compiler.args(["-O2", "-UNDEBUG", "-w"]);
        compiler.args((self.target == ARMV7).then_some("-mcpu=generic+v7a+vfp3d16-neon-d32"));
        compiler.arg(checkout::path(source)).args(flags).arg("-o").arg(output);
        ensure!(compiler.status()?.success(), "cannot compile {source}");
        Ok(())
    }

    /// Starts the old glibc's loader, which takes a program and its arguments.
    pub fn loader(&self) -> Result<Command> {
        self.loader_with(&[])
    }

    /// Counts the instructions of one run of a program. `counter` is [`build_counter`]'s.
    pub fn count(&self, counter: &Path, program: &Path, arguments: &[String]) -> Result<u64> {
        let mut command = self.loader_with(&["-plugin".as_ref(), counter])?;
        let output = command.arg(program).args(arguments).output();
        let output = output.with_context(|| format!("cannot start {}; {SET_UP}", self.qemu()))?;
        let messages = String::from_utf8_lossy(&output.stderr);
        ensure!(output.status.success(), "{command:?} ended with {}\n{messages}", output.status);
        messages.trim().parse().with_context(|| format!("{command:?} printed {messages}"))
    }

    fn loader_with(&self, qemu_flags: &[&Path]) -> Result<Command> {
        let glibc = self.glibc();
        let mut files = fs::read_dir(&glibc).into_iter().flatten().flatten();
        let loader = files.find(|file| file.file_name().to_string_lossy().starts_with("ld-linux"));
        let loader = loader.with_context(|| format!("{} is missing; {SET_UP}", glibc.display()))?;
        let mut command = Command::new(self.qemu());
        command.args(["-cpu", self.cpu]).args(qemu_flags).arg(loader.path());
        command.args(["--inhibit-cache", "--library-path"]).arg(glibc);
        Ok(command)
    }
}

/// Builds the QEMU plugin that counts instructions.
pub fn build_counter(output: &Path) -> Result<()> {
    let mut compiler = Command::new("cc");
    compiler.args(["-O2", "-shared", "-fPIC", "-o"]).arg(output);
    compiler.arg(checkout::path("xtask/src/emulation/counter.c"));
    ensure!(compiler.status().context("cannot start cc")?.success(), "cannot compile counter.c");
    Ok(())
}
