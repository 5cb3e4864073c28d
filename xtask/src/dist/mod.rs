//! `cargo xtask dist`: builds a release and packs it into archives.

mod archive;
mod build;
mod licences;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use retrocut_export::pack;
use walkdir::WalkDir;

use self::archive::Entry;
pub use self::build::Built;
use crate::checkout;

const VERSION: &str = env!("CARGO_PKG_VERSION");
const LICENCES: [&str; 2] = ["LICENSE-APACHE", "LICENSE-MIT"];

/// Builds for `target` or for this machine, and packs the result.
pub fn generate(target: Option<&str>) -> Result<()> {
    let built = build::release(target)?;
    for archive in pack(&built, &checkout::path("target/dist"))? {
        println!("wrote {}", archive.display());
    }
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
    let name = format!("retrocut-{VERSION}-{}", built.target);
    let extension = if built.target.contains("windows") { "zip" } else { "tar.gz" };
    let paths = [format!("{name}.{extension}"), format!("retrocut-{VERSION}-shaders.zip")];
    let paths = paths.map(|name| folder.join(name));
    archive::write(&paths[0], &name, &all)?;
    // This folder's name has no version, so that a user's saved presets still work after an update.
    archive::write(&paths[1], "retrocut", &shaders)?;
    Ok(paths)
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
