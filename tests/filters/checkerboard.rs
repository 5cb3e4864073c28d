//! Rebuilding half-shaded frames.

use retrocut::{FrameBuf, PixelFormat::Xrgb8888};
use retrocut_testkit::pictures::{half_shaded, random, size};
use retrocut_testkit::suite::Suite;

use crate::{apply, renderer};
use retrocut_testkit::add;

pub fn add_to(suite: &mut Suite) {
    add!(
        suite,
        checkerboard_ignores_the_unshaded_pixels,
        both_missing_pixels_get_the_mean_of_their_block,
        a_still_scene_is_exact_from_the_second_frame,
        a_moving_scene_leaves_no_ghost_and_a_new_size_no_history,
        repeats_and_skips_match_the_reference_wherever_the_filter_stands,
    );
}

fn checkerboard_ignores_the_unshaded_pixels() {
    let mut rng = fastrand::Rng::with_seed(1);
    for (width, height) in [(40, 30), (41, 31), (3, 3), (1, 1), (1, 5), (7, 1)] {
        for (mode, phase, step) in
            [("average", 0, 0), ("average", 1, 0), ("temporal", 0, 1), ("temporal", 1, 1)]
        {
            let [mut clean, mut dirty] =
                [(); 2].map(|()| renderer(&format!("checkerboard mode={mode} phase={phase}")));
            for number in 0..5 {
                let (scene, phase) = (
                    random(u64::from(number / 2), size(width, height), Xrgb8888),
                    (phase + step * number) % 2,
                );
                let expected = clean.apply(half_shaded(&scene, phase, |_, _| [9; 3]).as_frame());
                let rubbish = half_shaded(&scene, phase, |_, _| [(); 3].map(|()| rng.u8(..)));
                assert!(
                    dirty.apply(rubbish.as_frame()) == expected,
                    "{width}x{height} {mode} frame {number}"
                );
            }
        }
    }
}

fn both_missing_pixels_get_the_mean_of_their_block() {
    let levels = [[0, 10, 30, 0], [20, 0, 0, 50]];
    let output = apply(
        "checkerboard",
        &FrameBuf::from_fn(size(4, 2), Xrgb8888, |x, y| [levels[y as usize][x as usize]; 3]),
    );
    assert_eq!(
        [0, 1].map(|y| [0, 1, 2, 3].map(|x| output.as_frame().rgb(x, y)[0])),
        [[15, 10, 30, 40], [20, 15, 40, 50]]
    );
}

fn a_still_scene_is_exact_from_the_second_frame() {
    let (scene, mut renderer) =
        (random(0, size(37, 21), Xrgb8888), renderer("checkerboard mode=temporal"));
    let exact = (0..5).map(|n| {
        renderer.apply(half_shaded(&scene, n % 2, |_, _| [0; 3]).as_frame()).unwrap() == scene
    });
    assert_eq!(exact.collect::<Vec<_>>(), [false, true, true, true, true]);
}

fn a_moving_scene_leaves_no_ghost_and_a_new_size_no_history() {
    let mut renderer = renderer("checkerboard mode=temporal");
    let flat = |width, level| FrameBuf::from_fn(size(width, 8), Xrgb8888, |_, _| [level; 3]);
    for (number, scene) in (0..).zip([
        flat(8, 200),
        flat(8, 200),
        flat(8, 50),
        flat(8, 90),
        flat(12, 130),
        flat(8, 10),
    ]) {
        assert!(
            renderer.apply(half_shaded(&scene, number % 2, |_, _| [0; 3]).as_frame()).unwrap()
                == scene,
            "frame {number}"
        );
    }
}

/// The scene changes now and then, and the host delivers the same phase again at random.
fn repeats_and_skips_match_the_reference_wherever_the_filter_stands() {
    let mut rng = fastrand::Rng::with_seed(2);
    for (names, width, height) in
        [("checkerboard", 40, 6), ("checkerboard", 37, 7), ("undouble,checkerboard,divot", 20, 9)]
    {
        let mut renderer = renderer(&format!("{names} mode=temporal"));
        let (mut frames, mut phase) = (Vec::new(), 1);
        for number in 0..40 {
            phase ^= u32::from(number == 0 || rng.bool());
            let scene = random(2 + 4 * rng.u64(..2), size(width, height), Xrgb8888);
            frames.push(half_shaded(&scene, phase, |_, _| [0; 3]));
            let views: Vec<_> = frames.iter().map(FrameBuf::as_frame).collect();
            let (last, earlier) = views.split_last().unwrap();
            let output = renderer.apply(*last).unwrap();
            let expected = renderer.chain().reference_after(earlier, *last, last.size()).unwrap();
            assert!(output == expected, "{names} at {width}x{height}, frame {number}");
            // The scenes have no black, so any would be an unshaded pixel.
            assert!(!output.as_frame().to_rgb8().as_chunks().0.contains(&[0; 3]));
        }
    }
}
