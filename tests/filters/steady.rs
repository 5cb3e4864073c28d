//! Thin lines keep their ink as they scroll, as the picture shrinks, and in every ready-made chain.

use retrocut::{Chain, FrameBuf, PixelFormat::Xrgb8888};
use retrocut_testkit::light::{self, variation};
use retrocut_testkit::pictures::{crop, size};
use retrocut_testkit::scenes::case;
use retrocut_testkit::{add, suite::Suite};

use crate::apply;

pub fn add_to(suite: &mut Suite) {
    add!(
        suite,
        cut_hq_and_cut_max_shimmer_by_at_most_a_tenth_from_2x_up,
        sharp_shimmers_by_at_most_a_twentieth_in_linear_light,
        the_cut_scalers_keep_every_line_when_they_shrink,
        no_preset_that_scales_loses_thin_text,
    );
}

/// How many input pixels the lines cross. It is a prime, so that they meet every phase.
const SIDE: u32 = 41;

/// For each place of a white line on black, the light of the output pixels across it.
fn line_profiles(filter: &str, output: u32, is_upright: bool) -> Vec<Vec<f64>> {
    let turned = |along, across| if is_upright { (across, along) } else { (along, across) };
    let ((width, height), (to_width, to_height)) = (turned(4, SIDE), turned(8, output));
    let profile = |place| {
        let is_lit = |x, y| if is_upright { x == place } else { y == place };
        let frame = FrameBuf::from_fn(size(width, height), Xrgb8888, |x, y| {
            [255 * u8::from(is_lit(x, y)); 3]
        });
        let mut rows = light::of(&apply(&format!("{filter} size={to_width}x{to_height}"), &frame));
        if is_upright { rows.remove(3) } else { rows.iter().map(|row| row[3]).collect() }
    };
    (4..SIDE - 4).map(profile).collect()
}

fn stored_ink(profile: &[f64]) -> f64 {
    profile.iter().map(|light| light.powf(1.0 / 2.2)).sum()
}

fn cut_hq_and_cut_max_shimmer_by_at_most_a_tenth_from_2x_up() {
    for filter in ["cut-hq-2d", "cut-hq-3d", "cut-hq sharpness=1.25", "cut-max-2d", "cut-max-3d"] {
        for output in (2 * SIDE + 1..6 * SIDE).step_by(3) {
            let profiles = line_profiles(filter, output, output % 2 == 0);
            let shimmer =
                variation(&profiles.iter().map(|one| stored_ink(one)).collect::<Vec<_>>());
            assert!(shimmer <= 0.1, "{shimmer} with {filter} at {output} / {SIDE}");
        }
    }
}

fn sharp_shimmers_by_at_most_a_twentieth_in_linear_light() {
    for output in (SIDE / 3..6 * SIDE).step_by(5) {
        let profiles = line_profiles("sharp", output, output % 2 == 0);
        let shimmer = variation(&profiles.iter().map(|one| one.iter().sum()).collect::<Vec<_>>());
        assert!(shimmer <= 0.05, "{shimmer} at {output} / {SIDE}");
    }
}

fn the_cut_scalers_keep_every_line_when_they_shrink() {
    for filter in ["cut", "cut-hq", "cut-max", "cut align=corner"] {
        for output in 8..SIDE {
            for profile in line_profiles(filter, output, output % 2 == 0) {
                let kept = stored_ink(&profile) * f64::from(SIDE) / f64::from(output);
                assert!(kept > 0.95, "{kept} with {filter} at {output} / {SIDE}");
            }
        }
        let slanted =
            crop(&apply(&format!("{filter} size=213x160"), &case("shrink")), 0..213, 40..120);
        assert!(light::of(&slanted).iter().all(|row| 3.0 * stored_ink(row) > 0.95), "{filter}");
    }
}

/// Each input pixel must have an output pixel that is nearer to its colour than to the other one.
fn no_preset_that_scales_loses_thin_text() {
    let text = case("thin-text");
    let is_ink = |picture: &FrameBuf, x, y| picture.as_frame().rgb(x, y)[1] > 135;
    let chains = Chain::menu().into_iter().map(|(name, _)| Chain::ready_made(name).unwrap());
    for chain in chains.filter(Chain::has_scaler) {
        let output = apply(&format!("{chain} scale=3"), &text);
        for (x, y) in
            (0..text.size().height()).flat_map(|y| (0..text.size().width()).map(move |x| (x, y)))
        {
            let mut area = (0..9).map(|i| is_ink(&output, 3 * x + i % 3, 3 * y + i / 3));
            assert!(area.any(|ink| ink == is_ink(&text, x, y)), "({x}, {y}) with {chain}");
        }
    }
}
