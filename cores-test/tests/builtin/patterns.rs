//! Each awkward behaviour of the `patterns` core, as the frontend sees it.

use std::collections::HashSet;

use retrocut::{FrameBuf, PixelFormat};
use retrocut_harness::{Buttons, Session};
use retrocut_testkit::pictures::{difference, size};

use crate::launching::*;

fn start(options: Options<'_>) -> Session {
    Session::start(&launch("builtin:patterns", options)).unwrap()
}

fn first(options: Options<'_>) -> FrameBuf {
    frames(&mut start(options), 1).remove(0)
}

#[test]
fn primaries_survive_every_format_and_pitch() {
    let bars =
        [7, 6, 3, 2, 5, 4, 1, 0].map(|bits| [4, 2, 1].map(|bit| 255 * u8::from(bits & bit > 0)));
    let expected =
        FrameBuf::from_fn(size(256, 224), PixelFormat::Xrgb8888, |x, _| bars[x as usize / 32]);
    for format in PixelFormat::ALL {
        for pitch in ["tight", "padded"] {
            let name = format.to_string();
            let options = [("patterns_format", name.as_str()), ("patterns_pitch", pitch)];
            let frame = first(&[options[0], options[1], ("patterns_card", "bars")]);
            assert_eq!(frame.format(), format);
            assert_eq!(difference(frame.as_frame(), expected.as_frame()), 0);
            assert!(difference(first(&options).as_frame(), first(&[]).as_frame()) <= 7);
        }
    }
}

#[test]
fn a_change_of_size_is_followed_however_it_is_announced() {
    let (narrow, wide, max) = (size(256, 224), size(512, 224), size(512, 448));
    for (way, when_narrow, when_wide) in [
        ("frame", (narrow, max), (narrow, max)),
        ("geometry", (narrow, max), (wide, max)),
        ("av_info", (narrow, narrow), (wide, wide)),
    ] {
        let mut session = start(&[("patterns_size", "alternate"), ("patterns_announce", way)]);
        for (size, geometry) in [(narrow, when_narrow), (wide, when_wide)].repeat(2) {
            assert_eq!(frames(&mut session, 1)[0].size(), size);
            assert_eq!((session.info().base_size, session.info().max_size), geometry, "{way}");
        }
    }
}

#[test]
fn varying_sizes_stay_within_the_maximum() {
    let frames = frames(&mut start(&[("patterns_size", "varying")]), 60);
    let sizes: HashSet<_> = frames.iter().map(FrameBuf::size).collect();
    assert_eq!(sizes.len(), 60);
    assert!(sizes.iter().all(|size| size.width() <= 512 && size.height() <= 448));
}

#[test]
fn doubled_frames_repeat_the_native_pixels() {
    let native = first(&[]);
    for (name, down) in [("512x224", 1), ("512x448", 2)] {
        let expected = FrameBuf::from_fn(name.parse().unwrap(), native.format(), |x, y| {
            native.as_frame().rgb(x / 2, y / down)
        });
        let off_by = |doubled| {
            let frame = first(&[("patterns_size", name), ("patterns_doubled", doubled)]);
            difference(frame.as_frame(), expected.as_frame())
        };
        assert_eq!((off_by("on"), off_by("off")), (0, 255));
    }
}

#[test]
fn a_null_frame_repeats_the_last() {
    let every = frames(&mut start(&[]), 6);
    let mut session = start(&[("patterns_repeat", "on")]);
    assert!(session.frame().is_none());
    for index in 0..6 {
        assert_eq!(frames(&mut session, 1)[0], every[index / 2 * 2]);
        assert_eq!(session.frame_is_repeat(), index % 2 == 1);
    }
}

#[test]
fn a_frame_past_the_maximum_arrives_whole() {
    let mut session = start(&[("patterns_oversize", "on"), ("patterns_pitch", "padded")]);
    let frames = frames(&mut session, 4);
    let widths: Vec<_> = frames.iter().map(|frame| frame.size().width()).collect();
    assert_eq!(widths, [256, 256, 640, 256]);
    assert_eq!(frames[2].as_frame().rgb(639, 479), [255; 3]);
    assert_eq!(session.info().max_size, size(512, 448));
}

#[test]
fn the_pad_steps_through_the_cards_once_a_press() {
    let cards = start(&[]).options().remove(0).values;
    let expected: Vec<_> = cards.iter().map(|card| first(&[("patterns_card", card)])).collect();
    assert_eq!(expected.iter().map(FrameBuf::bytes).collect::<HashSet<_>>().len(), 7);
    let mut session = start(&[]);
    for (buttons, card) in [(Buttons::RIGHT, 1), (Buttons::RIGHT, 2), (Buttons::LEFT, 1)] {
        session.set_buttons(0, buttons);
        assert_eq!(frames(&mut session, 3)[2], expected[card]);
        session.set_buttons(0, Buttons::NONE);
        session.run_frame().unwrap();
    }
}
