//! Runs the setup commands of the README and the manual word for word, and then plays a game in
//! RetroArch 1.20.

use std::fs;

use retrocut::FrameBuf;
use retrocut_harness::{CoreSource, Launch, Session};
use retrocut_testkit::retroarch::{Driver, RetroArch, Window};
use retrocut_testkit::{changed, paths, pictures::difference, shaders, suite::Suite};

use crate::{TestDir, assert_contains, filtered};

const FOLDER: &str = ".config/retroarch";
const CORE: &str = "nestopia_libretro.so";
const INFO: &str = "nestopia_libretro.info";
/// By this frame of the game, its ball moves.
const FRAMES: u32 = 80;

pub fn add_to(suite: &mut Suite) {
    for driver in Driver::OF_1_20 {
        let needs =
            [driver.needs(), vec![paths::system_core("nestopia"), paths::nes_game()]].concat();
        let name = format!("the_readmes_install_shows_its_filters_in_{driver}");
        suite.add(&name, &needs, move || installs_and_shows(driver));
        let name = format!("a_core_wrapped_as_the_manual_says_has_states_in_{driver}");
        suite.add(&name, &needs, move || wraps_in_the_users_folders(driver));
        if driver == Driver::Vulkan {
            suite.add(&format!("{name}_with_read_only_folders"), &needs, wraps_in_debians_folders);
        }
    }
}

/// The arguments of the page's first `cargo run` line that has this text.
fn documented(page: &str, text: &str, dir: &TestDir) -> String {
    let page = fs::read_to_string(paths::checkout(page)).unwrap();
    let mut lines = page.lines().filter_map(|line| line.strip_prefix("cargo run --release -- "));
    let line = lines.find(|line| line.contains(text)).expect(text);
    line.replace("~/", dir.path("").to_str().unwrap())
}

/// The core and its `.info` file, as RetroArch's downloader or a package leaves them.
fn add_core(dir: &TestDir, cores: &str, infos: &str) {
    let info = paths::retroarch_1_20("root/usr/share/libretro/info").join(INFO);
    dir.write(&format!("{cores}/{CORE}"), fs::read(paths::system_core("nestopia")).unwrap());
    dir.write(&format!("{infos}/{INFO}"), fs::read(info).unwrap());
}

/// A home in which every setting is RetroArch's default.
fn fresh_home() -> TestDir {
    let (dir, cores) = (TestDir::new(), format!("{FOLDER}/cores"));
    dir.write(&format!("{FOLDER}/retroarch.cfg"), "");
    add_core(&dir, &cores, &cores);
    dir
}

fn playing(dir: &TestDir, driver: Driver, core: &str) -> RetroArch {
    RetroArch {
        driver,
        home: Some(dir.path("")),
        game: Some(paths::nes_game()),
        window: Window::Scale(4),
        frames: FRAMES,
        ..RetroArch::new(dir.path(FOLDER).join("cores").join(core))
    }
}

/// The bare core's frame of this number.
fn native(dir: &TestDir, frame: u32) -> FrameBuf {
    let line = format!("run --frames {frame} --filter none -o native.png --core");
    dir.exits(0, &line, &[&paths::system_core("nestopia"), &paths::nes_game()]);
    dir.load("native.png")
}

fn installs_and_shows(driver: Driver) {
    let dir = fresh_home();
    let said = dir.run(&documented("README.md", "install", &dir)).stdout;
    assert!(!said.contains("Settings > Directory"), "{said}");
    let (bare, native) = (playing(&dir, driver, CORE), native(&dir, FRAMES));

    let preset = dir.path(FOLDER).join("shaders/retrocut/presets/cut-max-2d");
    let shader = Some(preset.with_extension(driver.preset_extension()));
    let shot = RetroArch { shader, ..bare.clone() }.run().screenshot;
    shaders::assert_matches(&"cut-max-2d".parse().unwrap(), native.as_frame(), shot.as_frame());

    let filter = Some(dir.path(FOLDER).join("filters/video/retrocut/cut-hq-2d-4x.filt"));
    let shot = RetroArch { filter, ..bare }.run().screenshot;
    assert_eq!(difference(shot.as_frame(), filtered(&native, "cut-hq-2d", &[]).as_frame()), 0);
}

fn wraps_in_the_users_folders(driver: Driver) {
    let dir = fresh_home();
    // RetroArch has run before, and has cached what it knows of the cores.
    playing(&dir, driver, CORE).run();
    assert_eq!(dir.run(&documented("docs/wrapper.md", "wrap", &dir)).stderr, "");
    assert_plays_wrapped(&dir, driver);
}

fn wraps_in_debians_folders() {
    let dir = TestDir::new();
    add_core(&dir, "system/libretro", "system/info");
    ["system/libretro", "system/info"].iter().for_each(|folder| dir.lock(folder));
    let settings =
        "libretro_directory = \"~/system/libretro/\"\nlibretro_info_path = \"~/system/info/\"\n";
    dir.write(&format!("{FOLDER}/retroarch.cfg"), settings);
    let line = documented("docs/wrapper.md", "--edit-config", &dir);
    let line = line.replace("/usr/lib/x86_64-linux-gnu", "system");

    let said = dir.run(&line.replace("--edit-config", "")).stderr;
    assert_contains(
        &said,
        &["no save states, rewind or run-ahead", "Cores", "Core Info", "--edit-config"],
    );
    dir.run(&line);
    assert_plays_wrapped(&dir, Driver::Vulkan);
    // The bare core keeps its states, through the links.
    assert_has_states(&playing(&dir, Driver::Vulkan, CORE), "nearest");
}

fn assert_plays_wrapped(dir: &TestDir, driver: Driver) {
    let wrapped = playing(dir, driver, "nestopia_retrocut_libretro.so");
    assert_has_states(&wrapped, "cut-2d");

    let settings = vec![("run_ahead_enabled".into(), "true".into())];
    let shot = RetroArch { settings, ..wrapped }.run().screenshot;
    let [now, ahead] =
        [FRAMES, FRAMES + 1].map(|frame| filtered(&native(dir, frame), "cut-2d", &[]));
    assert!(now != ahead, "the picture stands still");
    assert_eq!(difference(shot.as_frame(), ahead.as_frame()), 0, "it does not run ahead");
}

/// Saves a state, plays on, rewinds and loads the state. `chain` is what the core filters with.
fn assert_has_states(run: &RetroArch, chain: &str) {
    // There is no audio or vsync to pace the game, so `vrr_runloop_enable` keeps it at its own
    // speed.
    let settings =
        ["rewind_enable", "vrr_runloop_enable"].map(|key| (key.into(), "true".into())).into();
    let options = vec![("retrocut_scale".into(), "2".into())];
    let mut player =
        RetroArch { settings, options, window: Window::Scale(2), ..run.clone() }.start();
    player.wait_for_frames(FRAMES);
    player.press(&["PAUSE_TOGGLE", "SAVE_STATE"]);
    player.wait_for_log("Saving state");
    let saved = player.screenshot();

    player.press(&["PAUSE_TOGGLE"]);
    player.wait_for_frames(120);
    player.press(&["PAUSE_TOGGLE"]);
    let played = player.screenshot();
    player.press(&["PAUSE_TOGGLE"]);
    player.hold("REWIND", 30, "PAUSE_TOGGLE");
    let rewound = player.screenshot();

    player.press(&["PAUSE_TOGGLE", "LOAD_STATE"]);
    player.wait_for_log("Loading state");
    player.wait_for_frames(3);
    player.press(&["PAUSE_TOGGLE"]);
    let loaded = player.screenshot();
    player.quit();

    let numbers = frame_numbers([saved, played, rewound, loaded], chain);
    let [saved, played, rewound, loaded] = numbers;
    assert!(rewound < played, "no rewind: {numbers:?}");
    assert!(saved <= loaded && loaded < rewound, "no state: {numbers:?}");
}

/// Which frames of the game these screenshots show. Its ball is somewhere else in each.
fn frame_numbers(shots: [FrameBuf; 4], chain: &str) -> [u32; 4] {
    let launch = Launch::new(CoreSource::File(paths::system_core("nestopia")));
    let launch = changed!(launch, content: Some(paths::nes_game()));
    let (mut session, mut numbers) = (Session::start(&launch).unwrap(), [None; 4]);
    for number in 1..2000 {
        session.run_frame().unwrap();
        let picture = filtered(&session.frame().unwrap().into(), chain, &[("scale", "2")]);
        for (slot, shot) in numbers.iter_mut().zip(&shots) {
            *slot = slot.or((*shot == picture).then_some(number));
        }
        if numbers.iter().all(Option::is_some) {
            break;
        }
    }
    numbers.map(|number| number.expect("a filtered frame of the game"))
}
