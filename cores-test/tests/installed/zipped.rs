//! Games in archives that Info-ZIP made.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use retrocut_harness::Launch;
use retrocut_testkit::{changed, paths, suite::Suite};

use crate::launching::*;

pub fn add(suite: &mut Suite) {
    crate::add_tests!(
        suite,
        [paths::program("zip"), paths::system_core("nestopia"), paths::nes_game()],
        [a_zipped_game_plays, a_game_keeps_the_files_beside_it, a_wrong_archive_is_explained]
    );
    crate::add_tests!(suite, [], [a_zip_with_too_many_entries_is_refused]);
}

/// `Games.ZIP` in `folder`, whose files are then gone.
fn pack(folder: &Path, flags: &str, files: &[(&str, &[u8])]) -> PathBuf {
    let (loose, archive) = (tempfile::tempdir().unwrap(), folder.join("Games.ZIP"));
    for (name, bytes) in files {
        fs::create_dir_all(loose.path().join(name).parent().unwrap()).unwrap();
        fs::write(loose.path().join(name), bytes).unwrap();
    }
    _ = fs::remove_file(&archive);
    let mut zip = Command::new("zip");
    zip.current_dir(&loose).arg("-qr").args(flags.split_whitespace()).arg(&archive).arg(".");
    assert!(zip.status().unwrap().success());
    archive
}

pub fn nestopia(game: impl Into<PathBuf>) -> Launch {
    changed!(launch(paths::system_core("nestopia"), &[]), content: Some(game.into()))
}

fn a_zipped_game_plays() {
    let (folder, rom) = (tempfile::tempdir().unwrap(), fs::read(paths::nes_game()).unwrap());
    let expected = play(&nestopia(paths::nes_game()), 20);
    let files: [(_, &[u8]); 3] =
        [("README.txt", b"Hi"), ("__MACOSX/a/._Pông.NES", b"shadow"), ("a/Pông.NES", &rom)];
    // Stored, deflated, and with 64-bit sizes.
    for flags in ["-0", "-9", "-fz"] {
        assert_eq!(play(&nestopia(pack(folder.path(), flags, &files)), 20), expected);
    }

    let archive = pack(folder.path(), "", &[("bad.nes", b"junk"), ("set/good #1.nes", &rom)]);
    let named = |name| nestopia(format!("{}#{name}", archive.display()));
    assert_eq!(play(&named("set/good #1.nes"), 20), expected);
    assert_says(&refusal(&nestopia(&archive)), &["bad.nes", "set/good #1.nes", "adding #NAME"]);
    assert_says(&refusal(&named("bda.nes")), &["holds no bda.nes; did you mean bad.nes?"]);
    assert!(!refusal(&named("bad.nes")).contains("it takes"));
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1, "files were left beside the archive");
}

fn a_game_keeps_the_files_beside_it() {
    let folder = tempfile::tempdir().unwrap();
    assert_keeps_the_files_beside_a_game(folder.path(), |files| pack(folder.path(), "", files));
}

/// A model in the archive that `pack` makes must look as it does with its materials beside it.
pub fn assert_keeps_the_files_beside_a_game(
    folder: &Path,
    pack: impl Fn(&[(&str, &[u8])]) -> PathBuf,
) {
    let model = b"mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl red\nf 1 2 3";
    let files: [(_, &[u8]); 2] = [("a.obj", model), ("a.mtl", b"newmtl red\nKd 1 0 0")];
    let draw = |game| play(&changed!(launch("builtin:scene3d", &[]), content: Some(game)), 1);
    let zipped = draw(pack(&files));
    for (name, bytes) in files {
        fs::write(folder.join(name), bytes).unwrap();
        assert_eq!(draw(folder.join("a.obj")) == zipped, name == "a.mtl");
    }
}

fn a_wrong_archive_is_explained() {
    let (folder, rom) = (tempfile::tempdir().unwrap(), fs::read(paths::nes_game()).unwrap());
    for (flags, name, cause) in [
        ("", "game.gb", "; the core takes .nes"),
        ("-P secret", "game.nes", "needs a password"),
        ("-Z bzip2", "game.nes", "another method than Deflate"),
    ] {
        let archive = pack(folder.path(), flags, &[(name, &rom), ("a.txt", b"Hi")]);
        assert_says(&refusal(&nestopia(archive)), &["Games.ZIP", cause]);
    }

    let archive = pack(folder.path(), "-0", &[("game.nes", &rom)]);
    let whole = fs::read(&archive).unwrap();
    let directory = whole.windows(4).rposition(|mark| mark == b"PK\x01\x02").unwrap();
    let changed =
        |at: usize, bytes: &[u8]| [&whole[..at], bytes, &whole[at + bytes.len()..]].concat();
    for (bytes, cause) in [
        (whole[..whole.len() / 2].to_vec(), "cut short"),
        (changed(200, &[!whole[200]]), "damaged"),
        (changed(directory + 24, &9_u32.to_le_bytes()), "damaged"),
        (changed(directory + 24, &(3_u32 << 30).to_le_bytes()), "2 GB unpacked"),
        (changed(directory + 46, b"../a.nes"), "it holds no files"),
    ] {
        fs::write(&archive, bytes).unwrap();
        assert_says(&refusal(&nestopia(&archive)), &[cause]);
    }
}

fn a_zip_with_too_many_entries_is_refused() {
    let file = tempfile::Builder::new().suffix(".zip").tempfile().unwrap();
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for number in 0..=50_000 {
        archive
            .add_directory(number.to_string(), zip::write::SimpleFileOptions::default())
            .unwrap();
    }
    fs::write(&file, archive.finish().unwrap().into_inner()).unwrap();
    let game = changed!(launch("builtin:scene3d", &[]), content: Some(file.path().into()));
    assert_says(&refusal(&game), &["50000 entries"]);
}
