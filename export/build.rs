//! Embeds the shader sources, so that a new one needs no line in this package.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let variable = |name| PathBuf::from(env::var_os(name).expect("cargo sets it"));
    let shaders = variable("CARGO_MANIFEST_DIR").join("../shaders");
    println!("cargo::rerun-if-changed=../shaders");
    let mut rows = Vec::new();
    for folder in ["", "hosts/"] {
        for entry in fs::read_dir(shaders.join(folder))? {
            let path = entry?.path();
            if path.extension().is_some_and(|ending| ending == "slang" || ending == "inc") {
                let name = Path::new(path.file_name().expect("a file")).display();
                rows.push(format!("(\"{folder}{name}\", include_str!({path:?})),\n"));
            }
        }
    }
    rows.sort();
    fs::write(variable("OUT_DIR").join("sources.rs"), format!("&[\n{}]", rows.concat()))
}
