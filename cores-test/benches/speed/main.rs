//! Measures the frame rate of real cores: alone, in the harness, in RetroArch and in libretro.py.
//!
//! It needs what `scripts/install-test-tools` installs. Its argument is a Python interpreter that
//! has libretro.py; without one, that frontend and its OpenGL sample core are left out.

mod libretro_py;

use std::collections::BTreeMap;
use std::ffi::{CString, c_char, c_void};
use std::path::Path;
use std::ptr::{self, NonNull};
use std::time::Instant;
use std::{env, fs, mem};

use libretro_rs::sys::*;
use retrocut_harness::{CoreSource, Launch, Session};
use retrocut_libretro::EntryPoints;
use retrocut_measurements::{Figure, Results, arguments, mesa_version};
use retrocut_testkit::paths;
use retrocut_testkit::retroarch::RetroArch;

use self::libretro_py::LibretroPy;

const TIMED_FRAMES: u32 = 1500;
const WARM_UP_FRAMES: u32 = 100;
/// The hosts take turns, so that a change in the machine's speed affects them all alike.
const ROUNDS: usize = 5;

fn main() {
    // `cargo test --all-targets` starts benchmarks too, but without this flag.
    if !env::args().any(|argument| argument == "--bench") {
        return;
    }
    let mut results = Results::new("cargo bench -p retrocut-harness --bench speed");
    let libretro_py = arguments().first().map(|python| LibretroPy::new(python.into()));
    let games =
        [("nestopia", paths::nes_game()), ("gambatte", paths::downloaded_game("default_rom.gb"))];
    let games = games.map(|(name, game)| (name, paths::system_core(name), Some(game)));
    let sample = libretro_py.as_ref().map(|peer| ("gl_shaders", peer.opengl_sample(), None));
    for (name, core, game) in games.into_iter().chain(sample) {
        let game = game.as_deref();
        let mut times: BTreeMap<&str, Vec<f64>> = BTreeMap::new();
        for _ in 0..ROUNDS {
            let (total, _) = seconds_in_retroarch(&core, game, WARM_UP_FRAMES + TIMED_FRAMES);
            let (start_up, log) = seconds_in_retroarch(&core, game, WARM_UP_FRAMES);
            results.machine.graphics = mesa_version(&log);
            let hosts = [
                ("RetroArch", Some(total - start_up)),
                // The sample, which has no game, cannot run without a context.
                ("alone", game.map(|game| seconds_alone(&core, game))),
                ("harness", Some(seconds_in_harness(&core, game))),
                ("libretro.py", libretro_py.as_ref().map(|peer| peer.seconds(&core, game))),
            ];
            for (host, seconds) in hosts {
                times.entry(host).or_default().extend(seconds);
            }
        }
        for (host, times) in times.into_iter().filter(|(_, times)| !times.is_empty()) {
            let rates = times.iter().map(|seconds| f64::from(TIMED_FRAMES) / seconds);
            results.add(&[name, host], "fps", Figure::median(rates));
        }
    }
    results.report().expect("a file for the results");
}

fn time_frames(mut run_frame: impl FnMut()) -> f64 {
    (0..WARM_UP_FRAMES).for_each(|_| run_frame());
    let start = Instant::now();
    (0..TIMED_FRAMES).for_each(|_| run_frame());
    start.elapsed().as_secs_f64()
}

/// Times the core with the settings that `retrocut run` uses.
fn seconds_in_harness(core: &Path, game: Option<&Path>) -> f64 {
    let mut launch = Launch::new(CoreSource::File(core.into()));
    (launch.content, launch.capture_stdout) = (game.map(Into::into), true);
    let mut session = Session::start(&launch).unwrap();
    time_frames(|| session.run_frame().unwrap())
}

/// Times RetroArch from start to exit, in a window of the core's own size, and returns its log too.
/// There is no sound, and Xvfb has no vsync, so nothing limits the frame rate.
fn seconds_in_retroarch(core: &Path, game: Option<&Path>, frames: u32) -> (f64, String) {
    let retroarch = RetroArch { game: game.map(Into::into), frames, ..RetroArch::new(core.into()) };
    let start = Instant::now();
    let log = retroarch.run().log;
    (start.elapsed().as_secs_f64(), log)
}

/// Times the core with callbacks that do nothing, which is the most that any frontend can reach.
fn seconds_alone(core: &Path, game: &Path) -> f64 {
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
        let seconds = time_frames(|| (core.retro_run)());
        (core.retro_unload_game)();
        (core.retro_deinit)();
        seconds
    }
}
