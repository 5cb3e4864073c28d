//! The dither scaler, and sprites drawn with its sampler.

use std::collections::HashSet;
use std::f64::consts::FRAC_PI_2;

use retrocut::{Frame, FrameBuf, PixelFormat::Xrgb8888, Placement, Sprite, Transparency};
use retrocut_testkit::pictures::{psnr, random, size};
use retrocut_testkit::suite::Suite;

use crate::{apply, renderer};
use retrocut_testkit::add;

pub fn add_to(suite: &mut Suite) {
    add!(
        suite,
        dither_emits_only_input_colours,
        dither_averages_to_about_bilinear,
        a_random_shift_changes_by_frame_and_repeats_by_run,
        an_upright_sprite_is_the_dither_scaler,
        a_quarter_turn_moves_whole_pixels,
        sprites_with_different_shifts_show_through_each_other,
        alpha_is_the_share_that_is_covered,
        wild_placements_draw_nothing_or_are_clipped,
    );
}

fn colours(picture: &FrameBuf) -> HashSet<[u8; 3]> {
    picture.as_frame().to_rgb8().as_chunks().0.iter().copied().collect()
}

fn count(picture: &FrameBuf, colour: [u8; 3]) -> usize {
    picture.as_frame().to_rgb8().chunks(3).filter(|pixel| *pixel == colour).count()
}

fn plain(colour: [u8; 3]) -> FrameBuf {
    FrameBuf::from_fn(size(40, 40), Xrgb8888, |_, _| colour)
}

fn drawn(sprite: Sprite<'_>, side: u32, placement: Placement) -> FrameBuf {
    let mut screen = FrameBuf::new(size(side, side), Xrgb8888);
    sprite.draw(&mut screen.as_frame_mut(), placement);
    screen
}

fn dither_emits_only_input_colours() {
    for (format, settings) in
        retrocut::PixelFormat::ALL.into_iter().zip(["scale=4", "size=333x211", "size=9x7"])
    {
        let picture = random(0, size(20, 15), format);
        assert!(
            colours(&apply(&format!("dither {settings}"), &picture)).is_subset(&colours(&picture))
        );
    }
}

fn dither_averages_to_about_bilinear() {
    let picture = random(0, size(8, 8), Xrgb8888);
    let from_afar =
        |name| apply("bilinear size=32x32", &apply(&format!("{name} scale=32"), &picture));
    let [dither, nearest] = ["dither", "nearest"]
        .map(|name| psnr(from_afar(name).as_frame(), from_afar("bilinear").as_frame()));
    assert!(dither > 26.0 && dither > nearest + 6.0, "{dither} and {nearest} dB");
}

fn a_random_shift_changes_by_frame_and_repeats_by_run() {
    let picture = random(0, size(8, 8), Xrgb8888);
    let run = || {
        let mut renderer = renderer("dither shift=random");
        (0..40)
            .map(|_| renderer.apply(picture.as_frame()).unwrap().bytes().to_vec())
            .collect::<Vec<_>>()
    };
    let fixed =
        (0..8).map(|shift| apply(&format!("dither shift={shift}"), &picture).bytes().to_vec());
    assert!(run() == run());
    assert!(run().into_iter().collect::<HashSet<_>>() == fixed.collect());
}

fn an_upright_sprite_is_the_dither_scaler() {
    let art = random(0, size(10, 10), Xrgb8888);
    let screen = drawn(
        Sprite::new(art.as_frame(), Transparency::Opaque),
        40,
        Placement::at(20.0, 20.0).scaled(4.0, 4.0).shift(3),
    );
    let scaled = apply("dither shift=3", &art);
    assert!(
        (2..38)
            .all(|y| (2..38).all(|x| screen.as_frame().rgb(x, y) == scaled.as_frame().rgb(x, y)))
    );
}

fn a_quarter_turn_moves_whole_pixels() {
    let art = random(2, size(10, 10), Xrgb8888);
    let (frame, key) = (art.as_frame(), art.as_frame().rgb(0, 0));
    let screen = drawn(
        Sprite::new(frame, Transparency::Key(key)),
        10,
        Placement::at(5.0, 5.0).rotated(FRAC_PI_2),
    );
    let turned =
        |x, y| Some(frame.rgb(y, 9 - x)).filter(|&colour| colour != key).unwrap_or_default();
    assert!(screen == FrameBuf::from_fn(size(10, 10), Xrgb8888, turned));
}

fn sprites_with_different_shifts_show_through_each_other() {
    let (red, blue) = (plain([255, 0, 0]), plain([0, 0, 255]));
    let half = Placement::at(20.0, 20.0).opacity(0.5);
    let red_left = |shift| {
        let mut screen = drawn(Sprite::new(red.as_frame(), Transparency::Opaque), 40, half);
        Sprite::new(blue.as_frame(), Transparency::Opaque)
            .draw(&mut screen.as_frame_mut(), half.shift(shift));
        count(&screen, [255, 0, 0])
    };
    assert_eq!([red_left(0), red_left(1)], [0, 800]);
}

fn alpha_is_the_share_that_is_covered() {
    for (alpha, eighths) in [(0_u32, 0), (64, 2), (128, 4), (255, 8)] {
        let bytes = (alpha << 24 | 0xFF_FFFF).to_ne_bytes().repeat(1600);
        let sprite = Sprite::new(
            Frame::new(&bytes, size(40, 40), 160, Xrgb8888).unwrap(),
            Transparency::Alpha,
        );
        assert_eq!(count(&drawn(sprite, 40, Placement::at(20.0, 20.0)), [255; 3]), 200 * eighths);
    }
}

fn wild_placements_draw_nothing_or_are_clipped() {
    let (art, centre) = (plain([255; 3]), Placement::at(8.0, 8.0));
    let white = |placement| {
        count(&drawn(Sprite::new(art.as_frame(), Transparency::Opaque), 16, placement), [255; 3])
    };
    for placement in [
        centre.scaled(0.0, 1.0),
        centre.rotated(f64::NAN),
        Placement::at(-1e300, f64::INFINITY),
        Placement::at(-30.0, 8.0),
    ] {
        assert_eq!(white(placement), 0);
    }
    assert_eq!(white(centre.scaled(1e12, -1e12).rotated(1.0)), 256);
}
