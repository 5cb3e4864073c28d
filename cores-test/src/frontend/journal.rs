//! What the core said: passed on to the `log` crate, and kept to explain a failure.

use std::collections::VecDeque;
use std::ffi::{c_char, c_uint};
use std::sync::Mutex;

use libretro_rs::sys::*;
use log::Level;
use retrocut_libretro::{guarded, lock};

use crate::c_text;

const KEPT_LINES: usize = 64;

/// Apart from the host's lock, because cores log from threads of their own.
static RECENT: Mutex<VecDeque<(Level, String)>> = Mutex::new(VecDeque::new());

unsafe extern "C" {
    /// In `log.c`.
    pub(super) fn retrocut_harness_log_printf(level: c_uint, format: *const c_char, ...);
}

#[unsafe(no_mangle)]
unsafe extern "C" fn retrocut_harness_log_text(level: c_uint, text: *const c_char) {
    // SAFETY: `log.c` passes the buffer that it filled.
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
            // Chatter must not push out the error that came before it.
            let oldest = recent.iter().position(|(level, _)| *level > Level::Warn);
            recent.remove(oldest.unwrap_or(0));
        }
        recent.push_back((level, line.into()));
    }
}

/// The lines since the last call, oldest first.
pub(super) fn take() -> Vec<(Level, String)> {
    lock(&RECENT).drain(..).collect()
}
