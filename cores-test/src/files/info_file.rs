//! Finds the `.info` file in which RetroArch's database describes a core.

use std::path::{Path, PathBuf};

/// Looks for a core's `.info` file beside the core, then in `../info`, and then in the system's
/// folder.
pub fn info_file(core: &Path) -> Option<PathBuf> {
    let beside = core.with_extension("info");
    let folders =
        [core.with_file_name("..").join("info"), PathBuf::from("/usr/share/libretro/info")];
    let elsewhere = folders.map(|folder| folder.join(beside.file_name().unwrap_or_default()));
    [beside].into_iter().chain(elsewhere).find(|path| path.is_file())
}
