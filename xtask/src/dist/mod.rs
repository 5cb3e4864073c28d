//! `cargo xtask dist`: builds a release and packs it into archives.

mod archive;
mod build;
mod licences;
mod platform;
mod toolchain;
mod zig;

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use retrocut_export::pack;
use walkdir::WalkDir;

use self::archive::Entry;
pub use self::build::{Build, Built};
pub use self::platform::{AARCH64, ARMV7, GLIBC, LINUX, Linux, X86_64};
pub use self::zig::Zig;
use crate::checkout;

const VERSION: &str = env!("CARGO_PKG_VERSION");
const LICENCES: [&str; 2] = ["LICENSE-APACHE", "LICENSE-MIT"];

/// Builds for each of `targets`, and packs the results. With none, a Linux machine builds for all
/// of [`LINUX`], and any other for itself.
pub fn generate(targets: &[&str]) -> Result<()> {
    let (host, linux) = (toolchain::host()?, LINUX.map(|linux| linux.triple));
    let targets = match targets {
        [] if linux.contains(&&*host) => &linux[..],
        [] => &[&*host],
        named => named,
    };
    // Missing tools are named before the long builds, and hold up no other target.
    let (mut builds, mut left_out) = (Vec::new(), Vec::new());
    for &target in targets {
        match Build::prepare(target) {
            Ok(build) => builds.push(build),
            Err(error) => {
                eprintln!("error: {error:#}");
                left_out.push(target);
            }
        }
    }
    let mut archives = BTreeSet::new();
    for build in builds {
        archives.extend(pack(&build.everything()?, &checkout::path("target/dist"))?);
    }
    archives.iter().for_each(|archive| println!("wrote {}", archive.display()));
    ensure!(left_out.is_empty(), "no archive was built for {}; see above", left_out.join(", "));
    Ok(())
}

/// Writes two archives to `folder`, the whole release and the shader pack, and returns their paths.
pub fn pack(built: &Built, folder: &Path) -> Result<[PathBuf; 2]> {
    let shipped = || pack::SHIPPED.iter().map(|(path, text)| Entry::new(*path, *text));
    let mut all: Vec<_> = shipped().collect();
    for path in &built.files {
        all.push(Entry { executable: true, ..Entry::new(path_in_archive(path), read(path)?) });
    }
    all.extend(from_checkout(&LICENCES)?);
    all.extend(from_checkout(&["README.md", "include", "docs", "examples"])?);
    all.push(Entry::new("lib/pkgconfig/retrocut.pc", pkg_config()));
    all.push(Entry::new("LICENSE-THIRD-PARTY", licences::collect(&built.crates)?));

    let mut shaders: Vec<_> = shipped().filter(|entry| !entry.path.ends_with(".filt")).collect();
    shaders.extend(from_checkout(&LICENCES)?);

    fs::create_dir_all(folder).with_context(|| format!("cannot make {}", folder.display()))?;
    let paths = [archive_name(&built.target), format!("retrocut-{VERSION}-shaders.zip")];
    let paths = paths.map(|name| folder.join(name));
    archive::write(&paths[0], &format!("retrocut-{VERSION}-{}", built.target), &all)?;
    // This folder's name has no version, so that a user's saved presets still work after an update.
    archive::write(&paths[1], "retrocut", &shaders)?;
    Ok(paths)
}

/// The file name of a target's archive.
pub fn archive_name(triple: &str) -> String {
    let extension = if triple.contains("windows") { "zip" } else { "tar.gz" };
    format!("retrocut-{VERSION}-{triple}.{extension}")
}

/// A core loses the `lib` in front of its name, because frontends expect none.
fn path_in_archive(built: &Path) -> String {
    let name = built.file_name().unwrap_or_default().to_string_lossy();
    match &*name {
        "retrocut" | "retrocut.exe" => format!("bin/{name}"),
        _ if name.contains("_libretro.") => format!("cores/{}", name.trim_start_matches("lib")),
        _ => format!("lib/{name}"),
    }
}

fn pkg_config() -> String {
    format!(
        "prefix=${{pcfiledir}}/../..\n\n\
         Name: retrocut\n\
         Description: Video filters for emulator frames\n\
         Version: {VERSION}\n\
         Cflags: -I${{prefix}}/include\n\
         Libs: -L${{prefix}}/lib -lretrocut\n"
    )
}

/// Reads the named files of the checkout, and every file under the named folders.
fn from_checkout(names: &[&str]) -> Result<Vec<Entry>> {
    let (root, mut entries) = (checkout::path(""), Vec::new());
    for found in names.iter().flat_map(|name| WalkDir::new(root.join(name)).sort_by_file_name()) {
        let path = found?.into_path();
        if path.is_file() {
            let name = path.strip_prefix(&root)?.to_string_lossy().replace('\\', "/");
            entries.push(Entry::new(name, read(&path)?));
        }
    }
    Ok(entries)
}

fn read(path: &Path) -> Result<Vec<u8>> {
    fs::read(path).with_context(|| format!("cannot read {}", path.display()))
}
