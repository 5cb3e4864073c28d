//! The shaders and presets in the programs that they are written for.

mod exports;
mod gles;
mod half_precision;
mod history;
mod legacy;
mod libretrodroid;
mod libretrodroid_screens;
mod nextui;
mod retroarch;
mod stacking;
mod translation;
mod unscaled_size;

use std::fs;
use std::path::{Path, PathBuf};

use retrocut::Chain;
use retrocut_export::Target;
use retrocut_testkit::suite::Suite;

fn main() {
    let mut suite = Suite::default();
    exports::add(&mut suite);
    translation::add(&mut suite);
    libretrodroid::HOST.add_to(&mut suite, &gles::needs());
    libretrodroid_screens::add(&mut suite);
    legacy::HOST.add_to(&mut suite, &gles::needs());
    nextui::add(&mut suite);
    half_precision::add(&mut suite);
    retroarch::add(&mut suite);
    stacking::add(&mut suite);
    history::add(&mut suite);
    unscaled_size::add(&mut suite);
    suite.run()
}

/// Exports a chain into `folder`, and returns the file to load.
fn write(target: Target, chain: &Chain, folder: &Path) -> PathBuf {
    let files = target.export(chain, "chain").unwrap();
    files.iter().for_each(|file| fs::write(folder.join(&file.path), &file.text).unwrap());
    folder.join(&files[0].path)
}
