//! What `sharp` promises.

use retrocut::{FrameBuf, PixelFormat};
use retrocut_testkit::light::{self, mean};
use retrocut_testkit::pictures::{random, size};
use retrocut_testkit::{add, suite::Suite};

use crate::apply;

pub fn add_to(suite: &mut Suite) {
    add!(
        suite,
        sharp_is_nearest_at_whole_scales,
        sharp_mixes_in_linear_light,
        sharp_keeps_the_light_at_any_scale
    );
}

fn sharp_is_nearest_at_whole_scales() {
    for (seed, format) in (0..).zip(PixelFormat::ALL) {
        let picture = random(seed, size(37, 21), format);
        for setting in ["scale=1", "scale=3", "size=74x147"] {
            let [sharp, nearest] =
                ["sharp", "nearest"].map(|name| apply(&format!("{name} {setting}"), &picture));
            assert!(sharp == nearest, "{setting}");
        }
    }
}

/// Half of white's light is level 186, and a quarter of it 136.
fn sharp_mixes_in_linear_light() {
    let corner = FrameBuf::from_fn(size(2, 2), PixelFormat::Xrgb8888, |x, y| {
        [if x + y == 0 { 255 } else { 0 }; 3]
    });
    let enlarged = apply("sharp size=3x3", &corner).as_frame().to_rgb8();
    for (level, expected) in enlarged.iter().step_by(3).zip([255, 186, 0, 186, 136, 0, 0, 0, 0]) {
        assert!(level.abs_diff(expected) <= 2, "{enlarged:?}");
    }
    assert_eq!(apply("sharp size=1x1", &corner).as_frame().rgb(0, 0), [136; 3]);
}

fn sharp_keeps_the_light_at_any_scale() {
    let mut rng = fastrand::Rng::with_seed(1);
    for seed in 0..40 {
        let picture = random(seed / 2 * 4 + seed % 2, size(60, 40), PixelFormat::Xrgb8888);
        let setting = format!("sharp size={}x{}", rng.u32(5..300), rng.u32(5..200));
        let [before, after] =
            [&picture, &apply(&setting, &picture)].map(|one| mean(&light::of(one).concat()));
        assert!((after / before - 1.0).abs() < 0.015, "{after} for {before} with {setting}");
    }
}
