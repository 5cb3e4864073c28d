//! A core in C that misbehaves in the way that its game's first letter says.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::paths;

const HEADERS: &str = "/usr/include/libretro-common";

/// What it takes to build, for [`Suite::add`](crate::suite::Suite::add).
pub fn needs() -> Vec<PathBuf> {
    vec![paths::program("cc"), Path::new(HEADERS).join("libretro.h")]
}

/// Compiles it, to declare its options in one of five forms.
pub fn build(options_form: u32, library: &Path) {
    let mut compiler = Command::new("cc");
    compiler.args(["-shared", "-fPIC", "-I", HEADERS, &format!("-DOPTIONS={options_form}")]);
    compiler.arg(paths::checkout("cores-test/tests/installed/quirks.c")).arg("-o").arg(library);
    assert!(compiler.status().expect("a C compiler").success());
}
