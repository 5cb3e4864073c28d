//! Wrapping a core, as `retrocut wrap` does.

use std::fs;
use std::path::{Path, PathBuf};

use retrocut_libretro::stamp::{self, Stamp};

use crate::paths;

/// Writes a wrapper of `core` into `folder`, and returns its path.
pub fn wrap(core: &Path, folder: &Path) -> PathBuf {
    let name = core.file_name().and_then(|name| name.to_str()).expect("a file name");
    let stamp = Stamp { core: core.into(), wrapper: folder.join(stamp::wrapper_name(name)) };
    let mut library = fs::read(paths::built_library(stamp::LIBRARY)).expect("the wrapper");
    stamp.write(&mut library).expect("a stamp");
    fs::write(&stamp.wrapper, library).expect("room for the wrapper");
    stamp.wrapper
}
