//! Input scripts.

use retrocut::FrameBuf;
use retrocut_harness::{Buttons, Controls, InputScript, Session};

use crate::launching::*;

fn last_frame(mut before: impl FnMut(u64, &mut Session)) -> FrameBuf {
    let launch = launch("builtin:sprites", &[("sprites_autoplay", "off")]);
    let mut session = Session::start(&launch).unwrap();
    for frame in 1..=40 {
        before(frame, &mut session);
        session.run_frame().unwrap();
    }
    session.frame().unwrap().into()
}

fn scripted(text: &str) -> FrameBuf {
    let script: InputScript = text.parse().unwrap();
    last_frame(|frame, session| script.apply(frame, session).unwrap())
}

#[test]
fn buttons_are_held_from_the_first_frame_to_the_last_and_overlaps_join() {
    let expected = last_frame(|frame, session| {
        let buttons = match frame {
            5..=24 => Buttons::RIGHT,
            25..=30 => Buttons::RIGHT | Buttons::A,
            31.. => Buttons::A,
            _ => Buttons::NONE,
        };
        session.set_buttons(0, buttons);
    });
    assert_eq!(scripted("25- a\n5-20 right\n10-30 right\n1- p2 left"), expected);
    assert_ne!(scripted("25- a\n5-29 right"), expected);
    assert_ne!(scripted("25- a\n6-30 right"), expected);
}

#[test]
fn a_reset_and_an_option_come_before_their_frame() {
    let expected = last_frame(|frame, session| match frame {
        20 => session.reset(),
        40 => session.set_option("sprites_sky", "banded").unwrap(),
        _ => {}
    });
    assert_eq!(scripted("20 reset\n40 option sprites_sky=banded"), expected);
    assert_ne!(scripted("21 reset\n40 option sprites_sky=banded"), expected);
}

#[test]
fn lines_are_read_as_people_type_them() {
    let expected: InputScript = "5-9 p2 right a\n12 start".parse().unwrap();
    for text in [
        "5 - 9\tP2 Right+A # jump\r\n\r\n# then\r\n12: START  ",
        "  5–9, p2, right, a\r12,start,,",
        "12\u{A0}start\n005-009 p2 a right\n",
    ] {
        assert_eq!(text.parse::<InputScript>().unwrap(), expected, "{text}");
    }
}

#[test]
fn a_wrong_line_is_named_with_what_would_work() {
    for (line, message) in [
        ("5 rihgt", "did you mean right?"),
        ("5 jump", "b, y, select, start"),
        ("start", "must start with a frame"),
        ("1,000 a", "must start with a frame"),
        ("-5 a", "must start with a frame"),
        ("99999999999999999999 a", "must start with a frame"),
        ("0-5 a", "the first is 1"),
        ("9-5 a", "ends before it starts"),
        ("5 p9 a", "from p1 to p8"),
        ("5 a p2", "before its buttons"),
        ("5", "must be followed by buttons"),
        ("5-6 reset", "not a range"),
        ("5 option sky", "KEY=VALUE"),
        ("5 p2 reset", "takes no player"),
        ("5 lstik 1 0", "did you mean lstick?"),
        ("5 lstick 0,5 1", "each from -1 to 1"),
        ("5 rstick 32767 0", "each from -1 to 1"),
        ("5 lstick nan 0", "each from -1 to 1"),
        ("5 l2=2", "from 0 to 1"),
        ("5 touch 0.5 0.5", "in whole pixels"),
        ("5 mouse", "left, right"),
        ("5 mouse 40000 0", "in whole steps"),
        ("5 key", "takes names"),
        ("5 key retrun", "did you mean return?"),
        ("5 insert 0", "from 1"),
        ("5-9 device mouse", "not a range"),
    ] {
        let error = format!("1 a\n{line}").parse::<InputScript>().unwrap_err();
        assert_says(&error.to_string(), &["line 2", message]);
    }
}

#[test]
fn random_lines_give_the_controls_of_the_lines_that_cover_each_frame() {
    let mut random = fastrand::Rng::with_seed(17);
    let mut session = Session::start(&launch("builtin:sprites", &[])).unwrap();
    for _ in 0..200 {
        let mut line = |_| {
            let first = random.u64(1..12);
            (
                first..=first + random.u64(..5),
                random.usize(..3),
                random.i16(-9..9),
                random.u32(97..100),
            )
        };
        let lines: Vec<_> = (0..6).map(&mut line).collect();
        let text = lines.iter().map(|(frames, port, step, key)| {
            let (first, last, key) = (frames.start(), frames.end(), char::from_u32(*key).unwrap());
            format!("{first}-{last} p{} mouse {step} 0 key {key}\n", port + 1)
        });
        let script: InputScript = text.collect::<String>().parse().unwrap();
        for (frame, port) in (1..=17).flat_map(|frame| (0..3).map(move |port| (frame, port))) {
            script.apply(frame, &mut session).unwrap();
            let mut expected = Controls::default();
            for (_, _, step, key) in lines.iter().filter(|l| l.0.contains(&frame) && l.1 == port) {
                expected.mouse_motion = [*step, 0];
                expected.keys.set(*key, true);
            }
            assert_eq!(session.controls(port), expected, "frame {frame} of {lines:?}");
        }
    }
}
