//! The mistakes that a user can make in naming a core, a game or an option.

use std::fs;

use retrocut_harness::{CoreSource, Session};
use retrocut_testkit::changed;
use retrocut_testkit::paths;

use crate::launching::*;

#[test]
fn an_unknown_builtin_lists_those_there_are() {
    let message = "builtin:mario".parse::<CoreSource>().unwrap_err().to_string();
    assert_says(&message, &["mario", "sprites, patterns"]);
}

#[test]
#[cfg(target_os = "linux")]
fn files_that_are_no_core_are_named_for_what_they_are() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("core.so");
    assert_says(&refusal(&launch(&path, &[])), &["the core", "core.so does not exist"]);
    assert_says(&refusal(&launch(folder.path(), &[])), &["is a folder"]);

    let real = fs::read(paths::built_library("patterns_libretro")).unwrap();
    let mut foreign = real.clone();
    foreign[18] = 243;
    for (bytes, cause) in [
        (&b""[..], "not a shared library"),
        (b"<html>Not found</html>", "not a shared library"),
        (b"PK\x03\x04", "unpack it"),
        (b"MZ\x90\0", "built for Windows"),
        (&foreign, "built for riscv64"),
        (&real[..20], "cut short"),
        (&real[..8192], "cut short"),
    ] {
        fs::write(&path, bytes).unwrap();
        assert_says(&refusal(&launch(&path, &[])), &["core.so", cause]);
    }
    let library = launch(paths::built_library("retrocut"), &[]);
    assert_says(&refusal(&library), &["not a libretro core", "retro_api_version"]);
}

#[test]
fn a_wrong_game_or_system_folder_is_named() {
    let folder = tempfile::tempdir().unwrap();
    let (sprites, absent) = (launch("builtin:sprites", &[]), folder.path().join("absent"));
    let with_game = |game| refusal(&changed!(sprites.clone(), content: Some(game)));
    assert_says(&with_game(absent.clone()), &["the game", "absent does not exist"]);
    assert_says(&with_game(folder.path().into()), &["the game", "is a folder"]);
    let message = refusal(&changed!(sprites, system_dir: Some(absent)));
    assert_says(&message, &["the system folder", "does not exist"]);
}

#[test]
fn a_wrong_option_says_what_would_work() {
    for (key, value, advice) in [
        ("sprites_hdu", "on", "did you mean sprites_hud?"),
        ("sky", "banded", "did you mean sprites_sky?"),
        ("volume", "11", "sprites_sky, sprites_hud, sprites_autoplay"),
        ("sprites_sky", "green\n", "one of: dithered, banded"),
    ] {
        assert_says(&refusal(&launch("builtin:sprites", &[(key, value)])), &[key, advice]);
        let mut session = Session::start(&launch("builtin:sprites", &[])).unwrap();
        assert_says(&session.set_option(key, value).unwrap_err().to_string(), &[advice]);
    }
}

#[test]
fn a_second_core_on_one_thread_is_an_error_and_not_a_deadlock() {
    let sprites = launch("builtin:sprites", &[]);
    let mut first = Session::start(&sprites).unwrap();
    assert_says(&refusal(&sprites), &["one at a time"]);
    assert_eq!(frames(&mut first, 1).len(), 1);
}
