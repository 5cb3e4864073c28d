//! The format of test files.

use std::fs;

use retrocut_testkit::{add, paths, suite::Suite};

use crate::{TestDir, assert_contains};

pub fn add_to(suite: &mut Suite) {
    add!(
        suite,
        a_test_file_is_read_as_people_type_it,
        values_keep_the_form_in_which_they_were_typed,
        a_value_that_no_case_uses_is_not_checked,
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

fn values_keep_the_form_in_which_they_were_typed() {
    let dir = TestDir::new();
    for name in ["1.50", "0x1F", "1e999", "1979-05-27", "true"] {
        dir.write("t.toml", START.replace("'a'", name) + "frames = 1");
        assert_eq!(dir.run("test t.toml --list").stdout, format!("t::{name}\n"));
    }
    // The later of two settings wins, although its key sorts first.
    let settings = "filter = 'nearest'\nset = { scale = 3, Scale = 2 }\nSystem-Dir = '.'";
    dir.write("t.toml", format!("{START}{settings}\nframes = [0x2, ' 3 ', 1_0]"));
    dir.run("test t.toml --bless");
    for frame in [2, 3, 10] {
        assert_eq!(dir.load(&format!("golden/t/a.{frame}.png")).size().width(), 512);
    }
}

fn a_value_that_no_case_uses_is_not_checked() {
    let dir = TestDir::new();
    let defaults = "[defaults]\ncore = []\nset = 3\nframes = { a = 1 }\ntolerance = 999\n";
    dir.write("t.toml", format!("{defaults}{START}check = {{ frame = 1, hash = '' }}"));
    assert_contains(&dir.run("test t.toml --bless").stdout, &["1 blessed"]);
}

fn a_wrong_test_file_is_refused_by_line() {
    let dir = TestDir::new();
    for (line, message) in [
        ("frmaes = [1]", "there is no key \"frmaes\" here; did you mean frames?"),
        ("'FRMAES' = 1", "there is no key \"FRMAES\" here; did you mean frames?"),
        ("check = { z = 1 }", "there is no key \"z\" here; the keys are frame, hash, image,"),
        ("check = [[1, '']]", "check is [1, '']; it must be a table"),
        ("Filter = ['cut']", "Filter is ['cut']; it must be one value"),
        ("options = { a = [1] }", "a is [1]; it must be one value"),
        ("frames = 1.0", "frames is 1.0; it must be a whole number"),
        ("optional = 1\nframes = 1", "optional is 1; it must be true or false"),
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
        (format!("[defaults]\nname = 'a'\n{START}"), "t.toml:2: name belongs in a case"),
        ("[[cases]]".into(), "t.toml:1: there is no key \"cases\" here; did you mean case?"),
        ("version = 2\nnovelty = 1\ncase = 3".into(), "for a newer retrocut"),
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
