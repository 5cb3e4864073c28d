//! Input devices, the frontend's services, rotation and replay, tested with the core in `machine.c`.

use std::fs;

use retrocut_harness::{Buttons, InputScript, Keys, Session};
use retrocut_testkit::{c, suite::Suite};
use tempfile::TempDir;

use crate::launching::*;

pub fn add(suite: &mut Suite) {
    crate::add_tests!(
        suite,
        c::needs(),
        [
            files_go_through_the_virtual_file_system,
            every_device_reaches_the_core_on_any_port,
            lines_that_overlap_join_and_the_later_position_wins,
            keys_become_events_in_the_order_of_a_typist,
            every_key_of_libretro_h_has_its_name,
            a_device_is_plugged_in_by_name,
            rumble_leds_and_the_clock_follow_the_frames,
            disks_are_changed_through_either_interface,
            the_picture_turns_counter_clockwise_even_in_a_repeated_frame,
            a_reason_that_was_logged_before_the_game_is_quoted,
            replay_finds_the_first_frame_that_differs,
            replay_undoes_what_a_script_does_to_the_drive_and_the_options,
        ]
    );
}

struct Machine {
    session: Session,
    folder: TempDir,
}

impl Machine {
    fn start(flags: &[&str]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let core = folder.path().join("core.so");
        c::build_core("cores-test/tests/installed/machine.c", flags, &core);
        Self { session: Session::start(&launch(core, &[])).unwrap(), folder }
    }

    fn take_notes(&mut self) -> String {
        let notes = self.session.save_ram();
        let text = String::from_utf8_lossy(notes).split('\0').next().unwrap().into();
        notes.fill(0);
        text
    }

    /// What the core notes in each of the script's first frames.
    fn play(&mut self, script: &str, frames: u64) -> Vec<String> {
        self.take_notes();
        let script: InputScript = script.parse().unwrap();
        let notes_of = |frame| {
            script.apply(frame, &mut self.session).unwrap();
            self.session.run_frame().unwrap();
            self.take_notes()
        };
        (1..=frames).map(notes_of).collect()
    }

    fn refusal(&mut self, script: &str) -> String {
        script.parse::<InputScript>().unwrap().apply(1, &mut self.session).unwrap_err().to_string()
    }
}

fn files_go_through_the_virtual_file_system() {
    let listings = "a.sav inner/ .hidden/ a.sav inner/ ";
    assert_eq!(Machine::start(&[]).take_notes(), format!("{listings}p1 is 1;p2 is 1;"));
}

fn every_device_reaches_the_core_on_any_port() {
    let mut machine = Machine::start(&[]);
    for (line, expected) in [
        ("lstick -1 0.5", "p1 ANALOG_X[0]=-32767;p1 ANALOG_Y[0]=16384;"),
        ("p8 rstick 0, +1", "p8 ANALOG_Y[1]=32767;"),
        ("l2", "p1 JOYPAD_L2[0]=1;p1 JOYPAD_L2[2]=32767;"),
        ("p3 l2=0.25", "p3 JOYPAD_L2[2]=8192;"),
        ("l2=0.75", "p1 JOYPAD_L2[0]=1;p1 JOYPAD_L2[2]=24575;"),
        ("p2 mouse 3 -4 left", "p2 MOUSE_X[0]=3;p2 MOUSE_Y[0]=-4;p2 MOUSE_LEFT[0]=1;"),
        (
            "mouse button5 wheeldown middle",
            "p1 MOUSE_MIDDLE[0]=1;p1 MOUSE_WHEELDOWN[0]=1;p1 MOUSE_BUTTON_5[0]=1;",
        ),
    ] {
        assert_eq!(machine.play(&format!("1 {line}"), 2), [expected, ""], "{line}");
    }
    assert_eq!(machine.play("1 p4 key F1", 2), ["down 282 ' ' 0;p4 F1[0]=1;", "up 282 ' ' 0;"]);

    // The picture is 3x2, so the centre of its pixel 0,1 is 2/3 to the left and 1/2 down.
    let at = "p5 POINTER_X[0]=-21845;p5 POINTER_Y[0]=16384;";
    let pressed = format!("{at}p5 POINTER_PRESSED[0]=1;p5 POINTER_COUNT[0]=1;");
    let outside = "p5 POINTER_Y[0]=-32767;p5 LIGHTGUN_IS_OFFSCREEN[0]=1;";
    assert_eq!(machine.play("1 p5 touch 0 1\n3 p5 pointer 1 -9", 3), [&pressed, at, outside]);
}

fn lines_that_overlap_join_and_the_later_position_wins() {
    let mut machine = Machine::start(&[]);
    let stick = |x| format!("p1 ANALOG_X[0]={x};");
    let notes = machine.play("1-3 lstick 1 0\n2 lstick -1 0", 4);
    assert_eq!(notes, [stick(32767), stick(-32767), stick(32767), String::new()]);
    let notes = machine.play("1 touch 1 0\n1 touch 2 0", 1);
    assert_says(&notes[0], &["POINTER_X[1]=21845", "POINTER_PRESSED[1]=1", "POINTER_COUNT[0]=2"]);
}

fn keys_become_events_in_the_order_of_a_typist() {
    let notes = Machine::start(&[]).play("1 key a+shift\n2 key 1 ctrl\n2-3 p2 keys 1, rshift", 4);
    assert_eq!(notes[0], "down 304 ' ' 1;down 97 'A' 1;");
    assert_eq!(notes[1], "up 97 ' ' 1;up 304 ' ' 0;down 303 ' ' 1;down 306 ' ' 3;down 49 '!' 3;");
    assert_eq!(notes[2..], ["up 306 ' ' 1;", "up 49 ' ' 1;up 303 ' ' 0;"]);
}

fn every_key_of_libretro_h_has_its_name() {
    let header = fs::read_to_string(format!("{}/libretro.h", c::HEADERS)).unwrap();
    let entry = |line: &str| {
        let (name, code) = line.trim().strip_prefix("RETROK_")?.split_once('=')?;
        Some((name.trim().to_owned(), code.trim_matches([' ', ',']).parse::<u32>().ok()?))
    };
    let keys: Vec<_> = header.lines().filter_map(entry).filter(|(_, code)| *code > 0).collect();
    assert!(keys.len() > 130);
    for (name, code) in keys {
        assert_eq!(Keys::code(&name), Some(code), "{name}");
    }
}

fn a_device_is_plugged_in_by_name() {
    let mut machine = Machine::start(&[]);
    let names =
        |port: &Vec<retrocut_harness::Device>| port.iter().map(|d| d.name.clone()).collect();
    let listed: Vec<Vec<_>> = machine.session.devices().iter().map(names).collect();
    assert_eq!(listed, [vec!["Pad"], vec!["Pad", "Track Ball"]]);
    let script = "1 p2 device \"track ball\"\n2 p2 device mouse\n3 device mouse\n4 p2 device 258";
    assert_eq!(machine.play(script, 4), ["p2 is 258;", "p2 is 258;", "p1 is 2;", "p2 is 258;"]);
    assert_says(&machine.refusal("1 p2 device Trak Ball"), &["line 1", "did you mean Track Ball?"]);
    assert_says(&machine.refusal("1 p3 device mouse"), &["port 3", "its last port is 2"]);
}

fn rumble_leds_and_the_clock_follow_the_frames() {
    let mut machine = Machine::start(&[]);
    assert_eq!(machine.session.led(3), None);
    assert_eq!(machine.play("2- l a", 3), ["", "40001 us;", "60102 us;"]);
    let feedback = |session: &Session| {
        (session.rumble(1).weak, session.rumble(1).strong, session.rumble(0).weak, session.led(3))
    };
    assert_eq!(feedback(&machine.session), (500, 0, 0, Some(true)));
    machine.session.set_buttons(0, Buttons::NONE);
    machine.play("", 1);
    assert_eq!(feedback(&machine.session), (0, 0, 0, Some(false)));
}

fn a_reason_that_was_logged_before_the_game_is_quoted() {
    let folder = tempfile::tempdir().unwrap();
    let core = folder.path().join("core.so");
    c::build_core("cores-test/tests/installed/machine.c", &["-DREFUSAL=\"no tuner\""], &core);
    let error = Session::start(&launch(core, &[])).unwrap_err();
    assert_says(&error.to_string(), &["it said \"no tuner\""]);
}

fn disks_are_changed_through_either_interface() {
    for (flags, labels) in [(&[][..], ["Side A", "Side B"]), (&["-DOLD_DRIVE"], ["", ""])] {
        let mut machine = Machine::start(flags);
        let notes = machine.play("1 eject\n2 eject\n3 insert\n4 insert 2", 4);
        assert_eq!(notes, ["open;", "", "close;", "open;disk 1;close;"]);
        let drive = machine.session.drive().unwrap();
        assert_eq!((drive.current, drive.is_open), (Some(1), false));
        assert_eq!(drive.disks, labels);
        assert_says(&machine.refusal("1 insert 3"), &["could not insert disk 3: the game has 2"]);

        let image = machine.folder.path().join("bonus.dsk");
        assert_says(&machine.session.add_disk(&image).unwrap_err().to_string(), &["not exist"]);
        fs::write(&image, "").unwrap();
        machine.session.add_disk(&image).unwrap();
        machine.session.insert_disk(Some(2)).unwrap();
        assert_eq!(machine.take_notes(), "open;disk 2 is bonus.dsk;disk 2;close;");
    }
    let mut session = Session::start(&launch("builtin:sprites", &[])).unwrap();
    assert_says(&session.eject_disk().unwrap_err().to_string(), &["it has no disk drive"]);
}

fn the_picture_turns_counter_clockwise_even_in_a_repeated_frame() {
    let mut machine = Machine::start(&[]);
    machine.play("", 1);
    let turns = [(2, [3, 6, 2, 5, 1, 4]), (3, [6, 5, 4, 3, 2, 1]), (2, [4, 1, 5, 2, 6, 3])];
    for (width, pixels) in turns.into_iter().chain([(3, [1, 2, 3, 4, 5, 6])]) {
        for buttons in [Buttons::R, Buttons::NONE] {
            machine.session.set_buttons(0, buttons);
            let frame = frames(&mut machine.session, 1).remove(0);
            assert_eq!(bytemuck::pod_read_unaligned::<[u16; 6]>(frame.bytes()), pixels);
            let info = machine.session.info();
            assert_eq!(
                [frame.size(), info.base_size, info.max_size].map(|s| s.width()),
                [width; 3]
            );
            assert_eq!(info.aspect_ratio, width as f32 / (6 / width) as f32);
            assert!(!machine.session.frame_is_repeat());
        }
    }
}

fn replay_finds_the_first_frame_that_differs() {
    // The state is saved with B held, before a repeated frame. B is up when it is loaded.
    let script = "2-6 b\n4 y\n5 p2 device mouse\n7- key a";
    let replay = |machine: &mut Machine| {
        machine.play(script, 3);
        machine.session.replay(&script.parse().unwrap(), 4..=12).unwrap()
    };
    let mut machine = Machine::start(&[]);
    assert!(replay(&mut machine).is_none());
    let once = "p2 is 258;down 97 'a' 0;";
    assert_eq!(machine.take_notes(), format!("{once}p2 is 1;up 97 ' ' 0;{once}"));
    drop(machine);

    let divergence = replay(&mut Machine::start(&["-DFORGETFUL"])).unwrap();
    let last_pixel = |frame: Option<retrocut::FrameBuf>| frame.unwrap().bytes()[10];
    assert_eq!(divergence.frame, 8);
    assert_eq!([divergence.expected, divergence.actual].map(last_pixel), [6 + 8, 6 + 17]);
}

fn replay_undoes_what_a_script_does_to_the_drive_and_the_options() {
    for script in [
        "6 eject",
        "6 insert 2",
        "2 eject\n6 insert 2",
        "2 insert 2\n6 insert 1\n8 eject",
        "6 option bright=yes",
    ] {
        let mut machine = Machine::start(&[]);
        machine.play(script, 3);
        let before = machine.session.frame().map(retrocut::FrameBuf::from);
        let divergence = machine.session.replay(&script.parse().unwrap(), 4..=12).unwrap();
        assert!(divergence.is_none(), "{script}");
        assert_ne!(machine.session.frame().map(Into::into), before, "{script} shows nothing");
    }
}
