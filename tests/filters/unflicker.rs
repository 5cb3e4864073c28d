//! What `unflicker` promises.

use retrocut::{FrameBuf, PixelFormat::Xrgb8888};
use retrocut_testkit::pictures::{crop, difference, part_apart, random, size};
use retrocut_testkit::scenes::{case, mix, painted, scrolled};
use retrocut_testkit::{add, suite::Suite};

use crate::{add_for_screenshots, renderer};

pub fn add_to(suite: &mut Suite) {
    add!(
        suite,
        unflicker_is_steady_across_skipped_and_repeated_frames,
        unflicker_leaves_no_ghost_in_a_pause_and_resumes_after_it,
        unflicker_leaves_a_slow_blink_alone,
        unflicker_starts_anew_at_another_size,
        unflicker_blends_a_sprite_in_front_of_a_moving_background,
    );
    let screenshots = ["nes", "sgb", "snes", "gba", "psx", "psp"];
    add_for_screenshots(
        suite,
        "unflicker_keeps_scrolling_and_rewind_sharp",
        &screenshots,
        stays_sharp,
    );
}

fn play<'a>(frames: impl IntoIterator<Item = &'a FrameBuf>) -> Vec<FrameBuf> {
    let mut renderer = renderer("unflicker");
    frames.into_iter().map(|frame| renderer.apply(frame.as_frame()).unwrap()).collect()
}

/// Plays the two frames of a flickering sprite in this order. Each letter of the result is that of
/// the frame shown, or `-` for their blend.
fn shown(order: &str) -> String {
    let frames = [case("flicker-1"), case("flicker-2")];
    let [a, b] = frames.each_ref().map(|frame| frame.as_frame());
    let blend = painted(&frames[0], |x, y| Some(mix(a.rgb(x, y), b.rgb(x, y))));
    let letter = |output: &FrameBuf| {
        let mut known = [(a, 'A'), (b, 'B'), (blend.as_frame(), '-')].into_iter();
        // The faintest differences are not blended.
        known
            .find(|(frame, _)| difference(*frame, output.as_frame()) <= 6)
            .map_or('?', |(_, letter)| letter)
    };
    play(order.bytes().map(|letter| &frames[usize::from(letter == b'B')]))
        .iter()
        .map(letter)
        .collect()
}

fn unflicker_is_steady_across_skipped_and_repeated_frames() {
    assert_eq!(shown("ABABABAABABABBABAB"), "ABA---------------");
}

fn unflicker_leaves_no_ghost_in_a_pause_and_resumes_after_it() {
    assert_eq!(shown("ABABBBBBBBABABA"), "ABA---BBBBAB---");
}

fn unflicker_leaves_a_slow_blink_alone() {
    for order in ["AABBAABBAABB", "AAAABBBBAAAABBBB", "AAAABAAAAABAAAA"] {
        assert_eq!(shown(order), order);
    }
}

fn unflicker_starts_anew_at_another_size() {
    let flat = |width, level| FrameBuf::from_fn(size(width, 9), Xrgb8888, |_, _| [level; 3]);
    let frames: Vec<_> =
        (0..10).map(|n| flat(if n < 5 { 20 } else { 21 }, 200 * (n % 2))).collect();
    let levels: Vec<_> =
        play(&frames).iter().map(|output| output.as_frame().rgb(3, 3)[0]).collect();
    assert_eq!(levels, [0, 200, 0, 100, 100, 200, 0, 200, 100, 100]);
}

fn unflicker_blends_a_sprite_in_front_of_a_moving_background() {
    let noise = random(0, size(60, 40), Xrgb8888);
    let background =
        painted(&noise, |x, y| Some(noise.as_frame().rgb(x, y).map(|level| level / 4)));
    let frame = |n: u32| {
        let is_sprite =
            |x, y| n.is_multiple_of(2) && (20..36).contains(&x) && (10..26).contains(&y);
        painted(&scrolled(&background, [n, 0]), |x, y| is_sprite(x, y).then_some([255; 3]))
    };
    let frames: Vec<_> = (0..9).map(frame).collect();
    for (output, input) in play(&frames).iter().zip(&frames).skip(5) {
        let sprite = crop(output, 20..36, 10..26).as_frame().to_rgb8();
        assert!(sprite.iter().all(|level| (128..160).contains(level)));
        assert!(crop(output, 36..60, 0..40) == crop(input, 36..60, 0..40));
    }
}

fn stays_sharp(picture: FrameBuf) {
    for [dx, dy] in [[1, 0], [2, 0], [3, 0], [4, 0], [0, 1], [0, 2], [1, 1]] {
        let times = [0, 1, 2, 3, 4, 5, 6, 6, 7, 9, 10, 9, 8, 7, 6, 5];
        let frames = times.map(|time| scrolled(&picture, [time * dx, time * dy]));
        for ((output, input), time) in play(&frames).iter().zip(&frames).zip(times) {
            let smeared = part_apart(output, input, 0);
            assert!(smeared <= 0.02, "{smeared} at time {time} and speed {dx}, {dy}");
        }
    }
}
