//! The wrapper in RetroArch 1.20, on each of its video drivers.

use std::fs;

use retrocut::FrameBuf;
use retrocut_testkit::pictures::{difference, size};
use retrocut_testkit::retroarch::{Driver, RetroArch, Running, Window};
use retrocut_testkit::{c, paths, suite::Suite};

use crate::launching::*;
use crate::{Pair, default_filtered, filtered, games};

const FRAMES: u32 = 20;
const VULKAN: (&str, &str) = ("retrocut_backend", "vulkan");
const SCALE_2: (&str, &str) = ("retrocut_scale", "2");

pub fn add(suite: &mut Suite) {
    let with_nestopia =
        |driver: Driver| [driver.needs(), vec![paths::system_core("nestopia")]].concat();
    for driver in Driver::OF_1_20 {
        for backend in ["cpu", "vulkan"] {
            let name = format!("{driver}_shows_the_{backend}_back_end_with_and_without_run_ahead");
            suite.add(&name, &with_nestopia(driver), move || runs_ahead(driver, backend));
        }
        let name = format!("{driver}_filters_a_core_that_asks_for_no_context");
        suite.add(&name, &[driver.needs(), c::needs()].concat(), move || {
            asks_for_no_context(driver)
        });
        let name = format!("{driver}_shows_a_rotated_game_at_a_fixed_size_pixel_for_pixel");
        suite.add(&name, &[driver.needs(), c::needs()].concat(), move || rotated_game(driver));
    }
    crate::add_tests!(
        suite,
        with_nestopia(Driver::Vulkan),
        [
            options_change_in_retroarchs_menu_with_silent_validation,
            integer_scale_goes_by_the_filtered_frame
        ]
    );
}

/// The core reports the shape of its 48x32 frames, so on the screen they are squeezed into 640x427.
fn rotated_game(driver: Driver) {
    let pair = Pair::compiled("wrapper/tests/wrapped/probe.c", &["-DROTATION=1"]);
    let unturned = Pair::compiled("wrapper/tests/wrapped/probe.c", &[]);
    let native = play(&unturned.bare(&[]), FRAMES).pop().unwrap();
    let screen = size(640, 480);
    for (value, window) in
        [("640x480", Window::Size(screen)), ("fit-640x480", Window::Screen(screen))]
    {
        let options = [("retrocut_filter", "nearest"), ("retrocut_size", value)];
        let shot = RetroArch { window, ..wrapped(&pair, driver, &options, &[]) }.run().screenshot;
        let (width, height) = (shot.size().width(), shot.size().height());
        let upright = FrameBuf::from_fn(size(height, width), shot.format(), |x, y| {
            shot.as_frame().rgb(y, height - 1 - x)
        });
        let expected = filtered(&native, "nearest", &[("size", &upright.size().to_string())]);
        let apart = difference(upright.as_frame(), expected.as_frame());
        assert!(apart <= 8, "{apart} levels apart with {value} at {}", shot.size());
    }
}

fn nestopia() -> Pair {
    Pair::new(|_| paths::system_core("nestopia")).with_game("game.nes", &games::nes())
}

/// The wrapper, with the `.info` file that RetroArch needs for states.
fn wrapped(pair: &Pair, driver: Driver, options: Options<'_>, settings: Options<'_>) -> RetroArch {
    fs::write(pair.wrapper.with_extension("info"), "corename = \"Wrapped\"\n").unwrap();
    let folder = pair.folder.path().to_str().unwrap();
    let folders = [("libretro_directory", folder), ("libretro_info_path", folder)];
    RetroArch {
        driver,
        validates: true,
        game: pair.game.clone(),
        window: Window::Scale(2),
        frames: FRAMES,
        options: owned(options),
        settings: owned(&[&folders, settings].concat()),
        ..RetroArch::new(pair.wrapper.clone())
    }
}

#[track_caller]
fn assert_is_valid(log: &str) {
    assert!(!log.contains("Validation Error") && !log.contains("[Run-Ahead]"), "{log}");
}

/// By default run-ahead uses a second instance. Either way, the screen is one frame ahead.
fn runs_ahead(driver: Driver, backend: &str) {
    let pair = nestopia();
    let native = play(&pair.bare(&[]), FRAMES + 1);
    let [now, ahead] =
        [FRAMES - 1, FRAMES].map(|frame| default_filtered(&native[frame as usize], "2"));
    assert!(difference(now.as_frame(), ahead.as_frame()) > 2, "the picture stands still");
    let (enabled, single) =
        (("run_ahead_enabled", "true"), ("run_ahead_secondary_instance", "false"));
    for (settings, expected) in
        [(&[][..], &now), (&[enabled], &ahead), (&[enabled, single], &ahead)]
    {
        let outcome =
            wrapped(&pair, driver, &[("retrocut_backend", backend), SCALE_2], settings).run();
        let apart = difference(outcome.screenshot.as_frame(), expected.as_frame());
        assert!(apart <= 2, "{apart} levels apart with {settings:?}\n{}", outcome.log);
        assert_is_valid(&outcome.log);
        let is_on_gpu = backend == "vulkan" && driver == Driver::Vulkan;
        assert_eq!(outcome.log.contains("so the CPU filters"), backend == "vulkan" && !is_on_gpu);
        assert_eq!(
            outcome.log.contains("second instance shares"),
            is_on_gpu && settings == [enabled]
        );
    }
}

fn asks_for_no_context(driver: Driver) {
    let (pair, plain) = (Pair::probe(), ("probe_mode", "plain"));
    let expected = default_filtered(&play(&pair.bare(&[plain]), FRAMES).pop().unwrap(), "4");
    let run = wrapped(&pair, driver, &[plain], &[]);
    let shot = RetroArch { window: Window::Size(expected.size()), ..run }.run().screenshot;
    // RetroArch widens 5-bit green by way of 6 bits.
    assert!(difference(shot.as_frame(), expected.as_frame()) <= 4);
}

/// It uses the Ozone menu. With any core, RGUI destroys a texture that is in use, which fails
/// validation.
fn options_change_in_retroarchs_menu_with_silent_validation() {
    let assets = paths::retroarch_1_20("root/usr/share/libretro/assets");
    let pair = nestopia();
    let native = play(&pair.bare(&[]), 300);
    for run_ahead in ["false", "true"] {
        let settings = [
            ("menu_driver", "ozone"),
            ("assets_directory", assets.to_str().unwrap()),
            ("run_ahead_enabled", run_ahead),
        ];
        let mut player = wrapped(&pair, Driver::Vulkan, &[VULKAN, SCALE_2], &settings).start();
        // Quick Menu, Core Options, and the last category, which starts with Filter and Scale.
        player.press(&[
            "MENU_TOGGLE",
            "MENU_DOWN",
            "MENU_DOWN",
            "MENU_DOWN",
            "MENU_DOWN",
            "MENU_A",
        ]);
        player.press(&["MENU_UP", "MENU_A", "MENU_RIGHT", "MENU_RIGHT", "MENU_TOGGLE"]);
        assert_shows_one_of(&mut player, &native, |frame| {
            filtered(frame, "cut-hq-2d", &[("scale", "2")])
        });
        // A smaller scale makes the wrapper replace its images. A scale larger than any before
        // makes RetroArch replace the whole context.
        for buttons in [&["MENU_DOWN", "MENU_LEFT"][..], &["MENU_RIGHT"; 2], &["MENU_LEFT"]] {
            player.press(&[&["MENU_TOGGLE"], buttons, &["MENU_TOGGLE"]].concat());
            player.wait_for_frames(10);
        }
        assert_shows_one_of(&mut player, &native, |frame| {
            filtered(frame, "cut-hq-2d", &[("scale", "2")])
        });
        let log = player.quit();
        assert_says(&log, &["SET_SYSTEM_AV_INFO"]);
        assert_is_valid(&log);
    }
}

/// The game runs on by itself, so it can be at any of its frames.
#[track_caller]
fn assert_shows_one_of(
    player: &mut Running,
    native: &[FrameBuf],
    filter: impl Fn(&FrameBuf) -> FrameBuf,
) {
    player.wait_for_frames(10);
    let shot = player.screenshot();
    assert!(native.iter().any(|frame| difference(shot.as_frame(), filter(frame).as_frame()) <= 2));
}

/// Checks what the manual and the option's help say about RetroArch's Integer Scale.
fn integer_scale_goes_by_the_filtered_frame() {
    let pair = nestopia();
    // The bare core gets 3 times its 256x224 here.
    for (scale, height) in [("2", 448), ("3", 672)] {
        let settings = [("video_scale_integer", "true"), ("aspect_ratio_index", "21")];
        let run = wrapped(&pair, Driver::Vulkan, &[("retrocut_scale", scale)], &settings);
        let shot = RetroArch { window: Window::Size(size(1000, 700)), ..run }.run().screenshot;
        assert_eq!(shot.size().height(), height);
    }
    let options = pair.start(&[]).options();
    let scale = options.iter().find(|option| option.key == "retrocut_scale").unwrap();
    assert_says(&scale.description, &["Integer Scale"]);
}
