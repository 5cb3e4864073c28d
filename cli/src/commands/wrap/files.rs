//! Writing a wrapper and its `.info` file.

use std::path::{Path, PathBuf};
use std::{fs, io};

use anyhow::{Result, anyhow, bail};
use retrocut_libretro::stamp::{self, Stamp};

use super::{info, signature};
use crate::console;
use crate::files::{bundled::Library, output};

/// What the wrapper and its `.info` file are made from.
pub struct WrapperFiles {
    /// The absolute path of the core.
    pub core: PathBuf,
    /// The wrapper's library as it was built, not yet tied to any core.
    pub template: Library,
    /// The text of the `.info` file.
    pub info: String,
    /// Whether to replace files that this command did not write.
    pub force: bool,
}

impl WrapperFiles {
    /// Writes the files for which a path is given, and prints the paths. Both are checked before
    /// either is written.
    pub fn write(&self, wrapper: Option<&Path>, info: Option<&Path>) -> Result<()> {
        let mut pending = Vec::new();
        if let Some(path) = wrapper {
            pending.push((path, self.stamped(path)?, is_wrapper(path)));
        }
        pending.extend(info.map(|path| (path, self.info.clone().into(), info::is_ours(path))));
        for (path, _, is_ours) in &pending {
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
        // Each file is replaced by renaming, which does not disturb a frontend that has the old one
        // loaded.
        for (path, bytes, _) in &pending {
            output::write_file(path, bytes)?;
            console::print(&format!("{}\n", path.display()))?;
        }
        // RetroArch caches the fact that a core had no `.info` file. Creating `core_info.refresh`
        // makes it look again.
        match info.filter(|path| path.with_file_name("core_info.cache").exists()) {
            Some(path) => output::write_file(&path.with_file_name("core_info.refresh"), &[]),
            None => Ok(()),
        }
    }

    /// The wrapper's library, with the core's path and its own future path written into it.
    fn stamped(&self, wrapper: &Path) -> Result<Vec<u8>> {
        let (name, mut library) = (self.template.name(), self.template.bytes.to_vec());
        let stamp = Stamp { core: self.core.clone(), wrapper: wrapper.into() };
        stamp.write(&mut library).map_err(|why| anyhow!("cannot use {name}: {why}"))?;
        signature::renew(library)
    }
}

pub fn is_wrapper(path: &Path) -> bool {
    path.is_file() && fs::read(path).is_ok_and(|bytes| stamp::is_wrapper(&bytes))
}

/// The core that the wrapper at `path` is tied to.
pub fn core_of(path: &Path) -> Option<PathBuf> {
    Some(Stamp::of_library(&fs::read(path).ok()?)?.core)
}
