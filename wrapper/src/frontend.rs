//! The frontend's callbacks, and telling its user what went wrong.

use std::ffi::c_void;
use std::fmt::Display;
use std::io::{self, Write};
use std::sync::Mutex;

use libretro_rs::sys::*;
use retrocut_libretro::{Environment, c_text, lock};

static ENVIRONMENT: Mutex<Environment> = Mutex::new(Environment::NONE);
static VIDEO: Mutex<retro_video_refresh_t> = Mutex::new(None);

/// The arguments of the video callback.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct RawFrame {
    /// The pixels, or null to repeat the last frame, or `HARDWARE_FRAME` for an image on the GPU.
    pub data: *const c_void,
    pub width: u32,
    pub height: u32,
    pub pitch: usize,
}

// SAFETY: the struct never follows its pointer. Code that does has its own safety argument.
unsafe impl Send for RawFrame {}

pub fn environment() -> Environment {
    *lock(&ENVIRONMENT)
}

pub fn set_environment(environment: Environment) {
    *lock(&ENVIRONMENT) = environment;
}

pub fn set_video(callback: retro_video_refresh_t) {
    *lock(&VIDEO) = callback;
}

/// Calls the frontend's video callback.
///
/// # Safety
/// The frame must be as `libretro.h` asks.
pub unsafe fn show(RawFrame { data, width, height, pitch }: RawFrame) {
    let callback = *lock(&VIDEO);
    // SAFETY: the caller's promise.
    callback.inspect(|show| unsafe { show(data, width, height, pitch) });
}

/// False for a frame that the frontend will throw away, as it does when it runs ahead.
pub fn wants_video() -> bool {
    // SAFETY: the command's type.
    let wanted = unsafe { environment().ask::<i32>(RETRO_ENVIRONMENT_GET_AUDIO_VIDEO_ENABLE) };
    wanted.is_none_or(|bits| bits & 1 == 1)
}

/// Reports something that needs no action.
pub fn info(text: impl Display) {
    report(retro_log_level_RETRO_LOG_INFO, text);
}

/// Reports a problem after which the game goes on.
pub fn warn(text: impl Display) {
    report(retro_log_level_RETRO_LOG_WARN, text);
}

/// Reports why the game cannot load.
pub fn error(text: impl Display) {
    report(retro_log_level_RETRO_LOG_ERROR, text);
}

/// Sends a message to both the screen and the log: players rarely read the log, and some frontends
/// cannot show messages.
fn report(level: retro_log_level, text: impl Display) {
    const FRAMES_ON_SCREEN: u32 = 480;
    let (environment, line) = (environment(), format!("retrocut: {text}"));
    if !environment.log(level, &line) {
        _ = writeln!(io::stderr(), "{line}");
    }
    // Some frontends keep the pointer, so the text stays alive until the next message.
    static SHOWN: Mutex<Option<std::ffi::CString>> = Mutex::new(None);
    let line = c_text::from_bytes(line);
    let mut message = retro_message { msg: line.as_ptr(), frames: FRAMES_ON_SCREEN };
    // SAFETY: the command's type.
    unsafe { environment.call(RETRO_ENVIRONMENT_SET_MESSAGE, &mut message) };
    *lock(&SHOWN) = Some(line);
}
