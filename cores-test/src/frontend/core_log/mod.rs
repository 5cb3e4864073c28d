//! The core's log. Each line goes to the `log` crate, and the last ones are kept to explain a
//! failure.

mod stdout;

use std::collections::VecDeque;
use std::ffi::{c_char, c_uint};
use std::sync::Mutex;

use libretro_rs::sys::*;
use log::Level;
use retrocut_libretro::{guarded, lock};

pub(super) use self::stdout::StdoutCapture;
use crate::c_text;

const KEPT_LINES: usize = 64;

/// This has its own lock rather than the host's, because cores log from threads of their own.
static RECENT: Mutex<VecDeque<(Level, String)>> = Mutex::new(VecDeque::new());

unsafe extern "C" {
    /// The variadic log callback, which is defined in `printf.c`.
    pub(super) fn retrocut_harness_log_printf(level: c_uint, format: *const c_char, ...);
}

#[unsafe(no_mangle)]
unsafe extern "C" fn retrocut_harness_log_text(level: c_uint, text: *const c_char) {
    // SAFETY: `printf.c` passes the buffer that it filled.
    guarded(|| unsafe { c_text::read(text) }.map(|text| record(level_of(level), &text)));
}

pub(super) fn level_of(level: retro_log_level) -> Level {
    match level {
        _ if level == retro_log_level_RETRO_LOG_DEBUG => Level::Debug,
        _ if level == retro_log_level_RETRO_LOG_INFO => Level::Info,
        _ if level == retro_log_level_RETRO_LOG_WARN => Level::Warn,
        _ => Level::Error,
    }
}

pub(super) fn record(level: Level, text: &str) {
    for line in text.lines().map(str::trim).filter(|line| !line.is_empty()) {
        log::log!(target: "core", level, "{line}");
        let mut recent = lock(&RECENT);
        if recent.len() == KEPT_LINES {
            // Drop the oldest info or debug line first, so that they cannot push out an earlier
            // error.
            let oldest = recent.iter().position(|(level, _)| *level > Level::Warn);
            recent.remove(oldest.unwrap_or(0));
        }
        recent.push_back((level, line.into()));
    }
}

/// Removes and returns the lines that were logged since the last call, oldest first.
pub(super) fn take() -> Vec<(Level, String)> {
    lock(&RECENT).drain(..).collect()
}
