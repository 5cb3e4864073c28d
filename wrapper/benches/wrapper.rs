//! Times real cores bare and wrapped, and prints the tables of docs/wrapper.md.
//!
//! It needs what `scripts/install-test-tools` installs, and two processors that are otherwise idle.
//! Gambatte prints as it loads, so the tables go to standard error.

use std::ffi::c_void;
use std::path::{Path, PathBuf};
use std::time::Instant;

use retrocut_harness::{CoreSource, Launch, Session};
use retrocut_libretro::library;
use retrocut_testkit::{paths, wrapper};

/// The cases of a row take turns, so that a change in the machine's speed reaches all alike.
const ROUNDS: usize = 31;
/// Each turn starts the game anew, plays this many frames untimed, and times as many.
const FRAMES: usize = 60;

type Options<'a> = &'a [(&'a str, &'a str)];
/// The microseconds that each frame took.
type Turn = [f64; FRAMES];

struct Game {
    name: &'static str,
    core: PathBuf,
    wrapper: PathBuf,
    content: PathBuf,
}

/// What the frontend does with a frame.
#[derive(Clone, Copy)]
enum Frontend {
    Drops,
    Copies,
}

fn main() {
    let folder = tempfile::tempdir().expect("a temporary folder");
    let games =
        [("nestopia", paths::nes_game()), ("gambatte", paths::downloaded_game("default_rom.gb"))];
    let [nes, game_boy] = games.map(|(name, content)| {
        let core = paths::system_core(name);
        Game { name, wrapper: wrapper::wrap(&core, folder.path()), core, content }
    });

    heading(&["Core", "Bare", "Wrapped, filter off", "Added", "Bare against itself"]);
    with_the_filter_off(&nes);
    with_the_filter_off(&game_boy);

    heading(&[
        "Core and filter",
        "Core",
        "Filter",
        "Unthreaded",
        "Threaded",
        "Gain",
        "With a copy",
    ]);
    threaded(&nes, "cut-2d", "4");
    threaded(&nes, "n64", "4");
    threaded(&nes, "lanczos3", "4");
    threaded(&game_boy, "cut-2d", "4");
    threaded(&game_boy, "lanczos3", "3");
}

fn heading(names: &[&str]) {
    eprintln!("\n| {} |\n{}|", names.join(" | "), "|---".repeat(names.len()));
}

/// The difference is far below the noise of a turn. But a game's frames are the same in every
/// round, so each frame counts with its fastest time.
fn with_the_filter_off(game: &Game) {
    let bare = || game.time(&game.core, &[], Frontend::Drops);
    let off = || game.time(&game.wrapper, &[("retrocut_filter", "off")], Frontend::Drops);
    let [bare, off, again] = race(4 * ROUNDS, [&bare, &off, &bare]).map(|turns| {
        let fastest = |frame| turns.iter().map(|turn| turn[frame]).fold(f64::MAX, f64::min);
        mean(&std::array::from_fn(fastest))
    });
    let [added, noise] = [off, again].map(|time| 100.0 * (time / bare - 1.0));
    eprintln!("| {} | {bare:.1} µs | {off:.1} µs | {added:+.2}% | {noise:+.2}% |", game.name);
}

/// Threaded frames overlap, so only whole turns count. The gains are medians over the rounds.
fn threaded(game: &Game, filter: &str, scale: &str) {
    let with = |threaded, frontend| {
        let options = [
            ("retrocut_filter", filter),
            ("retrocut_scale", scale),
            ("retrocut_threaded", threaded),
        ];
        game.time(&game.wrapper, &options, frontend)
    };
    let cases: [&dyn Fn() -> Turn; _] = [
        &|| game.time(&game.core, &[], Frontend::Drops),
        &|| with("off", Frontend::Drops),
        &|| with("on", Frontend::Drops),
        &|| with("off", Frontend::Copies),
        &|| with("on", Frontend::Copies),
    ];
    let times = race(ROUNDS, cases).map(|turns| turns.iter().map(mean).collect::<Vec<_>>());
    let [gain, copying] = [(1, 2), (3, 4)]
        .map(|(off, on)| median(times[off].iter().zip(&times[on]).map(|(a, b)| a / b).collect()));
    let [core, plain, threaded, ..] = times.map(median);
    let (cost, [plain, threaded]) = (plain - core, [plain, threaded].map(|time| 1e6 / time));
    eprintln!(
        "| {}, `{filter}` {scale}× | {core:.0} µs | {cost:.0} µs | {plain:.0} fps \
         | {threaded:.0} fps | {gain:.2}× | {copying:.2}× |",
        game.name
    );
}

impl Game {
    fn time(&self, core: &Path, options: Options<'_>, frontend: Frontend) -> Turn {
        extern "C" fn drop_frame(_: *const c_void, _: u32, _: u32, _: usize) {}

        let mut launch = Launch::new(CoreSource::File(core.into()));
        launch.content = Some(self.content.clone());
        launch.options = options.iter().map(|&(key, value)| (key.into(), value.into())).collect();
        let mut session = Session::start(&launch).unwrap_or_else(|error| panic!("{error}"));
        if let Frontend::Drops = frontend {
            let library = library::open(core).expect("the core that is running");
            let core = library::entry_points(&library).expect("a core");
            // SAFETY: a callback can be replaced between frames.
            unsafe { (core.retro_set_video_refresh)(Some(drop_frame)) };
        }
        let mut frame = |_| {
            let start = Instant::now();
            session.run_frame().expect("a frame");
            1e6 * start.elapsed().as_secs_f64()
        };
        let _warm_up: Turn = std::array::from_fn(&mut frame);
        std::array::from_fn(frame)
    }
}

/// Each case's turn in each round. The case that goes first changes with the round.
fn race<const COUNT: usize>(
    rounds: usize,
    cases: [&dyn Fn() -> Turn; COUNT],
) -> [Vec<Turn>; COUNT] {
    let mut turns = [const { Vec::new() }; COUNT];
    for turn in 0..rounds * COUNT {
        let case = (turn + turn / COUNT) % COUNT;
        turns[case].push(cases[case]());
    }
    turns
}

fn mean(turn: &Turn) -> f64 {
    turn.iter().sum::<f64>() / FRAMES as f64
}

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
