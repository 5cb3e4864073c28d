//! `retrocut run`.

use std::fs;

use retrocut_testkit::{add, paths, pictures::size, suite::Suite};

use crate::{TestDir, filtered};

pub fn add_to(suite: &mut Suite) {
    add!(
        suite,
        run_writes_the_last_frame_filtered,
        run_follows_an_awkward_core,
        a_bad_core_is_named
    );
    let needs =
        [paths::system_core("nestopia"), paths::nes_game(), paths::stock_filter("Scale2x.filt")];
    suite.add("run_plays_a_real_game_and_names_what_it_lacks", &needs.clone(), move || {
        let (dir, [core, game, scale2x]) = (TestDir::new(), &needs);
        dir.exits(0, "run -o plain.png --filter none --core", &[core, game]);
        dir.exits(0, "run -o cut.png --core", &[core, game]);
        dir.exits(0, "run -o stock.png --core", &[core, game, &"--filter", scale2x]);
        assert!(dir.load("cut.png") == filtered(&dir.load("plain.png"), "cut-2d", &[]));
        assert_eq!(dir.load("stock.png").size(), size(512, 448));

        dir.refuses(1, "run -o no.png --core", &[core], "needs a game");
        dir.refuses(1, "run gone.nes -o no.png --core", &[core], "gone.nes does not exist");
        fs::write(dir.path("disk.fds"), [&b"FDS\x1A\x01"[..], &[0; 65511]].concat()).unwrap();
        dir.refuses(1, "run disk.fds -o no.png --core", &[core], "disksys.rom");
    });
}

fn run_writes_the_last_frame_filtered() {
    let dir = TestDir::new();
    dir.run("run --core builtin:sprites --frames 30 --filter none -o plain.png");
    dir.run("run --frames 31 --filter none -o next.png");
    dir.run("run --frames 30 --filter cut-3d --size 640x480 -o cut.png");
    assert!(
        dir.load("cut.png") == filtered(&dir.load("plain.png"), "cut-3d", &[("size", "640x480")])
    );
    assert!(dir.load("next.png") != dir.load("plain.png"));
}

fn run_follows_an_awkward_core() {
    let dir = TestDir::new();
    let core = "run --core builtin:patterns --frames 12 --option patterns_size=varying --option patterns_repeat=on --option patterns_pitch=padded";
    dir.run(&format!("{core} --filter none -o plain.png"));
    dir.exits(
        0,
        &format!("{core} -o cut.png --filter"),
        &[&paths::checkout("presets/cut-3d-2x.filt")],
    );
    assert!(dir.load("cut.png") == filtered(&dir.load("plain.png"), "cut-3d", &[("scale", "2")]));
}

fn a_bad_core_is_named() {
    let dir = TestDir::new();
    dir.refuses(1, "run --core gone.so -o out.png", &[], "gone.so does not exist");
    dir.refuses(1, "run --core in.png -o out.png", &[], "cannot load the core in.png");
    dir.refuses(1, "run -o out.png --core", &[&paths::built_library("retrocut")], "libretro core");
    dir.refuses(2, "run --core builtin:sprite -o out.png", &[], "sprites, patterns");
    dir.refuses(2, "run in.png -o out.png", &[], "a game needs a core");
    dir.refuses(1, "run --option sprites_sky=red -o out.png", &[], "dithered, banded");
    dir.refuses(1, "run --filter gone.filt -o out.png", &[], "gone.filt does not exist");
}
