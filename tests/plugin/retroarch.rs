//! The plugin in the real RetroArch, on real cores and games.

use std::fs;
use std::path::PathBuf;

use retrocut::{Chain, FrameBuf};
use retrocut_testkit::retroarch::{RetroArch, Window};
use retrocut_testkit::{paths, pictures, suite::Suite};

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
    for (core, game, preset, chain, tolerance) in games {
        let needs = [RetroArch::needs(), vec![paths::system_core(core), game.clone()]].concat();
        suite.add(&format!("retroarch_shows_{core}_through_{preset}"), &needs, move || {
            shows_the_reference(core, game, preset, chain, tolerance);
        });
    }
}

fn shows_the_reference(core: &str, game: PathBuf, preset: &str, chain: &str, tolerance: u8) {
    let folder = tempfile::tempdir().unwrap();
    fs::copy(paths::built_library("retrocut"), folder.path().join("libretrocut.so")).unwrap();
    fs::copy(paths::checkout("presets").join(preset), folder.path().join(preset)).unwrap();

    let bare =
        RetroArch { game: Some(game), frames: 100, ..RetroArch::new(paths::system_core(core)) };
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
