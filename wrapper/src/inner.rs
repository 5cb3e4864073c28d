//! Loading and unloading the inner core: the real one, which the wrapper runs.

use std::ffi::{CString, c_char};
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::{env, ptr};

use retrocut_libretro::library::{self, Library};
use retrocut_libretro::stamp::{self, BLANK_STAMP, Stamp, StampBytes};
use retrocut_libretro::{EntryPoints, c_text, lock};

use crate::core_copy::{self, TempFile};
use crate::first_instance::{FirstInstance, VideoInterface};
use crate::search::{self, is_same_file};
use crate::system;

/// The paths of the core and of this wrapper. `retrocut wrap` writes them into the library file.
#[unsafe(export_name = "retrocut_wrapper_stamp")]
static STAMP: StampBytes = BLANK_STAMP;

static INNER: Mutex<Option<Inner>> = Mutex::new(None);
/// Why the last attempt to load the core failed.
static LOAD_ERROR: Mutex<String> = Mutex::new(String::new());
/// Between `retro_init` and `retro_deinit`.
static IS_RUNNING: AtomicBool = AtomicBool::new(false);

/// Fields are dropped in order: the library must be unloaded before its temporary file is removed.
struct Inner {
    entry_points: EntryPoints,
    path: CString,
    _library: Library,
    _copy: Option<TempFile>,
    /// In run-ahead's second instance, the instance that loaded the core first.
    first: Option<FirstInstance>,
}

/// The core's functions. Each call tries to load the core, until one succeeds. That one also
/// registers `at_unload` to run when the wrapper's library is unloaded.
pub fn get_or_load(at_unload: extern "C" fn()) -> Result<EntryPoints, String> {
    if let Some(inner) = &*lock(&INNER) {
        return Ok(inner.entry_points);
    }
    // A core that was loaded now would have missed its `retro_init`.
    if is_running() {
        return Err(lock(&LOAD_ERROR).clone());
    }
    let loaded = load().inspect_err(|error| lock(&LOAD_ERROR).clone_from(error))?;
    system::at_unload(at_unload);
    Ok(lock(&INNER).get_or_insert(loaded).entry_points)
}

/// The path of the core. The pointer is valid while the core is loaded.
pub fn path() -> Option<*const c_char> {
    lock(&INNER).as_ref().map(|inner| inner.path.as_ptr())
}

pub fn is_second_instance() -> bool {
    lock(&INNER).as_ref().is_some_and(|inner| inner.first.is_some())
}

/// The first instance, if it holds the frontend's Vulkan context. This one must then draw through
/// it.
pub fn context_owner() -> Option<VideoInterface> {
    let video = lock(&INNER).as_ref()?.first.as_ref()?.video;
    (video.has_context)().then_some(video)
}

pub fn is_running() -> bool {
    IS_RUNNING.load(Relaxed)
}

pub fn set_running(is_running: bool) {
    IS_RUNNING.store(is_running, Relaxed);
}

/// Unloads the core's library.
pub fn unload() {
    // Dropping it runs the core's destructors, so the lock is released first.
    let inner = lock(&INNER).take();
    drop(inner);
}

fn load() -> Result<Inner, String> {
    // SAFETY: a static. The read is volatile, or the compiler would assume that it is still blank.
    let stamp = Stamp::read(&unsafe { ptr::read_volatile(&STAMP) });
    let own_path = system::own_path();
    let path = search::find(stamp.as_ref(), own_path.as_deref())?;
    let cannot_load = |reason| format!("cannot load the core {}: {reason}", path.display());

    // To run ahead, a frontend loads a copy of the wrapper from a temporary folder, and expects it
    // to have a separate core. A wrapper that is beside its core, or where `retrocut wrap` put it,
    // is never that copy.
    let installed_path = stamp.map(|stamp| stamp.wrapper);
    let is_installed_copy = own_path.as_deref().is_some_and(|own_path| {
        own_path.parent() == path.parent()
            || installed_path.as_ref().is_some_and(|file| is_same_file(own_path, file))
    });
    let is_second = !is_installed_copy && system::open_if_loaded(&path).is_some();
    let (library, copy) = if is_second {
        let folders = own_path.as_deref().and_then(Path::parent).map(Path::to_owned);
        core_copy::load(&path, folders.into_iter().chain([env::temp_dir()])).map_err(cannot_load)?
    } else {
        (library::open(&path).map_err(cannot_load)?, None)
    };
    if library::symbol(&library, stamp::STAMP_SYMBOL).is_some() {
        return Err(cannot_load("it is a wrapper too".into()));
    }
    let entry_points = library::entry_points(&library).map_err(cannot_load)?;
    let is_other =
        |file: &PathBuf| own_path.as_deref().is_some_and(|own_path| !is_same_file(own_path, file));
    let candidates =
        || [search::path_from_frontend(), installed_path].into_iter().flatten().filter(is_other);
    let first = is_second.then(candidates).and_then(FirstInstance::find);
    let path = c_text::from_path(&path);
    Ok(Inner { entry_points, path, _library: library, _copy: copy, first })
}
