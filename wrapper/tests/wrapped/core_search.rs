//! How a wrapper finds its core, and what it says when it cannot.

use std::fs;

use retrocut_libretro::stamp::LIBRARY;
use retrocut_testkit::pictures::size;
use retrocut_testkit::{add, paths, suite::Suite, wrapper::wrap};

use crate::Pair;
use crate::launching::*;

pub fn add(suite: &mut Suite) {
    add!(
        suite,
        a_pair_that_was_moved_together_still_works,
        a_copy_made_by_hand_goes_by_its_name,
        a_missing_or_broken_core_is_a_clear_error,
    );
}

fn own_copy() -> Pair {
    Pair::new(|folder| {
        let core = folder.join("game_libretro.so");
        fs::copy(paths::built_library("sprites_libretro"), &core).unwrap();
        core
    })
}

fn a_pair_that_was_moved_together_still_works() {
    let pair = own_copy();
    fs::create_dir(pair.path("card")).unwrap();
    fs::rename(&pair.core, pair.path("card/game_libretro.so")).unwrap();
    fs::rename(&pair.wrapper, pair.path("card/renamed.so")).unwrap();
    assert_eq!(play(&launch(pair.path("card/renamed.so"), &[]), 1)[0].size(), size(1024, 896));
}

fn a_copy_made_by_hand_goes_by_its_name() {
    let pair = own_copy();
    for name in [&pair.wrapper, &pair.path("blank.so")] {
        fs::copy(paths::built_library(LIBRARY), name).unwrap();
    }
    assert_eq!(play(&pair.wrapped(&[]), 1)[0].size(), size(1024, 896));
    assert_says(&refusal(&launch(pair.path("blank.so"), &[])), &["this wrapper has no core"]);
}

fn a_missing_or_broken_core_is_a_clear_error() {
    let pair = own_copy().with_game("game.bin", b"game");
    let whole = fs::read(&pair.core).unwrap();
    let [plugin, wrapper] = [paths::built_library("retrocut"), pair.wrapper.clone()].map(fs::read);
    for (bytes, cause) in [
        (&b"<html>"[..], "not a shared library"),
        (&whole[..8192], "cut short"),
        (&plugin.unwrap(), "not a libretro core"),
        (&wrapper.unwrap(), "is a wrapper too"),
    ] {
        fs::remove_file(&pair.core).unwrap();
        fs::write(&pair.core, bytes).unwrap();
        assert_says(&refusal(&pair.wrapped(&[])), &["game_libretro.so", cause]);
    }
    fs::remove_file(&pair.core).unwrap();
    assert_says(&refusal(&pair.wrapped(&[])), &["game_libretro.so is missing"]);
    let itself = wrap(&pair.core, pair.folder.path());
    std::os::unix::fs::symlink(&itself, &pair.core).unwrap();
    assert_says(&refusal(&launch(itself, &[])), &["is a wrapper too"]);
}
