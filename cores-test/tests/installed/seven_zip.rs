//! Games in archives that 7-Zip made.

use std::fs;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::process::Command;

use retrocut_harness::{Launch, Session};
use retrocut_testkit::{c, changed, paths, suite::Suite};
use tempfile::TempDir;

use crate::launching::*;
use crate::zipped::{assert_keeps_the_files_beside_a_game, nestopia};

pub fn add(suite: &mut Suite) {
    crate::add_tests!(
        suite,
        [seven_zip(), paths::system_core("nestopia"), paths::nes_game()],
        [
            a_game_in_a_7z_plays,
            a_game_in_a_7z_keeps_the_files_beside_it,
            a_wrong_7z_is_explained,
            a_7z_is_held_to_the_limits,
            nothing_is_unpacked_outside_its_folder,
        ]
    );
    let needs = [c::needs(), vec![seven_zip()]].concat();
    crate::add_tests!(suite, needs, [a_core_that_lists_7z_gets_the_archive]);
}

/// The program has another name in each release of Debian and Ubuntu.
fn seven_zip() -> PathBuf {
    Some(paths::program("7zz")).filter(|path| path.exists()).unwrap_or_else(|| paths::program("7z"))
}

fn run_7zip(folder: &Path, line: &str, more: &[&str]) {
    let mut command = Command::new(seven_zip());
    let output = command.current_dir(folder).args(line.split_whitespace()).args(more).output();
    assert!(output.as_ref().unwrap().status.success(), "{output:?}");
}

/// An archive, in a folder that also has its files under `loose/`.
struct Packed {
    folder: TempDir,
    path: PathBuf,
}

fn pack(name: &str, flags: &str, files: &[(&str, &[u8])]) -> Packed {
    let folder = tempfile::tempdir().unwrap();
    let loose = folder.path().join("loose");
    for (name, bytes) in files {
        fs::create_dir_all(loose.join(name).parent().unwrap()).unwrap();
        fs::write(loose.join(name), bytes).unwrap();
    }
    run_7zip(&loose, &format!("a {flags} ../{name} ."), &[]);
    Packed { path: folder.path().join(name), folder }
}

fn inside(archive: &Packed, name: &str) -> Launch {
    nestopia(format!("{}#{name}", archive.path.display()))
}

fn rom() -> Vec<u8> {
    fs::read(paths::nes_game()).unwrap()
}

fn a_game_in_a_7z_plays() {
    let (rom, expected) = (rom(), play(&nestopia(paths::nes_game()), 5));
    let files: [(_, &[u8]); 4] =
        [("A.txt", b"Before"), ("empty", b""), ("a/Pông.NES", &rom), ("z.txt", b"After")];
    let bcj2 = "-m0=BCJ2 -m1=LZMA -m2=LZMA -m3=LZMA -mb0:1 -mb0s1:2 -mb0s2:3";
    for flags in ["", "-ms=off -mhc=off", "-mx0", "-m0=LZMA", "-m0=PPMd", "-mf=Delta:4", bcj2] {
        let archive = pack("Games.7Z", flags, &files);
        assert!(play(&nestopia(&archive.path), 5) == expected, "{flags}");
    }
    assert!(play(&nestopia(&pack("renamed.zip", "-t7z", &files).path), 5) == expected);

    let archive = pack("set.7z", "", &[("bad.nes", b"junk"), ("set/good #1.nes", &rom)]);
    assert!(play(&inside(&archive, "set/good #1.nes"), 5) == expected);
    assert_says(&refusal(&nestopia(&archive.path)), &["set/good #1.nes", "adding #NAME"]);
    assert_says(&refusal(&inside(&archive, "bda.nes")), &["did you mean bad.nes?"]);
    assert!(!refusal(&inside(&archive, "bad.nes")).contains("it takes"));
}

fn a_game_in_a_7z_keeps_the_files_beside_it() {
    for flags in ["", "-ms=off"] {
        let folder = tempfile::tempdir().unwrap();
        assert_keeps_the_files_beside_a_game(folder.path(), |files| {
            let archive = pack("a.7z", flags, &[files, &[("b/empty", b"")]].concat());
            fs::rename(&archive.path, folder.path().join("a.7z")).unwrap();
            folder.path().join("a.7z")
        });
    }
}

fn a_core_that_lists_7z_gets_the_archive() {
    // This core refuses a file that starts with `n`.
    let archive = pack("game.7z", "", &[("game.path", b"n")]);
    let core = archive.folder.path().join("core.so");
    let flags = ["-DOPTIONS=0", "-DEXTENSIONS=\"path|7z\""];
    c::build_core("cores-test/tests/installed/quirks.c", &flags, &core);
    let with = |game: PathBuf| changed!(launch(&core, &[]), content: Some(game));
    Session::start(&with(archive.path.clone())).unwrap();
    let named = archive.path.with_file_name("game.7z#game.path");
    assert_says(&refusal(&with(named)), &["Quirks could not load"]);
}

fn a_wrong_7z_is_explained() {
    let rom = rom();
    for (flags, cause) in [
        ("-psecret", "encrypted"),
        ("-psecret -mhe=on", "encrypted"),
        ("-m0=BZip2", "another method than LZMA, LZMA2 or PPMd"),
    ] {
        let archive = pack("a.7z", flags, &[("game.nes", &rom)]);
        assert_says(&refusal(&nestopia(&archive.path)), &["a.7z", cause]);
    }
    for flags in ["", "-mx0"] {
        let archive = pack("a.7z", flags, &[("a.txt", b"Hi"), ("game.nes", &rom)]);
        let whole = fs::read(&archive.path).unwrap();
        let flipped = |at: usize| [&whole[..at], &[!whole[at]], &whole[at + 1..]].concat();
        let cut = |length: usize| whole[..length].to_vec();
        let end = whole.len();
        for bytes in [cut(0), cut(20), cut(end / 2), flipped(22), flipped(200), flipped(end - 50)] {
            fs::write(&archive.path, bytes).unwrap();
            assert_says(&refusal(&nestopia(&archive.path)), &["damaged"]);
        }
    }
}

/// Changes some bytes in the uncompressed header of an archive, and mends its checksums.
fn with_header_changed(whole: &[u8], old: &[u8], new: &[u8]) -> Vec<u8> {
    let crc = |bytes: &[u8]| {
        let mut crc = flate2::Crc::new();
        crc.update(bytes);
        crc.sum().to_le_bytes()
    };
    let offset = &whole[12..20];
    let (data, header) = whole[32..].split_at(usize::from_le_bytes(offset.try_into().unwrap()));
    let at = header.windows(old.len()).position(|bytes| bytes == old).unwrap();
    let header = [&header[..at], new, &header[at + old.len()..]].concat();
    let start = [offset, &header.len().to_le_bytes(), &crc(&header)].concat();
    [&whole[..8], &crc(&start), &start, data, &header].concat()
}

fn a_7z_is_held_to_the_limits() {
    let archive = pack("a.7z", "-mhc=off", &[("game.nes", &[7; 100])]);
    let whole = fs::read(&archive.path).unwrap();
    let number = |value: u64| [&[0xFF][..], &value.to_le_bytes()].concat();
    // The tags are 12 for a block's size and 5 for the number of files. 0x21 is the id of LZMA2.
    for (old, new, cause) in [
        (&[12, 100][..], [vec![12], number(3 << 30)].concat(), "2 GB unpacked"),
        (&[12, 100], vec![12, 9], "damaged"),
        (&[12, 100], vec![12, 101], "damaged"),
        (&[0, 0, 5, 1], [vec![0, 0, 5], number(1 << 40)].concat(), "50000 entries"),
        (&[0, 0, 5, 1], vec![0, 0, 5, 2], "damaged"),
        (&[0x21, 0x21, 1, 0], vec![0x21, 0x21, 1, 36], "takes 1024 MB, and the limit is 512 MB"),
    ] {
        fs::write(&archive.path, with_header_changed(&whole, old, &new)).unwrap();
        assert_says(&refusal(&nestopia(&archive.path)), &[cause]);
    }
}

fn nothing_is_unpacked_outside_its_folder() {
    let model: &[u8] = b"v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3";
    let outside = tempfile::tempdir().unwrap();
    let (absolute, name) =
        (outside.path().display(), outside.path().file_name().unwrap().display());
    // The archive is unpacked into a folder beside `outside`.
    let names = [
        format!("../{name}/0"),
        format!(r"a\..\..\{name}\1"),
        format!("{absolute}/2"),
        "link/3".into(),
    ];
    for kind in ["a.7z", "a.zip"] {
        let files = [("a.obj", model), ("0", b"0"), ("1", b"1"), ("2", b"2"), ("3", b"3")];
        let archive = pack(kind, "", &files);
        let folder = archive.folder.path();
        for link in ["link", "link.obj"] {
            symlink(outside.path(), folder.join(link)).unwrap();
        }
        run_7zip(folder, &format!("a -snl {kind} link link.obj"), &[]);
        for (old, new) in ["0", "1", "2", "3"].into_iter().zip(&names) {
            run_7zip(folder, &format!("rn -spf {kind}"), &[old, new]);
        }
        // This core takes a path, so the whole archive is unpacked.
        let game = changed!(launch("builtin:scene3d", &[]), content: Some(archive.path.clone()));
        assert_eq!(play(&game, 1).len(), 1);
        assert_eq!(fs::read_dir(&outside).unwrap().count(), 0, "{kind}");
        let held = refusal(&inside(&archive, "zzzzzzzz"));
        assert_says(&held, &["link/3", &names[2][1..]]);
        assert!(!held.contains("..") && !held.contains("link.obj"), "{held}");
    }
}
