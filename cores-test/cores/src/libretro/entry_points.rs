//! The C functions that a frontend calls.

use std::ffi::{CStr, c_char, c_void};
use std::sync::Mutex;
use std::{ptr, slice};

use libretro_rs::{RetroRuntime, sys::*};
use retrocut_libretro::{Environment, HARDWARE_FRAME, c_text, guarded, lock};

use super::environment::{FRAMES_PER_SECOND, Frontend, SAMPLE_RATE, av_info};
use super::{Core, Declaration, Declared, Geometry, Picture, state};
use crate::{Buttons, EntryPoints};

/// A frame of stereo silence. Frontends pace themselves by the audio.
static SILENCE: [i16; 2 * SAMPLE_RATE / FRAMES_PER_SECOND] = [0; _];

#[derive(Clone, Copy)]
struct Callbacks {
    frontend: Frontend,
    video: retro_video_refresh_t,
    sample: retro_audio_sample_t,
    samples: retro_audio_sample_batch_t,
    poll: retro_input_poll_t,
    input: retro_input_state_t,
}

struct Running {
    declaration: &'static Declaration,
    core: Box<dyn Core>,
    /// The geometry that the frontend was last told.
    announced: Geometry,
    /// The words of the state at power-on.
    power_on_state: Vec<i32>,
}

static CALLBACKS: Mutex<Callbacks> = Mutex::new(Callbacks {
    frontend: Frontend(Environment::NONE),
    video: None,
    sample: None,
    samples: None,
    poll: None,
    input: None,
});
static RUNNING: Mutex<Option<Running>> = Mutex::new(None);

fn with_running<T>(body: impl FnOnce(&mut Running) -> Option<T>) -> Option<T> {
    guarded(|| body(lock(&RUNNING).as_mut()?))
}

impl Running {
    fn save(&self) -> Vec<u8> {
        state::encode(self.declaration, &self.core.save())
    }

    fn restore(&mut self, bytes: &[u8]) -> Option<()> {
        self.core.restore(state::decode(self.declaration, bytes, self.power_on_state.len())?)
    }
}

pub(crate) const fn entry_points<C: Declared>() -> EntryPoints {
    EntryPoints {
        retro_api_version: api_version,
        retro_get_system_info: get_system_info::<C>,
        retro_set_environment: set_environment::<C>,
        retro_set_video_refresh: set_video_refresh,
        retro_set_audio_sample: set_audio_sample,
        retro_set_audio_sample_batch: set_audio_sample_batch,
        retro_set_input_poll: set_input_poll,
        retro_set_input_state: set_input_state,
        retro_init: no_op,
        retro_deinit: unload_game,
        retro_load_game: load_game::<C>,
        retro_load_game_special: load_game_special,
        retro_unload_game: unload_game,
        retro_get_system_av_info: get_system_av_info,
        retro_get_region: get_region,
        retro_set_controller_port_device: set_controller_port_device,
        retro_reset: reset,
        retro_run: run,
        retro_serialize_size: serialize_size,
        retro_serialize: serialize,
        retro_unserialize: unserialize,
        retro_cheat_reset: no_op,
        retro_cheat_set: cheat_set,
        retro_get_memory_data: get_memory_data,
        retro_get_memory_size: get_memory_size,
    }
}

unsafe extern "C" fn get_system_info<C: Declared>(info: *mut retro_system_info) {
    let ours = retro_system_info {
        library_name: C::DECLARATION.name.as_ptr(),
        library_version: concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast(),
        valid_extensions: C::EXTENSIONS.as_ptr(),
        need_fullpath: !C::EXTENSIONS.is_empty(),
        block_extract: false,
    };
    // SAFETY: the frontend passes a struct to fill.
    unsafe { info.write(ours) };
}

unsafe extern "C" fn set_environment<C: Declared>(callback: retro_environment_t) {
    // SAFETY: the frontend's callback.
    let frontend = Frontend(unsafe { Environment::new(callback) });
    lock(&CALLBACKS).frontend = frontend;
    frontend.0.allow_no_game();
    frontend.declare_options(C::DECLARATION.options);
}

unsafe extern "C" fn load_game<C: Declared>(game: *const retro_game_info) -> bool {
    // SAFETY: the frontend passes null or a game, whose path is null or a string.
    let path = unsafe {
        game.as_ref().filter(|game| !game.path.is_null()).map(|game| CStr::from_ptr(game.path))
    };
    let declaration = C::DECLARATION;
    let frontend @ Frontend(environment) = lock(&CALLBACKS).frontend;
    let warn = |line: &str| _ = environment.log(retro_log_level_RETRO_LOG_WARN, line);
    let refuse = |cause: String| environment.log(retro_log_level_RETRO_LOG_ERROR, &cause);
    let running = guarded(|| {
        let mut core = (declaration.start)(&frontend.settings(declaration.options));
        if let Some(path) = path.filter(|path| !path.is_empty()) {
            let path = c_text::to_path(path).ok_or_else(|| "its path is not UTF-8".into());
            path.and_then(|path| core.load(path, &warn)).map_err(refuse).ok()?;
        }
        core.request_hardware(environment).map_err(refuse).ok()?;
        frontend.describe_controls(declaration.controls);
        if !frontend.set_format(core.format()) {
            refuse("the frontend does not take the core's pixel format".into());
            return None;
        }
        Some(Running { declaration, announced: core.geometry(), power_on_state: core.save(), core })
    });
    let loaded = running.is_some();
    *lock(&RUNNING) = running;
    loaded
}

extern "C" fn unload_game() {
    *lock(&RUNNING) = None;
}

unsafe extern "C" fn get_system_av_info(info: *mut retro_system_av_info) {
    if let Some(ours) =
        with_running(|running| Some(av_info(running.announced, running.core.aspect_ratio())))
    {
        // SAFETY: the frontend passes a struct to fill.
        unsafe { info.write(ours) };
    }
}

extern "C" fn reset() {
    with_running(|running| {
        running.restore(&state::encode(running.declaration, &running.power_on_state))
    });
}

extern "C" fn run() {
    let callbacks = *lock(&CALLBACKS);
    guarded(|| run_frame(callbacks));
}

fn run_frame(callbacks: Callbacks) -> Option<()> {
    let Callbacks { frontend, video, sample, samples, .. } = callbacks;
    let Frontend(environment) = frontend;
    let runtime = RetroRuntime::new(sample, samples, callbacks.input, video)?;
    let pad = read_pad(callbacks)?;
    let (old, new, aspect_ratio) = with_running(|running| {
        if environment.options_changed() {
            running.core.configure(&frontend.settings(running.declaration.options));
        }
        running.core.run(pad);
        if let Some(line) = running.core.debug_line() {
            environment.log(retro_log_level_RETRO_LOG_DEBUG, &line);
        }
        let new = running.core.geometry();
        Some((std::mem::replace(&mut running.announced, new), new, running.core.aspect_ratio()))
    })?;
    // `RUNNING` must be unlocked here, as the frontend may restart its drivers and call the core
    // while it does.
    frontend.change_geometry(old, new, aspect_ratio);
    runtime.upload_audio_frame(&SILENCE);
    with_running(|running| {
        let on_hardware = running.core.present();
        let Picture { bytes, size: (width, height), pitch } = running.core.picture();
        match bytes {
            // SAFETY: the frontend's callback; the core has given it an image.
            _ if on_hardware => unsafe { video?(HARDWARE_FRAME, width, height, 0) },
            Some(bytes) => runtime.upload_video_frame(bytes, width, height, pitch),
            // SAFETY: the frontend's callback; a null frame asks it to repeat the last.
            None => unsafe { video?(ptr::null(), width, height, pitch) },
        }
        Some(())
    })
}

fn read_pad(callbacks: Callbacks) -> Option<Buttons> {
    let (poll, input) = (callbacks.poll?, callbacks.input?);
    // SAFETY: the frontend's callback, called inside `retro_run`.
    unsafe { poll() };
    // SAFETY: as above.
    let held = |id: &u32| unsafe { input(0, RETRO_DEVICE_JOYPAD, 0, *id) } != 0;
    Some(Buttons((0..16).filter(held).map(|id| 1 << id).sum()))
}

extern "C" fn serialize_size() -> usize {
    with_running(|running| Some(running.save().len())).unwrap_or(0)
}

unsafe extern "C" fn serialize(data: *mut c_void, size: usize) -> bool {
    match with_running(|running| Some(running.save())) {
        Some(state) if state.len() <= size && !data.is_null() => {
            // SAFETY: the frontend passes `size` bytes to fill.
            unsafe { ptr::copy_nonoverlapping(state.as_ptr(), data.cast(), state.len()) };
            true
        }
        _ => false,
    }
}

unsafe extern "C" fn unserialize(data: *const c_void, size: usize) -> bool {
    if data.is_null() {
        return false;
    }
    // SAFETY: the frontend passes `size` bytes to read.
    let bytes = unsafe { slice::from_raw_parts(data.cast(), size) };
    with_running(|running| running.restore(bytes)).is_some()
}

extern "C" fn set_video_refresh(callback: retro_video_refresh_t) {
    lock(&CALLBACKS).video = callback;
}

extern "C" fn set_audio_sample(callback: retro_audio_sample_t) {
    lock(&CALLBACKS).sample = callback;
}

extern "C" fn set_audio_sample_batch(callback: retro_audio_sample_batch_t) {
    lock(&CALLBACKS).samples = callback;
}

extern "C" fn set_input_poll(callback: retro_input_poll_t) {
    lock(&CALLBACKS).poll = callback;
}

extern "C" fn set_input_state(callback: retro_input_state_t) {
    lock(&CALLBACKS).input = callback;
}

extern "C" fn api_version() -> u32 {
    RETRO_API_VERSION
}

extern "C" fn get_region() -> u32 {
    RETRO_REGION_NTSC
}

// libretro requires the rest, but these cores have no subsystems, devices, cheats or memory.

extern "C" fn no_op() {}

extern "C" fn load_game_special(_: u32, _: *const retro_game_info, _: usize) -> bool {
    false
}

extern "C" fn set_controller_port_device(_: u32, _: u32) {}

extern "C" fn cheat_set(_: u32, _: bool, _: *const c_char) {}

extern "C" fn get_memory_data(_: u32) -> *mut c_void {
    ptr::null_mut()
}

extern "C" fn get_memory_size(_: u32) -> usize {
    0
}
