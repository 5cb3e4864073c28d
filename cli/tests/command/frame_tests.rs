//! `retrocut test`: comparing frames, updating golden images with `--bless`, and selecting cases.

use std::fs;
use std::process::Command;

use retrocut::FrameBuf;
use retrocut_testkit::{add, paths, pictures, suite::Suite};

use crate::{TestDir, assert_contains, windows_encodings};

pub fn add_to(suite: &mut Suite) {
    add!(
        suite,
        a_case_plays_as_run_does,
        a_failure_leaves_its_pictures_until_the_case_passes,
        tolerance_and_outliers_are_exact_limits,
        blessing_changes_only_the_hashes_of_a_file,
        a_shared_image_is_blessed_by_its_first_case_alone,
        blessing_keeps_a_copy_of_a_damaged_image,
        a_report_to_standard_output_adds_to_a_log,
        shards_share_out_every_case_once,
        an_optional_case_is_skipped_except_in_ci,
    );
    let needs = [paths::program("sha256sum")];
    suite.add("a_hash_is_that_of_the_frame_as_ppm", &needs, a_hash_is_that_of_the_frame_as_ppm);
}

const BARS: &str = r#"
[[case]]
name = "bars"
core = "builtin:patterns"
options = { patterns_card = "bars" }
"#;

fn a_case_plays_as_run_does() {
    let dir = TestDir::new();
    dir.write("my tests/é.input", "1-9 left\n5 a");
    dir.exits(0, "run --frames 30 --save-state", &[&"my tests/start.state"]);
    dir.write(
        "my tests/play.toml",
        r#"
        [defaults]
        core = "builtin:sprites"
        options = { sprites_sky = "banded", sprites_hud = "on" }
        filter = "cut-3d"
        scale = 3
        set = { sharpness_max = 0.5 }
        frames = 12

        [[case]]
        name = "everything"
        state = "start.state"
        input = "é.input"
        options.sprites_hud = "off"
        size = "300x200"
        set.bias = false

        [[case]]
        name = "plain"
        filter = "none"
        "#,
    );
    assert_contains(&dir.exits(0, "test --bless", &[&"my tests/play.toml"]).stdout, &["2 blessed"]);
    dir.exits(
        0,
        "run --frames 12 --option sprites_sky=banded --option sprites_hud=off --filter cut-3d \
         --size 300x200 --set sharpness_max=0.5 --set bias=off -o everything.png",
        &[&"--state=my tests/start.state", &"--input=my tests/é.input"],
    );
    dir.run("run --frames 12 --option sprites_sky=banded --filter none -o plain.png");
    for name in ["everything", "plain"] {
        let golden = dir.load(&format!("my tests/golden/play/{name}.12.png"));
        assert!(golden == dir.load(&format!("{name}.png")), "{name}");
    }
    let from_its_folder = dir.command("test play.toml").current_dir(dir.path("my tests")).output();
    assert!(from_its_folder.unwrap().status.success());
}

/// Writes the golden image of `bars`, and then lowers the red of one white pixel by each of
/// `levels`. Returns the image before and after.
fn alter_golden(dir: &TestDir, levels: &[u8]) -> (FrameBuf, FrameBuf) {
    dir.write("t.toml", format!("{BARS}frames = [1]"));
    dir.run("test t.toml --bless");
    let (good, mut altered) = (dir.load("golden/t/bars.1.png"), dir.load("golden/t/bars.1.png"));
    for (x, level) in (5..).zip(levels) {
        altered.as_frame_mut().set_rgb(x, 7, [255 - level, 255, 255]);
    }
    pictures::save(altered.as_frame(), &dir.path("golden/t/bars.1.png"));
    (good, altered)
}

fn a_failure_leaves_its_pictures_until_the_case_passes() {
    let dir = TestDir::new();
    dir.write("t.toml", format!("{BARS}frames = [1]"));
    assert_contains(&dir.exits(1, "test t.toml", &[]).stdout, &["bars.1.png is missing; --bless"]);
    assert!(!dir.path("golden").exists());

    let (good, altered) = alter_golden(&dir, &[1, 90]);
    dir.write("t.toml", format!("{BARS}frames = [1]\ntolerance = 1"));
    let outcome = dir.exits(1, "test t.toml --failures out", &[]);
    assert_contains(
        &outcome.stdout,
        &["1 of 57344 pixels", "by 90, at 6,7", "out/t/bars.1.diff.png"],
    );
    assert_contains(&outcome.stderr, &["1 of 1 cases failed", "t::bars"]);
    assert!(dir.load("out/t/bars.1.actual.png") == good);
    assert!(dir.load("out/t/bars.1.expected.png") == altered);
    let sheet = dir.load("out/t/bars.1.diff.png").as_frame().to_rgb8();
    let count = |colour| sheet.as_chunks().0.iter().filter(|rgb| **rgb == colour).count();
    // At 2x: the altered pixel itself, its mark, and the mark of the one within the tolerance.
    assert_eq!([[165, 255, 255], [255, 0, 64], [40, 110, 255]].map(count), [4; 3]);

    dir.run("test t.toml --failures out --bless");
    assert!(dir.load("golden/t/bars.1.png") == good);
    assert!(dir.load("out/t/bars.1.expected.png") == altered, "the old image is lost");
    dir.run("test t.toml --failures out");
    assert_eq!(fs::read_dir(dir.path("out/t")).unwrap().count(), 0);

    dir.write("t.toml", format!("{BARS}frames = [1]\nfilter = 'nearest'\ntolerance = 255"));
    assert_contains(&dir.exits(1, "test t.toml", &[]).stdout, &["1024x896, and should be 256x224"]);
}

fn tolerance_and_outliers_are_exact_limits() {
    let dir = TestDir::new();
    let (_, altered) = alter_golden(&dir, &[2, 3, 3]);
    for (tolerance, outliers, code) in [(3, 0, 0), (2, 1, 1), (2, 2, 0), (1, 2, 1), (0, 3, 0)] {
        let check = format!("frame = 1\ntolerance = {tolerance}\noutliers = {outliers}");
        dir.write("t.toml", format!("{BARS}tolerance = 99\n[[case.check]]\n{check}"));
        dir.exits(code, "test t.toml", &[]);
    }
    dir.run("test t.toml --bless");
    assert!(dir.load("golden/t/bars.1.png") == altered, "an image that passes was rewritten");
}

fn ppm_hash(dir: &TestDir) -> String {
    dir.run("run --core builtin:patterns --option patterns_card=bars --filter none -o bars.png");
    let rgb = dir.load("bars.png").as_frame().to_rgb8();
    dir.write("bars.ppm", [b"P6\n256 224\n255\n", &rgb[..]].concat());
    let sum = Command::new("sha256sum").arg(dir.path("bars.ppm")).output().unwrap().stdout;
    String::from_utf8(sum[..64].into()).unwrap()
}

fn a_hash_is_that_of_the_frame_as_ppm() {
    let dir = TestDir::new();
    let sum = ppm_hash(&dir);
    dir.write("t.toml", format!("{BARS}check = {{ frame = 1, hash = '{}' }}", sum.to_uppercase()));
    dir.run("test t.toml");
    dir.write("t.toml", format!("{BARS}check = {{ frame = 1, hash = '{}' }}", "0".repeat(64)));
    assert_contains(&dir.exits(1, "test t.toml", &[]).stdout, &[&sum, "bars.1.actual.png"]);
}

fn blessing_changes_only_the_hashes_of_a_file() {
    let dir = TestDir::new();
    let file = |hashes: [&str; 3]| {
        let case = |(index, hash)| {
            let start = BARS.replace("\"bars\"\ncore", &format!("'é {index}' # hash = \"\"\ncore"));
            format!("{start}check = [ {{ frame = 1,   hash = {hash} }} ]\n")
        };
        hashes.into_iter().enumerate().map(case).collect::<String>()
    };
    let stale = file(["\"\"", &format!("'{}'", "0".repeat(64)), "''"]);
    dir.write("t.toml", &stale);
    dir.run("test t.toml --bless -j 3");
    let blessed = dir.read("t.toml");
    let hash = &blessed[blessed.find("\"sha256:").unwrap()..][..73];
    assert_eq!(blessed, file([hash; 3]));

    for (before, after) in windows_encodings(&stale).into_iter().zip(windows_encodings(&blessed)) {
        dir.write("t.toml", before);
        dir.run("test t.toml --bless");
        assert!(fs::read(dir.path("t.toml")).unwrap() == after);
        assert_contains(&dir.run("test t.toml").stdout, &["3 passed"]);
    }

    let latin = [b"# caf\xE9\n", stale.as_bytes()].concat();
    dir.write("t.toml", &latin);
    assert_contains(&dir.exits(1, "test t.toml --bless", &[]).stdout, &["save t.toml as UTF-8"]);
    assert!(fs::read(dir.path("t.toml")).unwrap() == latin);
}

fn a_shared_image_is_blessed_by_its_first_case_alone() {
    let dir = TestDir::new();
    let case = |name, frame, card, image| {
        format!(
            "[[case]]\nname = '{name}'\ncore = 'builtin:patterns'\n\
             options.patterns_card = '{card}'\ncheck = {{ frame = {frame}, image = '{image}' }}\n"
        )
    };
    let cases = [
        case("slow", 500, "bars", "one.png"),
        case("same", 1, "bars", "./one.png"),
        case("other", 1, "text", "x/../one.png"),
    ];
    dir.write("t.toml", cases.concat());
    fs::create_dir(dir.path("x")).unwrap();
    let stdout = dir.exits(1, "test t.toml --bless -j 3", &[]).stdout;
    assert_contains(&stdout, &["blessed t::slow", "passed  t::same", "FAILED  t::other"]);
}

fn shards_share_out_every_case_once() {
    let dir = TestDir::new();
    let cases = |count| {
        let case = |index| format!("[[case]]\nname = 'c{index}'\n");
        "[defaults]\ncore = 'builtin:sprites'\nframes = 1\n".to_owned()
            + (0..count).map(case).collect::<String>().as_str()
    };
    dir.write("a/t.toml", cases(4));
    dir.write("b/t.toml", cases(3));
    let list = |flags: &str| -> Vec<_> {
        dir.run(&format!("test --list {flags}")).stdout.lines().map(String::from).collect()
    };
    let shards = ["1/3 a/t.toml b/t.toml", "2/3 b/t.toml a/t.toml", "3/3 ./a/t.toml b/t.toml"]
        .map(|flags| list(&format!("--shard {flags}")));
    assert_eq!(shards.each_ref().map(Vec::len), [3, 2, 2]);
    let mut all = shards.concat();
    all.sort();
    assert_eq!(all, list("a/t.toml b/t.toml"));
    assert_eq!(list("a/t.toml b/t.toml --only C3 --only b/t::c0"), ["a/t::c3", "b/t::c0"]);
    assert_contains(&dir.run("test b/t.toml --shard 4/4").stdout, &["0 passed"]);

    dir.refuses(2, "test a/t.toml --shard 0/2", &[], "K from 1 to N");
    dir.refuses(2, "test a/t.toml --only c9", &[], "no case matches c9");
    dir.refuses(2, "test --junit a/t.toml b/t.toml", &[], "the report is XML");
}

fn an_optional_case_is_skipped_except_in_ci() {
    let dir = TestDir::new();
    let state = "state = '${RETROCUT_STATES}/a.state'";
    dir.write("sub/t.toml", format!("{BARS}frames = 1\noptional = true\n{state}"));
    assert_contains(
        &dir.run("test sub/t.toml").stdout,
        &["1 skipped", "RETROCUT_STATES is not set"],
    );
    let run = |name, value| dir.command("test sub/t.toml --bless").env(name, value).output();
    assert_eq!(run("CI", "true").unwrap().status.code(), Some(1));

    let said = |value| String::from_utf8(run("RETROCUT_STATES", value).unwrap().stdout).unwrap();
    assert_contains(&said("."), &["1 skipped", "a.state does not exist"]);
    dir.run("run --core builtin:patterns --save-state a.state");
    assert_contains(&said("."), &["1 blessed"]);

    let state = r"state = '${RETROCUT_STATES:-..}\a.state'";
    dir.write("sub/t.toml", format!("{BARS}frames = 1\n{state}"));
    assert_contains(&dir.run("test sub/t.toml").stdout, &["1 passed"]);
}

fn blessing_keeps_a_copy_of_a_damaged_image() {
    let dir = TestDir::new();
    dir.write("t.toml", format!("{BARS}frames = 1"));
    dir.write("golden/t/bars.1.png", "damaged");
    assert_contains(&dir.run("test t.toml --bless").stdout, &["1 blessed"]);
    assert_eq!(dir.read("retrocut-failures/t/bars.1.expected.png"), "damaged");
}

fn a_report_to_standard_output_adds_to_a_log() {
    let dir = TestDir::new();
    dir.write("t.toml", format!("{BARS}frames = 1"));
    dir.write("log", "earlier\n");
    let log = fs::File::options().append(true).open(dir.path("log")).unwrap();
    let status = dir.command("test t.toml --bless --junit /dev/stdout").stdout(log).status();
    assert!(status.unwrap().success());
    assert_contains(&dir.read("log"), &["earlier\n", "</testsuites>", "1 blessed"]);
}
