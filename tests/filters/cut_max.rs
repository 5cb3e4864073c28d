//! What `cut-max` promises beyond `cut-hq`. The command's tests hold it to its edge figures.

use retrocut::{FrameBuf, PixelFormat::Xrgb8888};
use retrocut_testkit::pictures::{crop, difference, random, size};
use retrocut_testkit::scenes::case;
use retrocut_testkit::{add, suite::Suite};

use crate::apply;

const PROFILES: [&str; 2] = ["cut-max-2d", "cut-max-3d"];
const DARK: [u8; 3] = [10, 20, 30];

pub fn add_to(suite: &mut Suite) {
    add!(
        suite,
        cut_max_keeps_a_border_even_beside_text,
        cut_max_keeps_a_border_level_among_any_colours,
        cut_max_keeps_a_border_level_between_shapes_that_cross_it,
        cut_max_keeps_a_box_square_at_any_scale,
        cut_max_2d_has_no_halos,
        cut_max_scrolls_by_whole_pixels_with_no_change,
        cut_max_gives_a_checkerboard_no_diagonals,
        cut_max_widens_an_edge_with_its_softness,
    );
}

/// The largest change of a channel along a row of the picture.
fn unevenness(picture: &FrameBuf, columns: std::ops::Range<u32>, y: u32) -> u8 {
    let range = |c: usize| {
        let levels = columns.clone().map(|x| picture.as_frame().rgb(x, y)[c]);
        levels.clone().fold(0, u8::max) - levels.fold(255, u8::min)
    };
    (0..3).map(range).fold(0, u8::max)
}

/// The rows next to the two long borders of the box, on both sides of each.
fn cut_max_keeps_a_border_even_beside_text() {
    let picture = case("box-edge");
    let (frame, height) = (picture.as_frame(), picture.size().height());
    let borders: Vec<_> = (1..height).filter(|&y| frame.rgb(0, y) != frame.rgb(0, y - 1)).collect();
    assert_eq!(borders.len(), 2);
    for (profile, scale) in PROFILES.into_iter().flat_map(|name| [(name, 4), (name, 9)]) {
        let output = apply(&format!("{profile} scale={scale}"), &picture);
        for y in borders.iter().flat_map(|y| y * scale - scale / 2..y * scale + scale / 2) {
            let levels = unevenness(&output, 0..output.size().width(), y);
            assert!(levels <= 16, "{levels} in row {y} with {profile} at {scale}x");
        }
    }
}

/// Red is the same in all the light colours, so it shows where the border lies.
fn cut_max_keeps_a_border_level_among_any_colours() {
    for seed in 0..24 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let colours = [0; 5].map(|_| [240, rng.u8(30..), rng.u8(30..)]);
        let picture = FrameBuf::from_fn(size(64, 14), Xrgb8888, |_, y| match y {
            6..8 => DARK,
            _ => colours[rng.usize(..5)],
        });
        let output = apply("cut-max-2d scale=9", &picture);
        let thickness = |x| {
            let darkness = |y| f64::from(240 - output.as_frame().rgb(x, y)[0]) / 230.0;
            (0..7 * 9).map(darkness).sum::<f64>() / 9.0
        };
        let worst = (0..64 * 9).map(|x| (thickness(x) - 1.0).abs()).fold(0.0, f64::max);
        assert!(worst < 0.03, "{worst} with seed {seed}");
    }
}

/// From one side, the end of a run looks like a step of a slope.
fn cut_max_keeps_a_border_level_between_shapes_that_cross_it() {
    for gap in 3..12 {
        let picture = FrameBuf::from_fn(size(gap + 4, 12), Xrgb8888, |x, y| match (x, y) {
            _ if !(2..gap + 2).contains(&x) => [255; 3],
            (_, 0..6) => DARK,
            _ => [200, 80, 80],
        });
        let output = apply("cut-max-2d scale=8", &picture);
        for y in 44..52 {
            let levels = unevenness(&output, 24..8 * gap + 8, y);
            assert!(levels <= 24, "{levels} in row {y} with a gap of {gap}");
        }
    }
}

/// A quarter circle with a radius of one pixel would leave 0.79 of the corner pixel.
fn cut_max_keeps_a_box_square_at_any_scale() {
    let is_inside = |t| (6..18).contains(&t);
    let picture = FrameBuf::from_fn(size(24, 24), Xrgb8888, |x, y| {
        [255 * u8::from(is_inside(x) && is_inside(y)); 3]
    });
    for scale in [7, 9, 16, 30] {
        let output = apply(&format!("cut-max-2d scale={scale}"), &picture);
        let corner = crop(&output, 5 * scale..7 * scale, 5 * scale..7 * scale).as_frame().to_rgb8();
        let area = corner.iter().map(|&level| f64::from(level)).sum::<f64>()
            / f64::from(765 * scale * scale);
        assert!((0.9..1.05).contains(&area), "{area} at {scale}x");
    }
}

fn cut_max_2d_has_no_halos() {
    for seed in 0..4 {
        let picture = random(seed, size(20, 20), Xrgb8888);
        let output = apply("cut-max-2d scale=6", &picture);
        for (x, y) in (3..117).flat_map(|x| (3..117).map(move |y| (x, y))) {
            let corners = [0, 1, 2, 3]
                .map(|i| picture.as_frame().rgb((x - 3) / 6 + i % 2, (y - 3) / 6 + i / 2));
            for (c, level) in output.as_frame().rgb(x, y).into_iter().enumerate() {
                let levels = corners.map(|colour| colour[c]);
                let is_between =
                    levels.iter().any(|&l| l <= level) && levels.iter().any(|&l| l >= level);
                assert!(is_between, "({x}, {y}) with seed {seed}");
            }
        }
    }
}

/// Nothing crawls: a pixel's picture does not depend on where in the frame it lies.
fn cut_max_scrolls_by_whole_pixels_with_no_change() {
    let scene = case("native");
    for (profile, [x, y]) in PROFILES.into_iter().flat_map(|name| [(name, [1, 0]), (name, [5, 3])])
    {
        let view = |left: u32, top: u32| {
            let output =
                apply(&format!("{profile} scale=5"), &crop(&scene, left..left + 90, top..top + 70));
            crop(&output, 5 * (12 - left)..5 * (80 - left), 5 * (12 - top)..5 * (60 - top))
        };
        assert_eq!(difference(view(0, 0).as_frame(), view(x, y).as_frame()), 0, "{profile}");
    }
}

/// Neither colour joins up across the corners, so each keeps half of the picture.
fn cut_max_gives_a_checkerboard_no_diagonals() {
    let picture =
        FrameBuf::from_fn(size(20, 20), Xrgb8888, |x, y| [40 + 160 * ((x + y) % 2) as u8; 3]);
    for profile in PROFILES {
        let output = apply(&format!("{profile} scale=8"), &picture);
        let middle =
            [0, 1, 2, 3].map(|i| u32::from(output.as_frame().rgb(79 + i % 2, 79 + i / 2)[0]));
        assert!(middle.iter().sum::<u32>().abs_diff(4 * 120) <= 8, "{middle:?} with {profile}");
    }
}

fn cut_max_widens_an_edge_with_its_softness() {
    let picture =
        FrameBuf::from_fn(size(16, 16), Xrgb8888, |x, y| [255 * u8::from(2 * y > x + 8); 3]);
    let blended = [0.0, 0.1, 0.3, 0.6, 1.0].map(|softness| {
        let output = apply(&format!("cut-max scale=12 softness={softness}"), &picture);
        output.as_frame().to_rgb8().iter().filter(|level| (32..224).contains(*level)).count()
    });
    assert!(blended.is_sorted_by(|a, b| a < b), "{blended:?}");
}
