//! Writing output files atomically, so that a failure never leaves half a file or harms an old one.

use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use tempfile::TempPath;

use super::unfinished::Unfinished;
use crate::args::usage;

/// Refuses, before any work is done, an output that cannot be written or that is also an input.
pub fn check<'a>(path: &Path, inputs: impl IntoIterator<Item = &'a Path>) -> Result<()> {
    let shown = path.display();
    if inputs.into_iter().any(|input| same_file::is_same_file(input, path).unwrap_or(false)) {
        return Err(usage(format!("{shown} is an input too; give the output another name")));
    }
    ensure!(!path.is_dir(), "cannot write {shown}: it is a folder");
    let folder = folder_of(path);
    ensure!(folder.is_dir(), "cannot write {shown}: there is no folder {}", folder.display());
    // A trial write finds any other problem. A pipe is left out, because opening and closing it
    // would make its reader stop.
    if !path.exists() || path.is_file() {
        AtomicFile::new(path).with_context(|| format!("cannot write {shown}"))?;
    }
    Ok(())
}

/// The first of `name(1)`, `name(2)` and so on that is unused, or that already holds `bytes`.
pub fn unused_name(name: impl Fn(u32) -> PathBuf, bytes: &[u8]) -> PathBuf {
    let is_free = |path: &PathBuf| !path.exists() || fs::read(path).is_ok_and(|old| old == bytes);
    (1..).map(name).find(is_free).expect("endless names")
}

/// Writes a whole file through an [`AtomicFile`].
pub fn write_file(path: &Path, bytes: &[u8]) -> Result<()> {
    let write = || {
        let atomic = AtomicFile::new(path)?;
        (&atomic.file).write_all(bytes)?;
        atomic.commit()
    };
    write().with_context(|| format!("cannot write {}", path.display()))
}

/// As [`write_file`], but first makes the file's folder if it is missing.
pub fn write_file_and_folder(path: &Path, bytes: &[u8]) -> Result<()> {
    make_folder(folder_of(path))?;
    write_file(path, bytes)
}

pub fn make_folder(folder: &Path) -> Result<()> {
    fs::create_dir_all(folder)
        .with_context(|| format!("cannot make the folder {}", folder.display()))
}

/// A file that is written under a temporary name in the same folder and then renamed, so that a
/// failure leaves the old file intact. A pipe or a device is written directly.
pub struct AtomicFile {
    pub file: fs::File,
    /// The temporary path and the final one. `None` if it is written directly.
    names: Option<(TempPath, PathBuf, Unfinished)>,
}

impl AtomicFile {
    pub fn new(path: &Path) -> io::Result<Self> {
        // These paths lead to whatever the shell has opened. That may be a log file, which must be
        // appended to and not replaced.
        if path == Path::new("/dev/stdout") {
            return Ok(Self { file: standard_output()?, names: None });
        }
        if path == Path::new("/dev/stderr") || path.starts_with("/dev/fd") {
            return Ok(Self { file: fs::File::options().append(true).open(path)?, names: None });
        }
        // If the path is a symbolic link, its target is replaced and the link stays.
        let path = fs::canonicalize(path).unwrap_or_else(|_| path.into());
        let existing = fs::metadata(&path).ok();
        if existing.as_ref().is_some_and(|old| !old.is_file()) {
            return Ok(Self { file: fs::File::create(&path)?, names: None });
        }
        if existing.as_ref().is_some_and(|old| old.permissions().readonly()) {
            return Err(io::Error::new(ErrorKind::PermissionDenied, "it is read-only"));
        }
        // An interrupted run leaves the temporary file behind, so its name is not hidden.
        // `create_new` gives it ordinary permissions, where `tempfile` would make it private.
        let ((file, unfinished), temporary) = tempfile::Builder::new()
            .prefix("retrocut-")
            .suffix(".part")
            .make_in(folder_of(&path), Unfinished::create)?
            .into_parts();
        if let Some(old) = existing {
            file.set_permissions(old.permissions())?;
        }
        Ok(Self { file, names: Some((temporary, path, unfinished)) })
    }

    /// Gives the file its final name. Dropping it without this call deletes it.
    pub fn commit(self) -> io::Result<()> {
        let Some((temporary, path, _unfinished)) = self.names else { return Ok(()) };
        self.file.sync_all()?;
        Ok(temporary.persist(path)?)
    }
}

/// The folder that holds `path`, which is `.` for a bare file name.
pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Standard output as a plain file. `io::stdout` scans all data for line ends, which is slow for
/// video.
pub fn standard_output() -> io::Result<fs::File> {
    #[cfg(unix)]
    let copy = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned();
    #[cfg(windows)]
    let copy = std::os::windows::io::AsHandle::as_handle(&io::stdout()).try_clone_to_owned();
    copy.map(fs::File::from)
}
