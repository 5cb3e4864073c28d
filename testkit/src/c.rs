//! Compiling cores and frontends that are written in C, on the real `libretro.h`.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::paths;

/// Where `libretro.h` is.
pub const HEADERS: &str = "/usr/include/libretro-common";

/// The compiler and the header, for [`Suite::add`](crate::suite::Suite::add).
pub fn needs() -> Vec<PathBuf> {
    vec![paths::program("cc"), Path::new(HEADERS).join("libretro.h")]
}

/// Compiles a file of the checkout.
pub fn build(source: &str, flags: &[&str], output: &Path) {
    let mut compiler = Command::new("cc");
    compiler.args(["-I", HEADERS]).arg(paths::checkout(source)).args(flags).arg("-o").arg(output);
    assert!(compiler.status().expect("the compiler starts").success(), "cannot compile {source}");
}

/// As [`build`], into a shared library.
pub fn build_core(source: &str, flags: &[&str], output: &Path) {
    build(source, &[&["-shared", "-fPIC"], flags].concat(), output);
}
