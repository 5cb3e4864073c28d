//! A second instance of a core that is already loaded, which needs a file of its own.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::{env, io, process};

use retrocut_libretro::library::{self, Library};

/// Loads a copy of the core, from the first folder that can hold and run one.
pub fn load(
    core: &Path,
    folders: impl Iterator<Item = PathBuf>,
) -> Result<(Library, Option<Scratch>), String> {
    let mut problem = String::new();
    for folder in folders {
        let copy = Scratch::copy_of(core, &folder).map_err(|error| error.to_string());
        match copy.and_then(|copy| Ok((library::open(&copy.0)?, copy))) {
            // Unix can remove a loaded library, and then not even a crash leaves it behind.
            Ok((library, copy)) => return Ok((library, cfg!(not(unix)).then_some(copy))),
            Err(reason) => problem = format!("a second copy in {}: {reason}", folder.display()),
        }
    }
    Err(problem)
}

/// A file of ours that is removed when dropped.
pub struct Scratch(PathBuf);

impl Scratch {
    fn copy_of(original: &Path, folder: &Path) -> io::Result<Self> {
        // A loader that has seen a name returns the library that it had then, so each is new.
        let now = std::time::UNIX_EPOCH.elapsed().unwrap_or_default().as_nanos();
        let suffix = env::consts::DLL_SUFFIX;
        let path = folder.join(format!("retrocut-{}-{now:x}{suffix}", process::id()));
        let mut file = File::create_new(&path)?;
        let scratch = Self(path);
        let copied = File::open(original).and_then(|mut from| io::copy(&mut from, &mut file));
        drop(file);
        copied.map(|_| scratch)
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        _ = fs::remove_file(&self.0);
    }
}
