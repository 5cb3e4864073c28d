//! Where the tests find the checkout, built libraries and installed tools.

use std::env::{self, consts};
use std::fs;
use std::path::{Path, PathBuf};

/// A path in the checkout.
pub fn checkout(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("a member of the workspace").join(path)
}

/// The files in a folder of the checkout that have this extension, sorted. Panics if there is none.
pub fn shipped(folder: &str, extension: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(checkout(folder)).unwrap();
    let mut files: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    files.retain(|path| path.extension().is_some_and(|ending| ending == extension));
    files.sort();
    assert!(!files.is_empty(), "{folder} has no .{extension} file");
    files
}

/// A path in the folder of pictures that belong to others and are not distributed.
pub fn shared(path: &str) -> PathBuf {
    env::var_os("RETROCUT_SHARED").map_or_else(|| checkout("../shared"), PathBuf::from).join(path)
}

/// The shared library of a package that the running test depends on.
pub fn built_library(name: &str) -> PathBuf {
    let file = format!("{}{name}{}", consts::DLL_PREFIX, consts::DLL_SUFFIX);
    env::current_exe().expect("the test's own path").with_file_name(file)
}

/// A path in Debian's library folder for this architecture.
pub fn system_library(path: &str) -> PathBuf {
    PathBuf::from(format!("/usr/lib/{}-linux-gnu", consts::ARCH)).join(path)
}

/// A core as Debian installs it, such as `nestopia`.
pub fn system_core(name: &str) -> PathBuf {
    system_library(&format!("libretro/{name}_libretro.so"))
}

/// A file among RetroArch's stock softfilters, such as `Scale2x.filt`.
pub fn stock_filter(file: &str) -> PathBuf {
    system_library("retroarch/filters/video").join(file)
}

/// A path in the folder that `scripts/install-retroarch` unpacks RetroArch 1.20 into.
pub fn retroarch_1_20(path: &str) -> PathBuf {
    checkout("target/retroarch-1.20").join(path)
}

/// Escape from Pong, from Debian's `efp`.
pub fn nes_game() -> PathBuf {
    "/usr/share/nes/efp.nes".into()
}

/// A game that `scripts/test` downloads.
pub fn downloaded_game(file: &str) -> PathBuf {
    checkout("target/games").join(file)
}

/// A program on the `PATH`, or its bare name if there is none.
pub fn program(name: &str) -> PathBuf {
    env::split_paths(&env::var_os("PATH").unwrap_or_default())
        .map(|folder| folder.join(name))
        .find(|path| path.is_file())
        .unwrap_or_else(|| name.into())
}
