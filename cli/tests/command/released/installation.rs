//! A RetroArch folder as the released `install --edit-config` left it, with a stand-in for the plugin.

use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;

use retrocut_harness::ConfigFile;
use retrocut_testkit::retroarch::{Driver, RetroArch, Window};
use retrocut_testkit::{paths, shaders, suite::Suite};

use super::unpack;
use crate::{TestDir, assert_contains};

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

fn installed() -> TestDir {
    let dir = TestDir::new();
    unpack("installed.tar.gz", &dir);
    let home = dir.path("").display().to_string();
    for file in ["retroarch.cfg", "retrocut-installed.json"].map(|name| format!("{FOLDER}/{name}"))
    {
        dir.write(&file, dir.read(&file).replace("/home/player/", &home));
    }
    dir
}

fn files(dir: &TestDir, folder: &str) -> BTreeSet<PathBuf> {
    let entries = walkdir::WalkDir::new(dir.path(folder)).min_depth(1);
    entries.into_iter().map(|entry| entry.unwrap().into_path()).collect()
}

fn assert_uninstalls(dir: &TestDir) {
    let config = format!("{FOLDER}/retroarch.cfg");
    let original = dir.read(&format!("{config}.backup-1"));
    dir.run("uninstall");
    assert_eq!(files(dir, FOLDER), [dir.path(&config)].into());
    assert_eq!(dir.read(&config), original);
}

/// Every file keeps its place, as players' settings and presets name them by path.
fn upgrade_keeps_every_name() {
    let dir = installed();
    let presets = [files(&dir, PRESETS), files(&dir, FILTERS)].into_iter().flatten();
    let presets = presets.filter(|path| path.extension().unwrap() != "so");
    let released: Vec<_> = presets.map(|path| (ConfigFile::read(&path).unwrap(), path)).collect();
    let before = files(&dir, FOLDER);

    let said = dir.run("install").stdout;
    assert!(!said.contains("Kept your own"), "{said}");
    assert_contains(&said, &["written"]);
    let after = files(&dir, FOLDER);
    let gone: Vec<_> = before.difference(&after).collect();
    assert!(gone.is_empty(), "{gone:?}");
    let plugin = fs::read(dir.path(FILTERS).join("libretrocut.so")).unwrap();
    assert!(plugin == fs::read(paths::built_library("retrocut")).unwrap());

    // A chain may gain a stage, but each parameter keeps its id and its value.
    for (old, path) in released {
        let new = ConfigFile::read(&path).unwrap();
        let is_parameter = |key: &str| key.starts_with("retrocut_") && key != "retrocut_chain";
        for (key, value) in old.iter().filter(|(key, _)| is_parameter(key)) {
            assert_eq!(new.get(key), Some(value), "{key} in {}", path.display());
        }
    }
    assert_uninstalls(&dir);
}

/// A preset that RetroArch saves whole lists the released passes, and meets the upgraded shaders.
fn copies_still_run(driver: Driver) {
    let dir = installed();
    let mut copies = Vec::new();
    for preset in files(&dir, PRESETS) {
        if preset.extension().unwrap() == driver.preset_extension() {
            let name = format!("my-{}", preset.file_name().unwrap().display());
            fs::copy(&preset, preset.with_file_name(&name)).unwrap();
            copies.push(preset.with_file_name(name));
        }
    }
    assert_eq!(copies.len(), 17);
    dir.run("install");

    dir.run("run --frames 5 --filter none -o frame.png");
    let core = paths::built_library("sprites_libretro");
    let bare = RetroArch { driver, frames: 5, window: Window::Scale(2), ..RetroArch::new(core) };
    for copy in copies {
        let chain = shaders::chain_of_preset(&copy);
        let shot = RetroArch { shader: Some(copy), ..bare.clone() }.run().screenshot;
        shaders::assert_matches(&chain, dir.load("frame.png").as_frame(), shot.as_frame());
    }
}
