//! Making, loading and comparing pictures.

use std::ops::Range;
use std::path::Path;

use retrocut::{Frame, FrameBuf, PixelFormat, Size};

/// A size known to be valid.
pub fn size(width: u32, height: u32) -> Size {
    Size::new(width, height).expect("a valid size")
}

/// An image file as an XRGB8888 frame.
pub fn load(path: &Path) -> FrameBuf {
    let image = image::open(path).unwrap_or_else(|e| panic!("{}: {e}", path.display())).to_rgb8();
    FrameBuf::from_rgb8(&image, size(image.width(), image.height()), PixelFormat::Xrgb8888).unwrap()
}

/// Writes a frame as a PNG.
pub fn save(frame: Frame<'_>, path: &Path) {
    let (width, height) = (frame.size().width(), frame.size().height());
    image::save_buffer(path, &frame.to_rgb8(), width, height, image::ColorType::Rgb8).unwrap();
}

/// A seeded picture. The seed also picks the kind: noise, saturated noise, or runs of few colours.
pub fn random(seed: u64, size: Size, format: PixelFormat) -> FrameBuf {
    let mut rng = fastrand::Rng::with_seed(seed);
    let palette: [[u8; 3]; 4] = std::array::from_fn(|_| std::array::from_fn(|_| rng.u8(..)));
    let mut run = palette[0];
    FrameBuf::from_fn(size, format, |_, _| match seed % 4 {
        0 => std::array::from_fn(|_| rng.u8(..)),
        1 => std::array::from_fn(|_| if rng.bool() { 255 } else { 0 }),
        2 => palette[rng.usize(..4)],
        _ => {
            if rng.u8(..24) == 0 {
                run = palette[rng.usize(..2)];
            }
            run
        }
    })
}

/// The largest difference in any channel of two frames of one size, in 8-bit levels.
pub fn difference(a: Frame<'_>, b: Frame<'_>) -> u8 {
    assert_eq!(a.size(), b.size(), "the sizes differ");
    a.to_rgb8().iter().zip(b.to_rgb8()).map(|(a, b)| a.abs_diff(b)).max().unwrap_or(0)
}

/// The mean squared difference of two frames of one size, as a signal-to-noise ratio in dB.
pub fn psnr(a: Frame<'_>, b: Frame<'_>) -> f64 {
    assert_eq!(a.size(), b.size(), "the sizes differ");
    let squares: f64 =
        a.to_rgb8().iter().zip(b.to_rgb8()).map(|(a, b)| f64::from(a.abs_diff(b)).powi(2)).sum();
    10.0 * (255.0 * 255.0 * 3.0 * a.size().pixels() as f64 / squares).log10()
}

/// `scene` as a checkerboard renderer draws it in phase 0 or 1. The half of the pixels that it
/// skips get their colour from `unshaded`.
pub fn half_shaded(
    scene: &FrameBuf,
    phase: u32,
    mut unshaded: impl FnMut(u32, u32) -> [u8; 3],
) -> FrameBuf {
    let (frame, is_outer) = (scene.as_frame(), |at: u32| matches!(at % 4, 0 | 3));
    FrameBuf::from_fn(scene.size(), scene.format(), |x, y| {
        if (is_outer(x) != is_outer(y)) == (phase == 0) { frame.rgb(x, y) } else { unshaded(x, y) }
    })
}

/// The part of the pixels that are more than `levels` apart in any channel.
pub fn part_apart(a: &FrameBuf, b: &FrameBuf, levels: u8) -> f64 {
    let [a, b] = [a, b].map(|picture| picture.as_frame().to_rgb8());
    let pairs = a.chunks(3).zip(b.chunks(3));
    let apart = pairs.filter(|(a, b)| a.iter().zip(*b).any(|(a, b)| a.abs_diff(*b) > levels));
    apart.count() as f64 / (a.len() / 3) as f64
}

/// Some columns and rows of a picture.
pub fn crop(picture: &FrameBuf, columns: Range<u32>, rows: Range<u32>) -> FrameBuf {
    let sides = size(columns.end - columns.start, rows.end - rows.start);
    FrameBuf::from_fn(sides, picture.format(), |x, y| {
        picture.as_frame().rgb(columns.start + x, rows.start + y)
    })
}
