//! `scanlines` and `lcd` on a GPU whose fragment shaders have only 16-bit floats.

use retrocut::{Chain, FrameBuf, PixelFormat::Xrgb8888};
use retrocut_testkit::pictures::{difference, size};
use retrocut_testkit::{light::Profile, shaders, suite::Suite};

use crate::{gles, legacy};

pub fn add(suite: &mut Suite) {
    suite.add("a_plain_product_would_be_wrong_at_16_bit_precision", &gles::needs(), plain_product);
    for filter in ["scanlines", "lcd"] {
        suite.add(&format!("{filter}_is_right_at_16_bit_precision"), &gles::needs(), move || {
            stays_right(filter)
        });
    }
}

/// Mesa computes `mediump` in 16 bits, where the processor can convert them.
fn without_highp(text: String) -> String {
    assert!(text.contains("GL_FRAGMENT_PRECISION_HIGH"));
    text.replace("GL_FRAGMENT_PRECISION_HIGH", "ABSENT")
}

fn stays_right(filter: &str) {
    let chain: Chain = format!("nearest,{filter}").parse().unwrap();
    let mut run = legacy::load_edited(&chain, without_highp);
    for ([width, height], output) in [
        ([256, 224], [640, 480]),
        ([240, 160], [640, 427]),
        ([160, 144], [667, 600]),
        ([240, 160], [1000, 667]),
    ] {
        for level in [64, 128, 250] {
            let flat = FrameBuf::from_fn(size(width, height), Xrgb8888, |_, _| [level; 3]);
            let shown = run(flat.as_frame(), size(output[0], output[1]));
            shaders::assert_matches(&chain, flat.as_frame(), shown.as_frame());
            let [columns, rows] = Profile::both(&shown);
            let band = columns.strongest_band(width).max(rows.strongest_band(height));
            assert!(band <= 0.02, "{band} at level {level} and {output:?}");
        }
    }
}

/// Shows that the driver does use 16 bits, without which the other tests would prove nothing.
fn plain_product() {
    let edit = |text: String| {
        let split = "fract(high * HOISTED_1.xy) + fract(low * HOISTED_1.zw)";
        without_highp(text).replace(split, "(pixel + 1.0) * HOISTED_1.zw")
    };
    let chain: Chain = "nearest,lcd".parse().unwrap();
    let (flat, screen) =
        (FrameBuf::from_fn(size(160, 144), Xrgb8888, |_, _| [128; 3]), size(667, 600));
    let shown = legacy::load_edited(&chain, edit)(flat.as_frame(), screen);
    let expected = chain.reference(flat.as_frame(), screen).unwrap();
    assert!(difference(shown.as_frame(), expected.as_frame()) > 2 * shaders::TOLERANCE);
}
