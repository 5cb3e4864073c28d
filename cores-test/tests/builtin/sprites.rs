//! The `sprites` core.

use retrocut::{FrameBuf, PixelFormat};
use retrocut_harness::{Buttons, Session};
use retrocut_testkit::pictures::size;

use crate::launching::*;

/// The ground's stones, which scroll with the hero.
fn ground(frame: &FrameBuf) -> &[u8] {
    &frame.as_frame().row(200)[..400]
}

#[test]
fn it_plays_until_the_pad_is_touched_and_again_after_start() {
    let mut session = Session::start(&launch("builtin:sprites", &[])).unwrap();
    let info = session.info();
    assert_eq!(
        (info.base_size, info.format, info.fps),
        (size(256, 224), PixelFormat::Xrgb8888, 60.0)
    );
    let mut scrolls_after = |buttons| {
        session.set_buttons(0, buttons);
        frames(&mut session, 1);
        session.set_buttons(0, Buttons::NONE);
        let frames = frames(&mut session, 20);
        ground(&frames[15]) != ground(&frames[19])
    };
    assert!(scrolls_after(Buttons::NONE));
    assert!(!scrolls_after(Buttons::DOWN));
    assert!(scrolls_after(Buttons::START));
}

#[test]
fn each_control_does_something_else() {
    let last = |port, buttons| {
        let mut session =
            Session::start(&launch("builtin:sprites", &[("sprites_autoplay", "off")])).unwrap();
        session.set_buttons(port, buttons);
        frames(&mut session, 15).remove(14)
    };
    let ends = [Buttons::NONE, Buttons::LEFT, Buttons::RIGHT, Buttons::B].map(|pad| last(0, pad));
    for (index, end) in ends.iter().enumerate() {
        assert!(!ends[..index].contains(end), "control {index}");
    }
    assert_eq!(last(0, Buttons::A), ends[3]);
    assert_eq!(last(1, Buttons::RIGHT), ends[0]);
}

#[test]
fn options_take_effect_during_play() {
    for (key, value) in [("sprites_sky", "banded"), ("sprites_hud", "off")] {
        let expected = play(&launch("builtin:sprites", &[(key, value)]), 2);
        let mut session = Session::start(&launch("builtin:sprites", &[])).unwrap();
        assert_ne!(frames(&mut session, 1)[0], expected[0]);
        session.set_option(key, &value.to_uppercase()).unwrap();
        assert_eq!(frames(&mut session, 1)[0], expected[1]);
    }
}
