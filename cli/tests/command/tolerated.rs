//! What the command runs with a warning: a game that the core does not list, and the rules of
//! libretro's Vulkan interface that RetroArch does not enforce.

use std::fs;
use std::path::Path;

use retrocut_testkit::{paths, suite::Suite, vulkan};

use crate::{TestDir, assert_contains, succeeds};

pub fn add_to(suite: &mut Suite) {
    let needs = [paths::system_core("gambatte"), paths::nes_game(), paths::program("zip")];
    suite.add("a_game_that_the_core_does_not_list_gets_a_warning", &needs, an_unlisted_game_warns);
    let name = "an_image_without_libretros_flags_fails_only_a_strict_run";
    suite.add(name, &vulkan::needs(), missing_flags_fail_only_a_strict_run);
    let name = "an_unlocked_submission_fails_only_a_strict_run";
    suite.add(name, &vulkan::needs(), an_unlocked_submission_fails_only_a_strict_run);
}

fn an_unlisted_game_warns() {
    let dir = TestDir::new();
    let warnings = |game: &str| {
        let line = format!("run {game} --frames 1 --filter none -o out.png --core");
        dir.exits(0, &line, &[&paths::system_core("gambatte")]).stderr
    };
    let rom = fs::read(paths::nes_game()).unwrap();
    ["pong.nes", "pong.GB", "pong"].iter().for_each(|name| dir.write(name, &rom));
    succeeds(&mut dir.program(Path::new("zip"), "one.zip pong.nes"));
    succeeds(&mut dir.program(Path::new("zip"), "two.zip pong.nes pong.GB"));
    for game in ["pong.nes", "pong", "one.zip", "two.zip#pong.nes"] {
        assert_contains(&warnings(game), &["warn: pong", "takes .gb, .gbc"]);
    }
    for game in ["pong.GB", "two.zip"] {
        assert!(!warnings(game).contains("takes"), "{game}");
    }
}

fn missing_flags_fail_only_a_strict_run() {
    let dir = TestDir::new();
    let run = "run --core builtin:vulkan --frames 3 --filter none -o out.png \
               --option vulkan_transfer_src=off --option vulkan_mutable_format=off";
    let rule = "lacks TRANSFER_SRC and MUTABLE_FORMAT";
    dir.refuses(1, &format!("{run} --strict"), &[], rule);
    let warnings = dir.run(run).stderr;
    assert!(warnings.contains(rule) && warnings.lines().count() == 1, "{warnings}");

    let case = "[[case]]\nname = 'a'\ncore = 'builtin:vulkan'\nframes = 1\nstrict = true\n";
    dir.write("t.toml", format!("{case}options.vulkan_transfer_src = 'off'"));
    assert_contains(&dir.exits(1, "test t.toml", &[]).stdout, &["1 broken", "lacks TRANSFER_SRC"]);
}

fn an_unlocked_submission_fails_only_a_strict_run() {
    let dir = TestDir::new();
    let run = "run --core builtin:vulkan --frames 3 --filter none";
    let faulty = format!("{run} --option vulkan_fault=unlocked_queue -o faulty.png");
    dir.refuses(1, &format!("{faulty} --strict"), &[], "without lock_queue");
    let warnings = dir.run(&faulty).stderr;
    assert!(warnings.contains("without lock_queue") && warnings.lines().count() == 1, "{warnings}");
    dir.run(&format!("{run} -o right.png"));
    assert!(fs::read(dir.path("faulty.png")).unwrap() == fs::read(dir.path("right.png")).unwrap());
}
