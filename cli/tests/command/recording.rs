//! `retrocut run` with scripts and states, and its sequences and videos.

use std::fs;
use std::io::Read;
use std::process::{Command, Stdio};

use retrocut::{FrameBuf, PixelFormat};
use retrocut_testkit::retroarch::RetroArch;
use retrocut_testkit::{add, c, paths, pictures, suite::Suite};

use crate::{TestDir, assert_contains, windows_encodings};

pub fn add_to(suite: &mut Suite) {
    add!(
        suite,
        a_sequence_holds_the_frames_of_single_runs,
        a_script_plays_however_it_was_saved,
        a_run_resumes_from_its_state,
        a_closed_pipe_is_not_an_error,
        a_failed_video_leaves_the_old_file,
        wrong_recording_flags_say_what_works,
    );
    let needs = [c::needs(), vec![paths::program("g++")]].concat();
    suite.add("a_cores_exception_is_printed", &needs, a_cores_exception_is_printed);
    let ffmpeg = vec![paths::program("ffmpeg")];
    suite.add("ffmpeg_reads_both_videos", &ffmpeg, ffmpeg_reads_both_videos);
    let needs = [ffmpeg, c::needs()].concat();
    suite.add(
        "a_video_keeps_blank_frames_and_excludes_printed_text",
        &needs,
        a_video_keeps_blank_frames_and_excludes_printed_text,
    );
    let needs = [RetroArch::needs(), vec![paths::system_core("nestopia"), paths::nes_game()]];
    suite.add("retroarchs_states_load", &needs.concat(), retroarchs_states_load);
}

/// Decodes a video with ffmpeg, into `ffmpeg/N.png`. Returns the frames and ffmpeg's log.
pub fn decode(dir: &TestDir, video: &str) -> (Vec<FrameBuf>, String) {
    _ = fs::remove_dir_all(dir.path("ffmpeg"));
    fs::create_dir(dir.path("ffmpeg")).unwrap();
    let mut ffmpeg = Command::new("ffmpeg");
    ffmpeg.args(["-nostdin", "-xerror", "-i", video, "-vsync", "0", "ffmpeg/%d.png"]);
    let output = ffmpeg.current_dir(dir.path("")).output().unwrap();
    let log = String::from_utf8_lossy(&output.stderr).into_owned();
    assert!(output.status.success(), "{log}");
    let names = (1..).map(|n| format!("ffmpeg/{n}.png")).take_while(|n| dir.path(n).exists());
    (names.map(|name| dir.load(&name)).collect(), log)
}

fn a_sequence_holds_the_frames_of_single_runs() {
    let dir = TestDir::new();
    // Repeated frames, and a filter whose picture depends on how many it has seen.
    let temporal = "run --core builtin:patterns --option patterns_card=motion \
                    --option patterns_repeat=on --filter checkerboard --set mode=temporal";
    dir.run(&format!("{temporal} --frames 9 -o all/%d.png"));
    dir.run(&format!("{temporal} --keep 9,2-6/2 -o some/f%03d.png"));
    assert_eq!(fs::read_dir(dir.path("all")).unwrap().count(), 9);
    assert_eq!(fs::read_dir(dir.path("some")).unwrap().count(), 4);
    for frame in [2, 4, 6, 9] {
        dir.run(&format!("{temporal} --frames {frame} -o one.png"));
        assert!(dir.load(&format!("all/{frame}.png")) == dir.load("one.png"), "{frame}");
        assert!(dir.load(&format!("some/f00{frame}.png")) == dir.load("one.png"), "{frame}");
    }
    assert!(dir.load("all/4.png") != dir.load("all/6.png"));
}

fn a_script_plays_however_it_was_saved() {
    let dir = TestDir::new();
    let core = "run --core builtin:patterns --frames 5 --filter none";
    dir.run(&format!("{core} --option patterns_card=ramps -o ramps.png"));
    for bytes in windows_encodings("2 right # é\n4 right\n") {
        dir.write("pad.txt", bytes);
        dir.run(&format!("{core} --input pad.txt -o out.png"));
        assert!(dir.load("out.png") == dir.load("ramps.png"));
    }
    dir.write("pad.txt", "\n3 option patterns_crad=bars");
    let refused = |script, message| {
        dir.refuses(1, &format!("{core} --input {script} -o no.png"), &[], message);
    };
    refused("pad.txt", "line 2 of the input script: patterns has no option");
    refused("in.png", "not a text file");
}

fn a_run_resumes_from_its_state() {
    let dir = TestDir::new();
    dir.run("run --frames 50 --save-state mid.state");
    dir.run("run --frames 20 --state mid.state -o resumed.png");
    dir.run("run --frames 70 -o whole.png");
    assert!(dir.load("resumed.png") == dir.load("whole.png"));
    dir.refuses(1, "run --state in.png -o no.png", &[], "in.png: sprites could not load the state");
    dir.refuses(2, "run --state mid.state --save-state mid.state", &[], "is an input too");
}

fn retroarchs_states_load() {
    let (dir, core, game) = (TestDir::new(), paths::system_core("nestopia"), paths::nes_game());
    let run = |flags| dir.exits(0, &format!("run {flags} --filter none --core"), &[&core, &game]);
    run("--frames 25 -o whole.png");
    run("--frames 5 -o early.png");
    assert!(dir.load("whole.png") != dir.load("early.png"));
    // RetroArch saves no state for a core that it has no description of.
    dir.write("nestopia_libretro.info", "savestate = \"true\"\nsavestate_features = \"basic\"\n");
    for (compressed, start) in [("true", "#RZIP"), ("false", "RASTATE")] {
        let settings = [
            ("libretro_info_path", dir.0.path().display().to_string()),
            ("libretro_directory", paths::system_library("libretro").display().to_string()),
            ("savestate_auto_save", "true".into()),
            ("savestate_file_compression", compressed.into()),
            ("savestate_directory", dir.0.path().display().to_string()),
        ];
        let settings = settings.map(|(key, value)| (key.into(), value)).into();
        let game = Some(game.clone());
        RetroArch { game, frames: 20, settings, ..RetroArch::new(core.clone()) }.run();
        let state = fs::read(dir.path("efp.state.auto")).unwrap();
        assert!(state.starts_with(start.as_bytes()));
        run("--frames 5 --state efp.state.auto -o resumed.png");
        assert!(dir.load("resumed.png") == dir.load("whole.png"));

        dir.write("cut.state", &state[..state.len() / 2]);
        dir.refuses(1, "run --state cut.state -o no.png", &[], "damaged or cut short");
    }
}

fn ffmpeg_reads_both_videos() {
    let dir = TestDir::new();
    let run = "run --core builtin:patterns --option patterns_format=rgb565 --scale 1.5 --keep 3-12";
    dir.run(&format!("{run} -o %d.png"));
    dir.run(&format!("{run} -o clip.APNG"));
    dir.write("piped.y4m", dir.command(&format!("{run} -o -")).output().unwrap().stdout);
    // Limited-range YCbCr cannot hold every colour.
    for (video, tolerance) in [("clip.APNG", 0), ("piped.y4m", 2)] {
        let (frames, log) = decode(&dir, video);
        assert_contains(&log, &["384x336", " 60 fps"]);
        assert_eq!(frames.len(), 10);
        for (number, frame) in (3..).zip(frames) {
            let expected = dir.load(&format!("{number}.png"));
            let apart = pictures::difference(frame.as_frame(), expected.as_frame());
            assert!(apart <= tolerance, "{video}, frame {number}: {apart}");
        }
    }

    let changing = "run --core builtin:patterns --option patterns_size=alternate --filter none";
    let stderr = dir.run(&format!("{changing} --keep 1-/3 --frames 12 -o clip.y4m")).stderr;
    assert_eq!(stderr.matches("is 512x224, so it is stretched").count(), 1, "{stderr}");
    let (frames, log) = decode(&dir, "clip.y4m");
    assert_eq!(frames.len(), 4);
    assert_contains(&log, &["256x224", " 20 fps"]);
}

fn a_video_keeps_blank_frames_and_excludes_printed_text() {
    let dir = TestDir::new();
    dir.build_quirks();
    let run = "run game.mem --core core.so --filter none --frames 4";
    let black = FrameBuf::new(pictures::size(3, 1), PixelFormat::Xrgb8888);
    // The first draws nothing for two frames, and the second prints to standard output.
    for (quirk, blank) in [("b", 2), ("o", 0)] {
        dir.write("game.mem", quirk);
        dir.run(&format!("{run} -o clip.apng"));
        dir.write("clip.y4m", dir.command(&format!("{run} -o -")).output().unwrap().stdout);
        for video in ["clip.apng", "clip.y4m"] {
            let (frames, log) = decode(&dir, video);
            assert_contains(&log, &[" 50 fps"]);
            let is_black: Vec<_> = frames.iter().map(|frame| *frame == black).collect();
            assert_eq!(is_black, [0, 1, 2, 3].map(|index| index < blank), "{video}");
        }
    }
}

fn a_cores_exception_is_printed() {
    let dir = TestDir::new();
    dir.build_quirks();
    dir.write("game.mem", "t");
    let output = dir.command("run game.mem --core core.so -o shot.png").output().unwrap();
    assert_contains(&String::from_utf8_lossy(&output.stderr), &["runtime_error", "no boot.bin"]);
    assert!(!output.status.success() && !dir.path("shot.png").exists());
}

fn a_closed_pipe_is_not_an_error() {
    let dir = TestDir::new();
    let mut command = dir.command("run --frames 100000000 -o -");
    let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
    let mut start = [0; 21];
    child.stdout.take().unwrap().read_exact(&mut start).unwrap();
    assert_eq!(&start, b"YUV4MPEG2 W1024 H896 ");
    assert!(child.wait().unwrap().success());
}

fn a_failed_video_leaves_the_old_file() {
    let dir = TestDir::new();
    dir.write("pad.txt", "5 option sprites_sky=green");
    for video in ["old.apng", "old.y4m", "old.png"] {
        dir.write(video, "old");
        let keep = if video == "old.png" { "--keep 2" } else { "" };
        let line = format!("run --frames 9 --input pad.txt --filter none {keep} -o {video}");
        dir.refuses(1, &line, &[], "dithered, banded");
        assert_eq!(dir.read(video), "old");
    }
}

fn wrong_recording_flags_say_what_works() {
    let dir = TestDir::new();
    for (flags, message) in [
        ("-o out.mp4", ".apng or .y4m"),
        ("--keep 1-5 -o out.png", "need a name with %d"),
        ("--keep 0 -o out.png", "frames from 1"),
        ("--keep 5-1 -o %d.png", "rising ranges"),
        ("--keep 1-9,5 -o %d.png", "must not overlap"),
        ("--keep 70- -o %d.png", "frame 70, but --frames is 60"),
        ("--save-state out.png -o out.png", "different names"),
        ("", "--output"),
    ] {
        dir.refuses(2, &format!("run {flags}"), &[], message);
    }
}
