//! The wrapper's options, which the frontend sees as some more of the core's.

mod menu;
mod merge;
mod settings;

use std::ffi::c_void;
use std::sync::Mutex;
use std::{mem, ptr};

pub use merge::Form;
use merge::Merged;
use retrocut_libretro::lock;
pub use settings::Settings;

use crate::frontend;

struct State {
    /// The first and the last declaration. A frontend may heed either, and keep pointers into it.
    declared: [Option<Merged>; 2],
    core_has_options: bool,
    /// The settings in force, once there is a game.
    current: Option<Settings>,
    /// Whether the user has changed an option since the wrapper last looked, and since the core did.
    news_for_us: bool,
    news_for_core: bool,
}

static STATE: Mutex<State> = Mutex::new(State {
    declared: [None, None],
    core_has_options: false,
    current: None,
    news_for_us: false,
    news_for_core: false,
});

/// Passes on a declaration of the core with ours added, as each one replaces the whole set.
///
/// # Safety
/// `data` must be null, or a declaration in this form.
pub unsafe fn declare(form: Form, data: *const c_void) -> bool {
    // SAFETY: the caller's promise, and the result is in the same form.
    let (merged, result) = unsafe {
        let mut merged = Merged::new(form, data);
        let result = merged.send(frontend::environment());
        (merged, result)
    };
    let mut state = lock(&STATE);
    let slot = usize::from(state.declared[0].is_some());
    (state.declared[slot], state.core_has_options) = (Some(merged), !data.is_null());
    result
}

/// For a core that has declared none so far. It waits for `retro_init` because a frontend may heed
/// only the first declaration, and no longer because one may read its saved values before a game.
pub fn declare_alone_if_need_be() {
    if !lock(&STATE).core_has_options {
        // SAFETY: null stands for no options.
        unsafe { declare(Form::newest(frontend::environment().options_version()), ptr::null()) };
    }
}

/// The frontend has one flag for both of us, which asking for it or for any value may clear.
/// So it is asked before either, and the answer is kept for each.
pub fn poll() {
    let environment = frontend::environment();
    if environment.options_changed() {
        // RetroArch clears the flag only when a value is read, and one change is news only once.
        environment.option(menu::FILTER);
        let mut state = lock(&STATE);
        (state.news_for_us, state.news_for_core) = (true, true);
    }
}

/// The core's answer to whether any option has changed.
pub fn take_news() -> bool {
    poll();
    mem::take(&mut lock(&STATE).news_for_core)
}

pub fn read() -> Settings {
    poll();
    lock(&STATE).news_for_us = false;
    let settings = Settings::read(frontend::environment());
    lock(&STATE).current.insert(settings).clone()
}

/// The new settings, if one of ours has changed.
pub fn take_change() -> Option<Settings> {
    poll();
    let old = {
        let mut state = lock(&STATE);
        state.news_for_us.then(|| state.current.take())?
    };
    Some(read()).filter(|new| old.as_ref() != Some(new))
}

/// Has [`take_change`] return the settings next time, even if they are unchanged.
pub fn apply_again() {
    let mut state = lock(&STATE);
    (state.current, state.news_for_us) = (None, true);
}

pub fn free() {
    let mut state = lock(&STATE);
    (state.declared, state.current) = ([None, None], None);
}
