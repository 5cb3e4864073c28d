//! What a release promised: its files still open, its names still work, and its pictures stay.
//!
//! The folder `b5ff969` holds what that release wrote. Never change or regenerate those files; a
//! later release gets a folder of its own.

mod c_api;
mod installation;
mod names;
mod rust_api;

use std::fs;
use std::path::{Path, PathBuf};

use retrocut_testkit::{add, paths, pictures, suite::Suite, vulkan};

use crate::{TestDir, assert_contains, succeeds};

/// How many levels a released filter's picture may move.
const TOLERANCE: u8 = 2;

pub fn add_to(suite: &mut Suite) {
    add!(suite, released_filters_keep_their_pictures);
    let test = released_frame_tests_scripts_and_states_still_pass;
    suite.add("released_frame_tests_scripts_and_states_still_pass", &vulkan::needs(), test);
    c_api::add_to(suite);
    installation::add_to(suite);
    names::add_to(suite);
}

fn fixture(path: &str) -> PathBuf {
    paths::checkout("cli/tests/command/released/b5ff969").join(path)
}

/// The words of each line of a list that is no comment.
fn rows(list: &str) -> Vec<Vec<String>> {
    let text = fs::read_to_string(fixture(list)).unwrap();
    let lines = text.lines().filter(|line| !line.starts_with('#'));
    let rows: Vec<Vec<_>> =
        lines.map(|line| line.split_whitespace().map(String::from).collect()).collect();
    assert!(!rows.is_empty(), "{list} is empty");
    rows
}

fn unpack(archive: &str, dir: &TestDir) {
    succeeds(dir.program(Path::new("tar"), "--no-same-owner -xzf").arg(fixture(archive)));
}

fn released_filters_keep_their_pictures() {
    let dir = TestDir::new();
    for row in rows("pictures/pictures.txt") {
        let (name, flags) = (&row[0], row[1..].join(" "));
        dir.exits(0, &format!("apply -o {name} {flags}"), &[&fixture("pictures/input.png")]);
        let golden = pictures::load(&fixture("pictures").join(name));
        let apart = pictures::difference(dir.load(name).as_frame(), golden.as_frame());
        assert!(apart <= TOLERANCE, "{flags} is {apart} levels from its released picture");
    }
}

fn released_frame_tests_scripts_and_states_still_pass() {
    let outcome = TestDir::new().exits(0, "test", &[&fixture("frames/frames.toml")]);
    assert_contains(&outcome.stdout, &["\n6 passed in"]);
}
