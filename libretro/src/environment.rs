//! The frontend's environment callback, with a method for each command that our cores send.

use std::ffi::{CStr, c_void};
use std::ptr;

use libretro_rs::sys::*;

use crate::c_text;

/// The frontend's callback, as a core holds it. Without one, every call is declined.
#[derive(Clone, Copy, Debug)]
pub struct Environment(retro_environment_t);

impl Environment {
    /// No frontend yet.
    pub const NONE: Self = Self(None);

    /// # Safety
    /// `callback` must follow `libretro.h`, for as long as the result is used.
    pub unsafe fn new(callback: retro_environment_t) -> Self {
        Self(callback)
    }

    /// Sends any command. False if the frontend declines it.
    ///
    /// # Safety
    /// `data` must be what `libretro.h` gives for `command`.
    pub unsafe fn call<T: ?Sized>(self, command: u32, data: *mut T) -> bool {
        // SAFETY: the caller's promise, and the one made to `new`.
        self.0.is_some_and(|call| unsafe { call(command, data.cast::<c_void>()) })
    }

    /// Sends a command that fills in a value, and returns the value unless the frontend declines.
    ///
    /// # Safety
    /// `T` must be the type that `libretro.h` gives for `command`.
    pub unsafe fn ask<T: Default>(self, command: u32) -> Option<T> {
        let mut answer = T::default();
        // SAFETY: the caller's promise.
        unsafe { self.call(command, &mut answer) }.then_some(answer)
    }

    /// Tells the frontend that the core can also start without a game.
    pub fn allow_no_game(self) {
        // SAFETY: the command's type.
        unsafe { self.call(RETRO_ENVIRONMENT_SET_SUPPORT_NO_GAME, &mut true) };
    }

    /// The newest version of the options interface that the frontend has.
    pub fn options_version(self) -> u32 {
        // SAFETY: the command's type.
        unsafe { self.ask(RETRO_ENVIRONMENT_GET_CORE_OPTIONS_VERSION) }.unwrap_or(0)
    }

    /// Whether the user has changed an option. Asking, or reading any option, may clear this.
    pub fn options_changed(self) -> bool {
        // SAFETY: the command's type.
        unsafe { self.ask(RETRO_ENVIRONMENT_GET_VARIABLE_UPDATE) }.unwrap_or(false)
    }

    /// The value of an option.
    pub fn option(self, key: &CStr) -> Option<String> {
        let mut variable = retro_variable { key: key.as_ptr(), value: ptr::null() };
        // SAFETY: the command's type. The answer is null or a string.
        unsafe {
            self.call(RETRO_ENVIRONMENT_GET_VARIABLE, &mut variable).then_some(())?;
            c_text::read(variable.value)
        }
    }

    /// Announces a new geometry and timing. The frontend may restart its video driver, and call
    /// back into the core while it does.
    pub fn set_av_info(self, mut info: retro_system_av_info) -> bool {
        // SAFETY: the command's type.
        unsafe { self.call(RETRO_ENVIRONMENT_SET_SYSTEM_AV_INFO, &mut info) }
    }

    /// Writes a line to the frontend's log. False if it has none.
    pub fn log(self, level: retro_log_level, line: &str) -> bool {
        let mut interface = retro_log_callback { log: None };
        let line = c_text::from_bytes(line.replace('\0', ""));
        // SAFETY: the command's type; then the frontend's `printf`, with the one string that the
        // format asks for.
        unsafe {
            self.call(RETRO_ENVIRONMENT_GET_LOG_INTERFACE, &mut interface);
            interface.log.map(|log| log(level, c"%s\n".as_ptr(), line.as_ptr())).is_some()
        }
    }
}
