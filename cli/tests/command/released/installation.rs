//! A RetroArch folder as the released `install --edit-config` left it, with a stand-in for the plugin.

use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;

use retrocut_harness::ConfigFile;
use retrocut_testkit::retroarch::{Driver, RetroArch, Window};
use retrocut_testkit::{paths, shaders, suite::Suite};

use super::unpack;
use crate::{Desk, assert_says};

const FOLDER: &str = ".config/retroarch";
const PRESETS: &str = ".config/retroarch/shaders/retrocut/presets";
const FILTERS: &str = ".config/retroarch/filters/video/retrocut";

pub fn add_to(suite: &mut Suite) {
    let tar = vec![paths::program("tar")];
    suite.add("released_install_is_uninstalled", &tar, || assert_uninstalls(&installed()));
    suite.add("released_install_is_upgraded_and_uninstalled", &tar, upgrade_keeps_every_name);
    for driver in [Driver::Gl, Driver::Vulkan] {
        let name = format!("released_presets_that_a_player_saved_run_in_{driver}");
        suite.add(&name, &[driver.needs(), tar.clone()].concat(), move || copies_still_run(driver));
    }
}

fn installed() -> Desk {
    let desk = Desk::new();
    unpack("installed.tar.gz", &desk);
    let home = desk.path("").display().to_string();
    for file in ["retroarch.cfg", "retrocut-installed.json"].map(|name| format!("{FOLDER}/{name}"))
    {
        desk.write(&file, desk.read(&file).replace("/home/player/", &home));
    }
    desk
}

fn files(desk: &Desk, folder: &str) -> BTreeSet<PathBuf> {
    let entries = walkdir::WalkDir::new(desk.path(folder)).min_depth(1);
    entries.into_iter().map(|entry| entry.unwrap().into_path()).collect()
}

fn assert_uninstalls(desk: &Desk) {
    let config = format!("{FOLDER}/retroarch.cfg");
    let original = desk.read(&format!("{config}.backup-1"));
    desk.run("uninstall");
    assert_eq!(files(desk, FOLDER), [desk.path(&config)].into());
    assert_eq!(desk.read(&config), original);
}

/// Every file keeps its place, as players' settings and presets name them by path.
fn upgrade_keeps_every_name() {
    let desk = installed();
    let presets = [files(&desk, PRESETS), files(&desk, FILTERS)].into_iter().flatten();
    let presets = presets.filter(|path| path.extension().unwrap() != "so");
    let released: Vec<_> = presets.map(|path| (ConfigFile::read(&path).unwrap(), path)).collect();
    let before = files(&desk, FOLDER);

    let said = desk.run("install").stdout;
    assert!(!said.contains("Kept your own"), "{said}");
    assert_says(&said, &["written"]);
    let after = files(&desk, FOLDER);
    let gone: Vec<_> = before.difference(&after).collect();
    assert!(gone.is_empty(), "{gone:?}");
    let plugin = fs::read(desk.path(FILTERS).join("libretrocut.so")).unwrap();
    assert!(plugin == fs::read(paths::built_library("retrocut")).unwrap());

    // A chain may gain a stage, but each parameter keeps its id and its value.
    for (old, path) in released {
        let new = ConfigFile::read(&path).unwrap();
        let is_parameter = |key: &str| key.starts_with("retrocut_") && key != "retrocut_chain";
        for (key, value) in old.iter().filter(|(key, _)| is_parameter(key)) {
            assert_eq!(new.get(key), Some(value), "{key} in {}", path.display());
        }
    }
    assert_uninstalls(&desk);
}

/// A preset that RetroArch saves whole lists the released passes, and meets the upgraded shaders.
fn copies_still_run(driver: Driver) {
    let desk = installed();
    let mut copies = Vec::new();
    for preset in files(&desk, PRESETS) {
        if preset.extension().unwrap() == driver.preset_extension() {
            let name = format!("my-{}", preset.file_name().unwrap().display());
            fs::copy(&preset, preset.with_file_name(&name)).unwrap();
            copies.push(preset.with_file_name(name));
        }
    }
    assert_eq!(copies.len(), 17);
    desk.run("install");

    desk.run("run --frames 5 --filter none -o frame.png");
    let core = paths::built_library("sprites_libretro");
    let bare = RetroArch { driver, frames: 5, window: Window::Scale(2), ..RetroArch::new(core) };
    for copy in copies {
        let chain = shaders::chain_of_preset(&copy);
        let shot = RetroArch { shader: Some(copy), ..bare.clone() }.run().screenshot;
        shaders::assert_matches(&chain, desk.load("frame.png").as_frame(), shot.as_frame());
    }
}
