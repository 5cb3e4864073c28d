//! `cargo xtask shaders`.

use std::fs;

use anyhow::{Context, Result};
use retrocut_export::{File, pack};

use crate::{checkout, compiler, presets, spirv};

/// The folders that hold nothing but what this task writes.
const GENERATED: [&str; 7] = [
    "presets",
    "presets/640x480",
    "presets/standalone",
    "shaders/declarations",
    "shaders/glsl",
    "shaders/slang",
    "shaders/spirv",
];

pub fn generate() -> Result<()> {
    if !spirv::is_current() {
        compiler::compile()?;
    }
    let texts = texts()?;
    texts.iter().try_for_each(|file| checkout::write(&file.path, &file.text))?;
    for path in leftovers(&texts) {
        fs::remove_file(checkout::path(&path)).with_context(|| format!("cannot remove {path}"))?;
        println!("removed {path}");
    }
    Ok(())
}

fn texts() -> Result<Vec<File>> {
    Ok([pack::shaders(), presets::files()?].concat())
}

/// Generated files that nothing generates any more.
fn leftovers(texts: &[File]) -> Vec<String> {
    let texts = texts.iter().map(|file| file.path.clone());
    let wanted: Vec<_> = texts.chain(spirv::all_paths()).chain([spirv::index().path]).collect();
    GENERATED.into_iter().flat_map(checkout::list).filter(|path| !wanted.contains(path)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_spirv_was_compiled_from_the_present_sources() {
        assert!(spirv::is_current(), "run cargo xtask shaders");
    }

    #[test]
    fn generated_shaders_and_presets_are_current() {
        let texts = texts().unwrap();
        let stale = texts.iter().filter(|file| !checkout::is_current(file));
        let stale: Vec<_> = stale.map(|file| file.path.clone()).chain(leftovers(&texts)).collect();
        assert!(stale.is_empty(), "run cargo xtask shaders for {stale:?}");
    }
}
