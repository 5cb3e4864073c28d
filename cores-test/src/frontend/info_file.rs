//! Finding the file in which RetroArch's database describes a core.

use std::path::{Path, PathBuf};

/// The `.info` file of a core: beside it, in the folder `info` next to its own, or the system's.
pub fn info_file(core: &Path) -> Option<PathBuf> {
    let beside = core.with_extension("info");
    let folders =
        [core.with_file_name("..").join("info"), PathBuf::from("/usr/share/libretro/info")];
    let elsewhere = folders.map(|folder| folder.join(beside.file_name().unwrap_or_default()));
    [beside].into_iter().chain(elsewhere).find(|path| path.is_file())
}
