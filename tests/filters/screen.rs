//! What `scanlines` and `lcd` promise.

use retrocut::{
    FrameBuf,
    PixelFormat::{Rgb565, Xrgb8888},
};
use retrocut_testkit::light::{self, Profile, mean};
use retrocut_testkit::pictures::{random, size};
use retrocut_testkit::suite::Suite;

use crate::apply;

pub fn add_to(suite: &mut Suite) {
    let tests = [
        ("has_no_coarse_bands_at_any_scale", evenness as fn(&str)),
        ("has_no_coarse_bands_in_rgb565", evenness_in_16_bits),
        ("is_visible_and_follows_its_strength", visibility),
        ("keeps_the_mean_light_below_white", brightness),
        ("fades_out_below_2x", fading),
        ("darkens_the_borders_of_the_games_pixels", alignment),
    ];
    for filter in ["scanlines", "lcd"] {
        for (name, test) in tests {
            suite.add(&format!("{filter}_{name}"), &[], move || test(filter));
        }
    }
}

/// The side of the game's frame.
const SIDE: u32 = 48;

fn flat_field(filter: &str, settings: &str, level: u8, output: u32) -> FrameBuf {
    let frame = FrameBuf::from_fn(size(SIDE, SIDE), Xrgb8888, |_, _| [level; 3]);
    apply(&format!("sharp,{filter} size={output}x{output} {settings}"), &frame)
}

fn evenness(filter: &str) {
    let looks = [(64, ""), (128, ""), (200, "strength=1"), (235, ""), (255, "strength=1")];
    for (output, (level, settings)) in
        (2 * SIDE..9 * SIDE).step_by(3).zip(looks.into_iter().cycle())
    {
        for profile in Profile::both(&flat_field(filter, settings, level, output)) {
            let band = profile.strongest_band(SIDE);
            assert!(band <= 0.02, "{band} at level {level} and {output} / {SIDE} {settings}");
        }
    }
}

fn evenness_in_16_bits(filter: &str) {
    for (side, output) in [(224, 480), (160, 427), (144, 480)] {
        for level in (82..=255).step_by(8) {
            let frame = FrameBuf::from_fn(size(8, side), Rgb565, |_, _| [level; 3]);
            let [_, rows] =
                Profile::both(&apply(&format!("sharp,{filter} size=20x{output}"), &frame));
            let band = rows.strongest_band(side);
            assert!(band <= 0.02, "{band} at level {level} and {output} / {side}");
        }
    }
}

/// The scale is 4.17.
fn visibility(filter: &str) {
    for level in [40, 128, 220, 255] {
        let grids = |settings| {
            Profile::both(&flat_field(filter, settings, level, 200)).map(|one| one.amplitude(SIDE))
        };
        let [none, usual, full] = ["strength=0", "", "strength=1"].map(grids);
        assert!(
            none[1] < 1e-9 && usual[1] >= 0.05 && full[1] > 1.5 * usual[1],
            "{usual:?} at {level}"
        );
        assert_eq!(usual[0] >= 0.05, filter == "lcd", "{usual:?} at {level}");
    }
}

fn brightness(filter: &str) {
    for output in [96, 103, 144, 200, 324] {
        let shown = |level| mean(&light::of(&flat_field(filter, "", level, output)).concat());
        let lights: Vec<_> = (0..=255).step_by(15).map(shown).collect();
        // Below level 60, rounding to a level alone can move the light by 2%.
        for (level, light) in (0..=255).step_by(15).zip(&lights).skip(4) {
            let kept = light / (f64::from(level) / 255.0).powf(2.2);
            let least = if level <= 200 { 0.98 } else { 0.85 };
            assert!((least..1.02).contains(&kept), "{kept} at level {level} and {output} / {SIDE}");
        }
        assert!(lights.is_sorted_by(|a, b| a < b), "{lights:?}");
    }
}

fn fading(filter: &str) {
    let picture = random(0, size(SIDE, SIDE), Xrgb8888);
    for setting in ["scale=1", "scale=1.5", "scale=1.875", "size=20x30"] {
        assert!(
            apply(&format!("sharp,{filter} {setting}"), &picture)
                == apply(&format!("sharp {setting}"), &picture)
        );
    }
}

fn alignment(filter: &str) {
    for scale in [2, 3, 4, 7] {
        let rows = light::of(&flat_field(filter, "", 128, scale * SIDE));
        for pixel in rows.chunks(scale as usize) {
            let (last, others) = pixel.split_last().unwrap();
            assert!(others.iter().all(|row| mean(row) > mean(last)), "at {scale}x");
        }
    }
}
