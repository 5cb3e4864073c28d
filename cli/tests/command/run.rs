//! `retrocut run`.

use std::fs;

use retrocut_testkit::{add, paths, pictures::size, suite::Suite};

use crate::{Desk, filtered};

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
        let (desk, [core, game, scale2x]) = (Desk::new(), &needs);
        desk.exits(0, "run -o plain.png --filter none --core", &[core, game]);
        desk.exits(0, "run -o cut.png --core", &[core, game]);
        desk.exits(0, "run -o stock.png --core", &[core, game, &"--filter", scale2x]);
        assert!(desk.load("cut.png") == filtered(&desk.load("plain.png"), "cut-2d", &[]));
        assert_eq!(desk.load("stock.png").size(), size(512, 448));

        desk.refuses(1, "run -o no.png --core", &[core], "needs a game");
        desk.refuses(1, "run gone.nes -o no.png --core", &[core], "gone.nes does not exist");
        fs::write(desk.path("disk.fds"), [&b"FDS\x1A\x01"[..], &[0; 65511]].concat()).unwrap();
        desk.refuses(1, "run disk.fds -o no.png --core", &[core], "disksys.rom");
    });
}

fn run_writes_the_last_frame_filtered() {
    let desk = Desk::new();
    desk.run("run --core builtin:sprites --frames 30 --filter none -o plain.png");
    desk.run("run --frames 31 --filter none -o next.png");
    desk.run("run --frames 30 --filter cut-3d --size 640x480 -o cut.png");
    assert!(
        desk.load("cut.png") == filtered(&desk.load("plain.png"), "cut-3d", &[("size", "640x480")])
    );
    assert!(desk.load("next.png") != desk.load("plain.png"));
}

fn run_follows_an_awkward_core() {
    let desk = Desk::new();
    let core = "run --core builtin:patterns --frames 12 --option patterns_size=varying --option patterns_repeat=on --option patterns_pitch=padded";
    desk.run(&format!("{core} --filter none -o plain.png"));
    desk.exits(
        0,
        &format!("{core} -o cut.png --filter"),
        &[&paths::checkout("presets/cut-3d-2x.filt")],
    );
    assert!(desk.load("cut.png") == filtered(&desk.load("plain.png"), "cut-3d", &[("scale", "2")]));
}

fn a_bad_core_is_named() {
    let desk = Desk::new();
    desk.refuses(1, "run --core gone.so -o out.png", &[], "gone.so does not exist");
    desk.refuses(1, "run --core in.png -o out.png", &[], "cannot load the core in.png");
    desk.refuses(1, "run -o out.png --core", &[&paths::built_library("retrocut")], "libretro core");
    desk.refuses(2, "run --core builtin:sprite -o out.png", &[], "sprites, patterns");
    desk.refuses(2, "run in.png -o out.png", &[], "a game needs a core");
    desk.refuses(1, "run --option sprites_sky=red -o out.png", &[], "dithered, banded");
    desk.refuses(1, "run --filter gone.filt -o out.png", &[], "gone.filt does not exist");
}
