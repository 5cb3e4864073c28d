//! The LibretroDroid export wherever that frontend puts the picture, and on lesser GPUs.

use retrocut::{Chain, Error, FILTERS, Filter, FrameBuf, Part, PixelFormat::Xrgb8888};
use retrocut_export::Target;
use retrocut_testkit::pictures::{crop, random, size};
use retrocut_testkit::shaders::{assert_matches, card};
use retrocut_testkit::suite::Suite;

use crate::gles;
use crate::libretrodroid::{Frontend, Layout, without_derivatives};

pub fn add(suite: &mut Suite) {
    let tests: [(&str, fn()); 8] = [
        ("follows_any_viewport_and_rotation", follows_any_viewport_and_rotation),
        ("measures_on_large_screens", measures_on_large_screens),
        ("filters_a_gl_cores_frame_upright", filters_a_gl_cores_frame_upright),
        ("keeps_the_odd_row_of_a_halved_frame", keeps_the_odd_row_of_a_halved_frame),
        ("draws_each_screen_effect_with_each_scaler", draws_each_screen_effect_with_each_scaler),
        ("takes_square_pixels_without_derivatives", takes_square_pixels_without_derivatives),
        ("takes_the_size_that_it_is_given", takes_the_size_that_it_is_given),
        ("keeps_screen_effects_at_16_bit_precision", keeps_screen_effects_at_16_bit_precision),
    ];
    for (name, test) in tests {
        suite.add(&format!("libretrodroid_{name}"), &gles::needs(), test);
    }
    suite.add("libretrodroid_names_the_stage_that_cannot_follow_the_scaler", &[], || {
        for (text, refused) in [("sharp,divot", "divot"), ("sharp,scanlines,lcd", "lcd")] {
            let error = Target::LibretroDroid.export(&text.parse().unwrap(), "x").unwrap_err();
            assert!(
                matches!(error, Error::Unsupported { stage, .. } if stage == refused),
                "{error}"
            );
        }
    });
}

/// Holds a chain, with its texts edited, to the reference in each layout.
fn check(text: &str, edit: impl Fn(String) -> String, input: &FrameBuf, layouts: &[Layout]) {
    let chain: Chain = text.parse().unwrap();
    let frontend = Frontend::new(&chain, edit);
    for layout in layouts {
        let shown = frontend.show(input.as_frame(), layout);
        assert_matches(&chain, input.as_frame(), shown.as_frame());
    }
}

fn filling(width: u32, height: u32) -> Layout {
    Layout::new(size(width, height), [0.0, 0.0, width as f32, height as f32])
}

fn follows_any_viewport_and_rotation() {
    let numbers = random(0, size(4, 12), Xrgb8888);
    let layout = |row: u32| {
        let edge = |side: u32| {
            let [whole, tenths, _] = numbers.as_frame().rgb(side, row);
            // Rasterizers differ on a row whose centre is exactly on an edge.
            let tenths = if side % 2 == 1 && tenths % 10 == 5 { 0 } else { tenths % 10 };
            f32::from(whole / 4) + f32::from(tenths) / 10.0 + if side < 2 { 0.0 } else { 170.0 }
        };
        Layout { turns: row % 4, ..Layout::new(size(317, 240), [0, 1, 2, 3].map(edge)) }
    };
    let centred = Layout::new(size(257, 192), [0.5, 0.0, 256.5, 192.0]);
    let layouts: Vec<_> = (0..12).map(layout).chain([centred]).collect();
    for text in ["sharp,lcd", "dither", "cut-max"] {
        check(text, |text| text, &card(), &layouts);
    }
}

/// The pictures are strips, which keeps the reference quick.
fn measures_on_large_screens() {
    let layouts = [
        Layout::new(size(1920, 16), [240.0, 0.0, 1680.0, 16.0]),
        Layout::new(size(2400, 16), [582.86, 0.0, 1817.14, 16.0]),
        Layout { turns: 1, ..Layout::new(size(16, 2400), [0.0, 1403.2, 16.0, 2348.2]) },
    ];
    let strip = crop(&card(), 0..64, 24..28);
    // Mesa narrows gl_FragCoord to 16 bits in a product, as another driver may anywhere.
    let narrowed =
        |text: String| text.replace("gl_FragCoord.xy", "gl_FragCoord.xy * gl_FragCoord.w");
    for text in ["sharp", "nearest,lcd"] {
        check(text, |text| text, &strip, &layouts);
        check(text, narrowed, &strip, &layouts);
    }
}

fn filters_a_gl_cores_frame_upright() {
    let layouts = [0, 1].map(|turns| Layout { turns, is_bottom_up: true, ..filling(200, 170) });
    for text in ["sharp,scanlines", "quantize,cut-hq", "cut-max"] {
        check(text, |text| format!("#define BOTTOM_UP\n{text}"), &card(), &layouts);
    }
}

/// With the `box` kernel and levels that are multiples of 16, halving twice is exact.
fn keeps_the_odd_row_of_a_halved_frame() {
    let noise = random(0, size(37, 29), Xrgb8888);
    let coarse = |x, y| noise.as_frame().rgb(x, y).map(|level| level & 0xF0);
    let input = FrameBuf::from_fn(size(37, 29), Xrgb8888, coarse);
    for text in ["downsample,cut-hq", "downsample,downsample,nearest"] {
        let mut chain: Chain = text.parse().unwrap();
        chain.set("kernel", "box").unwrap();
        let shown = Frontend::new(&chain, |text| text).show(input.as_frame(), &filling(111, 87));
        assert_matches(&chain, input.as_frame(), shown.as_frame());
    }
}

/// The two share a shader, where their names could clash. The picture is flat, since a level's
/// difference in the scaler could flip a threshold in the effect.
fn draws_each_screen_effect_with_each_scaler() {
    let of_part = |part| FILTERS.iter().filter(move |filter| filter.part == part);
    let flat = FrameBuf::from_fn(size(9, 7), Xrgb8888, |_, _| [100, 150, 203]);
    for Filter { name: scaler, .. } in of_part(Part::Scale) {
        for Filter { name: effect, .. } in of_part(Part::Finish) {
            check(&format!("{scaler},{effect}"), |text| text, &flat, &[filling(41, 29)]);
        }
    }
}

fn takes_square_pixels_without_derivatives() {
    let letterboxed = Layout::new(size(224, 300), [0.0, 66.0, 224.0, 234.0]);
    for text in ["sharp,lcd", "cut"] {
        check(text, without_derivatives, &card(), &[letterboxed]);
    }
}

fn takes_the_size_that_it_is_given() {
    let edit =
        |text| format!("#define OUTPUT_SIZE vec2(250.0, 130.0)\n{}", without_derivatives(text));
    check("sharp,lcd", edit, &card(), &[filling(250, 130)]);
}

/// Mesa computes `mediump` in 16 bits, as `half_precision.rs` shows.
fn keeps_screen_effects_at_16_bit_precision() {
    let without_highp = |text: String| text.replace("GL_FRAGMENT_PRECISION_HIGH", "ABSENT");
    let flat = FrameBuf::from_fn(size(160, 144), Xrgb8888, |_, _| [64, 128, 250]);
    for text in ["sharp,scanlines", "sharp,lcd"] {
        check(text, without_highp, &flat, &[filling(667, 600)]);
    }
}
