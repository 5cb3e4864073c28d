//! The wrapper on the frontend's Vulkan device. Any message of the validation layer ends the test.

use retrocut::{FrameBuf, PixelFormat};
use retrocut_harness::Session;
use retrocut_testkit::pictures::{difference, size};
use retrocut_testkit::{c, suite::Suite, vulkan};

use crate::launching::*;
use crate::{Pair, default_filtered, filtered};

const VULKAN: (&str, &str) = ("retrocut_backend", "vulkan");
const SCALE_2: (&str, &str) = ("retrocut_scale", "2");

pub fn add(suite: &mut Suite) {
    crate::add_tests!(
        suite,
        vulkan::needs(),
        [
            vulkan_is_within_two_levels_of_the_cpu,
            vulkan_follows_awkward_frames_with_some_in_flight,
            a_still_picture_survives_the_loss_of_the_context,
            the_cpu_takes_over_until_a_failed_device_is_replaced,
            the_back_end_can_change_during_play,
            a_vulkan_core_runs_unfiltered,
        ]
    );
    let needs = [vulkan::needs(), c::needs()].concat();
    crate::add_tests!(suite, needs, [asking_for_no_context_keeps_the_wrappers_context]);
}

#[track_caller]
fn assert_shows(session: &mut Session, expected: &FrameBuf, tolerance: u8) {
    let apart = difference(frames(session, 1)[0].as_frame(), expected.as_frame());
    assert!(apart <= tolerance, "{apart} levels apart");
}

fn vulkan_is_within_two_levels_of_the_cpu() {
    let pair = Pair::test_core("sprites");
    let play_the_menu = |backend| {
        let mut session = pair.start(&[("retrocut_backend", backend)]);
        assert_eq!(session.info().uses_vulkan, backend == "vulkan");
        let menu = session.options().into_iter().find(|option| option.key == "retrocut_filter");
        let mut shown = vec![("the default".to_owned(), frames(&mut session, 1).remove(0))];
        session.set_option("retrocut_scale", "3").unwrap();
        for name in menu.unwrap().values {
            session.set_option("retrocut_filter", &name).unwrap();
            shown.push((name, frames(&mut session, 1).remove(0)));
        }
        shown
    };
    for ((name, cpu), (_, gpu)) in play_the_menu("cpu").iter().zip(play_the_menu("vulkan")) {
        let apart = difference(cpu.as_frame(), gpu.as_frame());
        assert!(apart <= 2, "{name} is {apart} levels apart");
    }
}

fn vulkan_follows_awkward_frames_with_some_in_flight() {
    let pair = Pair::test_core("patterns");
    // With `av_info`, a larger maximum size makes the frontend replace the context in the middle of
    // `retro_run`.
    for (format, announce) in [("rgb565", "av_info"), ("0rgb1555", "frame")] {
        let options = [
            VULKAN,
            SCALE_2,
            ("patterns_format", format),
            ("patterns_announce", announce),
            ("patterns_size", "varying"),
            ("patterns_pitch", "padded"),
            ("patterns_repeat", "on"),
        ];
        let native = play(&pair.bare(&options[2..]), 21);
        let mut session = pair.start(&options);
        for round in native.chunks(7) {
            (0..6).for_each(|_| session.run_frame_unseen().unwrap());
            // The GPU keeps 8 bits a channel, where the CPU must return to the core's format.
            let last = round[6].as_frame();
            let wide = FrameBuf::from_rgb8(&last.to_rgb8(), last.size(), PixelFormat::Xrgb8888);
            assert_shows(&mut session, &default_filtered(&wide.unwrap(), "2"), 2);
        }
    }
}

fn a_still_picture_survives_the_loss_of_the_context() {
    let pair = Pair::test_core("patterns");
    let native = play(&pair.bare(&[("patterns_repeat", "on")]), 4);
    let mut session = pair.start(&[VULKAN, SCALE_2, ("patterns_repeat", "on")]);
    for (replace, native) in
        [Session::restart_vulkan, Session::lose_vulkan].iter().zip(native.chunks(2))
    {
        session.run_frame_unseen().unwrap();
        replace(&mut session).unwrap();
        assert_shows(&mut session, &default_filtered(&native[1], "2"), 2);
        assert!(!session.frame_is_repeat());
    }
}

fn the_cpu_takes_over_until_a_failed_device_is_replaced() {
    let pair = Pair::test_core("sprites");
    let native = play(&pair.bare(&[]), 4);
    let mut session = pair.start(&[VULKAN, SCALE_2]);
    session.run_frame().unwrap();
    session.fail_vulkan().unwrap();
    assert_shows(&mut session, &default_filtered(&native[1], "2"), 0);
    assert_shows(&mut session, &default_filtered(&native[2], "2"), 0);
    // From here on, the harness takes only images again.
    session.restart_vulkan().unwrap();
    assert_shows(&mut session, &default_filtered(&native[3], "2"), 2);
}

fn the_back_end_can_change_during_play() {
    let pair = Pair::test_core("sprites");
    let native = play(&pair.bare(&[]), 6);
    let mut session = pair.start(&[VULKAN, SCALE_2]);
    let cut = |number: usize| default_filtered(&native[number], "2");
    for (key, value, expected, tolerance) in [
        ("retrocut_backend", "cpu", cut(0), 0),
        ("retrocut_threaded", "on", cut(1), 0),
        ("sprites_hud", "on", cut(1), 0),
        ("retrocut_backend", "vulkan", cut(3), 2),
        ("retrocut_filter", "off", filtered(&native[4], "nearest", &[("scale", "1")]), 0),
    ] {
        session.set_option(key, value).unwrap();
        assert_shows(&mut session, &expected, tolerance);
    }
    drop(session);

    // A context can be had only while a game loads.
    let mut session = pair.start(&[SCALE_2]);
    session.set_option(VULKAN.0, VULKAN.1).unwrap();
    assert_shows(&mut session, &cut(0), 0);
    assert!(!session.info().uses_vulkan);
}

fn asking_for_no_context_keeps_the_wrappers_context() {
    let pair = Pair::probe();
    let native = play(&pair.bare(&[]), 2).remove(1);
    let wide =
        FrameBuf::from_rgb8(&native.as_frame().to_rgb8(), native.size(), PixelFormat::Xrgb8888);
    let mut session = pair.start(&[VULKAN, SCALE_2, ("probe_mode", "plain")]);
    session.run_frame().unwrap();
    // The core repeats its request whenever an option changes.
    session.set_option("retrocut_scale", "3").unwrap();
    assert_shows(&mut session, &default_filtered(&wide.unwrap(), "3"), 2);
    assert!(session.info().uses_vulkan);
}

fn a_vulkan_core_runs_unfiltered() {
    let pair = Pair::test_core("vulkan");
    let options = [VULKAN, ("vulkan_device", "core"), ("vulkan_sync", "semaphores")];
    let native = play(&pair.bare(&options[1..]), 3);
    let mut session = pair.start(&options);
    assert_eq!(session.info().max_size, size(256, 224));
    assert!(frames(&mut session, 3) == native);
}
