//! Reading and writing generated files.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use retrocut_export::File;

/// A path in the checkout.
pub fn path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name(relative)
}

/// Reads a text file of the checkout, and converts Windows line endings.
pub fn read(relative: &str) -> Result<String> {
    let text = fs::read_to_string(path(relative));
    Ok(text.with_context(|| format!("cannot read {relative}"))?.replace("\r\n", "\n"))
}

/// Whether the checkout already has this file with this text.
pub fn is_current(file: &File) -> bool {
    read(&file.path).is_ok_and(|text| text == file.text)
}

/// Writes a file of the checkout. An unchanged file is not touched, so that Cargo rebuilds nothing.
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

/// Lists the files in a folder of the checkout. A missing folder has none.
pub fn list(folder: &str) -> impl Iterator<Item = String> {
    let entries = fs::read_dir(path(folder)).into_iter().flatten().flatten();
    let files = entries.filter(|entry| entry.path().is_file());
    files.map(move |entry| format!("{folder}/{}", entry.file_name().display()))
}
