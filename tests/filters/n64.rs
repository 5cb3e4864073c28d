//! `quantize`, `dedither` and `divot`.

use retrocut::{FrameBuf, PixelFormat::Xrgb8888};
use retrocut_testkit::pictures::{psnr, size};
use retrocut_testkit::suite::Suite;

use crate::apply;
use retrocut_testkit::add;

pub fn add_to(suite: &mut Suite) {
    add!(
        suite,
        quantize_rounds_up_where_the_low_bits_exceed_the_pattern,
        every_pattern_keeps_the_mean,
        dedither_brings_a_quantized_gradient_3_db_closer,
        dedither_adds_the_votes_and_leaves_white_alone,
        divot_takes_the_median_of_each_channel,
    );
}

fn grey(width: u32, height: u32, level: impl Fn(u32, u32) -> u32) -> FrameBuf {
    FrameBuf::from_fn(size(width, height), Xrgb8888, |x, y| [level(x, y) as u8; 3])
}

/// Of the 8 levels of one code, 7 less the pattern's value round up.
fn quantize_rounds_up_where_the_low_bits_exceed_the_pattern() {
    for (pattern, rows) in [
        ("magic", "0617 4253 3524 7160"),
        ("bayer", "0415 4051 3726 7362"),
        ("none", "7777 7777 7777 7777"),
    ] {
        let outputs: Vec<_> = (80..88)
            .map(|level| apply(&format!("quantize pattern={pattern}"), &grey(4, 4, |_, _| level)))
            .collect();
        let value = |x, y| {
            (7 - outputs.iter().filter(|output| output.as_frame().rgb(x, y)[0] >> 3 == 11).count())
                .to_string()
        };
        assert_eq!(
            [0, 1, 2, 3].map(|y| [0, 1, 2, 3].map(|x| value(x, y)).concat()).join(" "),
            rows
        );
    }
    let white = grey(4, 4, |_, _| 255);
    assert!(apply("quantize", &white) == white);
}

fn every_pattern_keeps_the_mean() {
    for (pattern, level) in ["magic", "bayer", "noise"]
        .into_iter()
        .flat_map(|pattern| (80..88).map(move |level| (pattern, level)))
    {
        let output = apply(&format!("quantize pattern={pattern}"), &grey(64, 64, |_, _| level))
            .as_frame()
            .to_rgb8();
        let mean =
            output.iter().map(|level| f64::from(level & !7)).sum::<f64>() / output.len() as f64;
        assert!((mean - f64::from(level)).abs() < 0.2, "{pattern}: {mean} for {level}");
    }
}

/// Widening 5 bits by replication brightens by a 32nd, which is no dither and stays. So the whole
/// range is compared on that scale, and the darker half, where it is small, as it is.
fn dedither_brings_a_quantized_gradient_3_db_closer() {
    let level = |top: u32| move |x: u32, y: u32| (x + y / 2) * top / 575;
    let (whole, dark) = (level(248), level(128));
    for (source, original) in [
        (grey(512, 128, whole), grey(512, 128, |x, y| whole(x, y) + whole(x, y) / 32)),
        (grey(512, 128, dark), grey(512, 128, dark)),
    ] {
        let [before, after] = ["quantize", "quantize,dedither"]
            .map(|chain| psnr(apply(chain, &source).as_frame(), original.as_frame()));
        assert!(after >= before + 3.0, "from {before} to {after} dB");
    }
}

fn dedither_adds_the_votes_and_leaves_white_alone() {
    let levels = [[90, 90, 90], [90, 82, 87], [74, 90, 82]];
    let output = apply("dedither", &grey(3, 3, |x, y| levels[y as usize][x as usize]));
    assert_eq!(output.as_frame().rgb(1, 1), [82 + 5 - 1; 3]);
    let white = grey(5, 5, |_, _| 255);
    assert!(apply("dedither", &white) == white);
}

fn divot_takes_the_median_of_each_channel() {
    let row = [[10, 200, 5], [90, 0, 6], [20, 100, 7]];
    let output = apply("divot", &FrameBuf::from_fn(size(3, 1), Xrgb8888, |x, _| row[x as usize]));
    assert_eq!([0, 1, 2].map(|x| output.as_frame().rgb(x, 0)), [row[0], [20, 100, 6], row[2]]);
}
