//! What holds for every test core.

use std::thread;

use retrocut_harness::{BUILTIN_CORES, Buttons, Launch, Session, TestCore};
use retrocut_testkit::changed;
use retrocut_testkit::paths;

use crate::launching::*;

/// `vulkan` and `opengl` need a driver, so their tests are in the target `installed`.
fn cores() -> impl Iterator<Item = &'static TestCore> {
    BUILTIN_CORES.iter().filter(|core| !["vulkan", "opengl"].contains(&core.name))
}

fn launches() -> impl Iterator<Item = Launch> {
    cores().map(|core| launch(format!("builtin:{}", core.name), &[]))
}

#[test]
fn the_library_gives_the_frames_of_the_builtin() {
    for (core, builtin) in cores().zip(launches()) {
        let library = launch(paths::built_library(&format!("{}_libretro", core.name)), &[]);
        assert_eq!(Session::start(&library).unwrap().info().name, core.name);
        let expected = play(&builtin, 40);
        assert_ne!(expected[0], expected[39]);
        assert_eq!(play(&library, 40), expected);
    }
}

#[test]
fn a_state_resumes_in_a_fresh_core() {
    for launch in launches() {
        let mut session = Session::start(&launch).unwrap();
        session.set_buttons(0, Buttons::RIGHT | Buttons::B);
        frames(&mut session, 50);
        session.set_buttons(0, Buttons::NONE);
        let state = session.save_state().unwrap();
        let expected = frames(&mut session, 20);
        drop(session);

        let mut session = Session::start(&launch).unwrap();
        session.load_state(&state).unwrap();
        assert_eq!(session.save_state().unwrap(), state);
        assert_eq!(frames(&mut session, 20), expected);
    }
}

#[test]
fn damaged_and_foreign_states_are_refused_and_change_nothing() {
    let save = |launch| Session::start(&launch).unwrap().save_state().unwrap();
    let states: Vec<_> = launches().map(save).collect();
    for (launch, (own, foreign)) in launches().zip(states.iter().zip(states.iter().cycle().skip(1)))
    {
        let mut session = Session::start(&launch).unwrap();
        frames(&mut session, 3);
        let before = session.save_state().unwrap();
        assert_says(&session.load_state(foreign).unwrap_err().to_string(), &["another core"]);
        for at in 0..own.len() {
            let mut damaged = own.clone();
            damaged[at] ^= 1;
            assert!(session.load_state(&damaged).is_err(), "byte {at}");
            assert!(session.load_state(&own[..at]).is_err(), "{at} bytes");
        }
        assert_eq!(session.save_state().unwrap(), before);
    }
}

#[test]
fn a_state_with_a_right_checksum_and_a_wrong_word_is_refused() {
    for launch in launches() {
        let mut session = Session::start(&launch).unwrap();
        let state = session.save_state().unwrap();
        let mut accepts = |at: usize, word: i32| {
            let mut body = state[..state.len() - 4].to_vec();
            body[at..at + 4].copy_from_slice(&word.to_le_bytes());
            let step = |hash: u32, &byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
            body.extend(body.iter().fold(0x811C_9DC5, step).to_le_bytes());
            session.load_state(&body).is_ok()
        };
        assert!(accepts(12, 1234), "any frame count");
        for at in (8..state.len() - 4).step_by(4) {
            assert!(!accepts(at, i32::MAX) && !accepts(at, i32::MIN), "the word at {at}");
        }
    }
}

#[test]
fn reset_starts_over() {
    for launch in launches() {
        let mut session = Session::start(&launch).unwrap();
        let first = frames(&mut session, 10);
        session.reset();
        assert_eq!(frames(&mut session, 10), first);
    }
}

#[test]
fn options_are_described_and_survive_an_old_frontend() {
    for launch in launches() {
        let mut new = Session::start(&launch).unwrap().options();
        assert!(new.len() >= 3 && new.iter().all(|option| option.description.len() > 20));
        new.iter_mut().for_each(|option| option.description.clear());
        for options_version in [0, 1] {
            let old = changed!(launch.clone(), options_version: options_version);
            assert_eq!(Session::start(&old).unwrap().options(), new);
        }
    }
}

#[test]
fn threads_take_turns() {
    let expected: Vec<_> = launches().map(|launch| (play(&launch, 5), launch)).collect();
    thread::scope(|scope| {
        for (frames, launch) in expected.iter().cycle().take(6) {
            scope.spawn(move || assert_eq!(&play(launch, 5), frames));
        }
    });
}
