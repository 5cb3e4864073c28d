//! Cores that are given by name rather than by path.

use std::fs;

use retrocut_testkit::{add, paths, suite::Suite};

use crate::{TestDir, assert_contains};

const OWN: &str = ".config/retroarch";

pub fn add_to(suite: &mut Suite) {
    add!(
        suite,
        a_core_is_found_in_each_retroarchs_folder,
        a_path_wins_and_a_choice_among_cores_is_never_silent,
        every_command_takes_a_cores_name
    );
    let needs = [paths::system_core("nestopia"), paths::nes_game()];
    suite.add("the_systems_core_is_found_by_name", &needs, || {
        let listed = TestDir::new().exits(0, "list --core nestopia", &[&paths::nes_game()]);
        assert!(listed.stdout.starts_with("Nestopia") && listed.stderr.is_empty());
    });
}

/// Puts a link to one of the test cores at `path`.
fn place(dir: &TestDir, core: &str, path: &str) {
    fs::create_dir_all(dir.path(path).parent().unwrap()).unwrap();
    let library = paths::built_library(&format!("{core}_libretro"));
    std::os::unix::fs::symlink(library, dir.path(path)).unwrap();
}

/// The name of the core that `given` starts, and the warnings.
fn started(dir: &TestDir, given: &str) -> (String, String) {
    let outcome = dir.run(&format!("list --core {given}"));
    (outcome.stdout.split(' ').next().unwrap().into(), outcome.stderr)
}

fn a_core_is_found_in_each_retroarchs_folder() {
    let flatpak = ".var/app/org.libretro.RetroArch/config/retroarch";
    let snap = "snap/retroarch/current/.config/retroarch";
    let packaged = ".local/share/flatpak/app/org.libretro.RetroArch/current/active/files/cores";
    for (settings, value, folder) in [
        (OWN, "~/my cores", "my cores".into()),
        (OWN, ":\\more", format!("{OWN}/more")),
        (OWN, "default", format!("{OWN}/cores")),
        (flatpak, "/app/cores", packaged.into()),
        (flatpak, "/app/cores", format!("{flatpak}/cores")),
        (snap, "~/cores", "snap/retroarch/current/cores".into()),
    ] {
        let dir = TestDir::new();
        dir.write(
            &format!("{settings}/retroarch.cfg"),
            format!("libretro_directory = \"{value}\""),
        );
        place(&dir, "sprites", &format!("{folder}/my_game_libretro.so"));
        for name in ["my_game", "my_game_libretro", "my_game_libretro.so", "My-Game_libretro.dll"] {
            assert_eq!(started(&dir, name), ("sprites".into(), String::new()), "{folder}");
        }
    }
}

fn a_path_wins_and_a_choice_among_cores_is_never_silent() {
    let dir = TestDir::new();
    dir.write(&format!("{OWN}/retroarch.cfg"), "libretro_directory = \"~/first\"");
    place(&dir, "sprites", "first/game_fast_libretro.so");
    place(&dir, "sprites", "first/game_exact_libretro.so");
    place(&dir, "sprites", &format!("{OWN}/cores/game_exact_libretro.so"));
    place(&dir, "patterns", &format!("{OWN}/cores/game_fast_libretro.so"));
    // Two links to one file are no choice.
    assert_eq!(started(&dir, "game_exact"), ("sprites".into(), String::new()));
    let (core, warning) = started(&dir, "game_fast");
    assert_eq!(core, "sprites");
    assert_contains(&warning, &["first/game_fast_libretro.so, not", "cores/game_fast_libretro.so"]);

    let error = dir.exits(1, "list --core game", &[]).stderr;
    assert_contains(&error, &["/first", "retroarch/cores", "mean game_exact or game_fast?"]);
    dir.refuses(1, "list --core gaem_fast", &[], "did you mean game_fast?");
    dir.refuses(1, "list --core scene3d", &[], "did you mean builtin:scene3d?");
    dir.refuses(1, "list --core ./game_fast_libretro.so", &[], "does not exist");

    // A folder of the same name, such as the core's sources, is not in the way.
    dir.write("game_exact/Makefile", "");
    assert_eq!(started(&dir, "game_exact").0, "sprites");
    place(&dir, "patterns", "game_exact_libretro.so");
    assert_eq!(started(&dir, "game_exact_libretro.so"), ("patterns".into(), String::new()));
}

fn every_command_takes_a_cores_name() {
    let dir = TestDir::new();
    let library = format!("{OWN}/cores/game_libretro.so");
    place(&dir, "sprites", &library);
    // With no settings file, `wrap` would follow the system's, and as root write to its folders.
    dir.write(&format!("{OWN}/retroarch.cfg"), "");
    dir.run("run --core game --frames 1 --filter none -o named.png");
    dir.run("run --frames 1 --filter none -o builtin.png");
    assert!(dir.load("named.png") == dir.load("builtin.png"));
    dir.run("compare --core game --frames 1 --filter nearest --scale 1 -o sheet.png");
    dir.exits(2, &format!("run --core game --save-state {library}"), &[]);

    let case = |name, core| {
        let check = "check = { frame = 1, image = '../builtin.png' }";
        format!("[[case]]\nname = '{name}'\ncore = '{core}'\noptional = true\n{check}\n")
    };
    dir.write("sub/t.toml", [case("a", "game"), case("b", "gmae_libretro")].concat());
    let report = dir.run("test sub/t.toml").stdout;
    assert_contains(&report, &["1 passed", "1 skipped", "did you mean game?"]);

    dir.run("wrap game");
    assert!(dir.path(OWN).join("cores/game_retrocut_libretro.so").is_file());
    place(&dir, "patterns", "portable/cores/cards_libretro.so");
    dir.run("wrap cards --retroarch-dir portable");
    assert!(dir.path("portable/cores/cards_retrocut_libretro.so").is_file());
}
