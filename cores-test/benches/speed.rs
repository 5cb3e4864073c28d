//! Frames a second of real cores: alone, in the harness, and in RetroArch under Xvfb.

use std::ffi::{CString, c_char, c_void};
use std::path::{Path, PathBuf};
use std::ptr::{self, NonNull};
use std::time::Instant;
use std::{env, fs, mem};

use libretro_rs::sys::*;
use retrocut_harness::{CoreSource, Launch, Session};
use retrocut_libretro::EntryPoints;
use retrocut_testkit::paths;
use retrocut_testkit::retroarch::RetroArch;

const FRAMES: u32 = 3000;
const WARM_UP: u32 = 100;
const ROUNDS: usize = 5;

fn main() {
    // `cargo test --all-targets` runs a benchmark without this.
    if !env::args().any(|argument| argument == "--bench") {
        return;
    }
    println!("| Core | Alone | Harness | RetroArch | Harness / alone | Harness / RetroArch |");
    println!("|---|---:|---:|---:|---:|---:|");
    let games =
        [("nestopia", paths::nes_game()), ("gambatte", paths::downloaded_game("default_rom.gb"))];
    for (name, game) in games {
        let core = paths::system_core(name);
        // In turns, and the best of each, so that a busy moment favours none.
        let mut best = [f64::MAX; 4];
        for _ in 0..ROUNDS {
            let round = [
                alone(&core, &game),
                harness(&core, &game),
                retroarch(&core, &game, WARM_UP + FRAMES),
                retroarch(&core, &game, WARM_UP),
            ];
            best = std::array::from_fn(|index| best[index].min(round[index]));
        }
        let [alone, ours, theirs] =
            [best[0], best[1], best[2] - best[3]].map(|seconds| f64::from(FRAMES) / seconds);
        let (share, ratio) = (100.0 * ours / alone, ours / theirs);
        println!("| {name} | {alone:.0} | {ours:.0} | {theirs:.0} | {share:.1}% | {ratio:.1}× |");
    }
}

fn seconds(mut frame: impl FnMut()) -> f64 {
    (0..WARM_UP).for_each(|_| frame());
    let start = Instant::now();
    (0..FRAMES).for_each(|_| frame());
    start.elapsed().as_secs_f64()
}

/// As the command runs it.
fn harness(core: &Path, game: &Path) -> f64 {
    let mut launch = Launch::new(CoreSource::File(core.into()));
    (launch.content, launch.capture_stdout) = (Some(game.into()), true);
    let mut session = Session::start(&launch).unwrap();
    seconds(|| session.run_frame().unwrap())
}

/// From its start to its end, in a window of the core's own size, with no sound and no vsync.
fn retroarch(core: &Path, game: &Path, frames: u32) -> f64 {
    let start = Instant::now();
    RetroArch { game: Some(PathBuf::from(game)), frames, ..RetroArch::new(core.into()) }.run();
    start.elapsed().as_secs_f64()
}

/// With callbacks that do nothing.
fn alone(core: &Path, game: &Path) -> f64 {
    unsafe extern "C" fn environment(command: u32, data: *mut c_void) -> bool {
        // SAFETY: each arm writes the type that `libretro.h` gives for its command.
        unsafe {
            match command {
                RETRO_ENVIRONMENT_GET_CAN_DUPE => data.cast::<bool>().write(true),
                RETRO_ENVIRONMENT_GET_SYSTEM_DIRECTORY => {
                    data.cast::<*const c_char>().write(c".".as_ptr());
                }
                RETRO_ENVIRONMENT_SET_PIXEL_FORMAT | RETRO_ENVIRONMENT_GET_INPUT_BITMASKS => {}
                _ => return false,
            }
        }
        true
    }
    extern "C" fn video(_: *const c_void, _: u32, _: u32, _: usize) {}
    extern "C" fn sample(_: i16, _: i16) {}
    extern "C" fn samples(_: *const i16, frames: usize) -> usize {
        frames
    }
    extern "C" fn poll() {}
    extern "C" fn input(_: u32, _: u32, _: u32, _: u32) -> i16 {
        0
    }

    let (bytes, path) = (fs::read(game).unwrap(), CString::new(game.to_str().unwrap()).unwrap());
    let (data, size) = (bytes.as_ptr().cast(), bytes.len());
    // SAFETY: a libretro core, called in the order of `libretro.h` while its library is loaded.
    unsafe {
        let library = libloading::Library::new(core).unwrap();
        let find = |name: &str| NonNull::new(*library.get::<*mut c_void>(name).ok()?);
        let core = EntryPoints::resolve(find).unwrap();
        (core.retro_set_environment)(Some(environment));
        (core.retro_init)();
        (core.retro_set_video_refresh)(Some(video));
        (core.retro_set_audio_sample)(Some(sample));
        (core.retro_set_audio_sample_batch)(Some(samples));
        (core.retro_set_input_poll)(Some(poll));
        (core.retro_set_input_state)(Some(input));
        let game = retro_game_info { path: path.as_ptr(), data, size, meta: ptr::null() };
        assert!((core.retro_load_game)(&game));
        (core.retro_get_system_av_info)(&mut mem::zeroed());
        let seconds = seconds(|| (core.retro_run)());
        (core.retro_unload_game)();
        (core.retro_deinit)();
        seconds
    }
}
