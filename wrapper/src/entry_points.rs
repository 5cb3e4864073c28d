//! The C functions that the frontend calls.

use std::ffi::{c_char, c_void};
use std::mem::MaybeUninit;

use libretro_rs::sys::*;
use retrocut_libretro::{EntryPoints, Environment, guarded};

use crate::minarch::{self, stand_in};
use crate::{environment, frontend, inner, options, system, video};

/// Defines an entry point that only calls the core's function of the same name. If the core is
/// missing, it returns zero, false or null.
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
    retro_set_input_poll: set_input_poll,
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

/// Runs the wrapper's own code. A panic must not unwind into C, and need not end the game.
fn catch_panic(body: impl FnOnce()) {
    guarded(|| {
        body();
        Some(())
    });
}

/// Calls `body` with the core's functions. Returns the default if the core is missing.
fn with_core<T: Default>(body: impl FnOnce(EntryPoints) -> T) -> T {
    guarded(|| inner_core().ok().map(body)).unwrap_or_default()
}

/// The inner core's functions. The first call that finds the core loads it.
fn inner_core() -> Result<EntryPoints, String> {
    inner::get_or_load(on_unload)
}

/// Runs when the frontend unloads the wrapper, and unloads the core with it. No later, because
/// cores rely on being unloaded between games to reset their globals. No earlier, because the
/// frontend may still hold pointers into the core.
extern "C" fn on_unload() {
    // If the program exits in the middle of a game, other threads may still be inside the core.
    if !inner::is_running() {
        catch_panic(|| {
            video::free();
            options::free();
            inner::unload();
        });
    }
}

extern "C" fn api_version() -> u32 {
    RETRO_API_VERSION
}

/// Reports the core's own name, because frontends store saves, states and options under it.
unsafe extern "C" fn get_system_info(info: *mut retro_system_info) {
    let placeholder = retro_system_info {
        library_name: c"retrocut (its core is missing)".as_ptr(),
        library_version: concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast(),
        valid_extensions: c"".as_ptr(),
        need_fullpath: true,
        block_extract: true,
    };
    // SAFETY: the frontend passes a struct to fill.
    catch_panic(|| unsafe {
        match inner_core() {
            Ok(core) => (core.retro_get_system_info)(info),
            Err(_) => info.write(placeholder),
        }
    });
}

unsafe extern "C" fn set_environment(callback: retro_environment_t) {
    // SAFETY: the frontend's callback, and then ours in its place.
    catch_panic(|| unsafe {
        frontend::set_environment(Environment::new(callback));
        minarch::prepare();
        match inner_core() {
            Ok(core) => (core.retro_set_environment)(Some(environment::intercept)),
            // This lets the frontend get as far as loading a game, which reports the missing core.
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
    catch_panic(|| unsafe { video::receive(frontend::RawFrame { data, width, height, pitch }) });
}

unsafe extern "C" fn set_input_poll(callback: retro_input_poll_t) {
    stand_in::set_input_poll(callback);
    // SAFETY: the frontend keeps the contract of the function of the same name.
    with_core(|core| unsafe { (core.retro_set_input_poll)(callback) });
}

unsafe extern "C" fn init() {
    inner::set_running(true);
    // SAFETY: the frontend keeps the contract of the function of the same name.
    with_core(|core| unsafe { (core.retro_init)() });
    catch_panic(options::declare_if_core_has_none);
}

unsafe extern "C" fn deinit() {
    catch_panic(video::end_game);
    // SAFETY: the frontend keeps the contract of the function of the same name.
    with_core(|core| unsafe { (core.retro_deinit)() });
    catch_panic(|| video::set_format(video::DEFAULT_FORMAT));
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
    let loaded = guarded(|| inner_core().map_err(frontend::error).ok().map(load)) == Some(true);
    // Video starts after the core's load. Only then is it known whether the core renders on the
    // GPU, and some cores declare their options as late as that.
    catch_panic(|| if loaded { video::begin_game(&options::read()) } else { video::end_game() });
    loaded
}

unsafe extern "C" fn unload_game() {
    // SAFETY: the frontend keeps the contract of the function of the same name.
    with_core(|core| unsafe { (core.retro_unload_game)() });
    catch_panic(video::end_game);
}

unsafe extern "C" fn get_system_av_info(info: *mut retro_system_av_info) {
    if needs_stand_in() {
        // SAFETY: the frontend passes a struct to fill.
        return unsafe { info.write(stand_in::AV_INFO) };
    }
    // SAFETY: the frontend passes a struct to fill. A core may leave fields of it unset.
    with_core(|core| unsafe {
        info.write_bytes(0, 1);
        (core.retro_get_system_av_info)(info);
        video::announce_av_info(*info, |enlarged| {
            *info = enlarged;
            true
        });
    });
}

fn needs_stand_in() -> bool {
    minarch::is_frontend() && !with_core(|_| true)
}

unsafe extern "C" fn run() {
    // MinUI can run the core on a thread, which it cancels when fast-forward starts.
    let _guard = minarch::is_frontend().then(system::Uncancellable::new);
    if needs_stand_in() {
        return catch_panic(stand_in::run);
    }
    // The frontend never asks run-ahead's second instance for its geometry. Its frames must still
    // fit the maximum size that the first instance announced, so it works that out here.
    if video::needs_av_info() {
        // SAFETY: a game is loaded, and the function fills the whole struct.
        unsafe { get_system_av_info(MaybeUninit::uninit().as_mut_ptr()) };
    }
    catch_panic(|| options::take_change().iter().for_each(video::configure));
    // SAFETY: the frontend keeps the contract of the function of the same name.
    with_core(|core| unsafe { (core.retro_run)() });
    catch_panic(video::present);
}
