//! The resamplers against the `image` crate's, and against a polynomial.

use image::imageops::{self, FilterType};
use retrocut::{FrameBuf, PixelFormat::Xrgb8888};
use retrocut_testkit::pictures::{random, size};
use retrocut_testkit::suite::Suite;

use crate::apply;
use retrocut_testkit::add;

pub fn add_to(suite: &mut Suite) {
    for (name, theirs) in [
        ("bilinear", FilterType::Triangle),
        ("catmull-rom", FilterType::CatmullRom),
        ("lanczos3", FilterType::Lanczos3),
    ] {
        suite.add(&format!("{name}_agrees_with_an_independent_resizer"), &[], move || {
            agrees(name, theirs)
        });
    }
    add!(suite, bicubic_reproduces_a_cubic_on_both_axes, shrinking_to_one_pixel_keeps_the_colour);
}

fn agrees(name: &str, theirs: FilterType) {
    for (seed, (width, height)) in
        (0..).zip([(240, 180), (333, 211), (60, 45), (47, 31), (25, 20), (200, 30)])
    {
        let picture = random(seed, size(120, 90), Xrgb8888);
        let ours = apply(&format!("{name} size={width}x{height}"), &picture);
        let source = image::RgbImage::from_raw(120, 90, picture.as_frame().to_rgb8()).unwrap();
        // They drop the taps past the border, where we repeat the edge.
        let [across, down] = [(width, 120), (height, 90)]
            .map(|(to, from): (u32, u32)| 3 * to.div_ceil(from)..to - 3 * to.div_ceil(from));
        for (x, y, pixel) in imageops::resize(&source, width, height, theirs).enumerate_pixels() {
            let close =
                ours.as_frame().rgb(x, y).iter().zip(pixel.0).all(|(a, b)| a.abs_diff(b) <= 2);
            assert!(
                close || !across.contains(&x) || !down.contains(&y),
                "({x}, {y}) of {width}x{height}"
            );
        }
    }
}

/// The cubic is whole at the samples, so only the output is rounded.
fn bicubic_reproduces_a_cubic_on_both_axes() {
    let cubic = |t: f64| 20.0 * (t - 1.0) * (t - 2.0) * (t - 3.0) + 128.0;
    let picture = FrameBuf::from_fn(size(5, 5), Xrgb8888, |x, y| {
        [cubic(x.into()), cubic(y.into()), 0.0].map(|v| v as u8)
    });
    let worst = |name| {
        let output = apply(&format!("{name} scale=8 align=corner"), &picture);
        let inner = (8..24).flat_map(|x| (8..24).map(move |y| (x, y)));
        let errors = inner.flat_map(|(x, y)| [x, y].into_iter().zip(output.as_frame().rgb(x, y)));
        errors
            .map(|(at, level)| (cubic(f64::from(at) / 8.0) - f64::from(level)).abs())
            .fold(0.0, f64::max)
    };
    assert!(worst("bicubic") < 0.6, "{}", worst("bicubic"));
    assert!(worst("catmull-rom") > 1.5, "this cubic does not tell the two apart");
}

fn shrinking_to_one_pixel_keeps_the_colour() {
    let picture = FrameBuf::from_fn(size(8192, 40), Xrgb8888, |_, _| [1, 77, 254]);
    assert_eq!(apply("lanczos3 size=1x1", &picture).as_frame().rgb(0, 0), [1, 77, 254]);
}
