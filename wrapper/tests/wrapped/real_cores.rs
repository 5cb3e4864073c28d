//! Other people's cores, in the harness and in the real RetroArch.

use std::fs;

use retrocut::FrameBuf;
use retrocut_harness::{Launch, Session};
use retrocut_testkit::pictures::difference;
use retrocut_testkit::retroarch::{RetroArch, Window};
use retrocut_testkit::{paths, suite::Suite};

use crate::launching::*;
use crate::{Pair, default_filtered, games};

const FRAMES: u32 = 40;

pub fn add(suite: &mut Suite) {
    for (core, file, game) in [
        ("nestopia", "game.nes", games::nes()),
        ("gambatte", "game.gb", games::game_boy()),
        ("mgba", "game.gba", games::game_boy_advance()),
        ("bsnes_mercury_performance", "game.sfc", games::super_nes()),
    ] {
        let name = format!("{core}_sounds_saves_and_resumes_as_it_does_bare");
        suite.add(&name, &[paths::system_core(core)], move || {
            plays_as_it_does_bare(&Pair::new(|_| paths::system_core(core)).with_game(file, &game));
        });
    }
    let needs = [RetroArch::needs(), vec![paths::system_core("nestopia"), paths::nes_game()]];
    crate::add_tests!(
        suite,
        needs.concat(),
        [retroarch_shows_what_the_plugin_shows, retroarch_finds_the_bare_cores_save]
    );
}

#[derive(PartialEq)]
struct Recording {
    audio: Vec<i16>,
    save_ram: Vec<u8>,
    frame: FrameBuf,
}

fn record(session: &mut Session) -> Recording {
    let mut audio = Vec::new();
    for _ in 0..FRAMES {
        session.run_frame().unwrap();
        audio.extend(session.audio());
    }
    Recording { audio, save_ram: session.save_ram().into(), frame: session.frame().unwrap().into() }
}

fn plays_as_it_does_bare(pair: &Pair) {
    // Plays from a battery save, and then saves a state.
    let from_the_save = |launch: &Launch| {
        let mut session = Session::start(launch).unwrap();
        session.save_ram()[0] = 100;
        (record(&mut session), session.save_state().unwrap())
    };
    let from_the_state = |launch: &Launch, state: Option<&[u8]>| {
        let mut session = Session::start(launch).unwrap();
        session.run_frame().unwrap();
        state.inspect(|state| session.load_state(state).unwrap());
        record(&mut session)
    };
    let assert_same = |bare: &Recording, wrapped: Recording| {
        assert!(wrapped.audio == bare.audio, "the sound differs");
        assert!(wrapped.save_ram == bare.save_ram, "the save RAM differs");
        assert!(wrapped.frame == default_filtered(&bare.frame, "2"), "the picture differs");
    };
    let (bare, wrapped) = (pair.bare(&[]), pair.wrapped(&[("retrocut_scale", "2")]));

    let (first, bare_state) = from_the_save(&bare);
    let (low, high) = (first.audio.iter().min().unwrap(), first.audio.iter().max().unwrap());
    assert!(i32::from(*high) - i32::from(*low) > 1000, "the game is silent");
    assert!((130..=141).contains(&first.save_ram[0]), "it counted to {}", first.save_ram[0]);
    let (recording, wrapped_state) = from_the_save(&wrapped);
    assert_same(&first, recording);

    let resumed = from_the_state(&bare, Some(&wrapped_state));
    assert!(resumed.audio != from_the_state(&bare, None).audio, "the state did nothing");
    assert!(resumed.frame != first.frame, "the picture stands still");
    assert_same(&resumed, from_the_state(&wrapped, Some(&bare_state)));
}

fn retroarch_shows_what_the_plugin_shows() {
    let pair = Pair::new(|_| paths::system_core("nestopia"));
    fs::copy(paths::built_library("retrocut"), pair.path("libretrocut.so")).unwrap();
    fs::copy(paths::checkout("presets/cut-2d-4x.filt"), pair.path("cut.filt")).unwrap();
    let bare = RetroArch {
        game: Some(paths::nes_game()),
        window: Window::Scale(4),
        frames: 30,
        ..RetroArch::new(pair.core.clone())
    };
    let wrapped = RetroArch { core: pair.wrapper.clone(), ..bare.clone() };
    let plugin = RetroArch { filter: Some(pair.path("cut.filt")), ..bare.clone() }.run().screenshot;
    let apart = |run: RetroArch| difference(run.run().screenshot.as_frame(), plugin.as_frame());
    assert_eq!(apart(wrapped.clone()), 0);
    // This RetroArch has no Vulkan.
    let options = owned(&[("retrocut_threaded", "on"), ("retrocut_backend", "vulkan")]);
    assert_eq!(apart(RetroArch { options, frames: 31, ..wrapped.clone() }), 0);
    let off = RetroArch { options: owned(&[("retrocut_filter", "off")]), ..wrapped };
    assert!(apart(off) > 32, "the picture is blank, or neither is filtered");
}

fn retroarch_finds_the_bare_cores_save() {
    let pair = Pair::new(|_| paths::system_core("nestopia")).with_game("game.nes", &games::nes());
    let saves = pair.path("saves");
    fs::create_dir(&saves).unwrap();
    // RetroArch runs ahead only with a core whose file says that it can.
    let info = "savestate = \"true\"\nsavestate_features = \"deterministic\"\n";
    fs::write(pair.wrapper.with_extension("info"), info).unwrap();
    let folder = pair.folder.path().to_str().unwrap();
    let settings = [
        ("libretro_directory", folder),
        ("libretro_info_path", folder),
        ("savefile_directory", saves.to_str().unwrap()),
        ("sort_savefiles_enable", "true"),
        // This loads a second copy of the wrapper from a temporary folder.
        ("run_ahead_enabled", "true"),
        ("run_ahead_secondary_instance", "true"),
    ];
    let count_after = |core: &std::path::Path| {
        let run = RetroArch::new(core.into());
        let game = pair.game.clone();
        let log = RetroArch { game, settings: owned(&settings), frames: 20, ..run }.run().log;
        assert!(core == pair.core || !log.contains("[Run-Ahead]"), "{log}");
        fs::read(saves.join("Nestopia/game.srm")).unwrap()[0]
    };
    let counts = [&pair.core, &pair.core, &pair.wrapper, &pair.core].map(|core| count_after(core));
    let steps = [1, 2, 3].map(|run| counts[run].wrapping_sub(counts[run - 1]));
    assert!(steps[0] >= 15 && steps == [steps[0]; 3], "{counts:?}");
}
