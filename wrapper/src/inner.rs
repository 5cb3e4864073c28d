//! Loading the real core, and letting go of it.

use std::ffi::{CString, c_char};
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::{env, fs, ptr};

use retrocut_libretro::library::{self, Library};
use retrocut_libretro::stamp::{self, BLANK_STAMP, Stamp, StampBytes};
use retrocut_libretro::{EntryPoints, c_text, guarded, lock};

use crate::first_instance::{FirstInstance, Video};
use crate::second_copy::{self, Scratch};
use crate::{options, search, system, video};

/// `retrocut wrap` fills it in, in the file.
#[unsafe(export_name = "retrocut_wrapper_stamp")]
static STAMP: StampBytes = BLANK_STAMP;

static INNER: Mutex<Option<Inner>> = Mutex::new(None);
/// Why the last search for it failed.
static PROBLEM: Mutex<String> = Mutex::new(String::new());
/// Between `retro_init` and `retro_deinit`.
static IS_RUNNING: AtomicBool = AtomicBool::new(false);

/// The order of the fields is the order in which they must go.
struct Inner {
    entry_points: EntryPoints,
    path: CString,
    _library: Library,
    _copy: Option<Scratch>,
    /// The instance of the wrapper that had loaded the core before this one.
    first: Option<FirstInstance>,
}

/// The core's functions. Until it is found, each call looks again.
pub fn core() -> Result<EntryPoints, String> {
    if let Some(inner) = &*lock(&INNER) {
        return Ok(inner.entry_points);
    }
    // A core that turned up after `retro_init` would run without it.
    if IS_RUNNING.load(Relaxed) {
        return Err(lock(&PROBLEM).clone());
    }
    let loaded = load().inspect_err(|problem| lock(&PROBLEM).clone_from(problem))?;
    system::at_unload(unload);
    Ok(lock(&INNER).get_or_insert(loaded).entry_points)
}

/// The path of the core, which lasts as long as it does.
pub fn path() -> Option<*const c_char> {
    lock(&INNER).as_ref().map(|inner| inner.path.as_ptr())
}

pub fn is_second_instance() -> bool {
    lock(&INNER).as_ref().is_some_and(|inner| inner.first.is_some())
}

/// The instance that this one must draw through, as that one has the frontend's Vulkan context.
pub fn context_owner() -> Option<Video> {
    let video = lock(&INNER).as_ref()?.first.as_ref()?.video;
    (video.has_context)().then_some(video)
}

pub fn set_running(is_running: bool) {
    IS_RUNNING.store(is_running, Relaxed);
}

/// Cores count on being unloaded between games to reset their globals. So this one goes exactly
/// when the frontend unloads the wrapper, and until then all that it has handed out is valid.
extern "C" fn unload() {
    // Otherwise the program is ending in the middle of a game, and other threads may be in the core.
    if !IS_RUNNING.load(Relaxed) {
        guarded(|| {
            video::free();
            options::free();
            let inner = lock(&INNER).take();
            inner.map(drop)
        });
    }
}

fn load() -> Result<Inner, String> {
    // SAFETY: a static. The read is volatile because the compiler takes it to be still blank.
    let stamp = Stamp::read(&unsafe { ptr::read_volatile(&STAMP) });
    let own = system::own_path();
    let path = search::find(stamp.as_ref(), own.as_deref())?;
    let refusal = |reason| format!("cannot load the core {}: {reason}", path.display());

    // To run ahead, a frontend loads a second copy of the wrapper from a temporary folder, and
    // expects a second core. A wrapper that is where it belongs is the first.
    let home = stamp.map(|stamp| stamp.wrapper);
    let is_at_home = own.as_deref().is_some_and(|own| {
        own.parent() == path.parent() || home.as_ref().is_some_and(|home| is_same(own, home))
    });
    let is_second = !is_at_home && system::open_if_loaded(&path).is_some();
    let (library, copy) = if is_second {
        let folders = own.as_deref().and_then(Path::parent).map(Path::to_owned);
        second_copy::load(&path, folders.into_iter().chain([env::temp_dir()])).map_err(refusal)?
    } else {
        (library::open(&path).map_err(refusal)?, None)
    };
    if library::symbol(&library, stamp::STAMP_SYMBOL).is_some() {
        return Err(refusal("it is a wrapper too".into()));
    }
    let entry_points = library::entry_points(&library).map_err(refusal)?;
    let is_other = |place: &PathBuf| own.as_deref().is_some_and(|own| !is_same(own, place));
    let places = || [search::frontends_path(), home].into_iter().flatten().filter(is_other);
    let first = is_second.then(places).and_then(FirstInstance::find);
    let path = c_text::from_path(&path);
    Ok(Inner { entry_points, path, _library: library, _copy: copy, first })
}

fn is_same(a: &Path, b: &Path) -> bool {
    a == b || fs::canonicalize(a).is_ok_and(|a| fs::canonicalize(b).is_ok_and(|b| a == b))
}
