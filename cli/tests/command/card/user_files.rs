//! What the user has on a card stays as it is.

use std::fs;
use std::os::unix::fs::symlink;

use retrocut_testkit::{add, fuzz, suite::Suite};

use super::*;
use crate::assert_contains;

pub fn add_to(suite: &mut Suite) {
    add!(
        suite,
        a_cards_update_and_uninstall_keep_the_users_files,
        nothing_off_the_card_is_changed,
        any_record_on_a_card_removes_only_our_files,
    );
}

fn a_cards_update_and_uninstall_keep_the_users_files() {
    let bench = Bench::with_archives(ONION);
    let name = |file: &str| format!("{ONION_FILTERS}/{file}");
    let shipped = fs::read(retrocut_testkit::paths::checkout("presets/lcd-2x.filt")).unwrap();
    bench.write(&name("CUT-2D-2X.filt"), "here first");
    bench.write(&name("lcd-2x.filt"), shipped);
    bench.write(&name("lcd-3x.filt/notes.txt"), "a folder");
    let mut expected = bench.tree();
    assert_contains(&bench.run(INSTALL), &["Kept your own", "CUT-2D-2X.filt", "lcd-3x.filt"]);

    for file in ["640x480/tv-sharp.filt", "640x480/mine.filt"] {
        bench.write(&name(file), "mine");
        expected.insert(bench.path(&name(file)), Some("mine".into()));
    }
    expected.insert(bench.path(&name("640x480")), None);
    bench.release("second");
    assert_contains(&bench.run(INSTALL), &["3 written", "640x480/tv-sharp.filt"]);
    assert!(bench.read(&name("libretrocut.so")) == library(ARM32, "second"));

    // The record is enough, wherever the card is mounted and whatever has become of the firmware.
    fs::rename(bench.path(""), bench.0.path("moved")).unwrap();
    fs::rename(bench.0.path("moved/.tmp_update"), bench.0.path("gone")).unwrap();
    assert_contains(&bench.run("uninstall --card moved"), &["Kept your own", "tv-sharp.filt"]);
    fs::rename(bench.0.path("moved"), bench.path("")).unwrap();
    fs::rename(bench.0.path("gone"), bench.path(".tmp_update")).unwrap();
    bench.assert_is(&expected, "after uninstalling");

    let bench = Bench::with_archives(&[ONION, &[ONION_FILTERS]].concat());
    bench.refuses(INSTALL, &["retrocut is in the way of a folder"]);
}

fn nothing_off_the_card_is_changed() {
    let bench = Bench::with(&["system/knulli.conf"]);
    bench.0.write("outside/empty", "");
    symlink(bench.0.path("outside"), bench.path("shaders")).unwrap();
    bench.refuses(INSTALL, &["shaders is a link that leads off the card"]);

    let empty = "sha256:e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855";
    for name in
        ["../outside/empty", "shaders/empty", bench.0.path("outside/empty").to_str().unwrap()]
    {
        let record =
            format!(r#"{{"files": {{"{name}": "{empty}"}}, "folders": [], "version": 1}}"#);
        bench.write("retrocut-card.json", record);
        bench.refuses(UNINSTALL, &["the card"]);
    }
    assert_eq!(fs::read_dir(bench.0.path("outside")).unwrap().count(), 1);
    bench.write("retrocut-card.json", r#"{"version": 2}"#);
    bench.refuses(UNINSTALL, &["from a newer retrocut"]);
    bench.write("retrocut-card.json", "");
    bench.refuses(UNINSTALL, &["is damaged"]);
}

fn any_record_on_a_card_removes_only_our_files() {
    let bench = minui::with_one_pak();
    let before = bench.tree();
    bench.run(INSTALL);
    let (installed, record) = (bench.tree(), bench.read("retrocut-card.json"));
    fuzz::rounds(30, |rng| {
        bench.restore(&installed);
        bench.write("retrocut-card.json", fuzz::mutated(rng, &record));
        let output = bench.command([INSTALL, UNINSTALL][rng.usize(..2)]).output().unwrap();
        assert!(matches!(output.status.code(), Some(0 | 1)), "{}", stderr(&output));
        let tree = bench.tree();
        assert!(before.iter().all(|(path, bytes)| tree.get(path) == Some(bytes)));
    });
}
