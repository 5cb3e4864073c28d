//! Embeds the shaders and presets, so that a new one needs no line in this package.

use std::path::PathBuf;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=../shaders");
    println!("cargo::rerun-if-changed=../presets");
    embed("sources.rs", "shaders/", &["", "hosts/"])?;
    let generated = ["shaders/declarations/", "shaders/glsl/", "shaders/slang/"];
    let presets = ["presets/", "presets/standalone/", "presets/640x480/"];
    embed("shipped.rs", "", &[&["shaders/", "shaders/hosts/"], &generated[..], &presets].concat())
}

/// Writes a list of names, which leave out `base`, and texts.
fn embed(list: &str, base: &str, folders: &[&str]) -> io::Result<()> {
    const ENDINGS: [&str; 6] = ["slang", "inc", "glsl", "slangp", "glslp", "filt"];
    let variable = |name| PathBuf::from(env::var_os(name).expect("cargo sets it"));
    let mut rows = Vec::new();
    for folder in folders {
        let entries =
            fs::read_dir(variable("CARGO_MANIFEST_DIR").join("..").join(base).join(folder));
        let mut paths = entries?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
        paths.retain(|path| ENDINGS.iter().any(|ending| path.extension() == Some(ending.as_ref())));
        paths.sort();
        for path in paths {
            let name = path.file_name().expect("a file").display();
            rows.push(format!("(\"{folder}{name}\", include_str!({path:?})),\n"));
        }
    }
    fs::write(variable("OUT_DIR").join(list), format!("&[\n{}]", rows.concat()))
}
