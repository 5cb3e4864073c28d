//! The wrapper's options. They are appended to the core's, so the frontend sees one set.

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
    /// The first and the latest declaration. Both stay alive, because a frontend may use either one
    /// and keep pointers into it.
    declared: [Option<Merged>; 2],
    core_has_options: bool,
    /// The settings in force, once there is a game.
    current: Option<Settings>,
    /// Whether the user has changed an option since the wrapper last read its own.
    changed_for_wrapper: bool,
    /// Whether the user has changed an option since the core last asked.
    changed_for_core: bool,
}

static STATE: Mutex<State> = Mutex::new(State {
    declared: [None, None],
    core_has_options: false,
    current: None,
    changed_for_wrapper: false,
    changed_for_core: false,
});

/// Passes on the core's declaration of its options, with ours appended. Ours cannot be declared
/// separately, because each declaration replaces the whole set.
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
    // A frontend that has version 2 answers false if it has no categories. An older one has taken
    // nothing, so our options must still be declared.
    if !result
        && matches!(form, Form::Version2 | Form::Translated2)
        && frontend::environment().options_version() < 2
    {
        return false;
    }
    let mut state = lock(&STATE);
    let slot = usize::from(state.declared[0].is_some());
    (state.declared[slot], state.core_has_options) = (Some(merged), !data.is_null());
    result
}

/// Declares our options alone, if the core has declared none so far. Call it after `retro_init`.
/// Any earlier, a frontend that accepts only the first declaration would miss the core's. Any
/// later, one that reads its saved values before loading a game would miss ours.
pub fn declare_if_core_has_none() {
    if !lock(&STATE).core_has_options {
        // SAFETY: null stands for no options.
        unsafe { declare(Form::newest(frontend::environment().options_version()), ptr::null()) };
    }
}

/// Copies the frontend's "options changed" flag into one flag for the wrapper and one for the core.
/// Asking for that flag, or for any option's value, may clear it, so call this before either.
pub fn poll() {
    let environment = frontend::environment();
    if environment.options_changed() {
        // RetroArch clears the flag only when a value is read. Without this read, the same change
        // would be reported again.
        environment.option(menu::FILTER);
        let mut state = lock(&STATE);
        (state.changed_for_wrapper, state.changed_for_core) = (true, true);
    }
}

/// Answers the core's `GET_VARIABLE_UPDATE`: whether any option has changed since it last asked.
pub fn take_core_update() -> bool {
    poll();
    mem::take(&mut lock(&STATE).changed_for_core)
}

/// Reads our options from the frontend, and makes them the current settings.
pub fn read() -> Settings {
    poll();
    lock(&STATE).changed_for_wrapper = false;
    let settings = Settings::read(frontend::environment());
    lock(&STATE).current.insert(settings).clone()
}

/// The new settings, if one of ours has changed.
pub fn take_change() -> Option<Settings> {
    poll();
    let old = {
        let mut state = lock(&STATE);
        state.changed_for_wrapper.then(|| state.current.take())?
    };
    Some(read()).filter(|new| old.as_ref() != Some(new))
}

/// Makes the next [`take_change`] return the settings, even if they are unchanged.
pub fn force_reapply() {
    let mut state = lock(&STATE);
    (state.current, state.changed_for_wrapper) = (None, true);
}

/// Frees the declarations and the settings, when the wrapper is unloaded.
pub fn free() {
    let mut state = lock(&STATE);
    (state.declared, state.current) = ([None, None], None);
}
