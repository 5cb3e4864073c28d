//! Where the libraries for a card come from.

use std::fs;
use std::io::Read;

use retrocut_testkit::{add, fuzz, suite::Suite};

use super::*;
use crate::assert_contains;

pub fn add_to(suite: &mut Suite) {
    add!(
        suite,
        a_cards_archive_is_found_wherever_a_user_would_leave_it,
        a_wrong_archive_for_a_card_is_refused_and_the_right_one_named,
        a_card_with_shaders_needs_no_archive_and_keeps_an_earlier_plugin,
        any_damaged_archive_leaves_the_card_alone_or_gives_the_right_library,
    );
}

fn a_cards_archive_is_found_wherever_a_user_would_leave_it() {
    let (bench, name) = (Bench::with(ONION), archive_name(ARM32));
    let unpacked = name.trim_end_matches(".tar.gz");
    // It holds another processor's library, whatever its name says.
    bench.0.write(&archive_name(ARM64), archive(&library("x86", "")));
    for (place, flags) in [
        (format!("release/bin/{name}"), ""),
        (format!("release/dist/{name}"), ""),
        (name.to_uppercase(), ""),
        (format!("{unpacked} (1).tar"), ""),
        (format!("{unpacked}/lib/libretrocut.so"), ""),
        (format!("{unpacked}/{unpacked}/lib/libretrocut.so"), ""),
        ("release/lib/libretrocut.so".into(), ""),
        ("aarch64.tgz".into(), "--archive aarch64.tgz"),
        ("mine/lib/libretrocut.so".into(), "--archive mine"),
    ] {
        let plugin = library(ARM32, &place);
        let mut bytes = if place.ends_with(".so") { plugin.clone() } else { archive(&plugin) };
        if place.ends_with(".tar") {
            let packed = std::mem::take(&mut bytes);
            flate2::read::GzDecoder::new(&packed[..]).read_to_end(&mut bytes).unwrap();
        }
        bench.0.write(&place, bytes);
        bench.run(&format!("{INSTALL} {flags}"));
        assert!(bench.read(&format!("{ONION_FILTERS}/libretrocut.so")) == plugin, "{place}");
        fs::remove_file(bench.0.path(&place)).unwrap();
    }
}

fn a_wrong_archive_for_a_card_is_refused_and_the_right_one_named() {
    let (bench, name) = (Bench::with(ONION), archive_name(ARM32));
    bench.refuses(INSTALL, &[&name, "--archive"]);
    bench.refuses("install --card card --archive gone.tar.gz", &[&name, "cannot read gone"]);
    bench.refuses("install --card card --archive card", &[&name, "has no lib/libretrocut.so"]);

    let good = archive(&library(ARM32, ""));
    let mut bad_checksum = good.clone();
    bad_checksum[good.len() - 6] ^= 1;
    let mut cut_short = library(ARM32, "");
    cut_short[32..36].copy_from_slice(&100_000u32.to_le_bytes());
    for (bytes, words) in [
        (archive(&library(ARM64, "")), "is for 64-bit ARM"),
        (archive(&library("x86", "")), "is for x86-64"),
        (archive(&library(ARM32, "\0libc.so\0")), "is for Android"),
        (archive(b"MZ"), "is not a Linux library"),
        (archive(&cut_short), "is cut short"),
        (good[..good.len() / 2].into(), "is damaged"),
        (bad_checksum, "is damaged"),
        (b"<html>Not Found</html>".into(), "is damaged"),
    ] {
        bench.0.write(&name, bytes);
        bench.refuses(INSTALL, &[&format!("needs {name}"), words]);
        fs::rename(bench.0.path(&name), bench.0.path("named")).unwrap();
        bench.0.write(&name, &good);
        bench.refuses("install --card card --archive named", &[&format!("needs {name}"), words]);
    }
}

fn a_card_with_shaders_needs_no_archive_and_keeps_an_earlier_plugin() {
    let bench = Bench::with(&["launchimages/", "bios/"]);
    let (before, [arm32, arm64]) = (bench.tree(), [ARM32, ARM64].map(archive_name));
    assert_contains(&bench.run(INSTALL), &["is left out", &arm32, &arm64]);
    assert!(bench.path("retrocut/shaders").is_dir() && !bench.path("retrocut/filters").exists());

    for target in [ARM32, ARM64] {
        bench.0.write("named", archive(&library(target, "")));
        assert_contains(&bench.run("install --card card --archive named"), &["is left out"]);
    }
    assert!(!bench.run(INSTALL).contains("removed"));
    assert!(bench.read("retrocut/filters/libretrocut32.so") == library(ARM32, ""));
    assert!(bench.read("retrocut/filters/libretrocut.so") == library(ARM64, ""));
    bench.run(UNINSTALL);
    bench.assert_is(&before, "after uninstalling");
}

fn any_damaged_archive_leaves_the_card_alone_or_gives_the_right_library() {
    let bench = minui::with_one_pak();
    let good = archive(&library(ARM32, "first"));
    bench.run(INSTALL);
    let installed = bench.tree();
    fuzz::rounds(30, |rng| {
        bench.0.write("named", fuzz::mutated(rng, &good));
        let output = bench.command("install --card card --archive named").output().unwrap();
        let is_explained = output.status.code() == Some(1) && stderr(&output).contains(ARM32);
        assert!(output.status.success() || is_explained, "{}", stderr(&output));
        bench.assert_is(&installed, "after a damaged archive");
    });
}
