//! Random text in bitmap fonts: the test cores' own, and the public-domain fonts of the crates
//! `font8x8` and `embedded-graphics`.

use embedded_graphics::image::GetPixel;
use embedded_graphics::mono_font::{MonoFont, ascii};
use embedded_graphics::prelude::{OriginDimensions, Point};
use retrocut_cores::font;

use super::Random;
use super::stencil::Stencil;

const X11_FONTS: [&MonoFont<'_>; 9] = [
    &ascii::FONT_4X6,
    &ascii::FONT_5X7,
    &ascii::FONT_6X9,
    &ascii::FONT_6X12,
    &ascii::FONT_6X13_BOLD,
    &ascii::FONT_7X13,
    &ascii::FONT_7X14_BOLD,
    &ascii::FONT_8X13_BOLD,
    &ascii::FONT_9X15,
];

/// A line of text with its top left corner at the origin, and its height.
pub fn line(random: &mut Random) -> (Stencil, i32) {
    let text: String = (0..random.integer(4, 10)).map(|_| random.0.alphanumeric()).collect();
    let dots: Vec<_> = match random.integer(0, 9) {
        0 => font::dots(&text).collect(),
        1..=3 => glyphs(&text, [8, 8], |letter, x, y| {
            font8x8::legacy::BASIC_LEGACY[letter as usize][y as usize] >> x & 1 == 1
        }),
        _ => {
            let font = random.pick(&X11_FONTS);
            let (size, columns) = (font.character_size, font.image.size().width);
            glyphs(&text, [size.width, size.height], |letter, x, y| {
                let left = font.glyph_mapping.index(letter) as u32 * size.width;
                let at = [left % columns + x, left / columns * size.height + y];
                font.image.pixel(Point::new(at[0] as i32, at[1] as i32)).is_some_and(|p| p.is_on())
            })
        }
    };
    let height = dots.iter().map(|&(_, y)| y as i32 + 1).max().unwrap_or(0);
    (Stencil(dots.into_iter().map(|(x, y)| [x as i32, y as i32]).collect()), height)
}

/// The dots of text in a font whose glyphs all have one size.
fn glyphs(
    text: &str,
    [width, height]: [u32; 2],
    is_ink: impl Fn(char, u32, u32) -> bool,
) -> Vec<(u32, u32)> {
    let mut dots = Vec::new();
    for (place, letter) in (0..).zip(text.chars()) {
        let all = (0..width * height).map(|i| (i % width, i / width));
        dots.extend(
            all.filter(|&(x, y)| is_ink(letter, x, y)).map(|(x, y)| (place * width + x, y)),
        );
    }
    dots
}
