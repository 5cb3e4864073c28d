//! Core options as RetroArch saves them: whole files, and lines pasted from them.

use retrocut::FrameBuf;
use retrocut_testkit::{add, suite::Suite};

use crate::{TestDir, assert_contains, windows_encodings};

const RUN: &str = "run --frames 1 --filter none -o out.png";
const SAVED: &str = "\
mupen64plus-EnableFBEmulation = \"True\"
nestopia_palette = \"raw\"
sprites_hud = \"off\"
sprites_sky = \"banded\"
";

pub fn add_to(suite: &mut Suite) {
    add!(
        suite,
        an_options_file_sets_the_cores_options_unless_a_flag_does,
        stale_saved_options_are_named_and_ignored,
        a_line_of_an_options_file_can_be_pasted
    );
}

/// The first frame of `sprites` with these flags, and the warnings.
fn drawn(dir: &TestDir, flags: &str) -> (FrameBuf, String) {
    let stderr = dir.run(&format!("{RUN} {flags}")).stderr;
    (dir.load("out.png"), stderr)
}

fn an_options_file_sets_the_cores_options_unless_a_flag_does() {
    let dir = TestDir::new();
    let both = drawn(&dir, "--option sprites_hud=off --option sprites_sky=banded");
    dir.write("core.opt", SAVED);
    assert!(drawn(&dir, "--options-file core.opt") == both);
    for bytes in windows_encodings(SAVED) {
        dir.write("windows.opt", bytes);
        assert!(drawn(&dir, "--options-file windows.opt").0 == both.0);
    }
    let sky = drawn(&dir, "--option sprites_sky=banded");
    assert!(sky != both && drawn(&dir, "--option sprites_hud=on --options-file core.opt") == sky);

    let case = "[[case]]\nname = 'a'\ncore = 'builtin:sprites'\noptions.sprites_hud = 'on'\n\
                options_file = '../core.opt'\ncheck = { frame = 1, image = '../out.png' }";
    dir.write("sub/t.toml", case);
    assert_contains(&dir.run("test sub/t.toml").stdout, &["1 passed"]);

    dir.refuses(1, &format!("{RUN} --options-file gone.opt"), &[], "gone.opt does not exist");
    dir.refuses(1, &format!("{RUN} --options-file in.png"), &[], "not a text file");
    dir.refuses(2, &format!("{RUN} --option core.opt"), &[], "use --options-file");
    dir.exits(2, "run --options-file core.opt --save-state core.opt", &[]);
    assert_eq!(dir.read("core.opt"), SAVED);
}

fn stale_saved_options_are_named_and_ignored() {
    let dir = TestDir::new();
    dir.write("old.opt", SAVED.replace("banded", "red") + "sprites_fog = \"on\"");
    let (frame, warnings) = drawn(&dir, "--options-file old.opt");
    assert!(frame == drawn(&dir, "--option sprites_hud=off").0);
    assert_contains(&warnings, &["sprites_sky stays dithered", "no such options: sprites_fog\n"]);
    assert_eq!(warnings.lines().count(), 2, "{warnings}");

    let (_, warnings) = drawn(&dir, "--core builtin:patterns --options-file old.opt");
    assert_eq!(warnings, "warn: old.opt sets none of the options of patterns\n");
}

fn a_line_of_an_options_file_can_be_pasted() {
    let dir = TestDir::new();
    // This is what a shell makes of a line that is pasted with no quotes around it.
    let (expected, _) = drawn(&dir, "--option sprites_sky = banded");
    assert!(expected != drawn(&dir, "").0);
    for line in
        ["sprites_sky = \"banded\"\r", " sprites_sky='banded' # flat", "sprites_sky=“banded”"]
    {
        dir.exits(0, &format!("{RUN} --option"), &[&line]);
        assert!(dir.load("out.png") == expected, "{line}");
    }
    dir.refuses(1, &format!("{RUN} --option"), &[&"sprites_sky = \"a #b\""], "is \"a #b\"; it");
    dir.exits(0, "apply in.png -o large.png --set", &[&"scale = \"2\""]);
    assert_eq!(dir.load("large.png").size().width(), 60);
}
