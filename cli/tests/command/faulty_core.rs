//! `retrocut test` with a core that crashes, hangs, exits or leaves files behind.

use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{fs, thread};

use retrocut_testkit::display::Process;
use retrocut_testkit::{c, paths, suite::Suite};

use crate::{TestDir, assert_contains};

pub fn add_to(suite: &mut Suite) {
    let needs = [c::needs(), vec![paths::program("xmllint")]].concat();
    suite.add("a_faulty_core_fails_its_own_case", &needs, a_faulty_core_fails_its_own_case);
    suite.add("cases_run_at_once_and_end_with_the_runner", &needs, cases_end_with_the_runner);
}

/// A folder with a test file that has these cases. Each is a name, and the letter that chooses how
/// `quirks.c` misbehaves.
fn dir_with(cases: &[(&str, &str)], timeout: u32) -> TestDir {
    let dir = TestDir::new();
    dir.build_quirks();
    let mut file = format!("[defaults]\ncore = 'core'\nframes = [1, 5]\ntimeout = {timeout}\n");
    for (index, (name, quirk)) in cases.iter().enumerate() {
        dir.write(&format!("{index}/game.mem"), quirk);
        file += &format!("[[case]]\nname = '{name}'\ncontent = '{index}/game.mem'\n");
    }
    dir.write("t.toml", file);
    fs::create_dir(dir.path("tmp")).unwrap();
    dir
}

fn a_faulty_core_fails_its_own_case() {
    let cases = [
        ("crash", "c"),
        ("hang", "l"),
        ("exit", "x"),
        ("refusal", "e"),
        ("shutdown", "q"),
        ("late", "b"),
        ("saves & litters", "v"),
        ("saves again", "v"),
    ];
    let dir = dir_with(&cases, 3);
    let mut command = dir.command("test t.toml --bless --junit reports/junit.xml");
    let output = command.env("TMPDIR", dir.path("tmp")).output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert_contains(
        &String::from_utf8(output.stdout).unwrap(),
        &["[8/8]", "2 blessed, 6 broken", "| core error: last <words>", "| stuck"],
    );
    assert_eq!(fs::read_dir(dir.path("golden/t")).unwrap().count(), 4, "a broken case's frames");
    assert_eq!(fs::read_dir(dir.path("tmp")).unwrap().count(), 0);
    assert!(!dir.path("stray.txt").exists());

    let query = |path: &str| {
        let mut reader = Command::new("xmllint");
        reader.args(["--xpath", &format!("string({path})")]).arg(dir.path("reports/junit.xml"));
        String::from_utf8(reader.output().unwrap().stdout).unwrap().trim().to_owned()
    };
    let totals = ["/testsuites/@tests", "//testsuite/@errors", "//testcase[7]/@name"].map(query);
    assert_eq!(totals, ["8", "6", "saves & litters"]);
    for (name, message) in [
        ("crash", "it crashed by frame 5 (signal: 6 (SIGABRT)"),
        ("hang", "it timed out after 3 s, by frame 5"),
        ("exit", "ended the process, by frame 5"),
        ("refusal", "it said \"bad mapper 99"),
        ("shutdown", "in frame 2: Quirks has shut itself down"),
        ("late", "drew nothing, or ended the process, by frame 1"),
    ] {
        assert_contains(&query(&format!("//testcase[@name='{name}']/error/@message")), &[message]);
    }
}

fn cases_end_with_the_runner() {
    let dir = dir_with(&[("one", "l"), ("two", "l")], 600);
    // A process that has ended has no working folder.
    let playing = || {
        let folders = fs::read_dir("/proc").unwrap().flatten();
        let folders = folders.filter_map(|process| fs::read_link(process.path().join("cwd")).ok());
        folders.filter(|folder| folder.starts_with(dir.path("tmp"))).count()
    };
    let wait_for = |count| {
        let deadline = Instant::now() + Duration::from_secs(60);
        while playing() != count {
            assert!(Instant::now() < deadline, "there never were {count} cases playing");
            thread::sleep(Duration::from_millis(10));
        }
    };
    let mut command = dir.command("test t.toml -j 2");
    command.env("TMPDIR", dir.path("tmp")).stdout(Stdio::null());
    let runner = Process(command.spawn().unwrap());
    wait_for(2);
    drop(runner);
    wait_for(0);
}
