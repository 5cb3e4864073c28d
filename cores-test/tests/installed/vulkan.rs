//! Hosting Vulkan cores, through the core `vulkan`, whose frames must be those of `sprites`.

use retrocut::{Chain, FrameBuf};
use retrocut_harness::{Buttons, Session};
use retrocut_testkit::pictures::{difference, size};
use retrocut_testkit::{changed, paths, shaders, suite::Suite, vulkan};

use crate::launching::*;

pub fn add(suite: &mut Suite) {
    crate::add_tests!(
        suite,
        vulkan::needs(),
        [
            every_kind_of_synchronisation_and_layout_gives_the_same_frames,
            a_core_can_make_the_device_or_decline_to,
            the_game_goes_on_across_contexts,
            a_repeated_frame_shows_the_last_even_if_that_was_unseen,
            images_are_filtered_on_the_cores_device,
            images_without_libretros_flags_give_the_same_frames,
            each_broken_rule_is_named,
            the_vulkan_library_follows_the_pad_and_its_states,
        ]
    );
    crate::add_tests!(suite, [], [a_software_core_has_no_device]);
}

fn start(options: Options<'_>) -> Session {
    Session::start(&launch("builtin:vulkan", options)).unwrap()
}

fn game(count: u32) -> Vec<FrameBuf> {
    play(&launch("builtin:sprites", &[]), count)
}

#[track_caller]
fn assert_next_is(session: &mut Session, expected: &FrameBuf) {
    assert_eq!(difference(frames(session, 1)[0].as_frame(), expected.as_frame()), 0);
}

fn every_kind_of_synchronisation_and_layout_gives_the_same_frames() {
    let game = game(60);
    let mut session = start(&[]);
    assert!(session.info().uses_vulkan);
    let mut rounds = game.chunks(10);
    for sync in ["barrier", "semaphores", "command_buffers"] {
        for layout in ["read_only", "general"] {
            session.set_option("vulkan_sync", sync).unwrap();
            session.set_option("vulkan_layout", layout).unwrap();
            // With frames in flight, the validation layer sees any wait that is missing.
            (0..9).for_each(|_| session.run_frame_unseen().unwrap());
            assert_next_is(&mut session, &rounds.next().unwrap()[9]);
        }
    }
}

fn a_core_can_make_the_device_or_decline_to() {
    let game = game(2);
    for device in ["core", "declined"] {
        let mut session = start(&[("vulkan_device", device)]);
        assert_next_is(&mut session, &game[0]);
        session.restart_vulkan().unwrap();
        assert_next_is(&mut session, &game[1]);
    }
}

fn the_game_goes_on_across_contexts() {
    let game = game(8);
    let mut session = start(&[("vulkan_sync", "semaphores")]);
    (0..4).for_each(|_| session.run_frame_unseen().unwrap());
    session.restart_vulkan().unwrap();
    assert_next_is(&mut session, &game[4]);
    session.lose_vulkan().unwrap();
    assert_next_is(&mut session, &game[5]);

    // This one is replaced inside the core's call to SET_SYSTEM_AV_INFO.
    session.set_option("vulkan_scale", "2").unwrap();
    let doubled = |x, y| game[6].as_frame().rgb(x / 2, y / 2);
    assert_next_is(&mut session, &FrameBuf::from_fn(size(512, 448), game[6].format(), doubled));
    assert_eq!(session.info().max_size, size(512, 448));
}

fn a_repeated_frame_shows_the_last_even_if_that_was_unseen() {
    let game = game(4);
    let mut session = start(&[("vulkan_repeat", "on")]);
    for repeats in [false, true] {
        assert_next_is(&mut session, &game[0]);
        assert_eq!(session.frame_is_repeat(), repeats);
    }
    session.run_frame_unseen().unwrap();
    assert_next_is(&mut session, &game[2]);

    // A state knows which frame of a pair comes next.
    let state = session.save_state().unwrap();
    session.run_frame().unwrap();
    session.load_state(&state).unwrap();
    session.run_frame().unwrap();
    assert!(!session.frame_is_repeat());
}

fn images_are_filtered_on_the_cores_device() {
    let game = game(6);
    let mut chain: Chain = "dedither,cut-3d".parse().unwrap();
    chain.set("size", "400x300").unwrap();
    let mut session = start(&[]);
    session.filter_on_gpu(&chain).unwrap();
    (0..4).for_each(|_| session.run_frame_unseen().unwrap());
    for expected in &game[4..] {
        let filtered = frames(&mut session, 1).remove(0);
        assert_eq!(filtered.size(), size(400, 300));
        shaders::assert_matches(&chain, expected.as_frame(), filtered.as_frame());
        session.restart_vulkan().unwrap();
    }

    session.filter_on_gpu(&"undouble,cut-2d".parse().unwrap()).unwrap();
    assert_says(
        &session.run_frame().unwrap_err().to_string(),
        &["undouble cannot run on a Vulkan"],
    );
}

fn images_without_libretros_flags_give_the_same_frames() {
    let game = game(8);
    let mut session = start(&[("vulkan_sync", "semaphores"), ("vulkan_transfer_src", "off")]);
    let mut rounds = game.chunks(2);
    for (format, mutable) in [("unorm", "on"), ("unorm", "off"), ("srgb", "off")] {
        session.set_option("vulkan_format", format).unwrap();
        session.set_option("vulkan_mutable_format", mutable).unwrap();
        session.run_frame_unseen().unwrap();
        assert_next_is(&mut session, &rounds.next().unwrap()[1]);
    }
    let mut chain = Chain::default();
    chain.set("scale", "2").unwrap();
    session.filter_on_gpu(&chain).unwrap();
    shaders::assert_matches(&chain, game[6].as_frame(), frames(&mut session, 1)[0].as_frame());
    drop(session);

    let strict = changed!(launch("builtin:vulkan", &[("vulkan_format", "srgb")]), strict: true);
    let mut session = Session::start(&strict).unwrap();
    assert_next_is(&mut session, &game[0]);
    session.set_option("vulkan_mutable_format", "off").unwrap();
    assert_says(&session.run_frame().unwrap_err().to_string(), &["its image lacks MUTABLE_FORMAT"]);
}

fn each_broken_rule_is_named() {
    for (fault, rule) in [
        ("unlocked_queue", "without lock_queue"),
        ("queue_left_locked", "left the queue locked"),
        ("no_image", "before any set_image"),
        ("wrong_layout", "layout other than"),
        ("small_image", "is 255x224, and its frame 256x224"),
        ("destroyed_image", "was destroyed"),
        ("software_frame", "it sent pixels"),
    ] {
        let launch = launch("builtin:vulkan", &[("vulkan_fault", fault)]);
        let strict = changed!(launch, strict: fault == "unlocked_queue");
        let error = Session::start(&strict).unwrap().run_frame().unwrap_err();
        assert_says(&error.to_string(), &["vulkan broke a rule", rule]);
    }
}

fn the_vulkan_library_follows_the_pad_and_its_states() {
    let played = |core| {
        let mut session = Session::start(&core).unwrap();
        let state = session.save_state().unwrap();
        frames(&mut session, 3);
        session.load_state(&state).unwrap();
        session.set_buttons(0, Buttons::LEFT | Buttons::A);
        frames(&mut session, 8).remove(7).as_frame().to_rgb8()
    };
    let expected = played(launch("builtin:sprites", &[]));
    assert!(played(launch(paths::built_library("vulkan_libretro"), &[])) == expected);
    assert!(expected != game(8)[7].as_frame().to_rgb8());
}

fn a_software_core_has_no_device() {
    let mut session = Session::start(&launch("builtin:sprites", &[])).unwrap();
    let refusal = session.filter_on_gpu(&Chain::default()).unwrap_err();
    assert_says(&refusal.to_string(), &["sprites does not render with Vulkan"]);
}
