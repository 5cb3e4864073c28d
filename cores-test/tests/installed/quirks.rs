//! The parts of libretro that no installed core uses, tested with the core in `quirks.c`.

use std::path::{Path, PathBuf};
use std::process::{self, Command};
use std::{env, fs};

use retrocut::PixelFormat;
use retrocut_harness::{Buttons, Launch, Session};
use retrocut_testkit::{c, changed, suite::Suite};
use tempfile::TempDir;

use crate::launching::*;

/// Set to the folder of a core, this makes the test program run that core and end.
const CHILD: &str = "RETROCUT_QUIRKS_FOLDER";

pub fn add(suite: &mut Suite) {
    crate::add_tests!(
        suite,
        c::needs(),
        [
            options_are_read_in_every_form_even_when_declared_late,
            content_time_and_pads_reach_the_core,
            a_failed_load_is_explained,
            required_firmware_is_named_from_the_info_file,
            firmware_that_a_core_only_lists_is_not_blamed,
            saves_go_to_a_folder_that_ends_with_the_core,
            bad_video_and_shutdown_are_errors,
            printed_text_is_kept_off_standard_output,
        ]
    );
}

struct Quirks(TempDir);

impl Quirks {
    fn build(options_form: u32) -> Self {
        let quirks = Self(tempfile::tempdir().unwrap());
        let source = "cores-test/tests/installed/quirks.c";
        c::build_core(source, &[&format!("-DOPTIONS={options_form}")], &quirks.path("core.so"));
        quirks
    }

    fn path(&self, file: &str) -> PathBuf {
        self.0.path().join(file)
    }

    fn launch(&self, game: &str, quirk: &str, options: Options<'_>) -> Launch {
        fs::write(self.path(game), quirk).unwrap();
        changed!(launch(self.path("core.so"), options), content: Some(self.path(game)))
    }
}

fn report(session: &mut Session) -> [u16; 3] {
    bytemuck::pod_read_unaligned(frames(session, 1)[0].bytes())
}

fn options_are_read_in_every_form_even_when_declared_late() {
    for form in 0..5 {
        let quirks = Quirks::build(form);
        let launch = |key, value| quirks.launch("game.mem", "-", &[(key, value)]);
        let mut session = Session::start(&launch("speed", "fast")).unwrap();
        let option = session.options().remove(0);
        assert_eq!([option.label, option.default, option.value], ["Speed", "slow", "fast"]);
        assert_eq!(option.description, if form == 0 { "" } else { "How fast" });
        assert_eq!(report(&mut session)[0], b'f'.into());
        drop(session);
        assert_says(&refusal(&launch("speed", "warp")), &["warp", "fast", "slow"]);
        assert_says(&refusal(&launch("sped", "fast")), &["did you mean speed?"]);
    }
}

fn content_time_and_pads_reach_the_core() {
    let quirks = Quirks::build(0);
    for game in ["game.path", "game.MEM"] {
        // This game also asks for hardware rendering, and does without.
        let mut session = Session::start(&quirks.launch(game, "f", &[])).unwrap();
        let info = session.info();
        assert_eq!((info.format, info.aspect_ratio, info.fps), (PixelFormat::Xrgb1555, 3.0, 50.0));
        assert_eq!(report(&mut session), [b's'.into(), 100, 0]);
        session.set_buttons(1, Buttons::B | Buttons::R3);
        assert_eq!(report(&mut session), [b's'.into(), 200, 0x8001]);
        assert_says(&session.save_state().unwrap_err().to_string(), &["not support states"]);
    }
}

fn a_failed_load_is_explained() {
    let quirks = Quirks::build(0);
    for (game, quirk, cause) in [
        ("game.path", "h", "Quirks renders with Direct3D; only software, OpenGL and"),
        ("game.mem", "e", "it said \"bad mapper 99 at 2.5\""),
        ("game.mem", "m", "Insert disc 2"),
        ("game.mem", "n", "it gave no reason"),
        ("game.rar", "n", "it takes .path, .mem files, so unpack"),
    ] {
        assert_says(&refusal(&quirks.launch(game, quirk, &[])), &[cause]);
    }
    assert_says(&refusal(&launch(quirks.path("core.so"), &[])), &["Quirks needs a game", ".mem"]);
}

fn required_firmware_is_named_from_the_info_file() {
    let quirks = Quirks::build(0);
    let info = "firmware0_path = extra.bin\nfirmware0_opt = true\nfirmware1_path = boot.bin";
    fs::write(quirks.path("core.info"), info).unwrap();
    let launch = quirks.launch("game.mem", "n", &[]);
    assert_says(&refusal(&launch), &["the BIOS boot.bin is missing"]);
    fs::write(quirks.path("boot.bin"), "").unwrap();
    assert_says(&refusal(&launch), &["no reason"]);
}

fn firmware_that_a_core_only_lists_is_not_blamed() {
    let quirks = Quirks::build(0);
    assert_says(&refusal(&quirks.launch("game.mem", "i", &[])), &["it gave no reason"]);
    assert_says(&refusal(&quirks.launch("game.mem", "i!", &[])), &["the BIOS disc.bin is missing"]);
    fs::write(quirks.path("core.info"), "firmware0_path = boot.bin").unwrap();
    let both = "the BIOS files boot.bin, disc.bin are missing";
    assert_says(&refusal(&quirks.launch("game.mem", "i!", &[])), &[both]);
}

fn saves_go_to_a_folder_that_ends_with_the_core() {
    let quirks = Quirks::build(0);
    let message = refusal(&quirks.launch("game.mem", "s", &[]));
    let saves = Path::new(message.split(['<', '>']).nth(1).unwrap());
    assert!(saves.starts_with(env::temp_dir()) && !saves.exists(), "{message}");
}

fn bad_video_and_shutdown_are_errors() {
    let quirks = Quirks::build(0);
    for (quirk, cause) in [("w", "100000x1"), ("p", "the stride is 2"), ("q", "shut itself down")] {
        let mut session = Session::start(&quirks.launch("game.mem", quirk, &[])).unwrap();
        let error = session.run_frame().and_then(|()| session.run_frame()).unwrap_err();
        assert_says(&error.to_string(), &[cause]);
    }
}

fn printed_text_is_kept_off_standard_output() {
    let quirks = Quirks::build(0);
    quirks.launch("game.mem", "o", &[]);
    let child = Command::new(env::current_exe().unwrap()).env(CHILD, quirks.0.path()).output();
    assert_eq!(String::from_utf8_lossy(&child.unwrap().stdout), "[true][falsenoise]");
}

pub fn print_if_child() {
    let Some(folder) = env::var_os(CHILD).map(PathBuf::from) else { return };
    for capture_stdout in [true, false] {
        let content = Some(folder.join("game.mem"));
        print!("[{capture_stdout}");
        std::io::Write::flush(&mut std::io::stdout()).unwrap();
        play(
            &changed!(launch(folder.join("core.so"), &[]), content: content, capture_stdout: capture_stdout),
            1,
        );
        // SAFETY: null flushes every C stream.
        unsafe { libretro_rs::libc::fflush(std::ptr::null_mut()) };
        print!("]");
    }
    process::exit(0);
}
