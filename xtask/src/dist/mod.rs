//! `cargo xtask dist`: the archives of a release.

mod archive;
mod build;
mod licences;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use retrocut_export::pack;
use walkdir::WalkDir;

use self::archive::Entry;
use crate::checkout;

const VERSION: &str = env!("CARGO_PKG_VERSION");
const LICENCES: [&str; 2] = ["LICENSE-APACHE", "LICENSE-MIT"];

/// What Cargo made for a target.
#[derive(Default)]
pub struct Built {
    /// Its triple.
    pub target: String,
    /// The command and the shared libraries.
    pub files: Vec<PathBuf>,
    /// The folders of the other people's crates that went into them.
    pub crates: Vec<PathBuf>,
}

/// Builds for `target` or for this machine, and packs the result.
pub fn generate(target: Option<&str>) -> Result<()> {
    let built = build::release(target)?;
    for archive in pack(&built, &checkout::path("target/dist"))? {
        println!("wrote {}", archive.display());
    }
    Ok(())
}

/// Writes the whole release and the shader pack alone to `folder`, and returns their paths.
pub fn pack(built: &Built, folder: &Path) -> Result<[PathBuf; 2]> {
    let shipped = || pack::SHIPPED.iter().map(|(path, text)| Entry::new(*path, *text));
    let mut all: Vec<_> = shipped().collect();
    for path in &built.files {
        all.push(Entry { executable: true, ..Entry::new(place(path), read(path)?) });
    }
    all.extend(from_checkout(&LICENCES)?);
    all.extend(from_checkout(&["README.md", "include", "docs", "examples"])?);
    all.push(Entry::new("lib/pkgconfig/retrocut.pc", pkg_config()));
    all.push(Entry::new("LICENSE-THIRD-PARTY", licences::collect(&built.crates)?));

    let mut shaders: Vec<_> = shipped().filter(|entry| !entry.path.ends_with(".filt")).collect();
    shaders.extend(from_checkout(&LICENCES)?);

    fs::create_dir_all(folder).with_context(|| format!("cannot make {}", folder.display()))?;
    let name = format!("retrocut-{VERSION}-{}", built.target);
    let ending = if built.target.contains("windows") { "zip" } else { "tar.gz" };
    let paths = [format!("{name}.{ending}"), format!("retrocut-{VERSION}-shaders.zip")];
    let paths = paths.map(|name| folder.join(name));
    archive::write(&paths[0], &name, &all)?;
    // With no version in its folder's name, a user's saved presets outlive an update.
    archive::write(&paths[1], "retrocut", &shaders)?;
    Ok(paths)
}

/// Frontends know a core by a name with no `lib` in front.
fn place(built: &Path) -> String {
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

/// These files, and all in these folders.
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
