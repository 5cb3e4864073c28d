//! Loading a core a second time, for run-ahead. The system's loader shares one instance among all
//! who open the same file, so the second instance needs a copy of the file.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::{env, io, process};

use retrocut_libretro::library::{self, Library};

/// Copies the core to the first of `folders` that is writable and allows loading, and loads it.
pub fn load(
    core: &Path,
    folders: impl Iterator<Item = PathBuf>,
) -> Result<(Library, Option<TempFile>), String> {
    let mut problem = String::new();
    for folder in folders {
        let copy = TempFile::copy_of(core, &folder).map_err(|error| error.to_string());
        match copy.and_then(|copy| Ok((library::open(&copy.0)?, copy))) {
            // Unix can remove a loaded library, and then not even a crash leaves it behind.
            Ok((library, copy)) => return Ok((library, cfg!(not(unix)).then_some(copy))),
            Err(reason) => problem = format!("a second copy in {}: {reason}", folder.display()),
        }
    }
    Err(problem)
}

/// A file of ours that is removed when dropped.
pub struct TempFile(PathBuf);

impl TempFile {
    fn copy_of(original: &Path, folder: &Path) -> io::Result<Self> {
        // The loader would return the old library for a name that it has seen, so no name is
        // reused.
        let now = std::time::UNIX_EPOCH.elapsed().unwrap_or_default().as_nanos();
        let suffix = env::consts::DLL_SUFFIX;
        let path = folder.join(format!("retrocut-{}-{now:x}{suffix}", process::id()));
        let mut file = File::create_new(&path)?;
        let temp_file = Self(path);
        let copied = File::open(original).and_then(|mut from| io::copy(&mut from, &mut file));
        drop(file);
        copied.map(|_| temp_file)
    }
}

impl Drop for TempFile {
    fn drop(&mut self) {
        _ = fs::remove_file(&self.0);
    }
}
