//! `retrocut wrap`.

use std::fs;
use std::path::Path;

use retrocut_harness::ConfigFile;
use retrocut_testkit::{add, paths, suite::Suite};

use crate::{Desk, assert_says, install::tree};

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

fn retroarch_gets_the_wrapper_in_the_folders_that_it_reads() {
    let desk = desk();
    assert_says(
        &desk.run("wrap game_libretro.so").stderr,
        &["no save states", "cannot find RetroArch"],
    );
    let settings = "libretro_directory = \"~/cores\"\nlibretro_info_path = \"~/about\"";
    desk.write(".config/retroarch/retroarch.cfg", settings);
    desk.write("about/game_libretro.info", "display_name = \"A Game\"\nsavestate = \"true\"");
    desk.write("about/core_info.cache", "");

    // A card for another machine is none of this RetroArch's business.
    desk.run("wrap game_libretro.so --dir card --info-dir card");
    assert_says(&desk.read(&format!("card/{INFO}")), &["A Game + retrocut"]);
    assert!(!desk.path("cores").exists() && !desk.path("about/core_info.refresh").exists());

    assert_eq!(desk.run("wrap game_libretro.so").stderr, "");
    assert_says(
        &desk.read(&format!("about/{INFO}")),
        &["A Game + retrocut", "savestate = \"true\""],
    );
    assert!(desk.path("about/core_info.refresh").exists() && desk.path(WRAPPER).exists());
    desk.run(&format!("run --core cores/{WRAPPER} --frames 2 --filter none -o wrapped.png"));
    assert_eq!(desk.load("wrapped.png").size().width(), 1024);
}

const FLATPAK: &str = ".var/app/org.libretro.RetroArch/config/retroarch";

fn flatpak() -> Desk {
    let desk = desk();
    desk.write(
        &format!("{FLATPAK}/retroarch.cfg"),
        "libretro_info_path = \"/app/share/libretro/info\"\n",
    );
    desk
}

fn the_flatpaks_read_only_folder_is_explained_and_replaced() {
    let desk = flatpak();
    let stock =
        ".local/share/flatpak/app/org.libretro.RetroArch/current/active/files/share/libretro/info";
    desk.write(&format!("{stock}/game_libretro.info"), "display_name = \"A Game\"");
    let (config, info) = (format!("{FLATPAK}/retroarch.cfg"), desk.path(FLATPAK).join("info"));
    let original = desk.read(&config);
    let said = desk.run("wrap game_libretro.so").stderr;
    assert_says(
        &said,
        &["no save states, rewind or run-ahead", "/app/share/libretro/info", "--edit-config"],
    );
    assert!(desk.read(&config) == original && !info.exists());

    desk.run("wrap game_libretro.so --edit-config");
    assert_says(&desk.read(&config), &[info.to_str().unwrap()]);
    desk.write(&format!("{stock}/later_libretro.info"), "");
    assert_eq!(desk.run("wrap game_libretro.so").stderr, "");
    assert_says(&fs::read_to_string(info.join(INFO)).unwrap(), &["A Game + retrocut"]);
    for name in ["game_libretro.info", "later_libretro.info"] {
        assert_eq!(
            info.join(name).read_link().unwrap(),
            Path::new("/app/share/libretro/info").join(name)
        );
    }

    desk.run("uninstall");
    assert_eq!(desk.read(&config), original);
    let left = tree(&desk).into_keys().filter(|path| path.parent() == Some(&info));
    assert_eq!(left.collect::<Vec<_>>(), [info.join(INFO)]);
}

fn a_folder_that_cannot_be_listed_is_not_replaced() {
    let (desk, config) = (flatpak(), format!("{FLATPAK}/retroarch.cfg"));
    desk.write(&config, "libretro_info_path = \"/app/share/retrocut-has-no-such-folder\"");
    let original = desk.read(&config);
    let said = desk.run("wrap game_libretro.so --edit-config").stderr;
    assert_says(&said, &["libretro_info_path stays as it is", "Bypass Core Info"]);
    assert_eq!(desk.read(&config), original);

    // What `--edit-config` cannot mend is not offered.
    desk.write(&config, "libretro_directory = \":/cores\"");
    let said = desk.run("wrap game_libretro.so").stderr;
    assert!(said.contains("Directory > Cores") && !said.contains("--edit-config"), "{said}");
}

const OWN: &str = ".config/retroarch";

fn a_wrapper_for_elsewhere_leaves_retroarchs_own_alone() {
    let (desk, cores) = (desk(), format!("{OWN}/cores"));
    desk.write(&format!("{OWN}/retroarch.cfg"), "libretro_info_path = \"\"");
    desk.write("other/game_libretro.so", fs::read(desk.path("game_libretro.so")).unwrap());
    desk.run("wrap game_libretro.so");
    let installed = fs::read(desk.path(&cores).join(WRAPPER)).unwrap();
    desk.run("wrap other/game_libretro.so --dir card");
    assert!(fs::read(desk.path(&cores).join(WRAPPER)).unwrap() == installed);

    // Nor does a file of the player's there stop the wrapper from being made.
    desk.write(&format!("{cores}/{INFO}"), "mine");
    assert_says(&desk.run("wrap game_libretro.so --dir stick").stderr, &["pass --force"]);
    assert!(desk.path("stick").join(WRAPPER).exists());
    assert_eq!(desk.read(&format!("{cores}/{INFO}")), "mine");

    desk.write("named/core_info.cache", "");
    desk.run("wrap game_libretro.so --info-dir named");
    assert!(desk.path("named/core_info.refresh").exists());
}

fn links_follow_the_stock_folder_and_are_never_written_through() {
    let (desk, cores) = (desk(), format!("{OWN}/cores"));
    let core = fs::read(desk.path("game_libretro.so")).unwrap();
    for name in ["game", "second", "gone"] {
        desk.write(&format!("system/{name}_libretro.so"), &core);
    }
    desk.run("wrap system/game_libretro.so");
    let systems = fs::read(desk.path("system").join(WRAPPER)).unwrap();
    desk.lock("system");
    desk.write(&format!("{OWN}/retroarch.cfg"), "libretro_directory = \"~/system\"");
    desk.run("wrap system/second_libretro.so --edit-config");
    assert!(desk.path(&cores).join(WRAPPER).is_symlink());

    desk.unlock("system");
    fs::remove_file(desk.path("system/gone_libretro.so")).unwrap();
    desk.run(&format!("wrap {cores}/game_libretro.so"));
    assert!(fs::read(desk.path("system").join(WRAPPER)).unwrap() == systems);
    assert!(!desk.path(&cores).join("gone_libretro.so").is_symlink());

    desk.run("uninstall");
    desk.run(&format!("run --core {cores}/{WRAPPER} --frames 1 --filter none -o still.png"));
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
