//! Finding the inner core's file.

use std::ffi::{CStr, c_char};
use std::fs;
use std::path::{Path, PathBuf};

use libretro_rs::sys::RETRO_ENVIRONMENT_GET_LIBRETRO_PATH;
use retrocut_libretro::c_text;
use retrocut_libretro::stamp::{self, Stamp};

use crate::{frontend, minarch};

/// Looks for the core at the path in the stamp, and then beside the wrapper, as the two may have
/// been moved together. In minarch it also looks where a card keeps its cores.
pub fn find(stamp: Option<&Stamp>, own_path: Option<&Path>) -> Result<PathBuf, String> {
    let beside = |wrapper: &Path| match stamp {
        Some(stamp) => Some(wrapper.with_file_name(stamp.core.file_name()?)),
        None => Some(wrapper.with_file_name(stamp::core_name(wrapper.file_name()?.to_str()?)?)),
    };
    let moved = [own_path.and_then(beside), path_from_frontend().as_deref().and_then(beside)];
    // A wrapper that has its core's file name would find itself.
    let is_other = |path: &PathBuf| own_path.is_none_or(|own| !is_same_file(own, path));
    let on_card = own_path.into_iter().flat_map(minarch::core_paths);
    let others = moved.into_iter().flatten().chain(on_card).filter(is_other);
    let mut candidates = stamp.map(|stamp| stamp.core.clone()).into_iter().chain(others).peekable();
    let first = candidates.peek().cloned().ok_or(
        "this wrapper has no core; make one with `retrocut wrap`, or name it \
         NAME_retrocut_libretro beside NAME_libretro",
    )?;
    candidates.find(|path| path.is_file()).ok_or_else(|| {
        format!("the core {} is missing; put it back, or wrap it again", first.display())
    })
}

pub fn is_same_file(a: &Path, b: &Path) -> bool {
    a == b || fs::canonicalize(a).is_ok_and(|a| fs::canonicalize(b).is_ok_and(|b| a == b))
}

/// Where the frontend says that the wrapper is. For a temporary copy, that is the original.
pub fn path_from_frontend() -> Option<PathBuf> {
    // SAFETY: the command's type. The answer is null or a string.
    unsafe {
        let path: *const c_char =
            frontend::environment().ask(RETRO_ENVIRONMENT_GET_LIBRETRO_PATH)?;
        c_text::to_path((!path.is_null()).then(|| CStr::from_ptr(path))?).map(Path::to_owned)
    }
}
