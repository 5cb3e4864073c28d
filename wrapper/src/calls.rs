//! The C functions that the frontend calls.

use std::ffi::{c_char, c_void};
use std::mem::MaybeUninit;

use libretro_rs::sys::*;
use retrocut_libretro::{EntryPoints, Environment, guarded};

use crate::{environment, frontend, inner, options, video};

/// A function that only calls the core's. With no core it returns zero, false or null.
macro_rules! forward {
    ($name:ident($($parameter:ident: $type:ty),*) $(-> $result:ty)?) => {{
        unsafe extern "C" fn call($($parameter: $type),*) $(-> $result)? {
            // SAFETY: the frontend keeps the contract of the function of the same name.
            with_core(|core| unsafe { (core.$name)($($parameter),*) })
        }
        call
    }};
}

pub const ENTRY_POINTS: EntryPoints = EntryPoints {
    retro_api_version: api_version,
    retro_get_system_info: get_system_info,
    retro_set_environment: set_environment,
    retro_set_video_refresh: set_video_refresh,
    retro_init: init,
    retro_deinit: deinit,
    retro_load_game: load_game,
    retro_load_game_special: load_game_special,
    retro_unload_game: unload_game,
    retro_get_system_av_info: get_system_av_info,
    retro_run: run,

    retro_set_audio_sample: forward!(retro_set_audio_sample(callback: retro_audio_sample_t)),
    retro_set_audio_sample_batch: forward!(
        retro_set_audio_sample_batch(callback: retro_audio_sample_batch_t)
    ),
    retro_set_input_poll: forward!(retro_set_input_poll(callback: retro_input_poll_t)),
    retro_set_input_state: forward!(retro_set_input_state(callback: retro_input_state_t)),
    retro_get_region: forward!(retro_get_region() -> u32),
    retro_set_controller_port_device: forward!(
        retro_set_controller_port_device(port: u32, device: u32)
    ),
    retro_reset: forward!(retro_reset()),
    retro_serialize_size: forward!(retro_serialize_size() -> usize),
    retro_serialize: forward!(retro_serialize(data: *mut c_void, size: usize) -> bool),
    retro_unserialize: forward!(retro_unserialize(data: *const c_void, size: usize) -> bool),
    retro_cheat_reset: forward!(retro_cheat_reset()),
    retro_cheat_set: forward!(retro_cheat_set(index: u32, enabled: bool, code: *const c_char)),
    retro_get_memory_data: forward!(retro_get_memory_data(id: u32) -> *mut c_void),
    retro_get_memory_size: forward!(retro_get_memory_size(id: u32) -> usize),
};

/// Keeps a panic on this side of the C boundary, and the game going.
fn ours(body: impl FnOnce()) {
    guarded(|| {
        body();
        Some(())
    });
}

fn with_core<T: Default>(body: impl FnOnce(EntryPoints) -> T) -> T {
    guarded(|| inner::core().ok().map(body)).unwrap_or_default()
}

extern "C" fn api_version() -> u32 {
    RETRO_API_VERSION
}

/// The core's own name, because frontends file saves, states and options under it.
unsafe extern "C" fn get_system_info(info: *mut retro_system_info) {
    let stand_in = retro_system_info {
        library_name: c"retrocut (its core is missing)".as_ptr(),
        library_version: concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast(),
        valid_extensions: c"".as_ptr(),
        need_fullpath: true,
        block_extract: true,
    };
    // SAFETY: the frontend passes a struct to fill.
    ours(|| unsafe {
        match inner::core() {
            Ok(core) => (core.retro_get_system_info)(info),
            Err(_) => info.write(stand_in),
        }
    });
}

unsafe extern "C" fn set_environment(callback: retro_environment_t) {
    // SAFETY: the frontend's callback, and then ours in its place.
    ours(|| unsafe {
        frontend::set_environment(Environment::new(callback));
        match inner::core() {
            Ok(core) => (core.retro_set_environment)(Some(environment::intercept)),
            // So that the frontend gets as far as the load, which says what is wrong.
            Err(_) => frontend::environment().allow_no_game(),
        }
    });
}

unsafe extern "C" fn set_video_refresh(callback: retro_video_refresh_t) {
    frontend::set_video(callback);
    // SAFETY: our callback in the place of the frontend's.
    with_core(|core| unsafe { (core.retro_set_video_refresh)(Some(video_refresh)) });
}

unsafe extern "C" fn video_refresh(data: *const c_void, width: u32, height: u32, pitch: usize) {
    // SAFETY: the core keeps the contract of the video callback.
    ours(|| unsafe { video::receive(frontend::Picture { data, width, height, pitch }) });
}

unsafe extern "C" fn init() {
    inner::set_running(true);
    // SAFETY: the frontend keeps the contract of the function of the same name.
    with_core(|core| unsafe { (core.retro_init)() });
    ours(options::declare_alone_if_need_be);
}

unsafe extern "C" fn deinit() {
    ours(video::end_game);
    // SAFETY: the frontend keeps the contract of the function of the same name.
    with_core(|core| unsafe { (core.retro_deinit)() });
    ours(|| video::set_format(video::DEFAULT_FORMAT));
    inner::set_running(false);
}

unsafe extern "C" fn load_game(game: *const retro_game_info) -> bool {
    // SAFETY: the frontend keeps the contract of the function of the same name.
    load(|core| unsafe { (core.retro_load_game)(game) })
}

unsafe extern "C" fn load_game_special(
    kind: u32,
    games: *const retro_game_info,
    count: usize,
) -> bool {
    // SAFETY: the frontend keeps the contract of the function of the same name.
    load(|core| unsafe { (core.retro_load_game_special)(kind, games, count) })
}

fn load(load: impl FnOnce(EntryPoints) -> bool) -> bool {
    let loaded = guarded(|| inner::core().map_err(frontend::error).ok().map(load)) == Some(true);
    // Only now is it known whether the core draws on the graphics card, and has the frontend seen
    // the options of one that declares them late.
    ours(|| if loaded { video::begin_game(&options::read()) } else { video::end_game() });
    loaded
}

unsafe extern "C" fn unload_game() {
    // SAFETY: the frontend keeps the contract of the function of the same name.
    with_core(|core| unsafe { (core.retro_unload_game)() });
    ours(video::end_game);
}

unsafe extern "C" fn get_system_av_info(info: *mut retro_system_av_info) {
    // SAFETY: the frontend passes a struct to fill. A core may leave fields of it unset.
    with_core(|core| unsafe {
        info.write_bytes(0, 1);
        (core.retro_get_system_av_info)(info);
        video::announce(*info, |ours| {
            *info = ours;
            true
        });
    });
}

unsafe extern "C" fn run() {
    // A second instance for running ahead is never asked, yet its frames must fit the first's room.
    if video::lacks_geometry() {
        // SAFETY: a game is loaded, and the function fills the whole struct.
        unsafe { get_system_av_info(MaybeUninit::uninit().as_mut_ptr()) };
    }
    ours(|| options::take_change().iter().for_each(video::configure));
    // SAFETY: the frontend keeps the contract of the function of the same name.
    with_core(|core| unsafe { (core.retro_run)() });
    ours(video::present);
}
