//! What the wrapper does to a core's frames.

use retrocut::Renderer;
use retrocut_testkit::pictures::size;
use retrocut_testkit::{add, suite::Suite};

use crate::launching::*;
use crate::{Pair, chain, default_filtered, filtered};

pub fn add(suite: &mut Suite) {
    add!(
        suite,
        it_is_the_core_with_larger_frames,
        awkward_frames_are_filtered_in_their_own_format,
        with_the_filter_off_nothing_changes,
        an_oversize_frame_stays_inside_the_maximum,
        threaded_frames_come_exactly_one_late,
        threading_can_change_during_play,
        a_still_picture_follows_the_options,
    );
}

fn it_is_the_core_with_larger_frames() {
    let pair = Pair::test_core("sprites");
    let mut bare = retrocut_harness::Session::start(&pair.bare(&[])).unwrap();
    let (mut info, native) = (bare.info().clone(), frames(&mut bare, 3));
    drop(bare);
    let mut session = pair.start(&[]);
    info.max_size = size(1024, 896);
    assert_eq!(session.info(), &info);
    for native in &native {
        assert!(frames(&mut session, 1)[0] == default_filtered(native, "4"));
    }
}

fn awkward_frames_are_filtered_in_their_own_format() {
    let pair = Pair::test_core("patterns");
    for (format, sizes, announce) in [
        ("xrgb8888", "varying", "av_info"),
        ("rgb565", "alternate", "geometry"),
        ("0rgb1555", "varying", "frame"),
    ] {
        let options = [
            ("retrocut_scale", "2"),
            ("patterns_format", format),
            ("patterns_size", sizes),
            ("patterns_announce", announce),
            ("patterns_pitch", "padded"),
            ("patterns_doubled", "on"),
            ("patterns_repeat", "on"),
        ];
        let native = play(&pair.bare(&options[1..]), 10);
        let mut session = pair.start(&options);
        for (number, native) in native.iter().enumerate() {
            let frame = frames(&mut session, 1).remove(0);
            assert!(frame == default_filtered(native, "2"), "{format}, frame {number}");
            assert_eq!(session.frame_is_repeat(), number % 2 == 1);
            let (max, used) = (session.info().max_size, frame.size());
            assert!(max.width() >= used.width() && max.height() >= used.height());
        }
    }
}

fn with_the_filter_off_nothing_changes() {
    let pair = Pair::test_core("patterns");
    let options = [
        ("retrocut_filter", "off"),
        ("retrocut_threaded", "on"),
        ("patterns_size", "varying"),
        ("patterns_oversize", "on"),
        ("patterns_repeat", "on"),
    ];
    let native = play(&pair.bare(&options[2..]), 8);
    let mut session = pair.start(&options);
    assert!(frames(&mut session, 8) == native);
    assert_eq!(session.info().max_size, size(512, 448));
}

fn an_oversize_frame_stays_inside_the_maximum() {
    let pair = Pair::test_core("patterns");
    let options = [("patterns_oversize", "on"), ("retrocut_scale", "2")];
    let native = play(&pair.bare(&options[..1]), 3).remove(2);
    let mut session = pair.start(&options);
    assert_eq!((native.size(), session.info().max_size), (size(640, 480), size(1024, 896)));
    assert!(frames(&mut session, 3)[2] == filtered(&native, "cut-2d", &[("size", "1024x896")]));

    session.set_option("retrocut_scale", "8").unwrap();
    assert_eq!(frames(&mut session, 3)[2].size(), size(2048, 2048));
    assert_eq!(session.info().max_size, size(2048, 2048));
}

fn threaded_frames_come_exactly_one_late() {
    let pair = Pair::test_core("patterns");
    for repeat in ["off", "on"] {
        let options = [
            ("retrocut_threaded", "on"),
            ("retrocut_scale", "2"),
            ("patterns_size", "varying"),
            ("patterns_announce", "av_info"),
            ("patterns_repeat", repeat),
        ];
        let unthreaded = play(&pair.wrapped(&options[1..]), 12);
        let late = play(&pair.wrapped(&options), 13);
        assert!(
            unthreaded[0] != unthreaded[2] && late[0] == unthreaded[0] && late[1..] == unthreaded
        );
    }
}

fn threading_can_change_during_play() {
    let pair = Pair::test_core("sprites");
    let native = play(&pair.bare(&[]), 8);
    let mut session = pair.start(&[("retrocut_scale", "2")]);
    // The option that changes, and then the number and the scale of the frame that is shown.
    for (change, number, scale) in [
        (None, 0, "2"),
        (Some(("retrocut_threaded", "on")), 1, "2"),
        (None, 1, "2"),
        (Some(("retrocut_scale", "3")), 2, "2"),
        (None, 3, "3"),
        (Some(("retrocut_threaded", "off")), 5, "3"),
        (None, 6, "3"),
    ] {
        change.inspect(|(key, value)| session.set_option(key, value).unwrap());
        assert!(
            frames(&mut session, 1)[0] == default_filtered(&native[number], scale),
            "{change:?}"
        );
    }
}

fn a_still_picture_follows_the_options() {
    let pair = Pair::test_core("patterns");
    let native = play(&pair.bare(&[("patterns_repeat", "on")]), 3);
    let mut session = pair.start(&[("patterns_repeat", "on")]);
    let mut repeated_after = |filter| {
        frames(&mut session, 1);
        session.set_option("retrocut_filter", filter).unwrap();
        frames(&mut session, 1).remove(0)
    };
    let mut nearest = Renderer::new(&chain("nearest", &[])).unwrap();
    assert!(repeated_after("nearest") == nearest.apply(native[0].as_frame()).unwrap());
    assert!(repeated_after("off").as_frame().to_rgb8() == native[2].as_frame().to_rgb8());
}
