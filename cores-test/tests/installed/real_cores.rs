//! Nestopia and Gambatte, with real games.

use std::collections::HashSet;
use std::fs;
use std::path::PathBuf;

use retrocut::{FrameBuf, PixelFormat};
use retrocut_harness::{Buttons, Launch, Session};
use retrocut_testkit::pictures::size;
use retrocut_testkit::{changed, paths, suite::Suite};

use crate::launching::*;

pub fn add(suite: &mut Suite) {
    crate::add_tests!(
        suite,
        [paths::system_core("nestopia"), paths::nes_game()],
        [nestopia_plays_a_game, nestopia_refusals_name_the_cause]
    );
    crate::add_tests!(
        suite,
        [paths::system_core("gambatte"), game_boy_game()],
        [gambatte_plays_a_game]
    );
}

fn game_boy_game() -> PathBuf {
    paths::downloaded_game("default_rom.gb")
}

fn with_game(core: &str, game: PathBuf, options: Options<'_>) -> Launch {
    changed!(launch(paths::system_core(core), options), content: Some(game))
}

fn colours(frame: &FrameBuf) -> HashSet<[u8; 3]> {
    frame.as_frame().to_rgb8().as_chunks().0.iter().copied().collect()
}

fn nestopia_plays_a_game() {
    let mut session = Session::start(&with_game("nestopia", paths::nes_game(), &[])).unwrap();
    let frame = frames(&mut session, 60).remove(59);
    assert_eq!((frame.size(), frame.format()), (size(256, 224), PixelFormat::Xrgb8888));
    assert!(colours(&frame).len() >= 2);

    let state = session.save_state().unwrap();
    let mut resume = |buttons| {
        session.load_state(&state).unwrap();
        session.set_buttons(0, buttons);
        frames(&mut session, 30)
    };
    let idle = resume(Buttons::NONE);
    assert_ne!(resume(Buttons::UP | Buttons::RIGHT), idle);
    assert_eq!(resume(Buttons::NONE), idle);

    session.set_option("nestopia_overscan_v", "disabled").unwrap();
    assert_eq!(frames(&mut session, 2)[1].size(), size(256, 240));
}

fn nestopia_refusals_name_the_cause() {
    let folder = tempfile::tempdir().unwrap();
    let refusal_of = |name: &str, bytes: &[u8]| {
        fs::write(folder.path().join(name), bytes).unwrap();
        let system_dir = Some(folder.path().into());
        refusal(
            &changed!(with_game("nestopia", folder.path().join(name), &[]), system_dir: system_dir),
        )
    };
    let mut disk = b"FDS\x1A\x01".to_vec();
    disk.resize(16 + 65_500, 0);
    let system = format!("system folder {}", folder.path().display());
    assert_says(&refusal_of("disk.fds", &disk), &["disksys.rom is missing", &system]);
    assert_says(&refusal_of("empty.nes", b""), &["the file is empty"]);
    assert_says(&refusal_of("game.gb", &[7; 999]), &["it takes .nes"]);
    assert!(!refusal_of("junk.nes", &[7; 999]).contains("BIOS"));
    assert_says(&refusal(&launch(paths::system_core("nestopia"), &[])), &["needs a game"]);
}

fn gambatte_plays_a_game() {
    let mut session = Session::start(&with_game("gambatte", game_boy_game(), &[])).unwrap();
    let frame = frames(&mut session, 120).remove(119);
    assert_eq!((frame.size(), frame.format()), (size(160, 144), PixelFormat::Rgb565));
    assert!((2..=4).contains(&colours(&frame).len()));
    let state = session.save_state().unwrap();
    let expected = frames(&mut session, 30).remove(29);
    session.load_state(&state).unwrap();
    assert_eq!(frames(&mut session, 30)[29], expected);
    drop(session);

    let inverted = with_game(
        "gambatte",
        game_boy_game(),
        &[
            ("gambatte_gb_colorization", "internal"),
            ("gambatte_gb_internal_palette", "GBC - Inverted"),
        ],
    );
    let corner = |frame: &FrameBuf| frame.as_frame().rgb(0, 0);
    assert_ne!(corner(&play(&inverted, 120)[119]), corner(&frame));
}
