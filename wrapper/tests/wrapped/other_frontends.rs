//! The wrapper in `frontend.c`, a scripted frontend that imitates LibretroDroid or RetroArch.

use std::fs;
use std::process::Command;

use retrocut::FrameBuf;
use retrocut_testkit::{c, paths, suite::Suite};

use crate::launching::*;
use crate::{Pair, default_filtered, filtered};

pub fn add(suite: &mut Suite) {
    crate::add_tests!(
        suite,
        c::needs(),
        [
            everything_but_video_passes_through,
            libretrodroid_gets_filtered_frames_that_it_may_overwrite,
            refused_vulkan_falls_back_to_the_cpu,
            a_hardware_core_is_pointed_to_the_shader_pack,
            a_core_that_asks_for_no_context_is_filtered,
            any_chain_works_and_a_bad_value_is_named,
            a_change_is_noticed_whoever_reads_an_option_first,
            a_frontend_that_refuses_a_larger_maximum_gets_frames_that_fit,
            a_repeat_has_the_filtered_size_and_the_last_frame_stays_readable,
            no_frame_is_shown_in_an_earlier_format,
            an_impossible_frame_is_named_once,
            a_second_instance_stays_within_the_maximum_of_the_first,
            hidden_frames_do_not_disturb_the_delay,
            a_second_instance_gets_a_core_of_its_own,
            both_libraries_unload_with_the_wrapper,
            a_frame_allocates_nothing,
        ]
    );
    let needs = [c::needs(), vec![paths::system_core("nestopia"), paths::nes_game()]].concat();
    crate::add_tests!(suite, needs, [libretrodroid_plays_wrapped_nestopia]);
}

/// Runs the frontend in the pair's folder, and returns what it printed. In the script, WRAPPER and
/// CORE stand for their paths.
fn transcript(pair: &Pair, script: &str) -> String {
    let program = pair.path("frontend");
    if !program.exists() {
        c::build("wrapper/tests/wrapped/frontend.c", &["-ldl"], &program);
    }
    let word = |word| match word {
        "WRAPPER" => pair.wrapper.as_os_str(),
        "CORE" => pair.core.as_os_str(),
        word => word.as_ref(),
    };
    let mut command = Command::new(program);
    command.current_dir(pair.folder.path()).args(script.split_whitespace().map(word));
    let output = command.output().unwrap();
    let [printed, errors] =
        [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
    assert!(output.status.success(), "{script}: {}\n{printed}{errors}", output.status);
    printed
}

#[track_caller]
fn assert_saved(pair: &Pair, file: &str, expected: &FrameBuf) {
    assert!(fs::read(pair.path(file)).unwrap() == expected.bytes(), "{file} is another picture");
}

fn everything_but_video_passes_through() {
    let pair = Pair::probe();
    let [bare, wrapped] = ["CORE", "WRAPPER"].map(|library| {
        let start = format!("desktop set path {library} query {library} open {library}");
        transcript(
            &pair,
            &format!("{start} set probe_mode talks load special run 1 reset exercise"),
        )
    });
    assert_says(
        &bare,
        &["cheat 2 1 SXIOPO", "state 41, disk 3", "at 6000", "input 111", "sample 7 8"],
    );
    assert_says(&bare, &["special 5 with 2", "buffer 1", "format 1", pair.core.to_str().unwrap()]);
    // The frontend's frame buffer and an unknown pixel format are refused.
    assert_eq!(wrapped, bare.replace("buffer 1", "buffer 0").replace("format 1", "format 0"));
}

fn libretrodroid_gets_filtered_frames_that_it_may_overwrite() {
    let pair = Pair::probe();
    let native = play(&pair.bare(&[]), 4);
    let said = transcript(
        &pair,
        "set retrocut_backend vulkan open WRAPPER load - run 1 save a \
         set retrocut_scale 6 set retrocut_threaded on run 1 save b run 1 save c run 1 save d close",
    );
    assert_eq!(said, "retrocut: the frontend does not run on Vulkan, so the CPU filters\n");
    for (file, number, scale) in [("a", 0, "4"), ("b", 1, "6"), ("c", 1, "6"), ("d", 2, "6")] {
        assert_saved(&pair, file, &default_filtered(&native[number], scale));
    }
}

fn libretrodroid_plays_wrapped_nestopia() {
    let game = fs::read(paths::nes_game()).unwrap();
    let pair = Pair::new(|_| paths::system_core("nestopia")).with_game("game.nes", &game);
    let native = play(&pair.bare(&[("nestopia_overscan_v", "disabled")]), 62).remove(61);
    transcript(
        &pair,
        "open WRAPPER load game.nes run 60 \
         set nestopia_overscan_v disabled set retrocut_filter cut-3d run 2 save a close",
    );
    assert_saved(&pair, "a", &filtered(&native, "cut-3d", &[]));
}

fn refused_vulkan_falls_back_to_the_cpu() {
    let pair = Pair::probe();
    let native = play(&pair.bare(&[]), 1).remove(0);
    // The first refuses the context. The second grants it, and then has no Vulkan.
    for (kind, cause) in
        [("software", "does not run on Vulkan"), ("grant-any-context", "interface is null")]
    {
        let script = format!("{kind} set retrocut_backend vulkan open WRAPPER load - run 1 save a");
        assert_says(&transcript(&pair, &script), &[cause, "so the CPU filters"]);
        assert_saved(&pair, "a", &default_filtered(&native, "4"));
    }
    let late = transcript(&pair, "open WRAPPER load - set retrocut_backend vulkan run 1");
    assert_says(&late, &["when the game is next loaded"]);
}

fn a_hardware_core_is_pointed_to_the_shader_pack() {
    let said = transcript(&Pair::probe(), "desktop set probe_mode gl open WRAPPER load - run 1");
    assert_says(&said, &["on screen: retrocut: this core", "shader pack", "hardware 48x32"]);
}

fn a_core_that_asks_for_no_context_is_filtered() {
    let (pair, plain) = (Pair::probe(), [("probe_mode", "plain")]);
    let native = play(&pair.bare(&plain), 2);
    assert!(play(&pair.wrapped(&plain), 1)[0] == default_filtered(&native[0], "4"));
    let said = transcript(&pair, "desktop set probe_mode plain open WRAPPER load - run 1 save a");
    assert_eq!(said, "");
    assert_saved(&pair, "a", &default_filtered(&native[0], "4"));

    // A core can also give up its context during a game.
    let start = "desktop set probe_mode gl open WRAPPER load - run 1";
    assert_says(
        &transcript(&pair, &format!("{start} set probe_mode plain run 2 size")),
        &["picture 192x128"],
    );
}

fn any_chain_works_and_a_bad_value_is_named() {
    let pair = Pair::probe();
    let said = transcript(
        &pair,
        "set retrocut_filter divot,bicubic set retrocut_scale 2.5 open WRAPPER load - run 1 save a \
         set retrocut_filter cut-2e run 3 size \
         set retrocut_filter cut-2d set retrocut_sharpness_max 0.8 run 1 size",
    );
    let native = play(&pair.bare(&[]), 1).remove(0);
    assert_saved(&pair, "a", &filtered(&native, "divot,bicubic", &[("scale", "2.5")]));
    assert_says(&said, &["did you mean cut-2d?", "between 0 and 0.5; the game runs unfiltered"]);
    assert_eq!((said.lines().count(), said.matches("picture 48x32").count()), (4, 2), "{said}");
    let said = transcript(&pair, "set retrocut_threaded true open WRAPPER load - run 1 size");
    assert_says(&said, &["retrocut_threaded is true; it must be off or on", "picture 192x128"]);
}

fn a_change_is_noticed_whoever_reads_an_option_first() {
    let said = transcript(
        &Pair::probe(),
        "desktop open WRAPPER load - run 1 set retrocut_scale 2 reset run 1 size \
         set retrocut_scale 3 set probe_mode talks run 1 size",
    );
    assert_says(&said, &["picture 96x64", "frame 2 of", "picture 144x96"]);
}

fn a_frontend_that_refuses_a_larger_maximum_gets_frames_that_fit() {
    let script =
        "refuse-av-info set retrocut_scale 2 open WRAPPER load - set retrocut_scale 5 run 2 size";
    let said = transcript(&Pair::probe(), script);
    assert_says(&said, &["no room for this scale", "picture 96x64"]);
}

fn a_repeat_has_the_filtered_size_and_the_last_frame_stays_readable() {
    let pair = Pair::probe();
    let native = play(&pair.bare(&[("probe_mode", "varying")]), 3).remove(2);
    for (threaded, frames) in [("off", 4), ("on", 5)] {
        let start = format!("desktop set probe_mode varying set retrocut_threaded {threaded}");
        let said =
            transcript(&pair, &format!("{start} open WRAPPER load - run {frames} reread save a"));
        let expected = default_filtered(&native, "4");
        assert_eq!(said, format!("repeat {}\n", expected.size()));
        assert_saved(&pair, "a", &expected);
    }
}

fn no_frame_is_shown_in_an_earlier_format() {
    let pair = Pair::probe();
    let native = play(&pair.bare(&[("probe_mode", "deep")]), 4).remove(3);
    let start = "desktop set retrocut_threaded on open WRAPPER load - run 3";
    transcript(&pair, &format!("{start} set probe_mode deep run 1 save a"));
    assert_saved(&pair, "a", &default_filtered(&native, "4"));
}

fn an_impossible_frame_is_named_once() {
    let said = transcript(&Pair::probe(), "set probe_mode narrow open WRAPPER load - run 3");
    assert_eq!(said.matches("cannot be filtered: the stride is 48 bytes").count(), 1, "{said}");
}

/// RetroArch never asks its second instance for its sizes.
fn a_second_instance_stays_within_the_maximum_of_the_first() {
    let pair = Pair::test_core("patterns");
    fs::create_dir(pair.path("tmp")).unwrap();
    fs::copy(&pair.wrapper, pair.path("tmp/1234.so")).unwrap();
    let said = transcript(
        &pair,
        "desktop set patterns_oversize on open WRAPPER load - \
         skip-av-info open tmp/1234.so load - run 3 size",
    );
    assert_says(&said, &["picture 2048x1792"]);
}

fn hidden_frames_do_not_disturb_the_delay() {
    let pair = Pair::probe();
    let native = play(&pair.bare(&[]), 6);
    transcript(
        &pair,
        "desktop set retrocut_threaded on open WRAPPER load - run 2 \
         hide run 3 hide reread save a run 1 save b run 1 save c",
    );
    for (file, number) in [("a", 0), ("b", 1), ("c", 5)] {
        assert_saved(&pair, file, &default_filtered(&native[number], "4"));
    }
}

fn a_second_instance_gets_a_core_of_its_own() {
    let pair = Pair::probe();
    fs::create_dir(pair.path("tmp")).unwrap();
    let counts = |wrapper: &str| {
        fs::copy(pair.path(wrapper), pair.path("tmp/1234.so")).unwrap();
        let said = transcript(
            &pair,
            &format!(
                "desktop set probe_mode talks set path {wrapper} open {wrapper} load - run 2 \
                 open tmp/1234.so load - run 1 switch run 1 close switch run 1 close"
            ),
        );
        assert_eq!(fs::read_dir(pair.path("tmp")).unwrap().count(), 1, "a file was left behind");
        let lines = said.lines().filter_map(|line| line.strip_prefix("frame ")?.split(',').next());
        lines.collect::<Vec<_>>().join(", ").replace(" of load 1", "")
    };
    assert_eq!(counts("./compiled_retrocut_libretro.so"), "0, 1, 0, 2, 1");

    // Once the pair has moved, only the frontend knows where the copy's core is.
    fs::create_dir(pair.path("moved")).unwrap();
    fs::rename(&pair.core, pair.path("moved/compiled_libretro.so")).unwrap();
    fs::rename(&pair.wrapper, pair.path("moved/wrapper.so")).unwrap();
    assert_eq!(counts("moved/wrapper.so"), "0, 1, 0, 2, 1");
}

fn both_libraries_unload_with_the_wrapper() {
    let game = "open WRAPPER load - run 3 close";
    let said = transcript(
        &Pair::probe(),
        &format!(
            "set retrocut_threaded on set probe_mode talks query WRAPPER {game} {game} \
             loaded? WRAPPER loaded? CORE"
        ),
    );
    assert!(said.ends_with("loaded 0\nloaded 0\n"), "{said}");
    assert_eq!(said.matches("frame 0 of load 1").count(), 2, "{said}");
}

fn a_frame_allocates_nothing() {
    let pair = Pair::probe();
    for setting in ["filter off", "filter cut-2d", "filter n64", "threaded on"] {
        // The core's sizes repeat after 96 frames.
        let script = "set probe_mode varying open WRAPPER load - run 400 count run 400 allocations";
        let said = transcript(&pair, &format!("desktop set retrocut_{setting} {script}"));
        assert_eq!(said.lines().last(), Some("0 allocations"), "{setting}");
    }
}
