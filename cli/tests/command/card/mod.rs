//! `retrocut install --card` and `uninstall --card`, on folders that are laid out like cards.

mod archives;
mod failures;
mod firmwares;
mod minui;
mod user_files;

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use flate2::{Compression, write::GzEncoder};
use retrocut_libretro::stamp::BLANK_STAMP;
use retrocut_testkit::suite::Suite;

use crate::TestDir;

pub fn add_to(suite: &mut Suite) {
    archives::add_to(suite);
    failures::add_to(suite);
    firmwares::add_to(suite);
    minui::add_to(suite);
    user_files::add_to(suite);
}

const ARM32: &str = "armv7-unknown-linux-gnueabihf";
const ARM64: &str = "aarch64-unknown-linux-gnu";
const INSTALL: &str = "install --card card";
const UNINSTALL: &str = "uninstall --card card";

const ONION: &[&str] =
    &[".tmp_update/onionVersion/version.txt", "RetroArch/.retroarch/filters/video/Darken.filt"];
const ONION_FILTERS: &str = "RetroArch/.retroarch/filters/video/retrocut";

type Tree = BTreeMap<PathBuf, Option<Vec<u8>>>;

/// A test's folder, with a card in `card` and a copy of the command in `release/bin`. No archive
/// in the checkout's `target/dist` is beside that copy.
struct Bench(TestDir);

impl Bench {
    /// A name that ends in `/` is a folder, and any other an empty file.
    fn with(names: &[&str]) -> Self {
        // In the folder of the build, the command can be linked to rather than copied.
        let bench = Self(TestDir(tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap()));
        fs::create_dir_all(bench.0.path("release/bin")).unwrap();
        fs::hard_link(env!("CARGO_BIN_EXE_retrocut"), bench.0.path("release/bin/retrocut"))
            .unwrap();
        for name in names.iter().chain(&["/"]) {
            match name.ends_with('/') {
                true => fs::create_dir_all(bench.path(name)).unwrap(),
                false => bench.write(name, ""),
            }
        }
        bench
    }

    /// As [`Self::with`], with both archives beside the release.
    fn with_archives(names: &[&str]) -> Self {
        let bench = Self::with(names);
        bench.release("first");
        bench
    }

    fn release(&self, mark: &str) {
        for target in [ARM32, ARM64] {
            self.0.write(&archive_name(target), archive(&library(target, mark)));
        }
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path(&format!("card/{name}"))
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        self.0.write(&format!("card/{name}"), bytes);
    }

    #[track_caller]
    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).expect(name)
    }

    fn text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    /// Every file of the card with its contents, and every folder.
    fn tree(&self) -> Tree {
        let entries = walkdir::WalkDir::new(self.path("")).into_iter().map(Result::unwrap);
        entries.map(|entry| (entry.path().into(), fs::read(entry.path()).ok())).collect()
    }

    fn restore(&self, tree: &Tree) {
        fs::remove_dir_all(self.path("")).unwrap();
        for (path, bytes) in tree {
            bytes.as_ref().map_or_else(|| fs::create_dir(path), |it| fs::write(path, it)).unwrap();
        }
    }

    #[track_caller]
    fn assert_is(&self, expected: &Tree, when: &str) {
        let tree = self.tree();
        let paths = tree.keys().chain(expected.keys());
        let changed: Vec<_> = paths.filter(|path| tree.get(*path) != expected.get(*path)).collect();
        assert!(changed.is_empty(), "{when}: {changed:#?}");
    }

    fn command(&self, line: &str) -> Command {
        self.0.program(&self.0.path("release/bin/retrocut"), line)
    }

    /// Returns standard output.
    #[track_caller]
    fn run(&self, line: &str) -> String {
        crate::succeeds(&mut self.command(line))
    }

    /// Expects an error with these words in it, and the card as it was.
    #[track_caller]
    fn refuses(&self, line: &str, words: &[&str]) {
        let (before, output) = (self.tree(), self.command(line).output().unwrap());
        assert_eq!(output.status.code(), Some(1), "{line}: {}", stderr(&output));
        crate::assert_contains(&stderr(&output), words);
        self.assert_is(&before, line);
    }
}

fn stderr(output: &Output) -> String {
    String::from_utf8_lossy(&output.stderr).into()
}

/// Stands in for the plugin, the wrapper or a core: a real ELF header, a stamp, and `mark` to tell
/// two builds apart.
fn library(target: &str, mark: &str) -> Vec<u8> {
    let (class, machine) = match target {
        ARM32 => (1, 40),
        ARM64 => (2, 183),
        "mips" => (1, 8),
        _ => (2, 62),
    };
    let mut header = [0; 64];
    header[..7].copy_from_slice(&[0x7F, b'E', b'L', b'F', class, 1, 1]);
    header[16..20].copy_from_slice(&[3, 0, machine, 0]);
    [&header[..], &BLANK_STAMP, mark.as_bytes()].concat()
}

fn archive_name(target: &str) -> String {
    format!("retrocut-{}-{target}.tar.gz", env!("CARGO_PKG_VERSION"))
}

/// A release in which these bytes are both the plugin and the wrapper.
fn archive(library: &[u8]) -> Vec<u8> {
    let mut tar = tar::Builder::new(GzEncoder::new(Vec::new(), Compression::fast()));
    for name in ["libretrocut.so", "libretrocut_wrapper.so"] {
        let mut header = tar::Header::new_gnu();
        header.set_size(library.len() as u64);
        tar.append_data(&mut header, Path::new("top/lib").join(name), library).unwrap();
    }
    tar.into_inner().unwrap().finish().unwrap()
}
