//! The plugin in the real RetroArch, on real cores and games.

use std::fs;
use std::path::PathBuf;

use retrocut::{Chain, FrameBuf};
use retrocut_harness::{CoreSource, FilterSetup, Launch, Session, SoftFilter};
use retrocut_testkit::retroarch::{Driver, RetroArch, Window};
use retrocut_testkit::{c, paths, pictures, suite::Suite};

pub fn add_to(suite: &mut Suite) {
    // The screen has 8 bits a channel, so RGB565's nearest code may be 4 levels further off.
    let games = [
        ("nestopia", paths::nes_game(), "cut-2d-4x.filt", "cut-2d", 2),
        (
            "gambatte",
            paths::downloaded_game("default_rom.gb"),
            "psx-4x.filt",
            "dedither,cut-3d",
            2 + 4 + 1,
        ),
    ];
    for driver in Driver::ALL {
        for (core, game, preset, chain, tolerance) in games.clone() {
            let needs = [driver.needs(), vec![paths::system_core(core), game.clone()]].concat();
            suite.add(&format!("{driver}_shows_{core}_through_{preset}"), &needs, move || {
                shows_the_reference(driver, core, game, preset, chain, tolerance);
            });
        }
        let game = paths::downloaded_game("default_rom.gb");
        let needs = [driver.needs(), vec![paths::system_core("gambatte"), game.clone()]].concat();
        suite.add(&format!("{driver}_shows_a_640x480_preset_pixel_for_pixel"), &needs, move || {
            fills_a_small_screen(driver, game);
        });
        let needs = [driver.needs(), c::needs()].concat();
        suite
            .add(&format!("{driver}_shows_a_tiny_core"), &needs, move || shows_a_tiny_core(driver));
    }
}

/// The core's frames are 48x32, so its largest output is at most 128 pixels a side.
fn shows_a_tiny_core(driver: Driver) {
    let folder = tempfile::tempdir().unwrap();
    let (core, filter) = (folder.path().join("tiny_libretro.so"), folder.path().join("tiny.filt"));
    c::build_core("wrapper/tests/wrapped/probe.c", &[], &core);
    fs::copy(paths::built_library("retrocut"), folder.path().join("libretrocut.so")).unwrap();
    for setting in ["scale = 2", "size = 128x100", "max_size = 80"] {
        fs::write(&filter, format!("filter = retrocut\nretrocut_{setting}\n")).unwrap();
        let mut session = Session::start(&Launch::new(CoreSource::File(core.clone()))).unwrap();
        (0..5).for_each(|_| session.run_frame().unwrap());
        let setup = FilterSetup::new(session.info().format, session.info().max_size);
        let mut in_harness = SoftFilter::open(&filter, &setup).unwrap();
        let expected = FrameBuf::from(in_harness.process(session.frame().unwrap()).unwrap());
        drop(session);
        assert!(expected.size().width() <= 128);

        let (filter, window) = (Some(filter.clone()), Window::Size(expected.size()));
        let run = RetroArch { driver, filter, window, frames: 5, ..RetroArch::new(core.clone()) };
        let apart = pictures::difference(run.run().screenshot.as_frame(), expected.as_frame());
        assert!(apart <= 1, "{apart} levels apart with {setting}");
    }
}

/// With RetroArch's default aspect ratio, the Game Boy's picture is 533 pixels wide. Any other size
/// would be stretched once more, and that would put bands into the grid.
fn fills_a_small_screen(driver: Driver, game: PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let filter = folder.path().join("lcd.filt");
    fs::copy(paths::built_library("retrocut"), folder.path().join("libretrocut.so")).unwrap();
    fs::copy(paths::checkout("presets/640x480/gameboy-lcd.filt"), &filter).unwrap();
    let bare = RetroArch {
        driver,
        game: Some(game),
        frames: 100,
        ..RetroArch::new(paths::system_core("gambatte"))
    };
    let native = bare.run().screenshot;
    let window = Window::Screen(pictures::size(640, 480));
    let shot = RetroArch { filter: Some(filter), window, ..bare }.run().screenshot;
    assert_eq!(shot.size(), pictures::size(533, 480));
    let expected =
        "sharp,lcd".parse::<Chain>().unwrap().reference(native.as_frame(), shot.size()).unwrap();
    let apart = pictures::difference(shot.as_frame(), expected.as_frame());
    assert!(apart <= 2 + 4 + 1, "{apart} levels from the reference");
}

fn shows_the_reference(
    driver: Driver,
    core: &str,
    game: PathBuf,
    preset: &str,
    chain: &str,
    tolerance: u8,
) {
    let folder = tempfile::tempdir().unwrap();
    fs::copy(paths::built_library("retrocut"), folder.path().join("libretrocut.so")).unwrap();
    fs::copy(paths::checkout("presets").join(preset), folder.path().join(preset)).unwrap();

    let bare = RetroArch {
        driver,
        game: Some(game),
        frames: 100,
        ..RetroArch::new(paths::system_core(core))
    };
    let native = bare.run().screenshot;
    let shot =
        RetroArch { filter: Some(folder.path().join(preset)), window: Window::Scale(4), ..bare }
            .run()
            .screenshot;

    let reference = |chain: &str| {
        chain.parse::<Chain>().unwrap().reference(native.as_frame(), shot.size()).unwrap()
    };
    let distance = |expected: FrameBuf| pictures::difference(shot.as_frame(), expected.as_frame());
    assert_eq!(shot.size(), pictures::size(4 * native.size().width(), 4 * native.size().height()));
    assert!(distance(reference("nearest")) > 32, "the picture is blank or unfiltered");
    let apart = distance(reference(chain));
    assert!(apart <= tolerance, "{apart} levels from the reference");
}
