//! The test cards. Each is a function from a pixel's position to its colour.

use crate::font;
use crate::image::{Colour, bayer};

const BLACK: Colour = 0x000000;
const WHITE: Colour = 0xFFFFFF;

/// A pixel's position, with the size of its card and the frame count.
#[derive(Clone, Copy)]
pub(super) struct CardPixel {
    pub x: i32,
    pub y: i32,
    pub width: i32,
    pub height: i32,
    pub tick: i32,
}

type Card = fn(CardPixel) -> Colour;

/// In the order of the values of `patterns_card`.
pub(super) const CARDS: [Card; 7] = [overview, bars, ramps, edges, text, dither, motion];

/// The other six cards, inside a one-pixel border that reveals whether an edge of the frame was
/// cropped or repeated.
fn overview(pixel @ CardPixel { x, y, width, height, .. }: CardPixel) -> Colour {
    if x == 0 || y == 0 || x == width - 1 || y == height - 1 {
        return WHITE;
    }
    let (width, height) = ((width + 1) / 2, (height + 2) / 3);
    let card = CARDS[1 + (y / height * 2 + x / width) as usize];
    card(CardPixel { x: x % width, y: y % height, width, height, ..pixel })
}

fn bars(CardPixel { x, width, .. }: CardPixel) -> Colour {
    [WHITE, 0xFFFF00, 0x00FFFF, 0x00FF00, 0xFF00FF, 0xFF0000, 0x0000FF, BLACK]
        [(x * 8 / width) as usize]
}

fn ramps(CardPixel { x, y, width, height, .. }: CardPixel) -> Colour {
    [0x010101, 0x010000, 0x000100, 0x000001][(y * 4 / height) as usize] * (x * 256 / width) as u32
}

/// Rings, and wedges with slopes of 1, 1/2 and 1/4.
fn edges(CardPixel { x, y, width, height, .. }: CardPixel) -> Colour {
    let (u, v) = ((2 * x + 1 - width).abs(), (2 * y + 1 - height).abs());
    let radius = (u * u + v * v).isqrt();
    if radius < height * 5 / 8 {
        return [0xF8D848, 0x282058][(radius * 8 / height % 2) as usize];
    }
    let wedge = [v > u, 2 * v > u, 4 * v > u].into_iter().filter(|&past| past).count();
    [0xD84040, WHITE, 0x3068D0, BLACK][wedge]
}

/// The font, light on dark and dark on light.
fn text(CardPixel { x, y, width, height, .. }: CardPixel) -> Colour {
    let (x, y, advance) = (x as u32, y as u32, font::ADVANCE);
    let cell = y / 9 * (width as u32 / advance) + x / advance;
    let dot = font::has_dot(char::from(33 + (cell % 94) as u8), x % advance, (y + 8) % 9);
    if dot == (y / 9 < height as u32 / 18) { WHITE } else { BLACK }
}

/// Four dither patterns: a checkerboard, columns, rows and a Bayer-dithered ramp.
fn dither(CardPixel { x, y, width, height, .. }: CardPixel) -> Colour {
    let lit = match y * 4 / height {
        0 => (x + y) % 2 == 0,
        1 => x % 2 == 0,
        2 => y % 2 == 0,
        _ => bayer(x, y) < x * 17 / width,
    };
    if lit { 0xF0C080 } else { 0x304878 }
}

/// Two one-pixel lines that move by a pixel a frame.
fn motion(CardPixel { x, y, width, height, tick }: CardPixel) -> Colour {
    if x == tick % width || y == tick % height { WHITE } else { BLACK }
}
