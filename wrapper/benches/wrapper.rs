//! Times real cores bare and wrapped: what the wrapper adds, and what its filter thread gains.
//!
//! It needs what `scripts/install-test-tools` installs, and two processors that are otherwise idle.

use std::ffi::c_void;
use std::path::{Path, PathBuf};
use std::time::Instant;

use retrocut_harness::{CoreSource, Launch, Session};
use retrocut_libretro::library;
use retrocut_measurements::{Figure, Results};
use retrocut_testkit::{paths, wrapper};

/// A turn restarts the game, plays this many frames to warm up, and times as many more.
const FRAMES: usize = 60;
/// In a round, each case has one turn, so that a change in the machine's speed affects all alike.
const THREADING_ROUNDS: usize = 15;
/// The overhead is estimated so many times, each time from so many rounds.
const OVERHEAD_SAMPLES: usize = 5;
const ROUNDS_PER_OVERHEAD_SAMPLE: usize = 15;

type Options<'a> = &'a [(&'a str, &'a str)];
/// The microseconds that each frame of a turn took.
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

    let mut results = Results::new("cargo bench -p retrocut-wrapper --bench wrapper");
    measure_overhead(&nes, &mut results);
    measure_overhead(&game_boy, &mut results);
    for (game, filter, scale) in [
        (&nes, "cut-2d", "4"),
        (&nes, "n64", "4"),
        (&nes, "lanczos3", "4"),
        (&game_boy, "cut-2d", "4"),
        (&game_boy, "lanczos3", "3"),
    ] {
        measure_threading(game, filter, scale, &mut results);
    }
    results.report().expect("a file for the results");
}

/// Measures what the wrapper adds with its filter off, which is far less than the noise of a turn.
/// A game's frames are the same in every turn, so each frame counts with its fastest time. The bare
/// core is timed twice, to show how much noise remains.
fn measure_overhead(game: &Game, results: &mut Results) {
    let bare = || game.time(&game.core, &[], Frontend::Drops);
    let wrapped = || game.time(&game.wrapper, &[("retrocut_filter", "off")], Frontend::Drops);
    let samples: [_; OVERHEAD_SAMPLES] = std::array::from_fn(|_| {
        take_turns(ROUNDS_PER_OVERHEAD_SAMPLE, [&bare, &wrapped, &bare]).map(|turns| {
            let fastest = |frame| turns.iter().map(|turn| turn[frame]).fold(f64::MAX, f64::min);
            mean(&std::array::from_fn(fastest))
        })
    });
    let mut add = |quantity, formula: fn([f64; 3]) -> f64| {
        results.add(&["overhead", game.name], quantity, Figure::median(samples.map(formula)));
    };
    add("bare µs", |[bare, ..]| bare);
    add("wrapped µs", |[_, wrapped, _]| wrapped);
    add("added %", |[bare, wrapped, _]| 100.0 * (wrapped / bare - 1.0));
    add("noise %", |[bare, _, again]| 100.0 * (again / bare - 1.0));
}

/// Threaded frames overlap, so only the mean of a whole turn is meaningful. Differences and ratios
/// are taken within each round.
fn measure_threading(game: &Game, filter: &str, scale: &str, results: &mut Results) {
    let wrapped = |threaded, frontend| {
        let options = [
            ("retrocut_filter", filter),
            ("retrocut_scale", scale),
            ("retrocut_threaded", threaded),
        ];
        game.time(&game.wrapper, &options, frontend)
    };
    let cases: [&dyn Fn() -> Turn; _] = [
        &|| game.time(&game.core, &[], Frontend::Drops),
        &|| wrapped("off", Frontend::Drops),
        &|| wrapped("on", Frontend::Drops),
        &|| wrapped("off", Frontend::Copies),
        &|| wrapped("on", Frontend::Copies),
    ];
    let turns = take_turns(THREADING_ROUNDS, cases);
    let rounds: [_; THREADING_ROUNDS] =
        std::array::from_fn(|round| turns.each_ref().map(|turns| mean(&turns[round])));
    let labels = ["threading", game.name, filter, &format!("{scale}×")];
    let mut add = |quantity, formula: fn([f64; 5]) -> f64| {
        results.add(&labels, quantity, Figure::median(rounds.map(formula)));
    };
    add("core µs", |[core, ..]| core);
    add("filter µs", |[core, unthreaded, ..]| unthreaded - core);
    add("unthreaded fps", |[_, unthreaded, ..]| 1e6 / unthreaded);
    add("threaded fps", |[_, _, threaded, ..]| 1e6 / threaded);
    add("speed-up", |[_, unthreaded, threaded, ..]| unthreaded / threaded);
    add("speed-up with a copy", |[.., unthreaded, threaded]| unthreaded / threaded);
}

impl Game {
    /// Plays one turn.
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

/// Returns each case's turns. The case that goes first changes with the round.
fn take_turns<const COUNT: usize>(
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
