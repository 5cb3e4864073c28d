//! Writing a wrapper and its `.info` file.

use std::path::{Path, PathBuf};
use std::{fs, io};

use anyhow::{Context, Result, anyhow, bail};
use retrocut_libretro::wrapping::{self, Stamp};

use super::info;
use crate::console;
use crate::files::output;

/// What the two files are made from.
pub struct Files {
    /// The absolute path of the core.
    pub core: PathBuf,
    /// The wrapper's library as it is built.
    pub blank: PathBuf,
    /// The text of the `.info` file.
    pub info: String,
    /// Whether to replace files that this command did not write.
    pub force: bool,
}

impl Files {
    /// Writes each of the two that has a path, or neither, and prints the paths.
    pub fn write(&self, wrapper: Option<&Path>, info: Option<&Path>) -> Result<()> {
        let mut due = Vec::new();
        if let Some(path) = wrapper {
            due.push((path, self.stamped(path)?, is_wrapper(path)));
        }
        due.extend(info.map(|path| (path, self.info.clone().into(), info::is_ours(path))));
        for (path, _, is_ours) in &due {
            output::make_folder(output::folder_of(path))?;
            output::check(path, [&*self.core]).map_err(|error| match error.is::<io::Error>() {
                true => anyhow!("{error:#}; choose another folder with --dir or --info-dir"),
                false => error,
            })?;
            if path.exists() && !is_ours && !self.force {
                let name = path.display();
                bail!("{name} exists, and is not retrocut's; pass --force to replace it");
            }
        }
        // A new file takes the old one's name, so a frontend that has that one loaded is not disturbed.
        for (path, bytes, _) in &due {
            output::write_file(path, bytes)?;
            console::print(&format!("{}\n", path.display()))?;
        }
        // RetroArch's cache remembers that a core had no file, until this mark appears.
        match info.filter(|path| path.with_file_name("core_info.cache").exists()) {
            Some(path) => output::write_file(&path.with_file_name("core_info.refresh"), &[]),
            None => Ok(()),
        }
    }

    /// The wrapper's library, tied to the core and to the place where it is to lie.
    fn stamped(&self, wrapper: &Path) -> Result<Vec<u8>> {
        let name = self.blank.display();
        let mut library =
            fs::read(&self.blank).with_context(|| format!("cannot read the wrapper {name}"))?;
        let stamp = Stamp { core: self.core.clone(), wrapper: wrapper.into() };
        stamp.write(&mut library).map_err(|why| anyhow!("cannot use {name}: {why}"))?;
        Ok(library)
    }
}

pub fn is_wrapper(path: &Path) -> bool {
    path.is_file() && fs::read(path).is_ok_and(|bytes| wrapping::is_wrapper(&bytes))
}

/// The core that the wrapper at `path` is tied to.
pub fn core_of(path: &Path) -> Option<PathBuf> {
    Some(Stamp::of_library(&fs::read(path).ok()?)?.core)
}
