//! Finding the real core, loading it, and letting go of it.

use std::ffi::{CStr, CString, c_char};
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::{env, io, process, ptr};

use libretro_rs::sys::RETRO_ENVIRONMENT_GET_LIBRETRO_PATH;
use retrocut_libretro::library::{self, Library};
use retrocut_libretro::wrapping::{self, BLANK_STAMP, Stamp, StampBytes};
use retrocut_libretro::{EntryPoints, c_text, guarded, lock};

use crate::{frontend, options, system, video};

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
    let path = find(stamp.as_ref(), own.as_deref())?;
    let refusal = |reason| format!("cannot load the core {}: {reason}", path.display());

    // To run ahead, a frontend loads a second copy of the wrapper from a temporary folder, and
    // expects a second core. A wrapper that is where it belongs is the first.
    let is_at_home = own.as_deref().is_some_and(|own| {
        own.parent() == path.parent() || stamp.is_some_and(|stamp| is_same(own, &stamp.wrapper))
    });
    let (library, copy) = if !is_at_home && system::is_loaded(&path) {
        let folders = own.as_deref().and_then(Path::parent).map(Path::to_owned);
        load_copy(&path, folders.into_iter().chain([env::temp_dir()])).map_err(refusal)?
    } else {
        (library::open(&path).map_err(refusal)?, None)
    };
    if library::symbol(&library, wrapping::STAMP_SYMBOL).is_some() {
        return Err(refusal("it is a wrapper too".into()));
    }
    let entry_points = library::entry_points(&library).map_err(refusal)?;
    Ok(Inner { entry_points, path: c_text::from_path(&path), _library: library, _copy: copy })
}

/// Where it was when it was wrapped; or else beside the wrapper, as both may have been moved.
fn find(stamp: Option<&Stamp>, own: Option<&Path>) -> Result<PathBuf, String> {
    let beside = |wrapper: &Path| match stamp {
        Some(stamp) => Some(wrapper.with_file_name(stamp.core.file_name()?)),
        None => Some(wrapper.with_file_name(wrapping::core_name(wrapper.file_name()?.to_str()?)?)),
    };
    let places = [
        stamp.map(|stamp| stamp.core.clone()),
        own.and_then(beside),
        frontends_path().as_deref().and_then(beside),
    ];
    let mut places = places.into_iter().flatten().peekable();
    let first = places.peek().cloned().ok_or(
        "this wrapper has no core; make one with `retrocut wrap`, or name it \
         NAME_retrocut_libretro beside NAME_libretro",
    )?;
    places.find(|path| path.is_file()).ok_or_else(|| {
        format!("the core {} is missing; put it back, or wrap it again", first.display())
    })
}

/// Where the frontend says that the wrapper is. For a temporary copy, that is the original.
fn frontends_path() -> Option<PathBuf> {
    // SAFETY: the command's type. The answer is null or a string.
    unsafe {
        let path: *const c_char =
            frontend::environment().ask(RETRO_ENVIRONMENT_GET_LIBRETRO_PATH)?;
        c_text::to_path((!path.is_null()).then(|| CStr::from_ptr(path))?).map(Path::to_owned)
    }
}

fn is_same(a: &Path, b: &Path) -> bool {
    a == b || fs::canonicalize(a).is_ok_and(|a| fs::canonicalize(b).is_ok_and(|b| a == b))
}

/// Loads a copy of the core, from the first folder that can hold and run one.
fn load_copy(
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
struct Scratch(PathBuf);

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
