//! Recording sound, and the frame tests' checks of sound and of replay.

use retrocut_testkit::{c, paths, suite::Suite};

use crate::{TestDir, assert_contains, succeeds};

pub fn add_to(suite: &mut Suite) {
    let with_ffmpeg = [c::needs(), vec![paths::program("ffmpeg")]].concat();
    suite.add("sound_is_recorded_and_hashed", &with_ffmpeg, sound_is_recorded_and_hashed);
    suite.add("a_replay_names_the_first_frame_that_differs", &c::needs(), replay_names_a_frame);
    suite.add(
        "a_core_with_no_states_cannot_replay",
        &c::needs(),
        a_core_with_no_states_cannot_replay,
    );
    retrocut_testkit::add!(suite, wrong_sound_and_replay_keys_are_named);
}

/// A folder with `machine.c` built under each of these names, with its flag.
fn dir_with(cores: &[(&str, &str)]) -> TestDir {
    let dir = TestDir::new();
    for (name, flag) in cores {
        c::build_core("cores-test/tests/installed/machine.c", &[flag], &dir.path(name));
    }
    dir
}

fn sound_is_recorded_and_hashed() {
    let dir = dir_with(&[("good.so", "-O0")]);
    let shell = |line| succeeds(dir.program("sh".as_ref(), "-c").arg(line));
    dir.write("play.input", "3 y");
    dir.run("run --core good.so --frames 3 --input play.input --sound out.wav");
    let decode = "ffmpeg -v error -i out.wav -f s16le -";
    let samples = shell(format!("{decode} | od -An -td2"));
    assert_eq!(samples.split_whitespace().collect::<Vec<_>>(), ["1", "0", "2", "0", "3", "-2"]);
    assert_contains(&shell("ffprobe out.wav 2>&1".into()), &["8000 Hz, 2 channels"]);
    dir.refuses(2, "run --core good.so --sound out.mp3", &[], "must end in .wav");

    let file = "[[case]]\nname = 'tune'\ncore = 'good'\ninput = 'play.input'\nframes = [2]\n\
                check = [{ frame = 2, sound = '' }, { frame = 9, hash = '' }, { frame = 3, sound = '' }]";
    dir.write("t.toml", file);
    assert_contains(&dir.exits(1, "test t.toml", &[]).stdout, &["its sound is missing; --bless"]);
    dir.run("test t.toml --bless");
    let hash = shell(format!("{decode} | sha256sum"));
    assert_contains(
        &dir.read("t.toml"),
        &[&format!("frame = 3, sound = \"sha256:{}\"", &hash[..64])],
    );
    dir.run("test t.toml");
    assert!(
        !dir.path("golden/t/tune.3.png").exists()
            && !dir.path("retrocut-failures/t/tune.actual.wav").exists()
    );

    // The pictures stay the same, and so does the sound of the first two frames.
    dir.write("play.input", "3 x");
    let report = dir.exits(1, "test t.toml", &[]).stdout;
    assert_contains(&report, &["frame 3: the hash of its sound is sha256:", "t/tune.actual.wav"]);
    assert!(!report.contains("frame 2") && !report.contains("frame 9"), "{report}");
}

fn replay_names_a_frame() {
    let dir = dir_with(&[("good.so", "-O0"), ("bad.so", "-DFORGETFUL")]);
    assert_contains(&dir.run("replay --core good.so").stdout, &["Frames 61 to 180 are the same"]);
    dir.refuses(1, "replay --core bad.so --frames 3-20", &[], "frame 8 differs after the state");
    dir.refuses(2, "replay --frames 20", &[], "such as 61-180");

    let file = "[defaults]\nreplay = true\nscript = '2-5 b'\n\
                [[case]]\nname = 'good'\ncore = 'good'\n\
                [[case]]\nname = 'early'\ncore = 'bad'\nreplay = '1-7'\n\
                [[case]]\nname = 'excused'\ncore = 'bad'\nreplay = false\nframes = [20]\n\
                [[case]]\nname = 'late'\ncore = 'bad'\nframes = [20]\n";
    dir.write("t.toml", file);
    let report = dir.exits(1, "test t.toml --bless", &[]).stdout;
    let parts =
        ["frame 11: it differs after", "late.replay.diff.png", "2 passed, 1 blessed, 1 failed"];
    assert_contains(&report, &parts);
    let [expected, actual] = ["expected", "actual"]
        .map(|kind| dir.load(&format!("retrocut-failures/t/late.replay.{kind}.png")));
    assert_ne!(expected, actual);
    assert_eq!(dir.load("golden/t/late.20.png"), dir.load("golden/t/excused.20.png"));
}

fn a_core_with_no_states_cannot_replay() {
    let dir = TestDir::new();
    dir.build_quirks();
    let case = |name, game| {
        format!("[[case]]\nname = '{name}'\ncore = 'core'\ncontent = '{game}'\nreplay = '9-12'\n")
    };
    dir.write("game.mem", "-");
    dir.write("game.path", "x");
    let cases = [case("plain", "game.mem"), "frames = [1]\n".into(), case("exits", "game.path")];
    dir.write("t.toml", cases.concat());
    let report = dir.exits(1, "test t.toml --bless", &[]).stdout;
    assert_contains(
        &report,
        &["could not save its state", "ended the process, in its replay", "2 broken"],
    );
    assert!(!dir.path("golden").exists());
}

fn wrong_sound_and_replay_keys_are_named() {
    let dir = TestDir::new();
    for (line, message) in [
        ("replay = 60", "true, false or a range of frames"),
        ("replay = '9-5'", "true, false or a range of frames"),
        ("replay = false", "the case checks nothing"),
        ("check = { frame = 5, sound = 'loud' }", "64 hexadecimal digits"),
        ("check = [{ frame = 5, sound = '' }, { frame = 5, sound = '' }]", "checked twice"),
        ("renderer = 'metal'", "software, opengl, glcore, gles, vulkan"),
    ] {
        dir.write("t.toml", format!("[[case]]\nname = 'a'\ncore = 'builtin:sprites'\n{line}"));
        dir.refuses(1, "test t.toml", &[], message);
    }
}
