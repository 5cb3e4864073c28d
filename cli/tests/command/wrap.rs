//! `retrocut wrap`.

use std::fs;

use retrocut_harness::ConfigFile;
use retrocut_testkit::{add, paths, suite::Suite};

use crate::Desk;

const WRAPPER: &str = "game_retrocut_libretro.so";
const INFO: &str = "game_retrocut_libretro.info";

pub fn add_to(suite: &mut Suite) {
    add!(
        suite,
        a_wrapped_core_runs_filtered_and_the_original_is_untouched,
        the_info_file_is_the_cores_under_another_name,
        wrap_replaces_only_its_own_files,
        wrap_names_what_it_cannot_use
    );
}

/// With the core `sprites` as `game_libretro.so`.
fn desk() -> Desk {
    let desk = Desk::new();
    fs::copy(paths::built_library("sprites_libretro"), desk.path("game_libretro.so")).unwrap();
    desk
}

fn a_wrapped_core_runs_filtered_and_the_original_is_untouched() {
    let desk = desk();
    let original = fs::read(desk.path("game_libretro.so")).unwrap();
    let printed = desk.run("wrap game_libretro.so --dir new/cœurs --info-dir info").stdout;
    let lines: Vec<_> = printed.lines().collect();
    assert!(lines[0].ends_with(&format!("new/cœurs/{WRAPPER}")), "{printed}");
    assert!(lines[1].ends_with(INFO) && desk.path("info").join(INFO).exists(), "{printed}");
    assert!(fs::read(desk.path("game_libretro.so")).unwrap() == original);

    desk.run(&format!("run --core new/cœurs/{WRAPPER} --frames 9 --filter none -o wrapped.png"));
    desk.run("run --core game_libretro.so --frames 9 --filter cut-2d -o bare.png");
    assert!(desk.load("wrapped.png") == desk.load("bare.png"));

    fs::remove_file(desk.path("game_libretro.so")).unwrap();
    let run = format!("run --core new/cœurs/{WRAPPER} -o no.png");
    desk.refuses(1, &run, &[], "game_libretro.so is missing");
}

fn the_info_file_is_the_cores_under_another_name() {
    let desk = desk();
    let written = || {
        desk.run("wrap game_libretro.so");
        let info = ConfigFile::read(&desk.path(INFO)).unwrap();
        assert_eq!(info.warnings(), [""; 0]);
        ["display_name", "supported_extensions", "firmware0_path"]
            .map(|key| info.get(key).unwrap_or("none").to_owned())
    };
    assert_eq!(written(), ["sprites + retrocut", "", "none"]);
    let own =
        "display_name = \"A Game\"\nsupported_extensions = \"a|b\"\nfirmware0_path = \"x.rom\"";
    fs::write(desk.path("game_libretro.info"), own).unwrap();
    assert_eq!(written(), ["A Game + retrocut", "a|b", "x.rom"]);
}

fn wrap_replaces_only_its_own_files() {
    for file in [WRAPPER, INFO] {
        let desk = desk();
        fs::write(desk.path(file), "mine").unwrap();
        desk.refuses(1, "wrap game_libretro.so", &[], "pass --force");
        assert_eq!(fs::read(desk.path(file)).unwrap(), b"mine");
        desk.run("wrap game_libretro.so --force");
        assert_ne!(fs::read(desk.path(file)).unwrap(), b"mine");
        desk.run("wrap game_libretro.so");
    }
    let desk = desk();
    fs::hard_link(desk.path("game_libretro.so"), desk.path(WRAPPER)).unwrap();
    desk.refuses(2, "wrap game_libretro.so --force", &[], "is an input too");
}

fn wrap_names_what_it_cannot_use() {
    let desk = desk();
    desk.refuses(1, "wrap gone.so", &[], "gone.so does not exist");
    desk.refuses(1, "wrap in.png", &[], "not a shared library");
    desk.refuses(1, "wrap --dir .", &[&paths::built_library("retrocut")], "not a libretro core");
    desk.refuses(2, "wrap builtin:sprites", &[], "give the path");
    desk.refuses(1, "wrap game_libretro.so --wrapper in.png", &[], "not retrocut's wrapper");
    desk.refuses(1, "wrap game_libretro.so --dir in.png", &[], "cannot make the folder");
    desk.run("wrap game_libretro.so");
    desk.refuses(1, &format!("wrap {WRAPPER}"), &[], "is a wrapper already");
}
