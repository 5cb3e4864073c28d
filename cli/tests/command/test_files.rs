//! The format of test files.

use std::fs;

use retrocut_testkit::{add, paths, suite::Suite};

use crate::{TestDir, assert_contains};

pub fn add_to(suite: &mut Suite) {
    add!(
        suite,
        a_test_file_is_read_as_people_type_it,
        a_wrong_test_file_is_refused_by_line,
        a_wrong_setting_breaks_only_its_case,
        the_manuals_test_file_runs,
    );
}

const START: &str = "[[case]]\nname = 'a'\ncore = 'builtin:sprites'\n";

fn a_test_file_is_read_as_people_type_it() {
    let dir = TestDir::new();
    let settings = "filter = 'cut'\nscale = 1.5\nset = { sharpness_max = 0.25 }\nframes = [3]";
    dir.write("t.toml", format!("{START}{settings}"));
    dir.run("test t.toml --bless");
    dir.write(
        "t.toml",
        b"# caf\xE9\n[Case]\nNAME='a'\n\tCore='Builtin:Sprites'\nFilter='CUT'\nScale='1,5'\n\
          Set.Sharpness-Max='0,25'\nFrames='3'\nBackend='CPU'",
    );
    assert_contains(&dir.run("test t.toml").stdout, &["1 passed"]);
}

fn a_wrong_test_file_is_refused_by_line() {
    let dir = TestDir::new();
    for (line, message) in [
        ("frmaes = [1]", "there is no key \"frmaes\" here; did you mean frames?"),
        ("Name = 'b'", "name is set twice"),
        ("frames = [0]", "frames is 0; it must be a whole number from 1"),
        ("frames = [2, 2]", "frame 2 is checked twice"),
        (
            "tolerance = 256\nframes = 1",
            "tolerance is 256; it must be a whole number from 0 to 255",
        ),
        ("check = { hash = '' }", "a check needs a frame"),
        ("check = { frame = 1, hash = 'abc' }", "hash is 'abc'; it must be sha256:"),
        ("check = { frame = 1, hash = '', image = 'a.png' }", "give hash or image, not both"),
        ("check = { frame = 1, hash = '', tolerance = 1 }", "tolerance needs an image"),
        ("check = { frame = 1, image = 't.toml' }", "image is 't.toml'; it must be a .png"),
        ("script = '1 strat'", "line 1 of the input script: \"strat\" is not a button; did you"),
        ("options = 'a=b'", "options is 'a=b'; it must be a table"),
        ("content = \"roms\\new.nes\"", "content is \"roms\\new.nes\"; it must be a path"),
    ] {
        dir.write("t.toml", format!("{START}{line}"));
        dir.refuses(1, "test t.toml", &[], &format!("t.toml:4: {message}"));
    }
    for (text, message) in [
        (format!("{START}scale = 1,5"), "write a decimal point"),
        (format!("{START}content = “a.nes”"), "use straight quotes"),
        (format!("{START}content = \"C:\\Games\""), "with / or in 'single quotes'"),
        (START.into(), "t.toml:1: the case checks nothing"),
        (START.replace("'a'", "'../a'"), "fit for a file"),
        (format!("{START}frames = 1\n").repeat(2), "t.toml:5: there is already a case t::a"),
        ("version = 2\nnovelty = 1".into(), "for a newer retrocut"),
        ("".into(), "has no [[case]]"),
        ("#".repeat((1 << 20) + 1), "the limit for test files is 1 MB"),
        (format!("a = {}", "[".repeat(100_000)), "t.toml:1"),
    ] {
        dir.write("t.toml", text);
        dir.refuses(1, "test t.toml", &[], message);
    }
    dir.refuses(1, "test gone.toml", &[], "the test file gone.toml does not exist");
}

fn a_wrong_setting_breaks_only_its_case() {
    let dir = TestDir::new();
    let settings = ["filter = 'cut-2e'", "options.sprites_skye = 'banded'", "backend = 'gpu'", ""];
    let case = |(index, line)| {
        format!("{}frames = 1\n{line}\n", START.replace("'a'", &format!("'{index}'")))
    };
    dir.write("t.toml", settings.into_iter().enumerate().map(case).collect::<String>());
    assert_contains(
        &dir.exits(1, "test t.toml --bless", &[]).stdout,
        &["mean cut-2d?", "mean sprites_sky?", "cpu, vulkan", "1 blessed, 3 broken"],
    );
}

fn the_manuals_test_file_runs() {
    let dir = TestDir::new();
    let page = fs::read_to_string(paths::checkout("docs/frame-tests.md")).unwrap();
    dir.write("t.toml", page.split("```toml\n").nth(1).unwrap().split("```").next().unwrap());
    dir.run("test t.toml --bless");
    assert_contains(&dir.run("test t.toml").stdout, &["2 passed"]);
}
