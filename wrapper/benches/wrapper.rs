//! Times real cores bare and wrapped, and prints the tables of docs/wrapper.md and docs/harness.md.
//!
//! Gambatte prints as it loads, so the tables go to standard error.
//! It needs what `scripts/install-test-tools` installs, and two processors that are otherwise idle.

use std::ffi::c_void;
use std::path::{Path, PathBuf};
use std::time::Instant;

use retrocut_harness::{CoreSource, Launch, Session};
use retrocut_libretro::library;
use retrocut_testkit::retroarch::RetroArch;
use retrocut_testkit::{paths, wrapper};

/// The cases of a table take turns, so that a change in the machine's speed reaches all alike.
const ROUNDS: usize = 41;
/// Each turn starts the game anew, plays this many frames untimed, and times as many.
const FRAMES: u32 = 100;

struct Game {
    name: &'static str,
    core: PathBuf,
    wrapper: PathBuf,
    content: PathBuf,
}

/// Microseconds a frame.
type Case<'a> = &'a dyn Fn() -> f64;

fn main() {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let games =
        [("nestopia", paths::nes_game()), ("gambatte", paths::downloaded_game("default_rom.gb"))];
    let games = games.map(|(name, content)| {
        let core = paths::system_core(name);
        Game { name, wrapper: wrapper::wrap(&core, folder.path()), core, content }
    });
    with_the_filter_off(&games);
    threaded(&games[0]);
    harness(&games);
}

fn with_the_filter_off(games: &[Game]) {
    eprintln!(
        "| Core | Bare | Wrapped, filter off | Added | Middle half of the rounds |\n|---|---|---|---|---|"
    );
    for game in games {
        let [bare, off] = race([&|| game.bare(), &|| game.wrapped(&[("retrocut_filter", "off")])]);
        let [low, added, high] = quartiles(ratios(&off, &bare)).map(|ratio| 100.0 * (ratio - 1.0));
        let (name, [bare, off]) = (game.name, [bare, off].map(median));
        eprintln!(
            "| {name} | {bare:.1} µs | {off:.1} µs | {added:+.2}% | {low:+.2}% to {high:+.2}% |"
        );
    }
}

fn threaded(game: &Game) {
    eprintln!(
        "\n| Filter | Core | Filter and copy | Unthreaded | Threaded | Gain |\n|---|---|---|---|---|---|"
    );
    for (filter, scale) in
        [("cut-2d", "4"), ("n64", "4"), ("lanczos3", "4"), ("cut-2d", "5"), ("cut-2d", "6")]
    {
        let with = |threaded| {
            game.wrapped(&[
                ("retrocut_filter", filter),
                ("retrocut_scale", scale),
                ("retrocut_threaded", threaded),
            ])
        };
        let [bare, plain, threaded] = race([&|| game.bare(), &|| with("off"), &|| with("on")]);
        let gain = median(ratios(&plain, &threaded));
        let [bare, plain, threaded] = [bare, plain, threaded].map(median);
        eprintln!(
            "| `{filter}` {scale}× | {bare:.0} µs | {:.0} µs | {:.0} fps | {:.0} fps | {gain:.2}× |",
            plain - bare,
            1e6 / plain,
            1e6 / threaded
        );
    }
}

fn harness(games: &[Game]) {
    eprintln!(
        "\n| Core | Its own speed | Harness | Slower by | RetroArch under Xvfb | Harness is |\n|---|---|---|---|---|---|"
    );
    for game in games {
        let [own, hosted] = race([&|| game.unhosted(), &|| game.bare()]);
        let slower = 100.0 * (median(ratios(&hosted, &own)) - 1.0);
        let [own, hosted, retroarch] =
            [median(own), median(hosted), game.in_retroarch()].map(|time| 1e6 / time);
        let (name, times) = (game.name, hosted / retroarch);
        eprintln!(
            "| {name} | {own:.0} fps | {hosted:.0} fps | {slower:.1}% | {retroarch:.0} fps | {times:.1}× |"
        );
    }
}

impl Game {
    fn start(&self, core: &Path, options: &[(&str, &str)]) -> Session {
        let mut launch = Launch::new(CoreSource::File(core.into()));
        launch.content = Some(self.content.clone());
        launch.options = options.iter().map(|&(key, value)| (key.into(), value.into())).collect();
        Session::start(&launch).unwrap_or_else(|error| panic!("{error}"))
    }

    fn bare(&self) -> f64 {
        let mut session = self.start(&self.core, &[]);
        time(|| session.run_frame().expect("a frame"))
    }

    fn wrapped(&self, options: &[(&str, &str)]) -> f64 {
        let mut session = self.start(&self.wrapper, options);
        time(|| session.run_frame().expect("a frame"))
    }

    /// With callbacks that do nothing.
    fn unhosted(&self) -> f64 {
        extern "C" fn video(_: *const c_void, _: u32, _: u32, _: usize) {}
        extern "C" fn audio(_: *const i16, frames: usize) -> usize {
            frames
        }
        extern "C" fn input(_: u32, _: u32, _: u32, _: u32) -> i16 {
            0
        }

        let _session = self.start(&self.core, &[]);
        let library = library::open(&self.core).expect("the core that is running");
        let core = library::entry_points(&library).expect("a core");
        // SAFETY: the session has loaded a game, and callbacks can be replaced between frames.
        unsafe {
            (core.retro_set_video_refresh)(Some(video));
            (core.retro_set_audio_sample_batch)(Some(audio));
            (core.retro_set_input_state)(Some(input));
            time(|| (core.retro_run)())
        }
    }

    /// The difference of a long run and a short one, which leaves out the start and the end.
    fn in_retroarch(&self) -> f64 {
        const MORE: u32 = 2000;
        let seconds = |frames| {
            let game = Some(self.content.clone());
            let start = Instant::now();
            RetroArch { game, frames, ..RetroArch::new(self.core.clone()) }.run();
            start.elapsed().as_secs_f64()
        };
        let once = |_| 1e6 * (seconds(FRAMES + MORE) - seconds(FRAMES)) / f64::from(MORE);
        median((0..3).map(once).collect())
    }
}

fn time(mut frame: impl FnMut()) -> f64 {
    (0..FRAMES).for_each(|_| frame());
    let start = Instant::now();
    (0..FRAMES).for_each(|_| frame());
    1e6 * start.elapsed().as_secs_f64() / f64::from(FRAMES)
}

/// Each case's time in each round. The case that goes first changes with the round.
fn race<const COUNT: usize>(cases: [Case<'_>; COUNT]) -> [Vec<f64>; COUNT] {
    let mut times = [const { Vec::new() }; COUNT];
    for turn in 0..ROUNDS * COUNT {
        let case = (turn + turn / COUNT) % COUNT;
        times[case].push(cases[case]());
    }
    times
}

fn ratios(times: &[f64], others: &[f64]) -> Vec<f64> {
    times.iter().zip(others).map(|(time, other)| time / other).collect()
}

fn quartiles(mut values: Vec<f64>) -> [f64; 3] {
    values.sort_by(f64::total_cmp);
    [1, 2, 3].map(|quarter| values[values.len() * quarter / 4])
}

fn median(values: Vec<f64>) -> f64 {
    quartiles(values)[1]
}
