//! The wrapper in `minarch.c`, which imitates the frontend of MinUI and NextUI, around `shapes.c`.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use retrocut::{Frame, FrameBuf};
use retrocut_libretro::{pixel_format, stamp};
use retrocut_testkit::pictures::size;
use retrocut_testkit::{c, fuzz, paths, suite::Suite, wrapper};
use tempfile::TempDir;

use crate::filtered;
use crate::launching::assert_says;

pub fn add(suite: &mut Suite) {
    crate::add_tests!(
        suite,
        c::needs(),
        [
            minarch_gets_sharp_pixels_at_the_size_of_each_screen,
            no_option_makes_minarch_leave_its_buffer,
            any_game_at_any_scale_stays_inside_minarchs_buffer,
            minarch_keeps_the_players_states_and_settings,
            minarch_gets_the_format_in_which_it_shows_the_bare_core,
            a_new_aspect_ratio_counts_only_where_minarch_takes_it,
            a_wrapper_of_the_cores_name_finds_the_core_and_not_itself,
            minarch_can_cancel_the_cores_thread_and_keep_an_old_frame,
            another_frontend_on_the_same_card_keeps_the_usual_defaults,
        ]
    );
}

/// The variables that the launcher sets, and the `DEVICE_SPEC` of `minarch.c`.
type Device = (&'static str, &'static str);

const MIYOO_MINI: Device = ("PLATFORM=miyoomini", "640 480 3 1");
const MIYOO_560P: Device = ("PLATFORM=miyoomini RETROCUT_MINARCH_SCREEN=752x560", "752 560 2 1");
const RG35XX: Device = ("PLATFORM=rg35xx", "640 480 3 0");
const TRIMUI_SMART: Device = ("PLATFORM=trimuismart", "320 240 3 0");
const RG_CUBE: Device = ("PLATFORM=rg35xxplus DEVICE=cube", "720 720 0 0");
const UNKNOWN: Device = ("PLATFORM=new", "640 480 2 0");
const NEXTUI_BRICK: Device = ("PLATFORM=tg5040 DEVICE=brick IS_NEXT=yes", "1024 768 0 0");
const NEXTUI_PRO: Device = ("PLATFORM=tg5050 IS_NEXT=yes", "1280 720 0 0");

/// Game files for `shapes.c`.
const GAME_BOY: &str = "160 144 0 2";
const GBA: &str = "240 160 1.5 2";
const SNES: &str = "256 224 1.3333334 2";

const BARE: &str = "cores/shapes_libretro.so";
const WRAPPED: &str = "pak/retrocut/shapes_libretro.so";

struct Card {
    folder: TempDir,
    program: &'static str,
}

impl Card {
    fn new() -> Self {
        let card = Self { folder: tempfile::tempdir().unwrap(), program: "minarch.elf" };
        for folder in ["cores", "pak/retrocut", "TAG-shapes"] {
            fs::create_dir_all(card.path(folder)).unwrap();
        }
        c::build(
            "wrapper/tests/wrapped/minarch.c",
            &["-ldl", "-pthread"],
            &card.path(card.program),
        );
        c::build_core("wrapper/tests/wrapped/shapes.c", &["-O1"], &card.path(BARE));
        let stamped = wrapper::wrap(&card.path(BARE), &card.path("pak"));
        fs::rename(stamped, card.path(WRAPPED)).unwrap();
        card
    }

    fn path(&self, file: &str) -> PathBuf {
        self.folder.path().join(file)
    }

    /// Runs a script, and returns what was printed.
    fn play(&self, (variables, spec): Device, core: &str, game: &str, script: &str) -> String {
        fs::write(self.path("game.txt"), game).unwrap();
        let output = Command::new(self.path(self.program))
            .current_dir(self.folder.path())
            .env("DEVICE_SPEC", spec)
            .envs(variables.split(' ').map(|pair| pair.split_once('=').unwrap()))
            .args([core, "game.txt"])
            .args(script.split_whitespace())
            .output()
            .unwrap();
        let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert!(output.status.success(), "{variables}, {game}, {script}: {printed}");
        printed
    }

    /// The picture after a script that prints nothing.
    fn shot(&self, device: Device, core: &str, game: &str, script: &str) -> FrameBuf {
        assert_eq!(self.play(device, core, game, &format!("{script} shot a")), "");
        let bytes = fs::read(self.path("a")).unwrap();
        let (header, pixels) = bytes.split_at(bytes.iter().position(|b| *b == b'\n').unwrap() + 1);
        let header = str::from_utf8(header).unwrap().split_whitespace();
        let numbers: Vec<u32> = header.map(|number| number.parse().unwrap()).collect();
        let (sides, format) = (size(numbers[0], numbers[1]), pixel_format(numbers[2]).unwrap());
        let mut frame = FrameBuf::new(sides, format);
        let stride = sides.width() as usize * format.bytes();
        frame.copy_from(Frame::new(pixels, sides, stride, format).unwrap());
        frame
    }
}

fn minarch_gets_sharp_pixels_at_the_size_of_each_screen() {
    let card = Card::new();
    for (device, game, sides) in [
        (MIYOO_MINI, GBA, "640x426"),
        (RG35XX, GAME_BOY, "534x480"),
        (TRIMUI_SMART, GBA, "320x216"),
        (TRIMUI_SMART, "640 480 0 2", "320x240"),
        (RG_CUBE, SNES, "720x539"),
        (UNKNOWN, SNES, "640x480"),
        (NEXTUI_BRICK, GAME_BOY, "853x768"),
        (NEXTUI_PRO, SNES, "960x720"),
    ] {
        let expected =
            filtered(&card.shot(device, BARE, game, "run 2"), "sharp", &[("size", sides)]);
        let shown = card.shot(device, WRAPPED, game, "run 2 check");
        assert_eq!(shown.size(), expected.size(), "{device:?}");
        assert!(shown == expected, "{device:?}");
    }
    // The Miyoo Mini loses the first and the last row, and the others stay where they were.
    let [whole, trimmed] =
        [RG35XX, MIYOO_MINI].map(|it| card.shot(it, WRAPPED, SNES, "run 1 check"));
    assert!(*trimmed.bytes() == whole.bytes()[2 * 640..479 * 2 * 640]);
}

fn no_option_makes_minarch_leave_its_buffer() {
    let card = Card::new();
    let sizes = "sweep retrocut_scale sweep retrocut_size";
    for device in [MIYOO_MINI, MIYOO_560P, TRIMUI_SMART, NEXTUI_BRICK] {
        for game in [GAME_BOY, GBA, SNES, "512 240 1.3333334 2"] {
            assert_eq!(card.play(device, WRAPPED, game, sizes), "");
        }
    }
    let filters = "sweep retrocut_filter sweep retrocut_prepare sweep retrocut_finish";
    for threaded in ["off", "on"] {
        let script = format!("set retrocut_scale 8 set retrocut_threaded {threaded} {filters}");
        assert_eq!(card.play(TRIMUI_SMART, WRAPPED, GAME_BOY, &script), "");
    }
    // A size that fits is kept, though the game was loaded with a smaller one.
    let script = "set retrocut_scale 3 run 1 size set retrocut_scale 4 run 1 size \
                  set retrocut_size 640x480 run 1 size";
    let said = card.play(RG35XX, WRAPPED, GAME_BOY, script);
    assert_eq!(said, "picture 480x432\npicture 534x480\npicture 640x480\n");
}

fn any_game_at_any_scale_stays_inside_minarchs_buffer() {
    let card = Card::new();
    fuzz::rounds(40, |rng| {
        let devices = [MIYOO_MINI, MIYOO_560P, RG35XX, TRIMUI_SMART, UNKNOWN];
        // Shapes that are nearly the screen's are where minarch's rounding matters.
        let thousandths = if rng.bool() { rng.u32(1320..1350) } else { rng.u32(400..3000) };
        let aspect_ratio = f64::from(thousandths) / 1000.0;
        let game = format!("{} {} {aspect_ratio} 2", rng.u32(32..720), rng.u32(32..580));
        let script = "set retrocut_filter nearest sweep retrocut_scale sweep retrocut_size";
        assert_eq!(card.play(devices[rng.usize(..devices.len())], WRAPPED, &game, script), "");
    });
}

fn minarch_keeps_the_players_states_and_settings() {
    let card = Card::new();
    let plain = card.shot(RG35XX, BARE, SNES, "run 7 save run 1");
    // The last two values are not in the menu. minarch reads them as the first that is.
    let settings = "shapes_look = inverse\nretrocut_finish = lcd\nretrocut_filter = nearest\r\n\
                    retrocut_prepare = gone\n";
    fs::write(card.path("TAG-shapes/minarch.cfg"), settings).unwrap();
    let bare = card.shot(RG35XX, BARE, SNES, "load run 1");
    assert!(bare != plain);
    let expected = filtered(&bare, "undouble,sharp,lcd", &[("size", "640x480")]);
    assert!(card.shot(RG35XX, WRAPPED, SNES, "load run 1 save") == expected);
    assert!(card.shot(RG35XX, BARE, SNES, "load run 1") == card.shot(RG35XX, BARE, SNES, "run 9"));
}

fn minarch_gets_the_format_in_which_it_shows_the_bare_core() {
    let card = Card::new();
    // No request, 0RGB1555 and XRGB8888. Only NextUI takes the last.
    for (device, sides) in [(RG35XX, "640x480"), (NEXTUI_BRICK, "1024x768")] {
        for game in ["64 48 0 -1", "64 48 0 0", "64 48 0 1"] {
            // NextUI would read the 16-bit frames of a bare core that sets no format as 32-bit.
            let bare_game = game.replace("-1", "2");
            let bare = card.shot(device, BARE, &bare_game, "run 1");
            let expected = filtered(&bare, "sharp", &[("size", sides)]);
            assert!(card.shot(device, WRAPPED, game, "run 1") == expected, "{device:?}, {game}");
        }
    }
}

fn a_new_aspect_ratio_counts_only_where_minarch_takes_it() {
    let (card, script) = (Card::new(), "run 1 set shapes_look wide run 1 check size");
    assert_eq!(card.play(RG35XX, WRAPPED, SNES, script), "picture 640x480\n");
    assert_eq!(card.play(NEXTUI_BRICK, WRAPPED, SNES, script), "picture 1024x512\n");
}

fn a_wrapper_of_the_cores_name_finds_the_core_and_not_itself() {
    let (card, script) = (Card::new(), "run 2 size polls");
    let (found, with_cores) = ("picture 640x480\n2 polls\n", ("CORES_PATH=moved", RG35XX.1));
    fs::rename(card.path("cores"), card.path("moved")).unwrap();
    // With no core, the player must still be able to open the menu.
    let said = card.play(RG35XX, WRAPPED, SNES, script);
    assert_says(&said, &["cores/shapes_libretro.so is missing", "picture 160x120\n2 polls"]);
    assert_eq!(card.play(with_cores, WRAPPED, SNES, script), found);

    fs::copy(paths::built_library(stamp::LIBRARY), card.path(WRAPPED)).unwrap();
    assert_eq!(card.play(with_cores, WRAPPED, SNES, script), found);
    fs::rename(card.path("moved/shapes_libretro.so"), card.path("pak/shapes_libretro.so")).unwrap();
    assert_eq!(card.play(RG35XX, WRAPPED, SNES, script), found);
}

fn minarch_can_cancel_the_cores_thread_and_keep_an_old_frame() {
    let card = Card::new();
    assert_eq!(card.play(RG35XX, WRAPPED, SNES, "cancel run 1 size"), "picture 640x480\n");
    // Fast-forward skips a larger frame, which lands in the buffer that the menu then reads.
    let script = "set retrocut_scale 2 run 1 skip set retrocut_scale screen run 1";
    let held = card.shot(RG35XX, WRAPPED, SNES, script);
    let newest = card.shot(RG35XX, WRAPPED, SNES, "run 2");
    assert!(newest.bytes().starts_with(held.bytes()));
}

fn another_frontend_on_the_same_card_keeps_the_usual_defaults() {
    let card = Card { program: "picoarch", ..Card::new() };
    fs::rename(card.path("minarch.elf"), card.path(card.program)).unwrap();
    // Version 0 has no help texts, which are too long for this frontend.
    c::build_core("wrapper/tests/wrapped/probe.c", &[], &card.path(BARE));
    assert_eq!(card.play(MIYOO_MINI, WRAPPED, "", "run 1 size"), "picture 192x128\n");
}
