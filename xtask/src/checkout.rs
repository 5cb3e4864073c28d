//! Reading and writing generated files.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use retrocut_export::File;

/// A path in the checkout.
pub fn path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name(relative)
}

/// Whether the checkout has this text, with either kind of line end.
pub fn is_current(file: &File) -> bool {
    fs::read_to_string(path(&file.path)).is_ok_and(|text| text.replace("\r\n", "\n") == file.text)
}

/// Leaves a file that is right alone, so that nothing is rebuilt for it.
pub fn write(relative: &str, bytes: impl AsRef<[u8]>) -> Result<()> {
    let path = path(relative);
    if fs::read(&path).is_ok_and(|old| old == bytes.as_ref()) {
        return Ok(());
    }
    fs::create_dir_all(path.parent().expect("a folder of the checkout"))
        .and_then(|()| fs::write(&path, bytes))
        .with_context(|| format!("cannot write {relative}"))?;
    println!("wrote {relative}");
    Ok(())
}

/// The files in a folder, which need not exist.
pub fn list(folder: &str) -> impl Iterator<Item = String> {
    let entries = fs::read_dir(path(folder)).into_iter().flatten().flatten();
    let files = entries.filter(|entry| entry.path().is_file());
    files.map(move |entry| format!("{folder}/{}", entry.file_name().display()))
}
