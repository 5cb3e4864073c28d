//! `retrocut wrap`.

use std::fs;
use std::path::Path;

use retrocut_harness::ConfigFile;
use retrocut_libretro::stamp::{BLANK_STAMP, Stamp};
use retrocut_testkit::{add, paths, suite::Suite};

use crate::{TestDir, assert_contains, install::tree};

const WRAPPER: &str = "game_retrocut_libretro.so";
const INFO: &str = "game_retrocut_libretro.info";

pub fn add_to(suite: &mut Suite) {
    add!(
        suite,
        a_wrapped_core_runs_filtered_and_the_original_is_untouched,
        the_info_file_is_the_cores_under_another_name,
        retroarch_gets_the_wrapper_in_the_folders_that_it_reads,
        the_flatpaks_read_only_folder_is_explained_and_replaced,
        a_folder_that_cannot_be_listed_is_not_replaced,
        a_wrapper_for_elsewhere_leaves_retroarchs_own_alone,
        links_follow_the_stock_folder_and_are_never_written_through,
        a_wrapper_can_keep_the_cores_name_but_never_takes_its_place,
        a_wrapper_for_macos_is_signed_after_it_is_stamped,
        wrap_replaces_only_its_own_files,
        wrap_names_what_it_cannot_use
    );
}

/// With the core `sprites` as `game_libretro.so`.
fn dir() -> TestDir {
    let dir = TestDir::new();
    fs::copy(paths::built_library("sprites_libretro"), dir.path("game_libretro.so")).unwrap();
    dir
}

fn a_wrapped_core_runs_filtered_and_the_original_is_untouched() {
    let dir = dir();
    let original = fs::read(dir.path("game_libretro.so")).unwrap();
    let printed = dir.run("wrap game_libretro.so --dir new/cœurs --info-dir info").stdout;
    let lines: Vec<_> = printed.lines().collect();
    assert!(lines[0].ends_with(&format!("new/cœurs/{WRAPPER}")), "{printed}");
    assert!(lines[1].ends_with(INFO) && dir.path("info").join(INFO).exists(), "{printed}");
    assert!(fs::read(dir.path("game_libretro.so")).unwrap() == original);

    dir.run(&format!("run --core new/cœurs/{WRAPPER} --frames 9 --filter none -o wrapped.png"));
    dir.run("run --core game_libretro.so --frames 9 --filter cut-2d -o bare.png");
    assert!(dir.load("wrapped.png") == dir.load("bare.png"));

    fs::remove_file(dir.path("game_libretro.so")).unwrap();
    let run = format!("run --core new/cœurs/{WRAPPER} -o no.png");
    dir.refuses(1, &run, &[], "game_libretro.so is missing");
}

fn a_wrapper_can_keep_the_cores_name_but_never_takes_its_place() {
    let dir = dir();
    let mut core = fs::read(dir.path("game_libretro.so")).unwrap();
    let printed = dir.run("wrap game_libretro.so --keep-name --dir GB.pak").stdout;
    assert!(printed.ends_with("GB.pak/game_libretro.so\n") && printed.lines().count() == 1);
    dir.run("run --core GB.pak/game_libretro.so --frames 9 --filter none -o wrapped.png");
    dir.run("run --core game_libretro.so --frames 9 --filter cut-2d -o bare.png");
    assert!(dir.load("wrapped.png") == dir.load("bare.png"));

    dir.refuses(2, "wrap game_libretro.so --keep-name --dir . --force", &[], "replace the core");
    assert!(fs::read(dir.path("game_libretro.so")).unwrap() == core);
    dir.refuses(1, "wrap GB.pak/game_libretro.so --keep-name --dir b", &[], "a wrapper already");
    // The header now names the MIPS processor.
    core[18] = 8;
    dir.write("mips_libretro.so", core);
    dir.refuses(1, "wrap mips_libretro.so --keep-name --dir GB.pak", &[], "with --wrapper");
}

fn the_info_file_is_the_cores_under_another_name() {
    let dir = dir();
    let written = || {
        dir.run("wrap game_libretro.so");
        let info = ConfigFile::read(&dir.path(INFO)).unwrap();
        assert_eq!(info.warnings(), [""; 0]);
        ["display_name", "supported_extensions", "firmware0_path"]
            .map(|key| info.get(key).unwrap_or("none").to_owned())
    };
    assert_eq!(written(), ["sprites + retrocut", "", "none"]);
    let own =
        "display_name = \"A Game\"\nsupported_extensions = \"a|b\"\nfirmware0_path = \"x.rom\"";
    fs::write(dir.path("game_libretro.info"), own).unwrap();
    assert_eq!(written(), ["A Game + retrocut", "a|b", "x.rom"]);
}

fn retroarch_gets_the_wrapper_in_the_folders_that_it_reads() {
    let dir = dir();
    assert_contains(
        &dir.run("wrap game_libretro.so").stderr,
        &["no save states", "cannot find RetroArch"],
    );
    let settings = "libretro_directory = \"~/cores\"\nlibretro_info_path = \"~/about\"";
    dir.write(".config/retroarch/retroarch.cfg", settings);
    dir.write("about/game_libretro.info", "display_name = \"A Game\"\nsavestate = \"true\"");
    dir.write("about/core_info.cache", "");

    // Wrapping onto a memory card for another machine must not touch this RetroArch.
    dir.run("wrap game_libretro.so --dir card --info-dir card");
    assert_contains(&dir.read(&format!("card/{INFO}")), &["A Game + retrocut"]);
    assert!(!dir.path("cores").exists() && !dir.path("about/core_info.refresh").exists());

    assert_eq!(dir.run("wrap game_libretro.so").stderr, "");
    assert_contains(
        &dir.read(&format!("about/{INFO}")),
        &["A Game + retrocut", "savestate = \"true\""],
    );
    assert!(dir.path("about/core_info.refresh").exists() && dir.path(WRAPPER).exists());
    dir.run(&format!("run --core cores/{WRAPPER} --frames 2 --filter none -o wrapped.png"));
    assert_eq!(dir.load("wrapped.png").size().width(), 1024);
}

const FLATPAK: &str = ".var/app/org.libretro.RetroArch/config/retroarch";

fn flatpak() -> TestDir {
    let dir = dir();
    dir.write(
        &format!("{FLATPAK}/retroarch.cfg"),
        "libretro_info_path = \"/app/share/libretro/info\"\n",
    );
    dir
}

fn the_flatpaks_read_only_folder_is_explained_and_replaced() {
    let dir = flatpak();
    let stock =
        ".local/share/flatpak/app/org.libretro.RetroArch/current/active/files/share/libretro/info";
    dir.write(&format!("{stock}/game_libretro.info"), "display_name = \"A Game\"");
    let (config, info) = (format!("{FLATPAK}/retroarch.cfg"), dir.path(FLATPAK).join("info"));
    let original = dir.read(&config);
    let said = dir.run("wrap game_libretro.so").stderr;
    assert_contains(
        &said,
        &["no save states, rewind or run-ahead", "/app/share/libretro/info", "--edit-config"],
    );
    assert!(dir.read(&config) == original && !info.exists());

    dir.run("wrap game_libretro.so --edit-config");
    assert_contains(&dir.read(&config), &[info.to_str().unwrap()]);
    dir.write(&format!("{stock}/later_libretro.info"), "");
    assert_eq!(dir.run("wrap game_libretro.so").stderr, "");
    assert_contains(&fs::read_to_string(info.join(INFO)).unwrap(), &["A Game + retrocut"]);
    for name in ["game_libretro.info", "later_libretro.info"] {
        assert_eq!(
            info.join(name).read_link().unwrap(),
            Path::new("/app/share/libretro/info").join(name)
        );
    }

    dir.run("uninstall");
    assert_eq!(dir.read(&config), original);
    let left = tree(&dir).into_keys().filter(|path| path.parent() == Some(&info));
    assert_eq!(left.collect::<Vec<_>>(), [info.join(INFO)]);
}

fn a_folder_that_cannot_be_listed_is_not_replaced() {
    let (dir, config) = (flatpak(), format!("{FLATPAK}/retroarch.cfg"));
    dir.write(&config, "libretro_info_path = \"/app/share/retrocut-has-no-such-folder\"");
    let original = dir.read(&config);
    let said = dir.run("wrap game_libretro.so --edit-config").stderr;
    assert_contains(&said, &["libretro_info_path stays as it is", "Bypass Core Info"]);
    assert_eq!(dir.read(&config), original);

    // What `--edit-config` cannot mend is not offered.
    dir.write(&config, "libretro_directory = \":/cores\"");
    let said = dir.run("wrap game_libretro.so").stderr;
    assert!(said.contains("Directory > Cores") && !said.contains("--edit-config"), "{said}");
}

const OWN: &str = ".config/retroarch";

fn a_wrapper_for_elsewhere_leaves_retroarchs_own_alone() {
    let (dir, cores) = (dir(), format!("{OWN}/cores"));
    dir.write(&format!("{OWN}/retroarch.cfg"), "libretro_info_path = \"\"");
    dir.write("other/game_libretro.so", fs::read(dir.path("game_libretro.so")).unwrap());
    dir.run("wrap game_libretro.so");
    let installed = fs::read(dir.path(&cores).join(WRAPPER)).unwrap();
    dir.run("wrap other/game_libretro.so --dir card");
    assert!(fs::read(dir.path(&cores).join(WRAPPER)).unwrap() == installed);

    // Nor does a file of the player's there stop the wrapper from being made.
    dir.write(&format!("{cores}/{INFO}"), "mine");
    assert_contains(&dir.run("wrap game_libretro.so --dir stick").stderr, &["pass --force"]);
    assert!(dir.path("stick").join(WRAPPER).exists());
    assert_eq!(dir.read(&format!("{cores}/{INFO}")), "mine");

    dir.write("named/core_info.cache", "");
    dir.run("wrap game_libretro.so --info-dir named");
    assert!(dir.path("named/core_info.refresh").exists());
}

fn links_follow_the_stock_folder_and_are_never_written_through() {
    let (dir, cores) = (dir(), format!("{OWN}/cores"));
    let core = fs::read(dir.path("game_libretro.so")).unwrap();
    for name in ["game", "second", "gone"] {
        dir.write(&format!("system/{name}_libretro.so"), &core);
    }
    dir.run("wrap system/game_libretro.so");
    let systems = fs::read(dir.path("system").join(WRAPPER)).unwrap();
    dir.lock("system");
    dir.write(&format!("{OWN}/retroarch.cfg"), "libretro_directory = \"~/system\"");
    dir.run("wrap system/second_libretro.so --edit-config");
    assert!(dir.path(&cores).join(WRAPPER).is_symlink());

    dir.unlock("system");
    fs::remove_file(dir.path("system/gone_libretro.so")).unwrap();
    dir.run(&format!("wrap {cores}/game_libretro.so"));
    assert!(fs::read(dir.path("system").join(WRAPPER)).unwrap() == systems);
    assert!(!dir.path(&cores).join("gone_libretro.so").is_symlink());

    dir.run("uninstall");
    dir.run(&format!("run --core {cores}/{WRAPPER} --frames 1 --filter none -o still.png"));
}

fn wrap_replaces_only_its_own_files() {
    for file in [WRAPPER, INFO] {
        let dir = dir();
        fs::write(dir.path(file), "mine").unwrap();
        dir.refuses(1, "wrap game_libretro.so", &[], "pass --force");
        assert_eq!(fs::read(dir.path(file)).unwrap(), b"mine");
        dir.run("wrap game_libretro.so --force");
        assert_ne!(fs::read(dir.path(file)).unwrap(), b"mine");
        dir.run("wrap game_libretro.so");
    }
    let dir = dir();
    fs::hard_link(dir.path("game_libretro.so"), dir.path(WRAPPER)).unwrap();
    dir.refuses(2, "wrap game_libretro.so --force", &[], "is an input too");
}

/// A script stands in for macOS's `codesign`.
fn a_wrapper_for_macos_is_signed_after_it_is_stamped() {
    let dir = dir();
    dir.write("mac.dylib", [&b"\xCF\xFA\xED\xFE"[..], &BLANK_STAMP].concat());
    let wrap = |script: &str| {
        dir.write("tools/codesign", format!("#!/bin/sh\n{script}\n"));
        dir.unlock("tools/codesign");
        let mut command = dir.command("wrap game_libretro.so --wrapper mac.dylib");
        command.env("PATH", dir.path("tools")).output().unwrap()
    };
    let refused = wrap("echo no room >&2; exit 1");
    assert_contains(
        &String::from_utf8_lossy(&refused.stderr),
        &["cannot sign the wrapper: no room"],
    );
    assert!(!refused.status.success() && !dir.path(WRAPPER).exists() && !dir.path(INFO).exists());

    assert!(wrap("printf '%s %s %s' $1 $2 $3 >>\"$4\"").status.success());
    let written = fs::read(dir.path(WRAPPER)).unwrap();
    assert!(written.ends_with(b"--force --sign -") && Stamp::of_library(&written).is_some());
}

fn wrap_names_what_it_cannot_use() {
    let dir = dir();
    dir.refuses(1, "wrap gone.so", &[], "gone.so does not exist");
    dir.refuses(1, "wrap in.png", &[], "not a shared library");
    dir.refuses(1, "wrap --dir .", &[&paths::built_library("retrocut")], "not a libretro core");
    dir.refuses(2, "wrap builtin:sprites", &[], "give the path");
    dir.refuses(1, "wrap game_libretro.so --wrapper in.png", &[], "not retrocut's wrapper");
    dir.refuses(1, "wrap game_libretro.so --dir in.png", &[], "cannot make the folder");
    dir.run("wrap game_libretro.so");
    dir.refuses(1, &format!("wrap {WRAPPER}"), &[], "is a wrapper already");
}
