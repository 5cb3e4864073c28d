//! Writing files whole or not at all, and text to standard output.

use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::Path;

use anyhow::{Context, Result, ensure};

use crate::usage::usage;

/// Refuses, before any work is done, an output that cannot be written or that is also an input.
pub fn check<'a>(path: &Path, inputs: impl IntoIterator<Item = &'a Path>) -> Result<()> {
    let shown = path.display();
    if inputs.into_iter().any(|input| same_file::is_same_file(input, path).unwrap_or(false)) {
        return Err(usage(format!("{shown} is an input too; give the output another name")));
    }
    ensure!(!path.is_dir(), "cannot write {shown}: it is a folder");
    let folder = folder_of(path);
    ensure!(folder.is_dir(), "cannot write {shown}: there is no folder {}", folder.display());
    Ok(())
}

/// Writes beside `path` and then renames, so that a failure leaves what was there.
pub fn write_file(path: &Path, bytes: &[u8]) -> Result<()> {
    replace(path, bytes).with_context(|| format!("cannot write {}", path.display()))
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // A link stays a link: its target is replaced.
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    let existing = fs::metadata(&path).ok();
    if existing.as_ref().is_some_and(|old| !old.is_file()) {
        return fs::write(&path, bytes);
    }
    if existing.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::Error::new(ErrorKind::PermissionDenied, "it is read-only"));
    }
    // `create_new` gives the permissions of an ordinary file, which a temporary one lacks.
    let mut file = tempfile::Builder::new()
        .prefix(".retrocut-")
        .make_in(folder_of(&path), |path| fs::File::create_new(path))?;
    file.write_all(bytes)?;
    if let Some(old) = existing {
        file.as_file().set_permissions(old.permissions())?;
    }
    file.as_file().sync_all()?;
    file.persist(&path)?;
    Ok(())
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// A reader that stops early, such as `head`, is no error.
pub fn print(text: &str) -> Result<()> {
    match io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(error).context("cannot write to standard output")
        }
        _ => Ok(()),
    }
}
