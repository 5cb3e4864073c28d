//! The HUD, which the "CPU" writes straight into the native frame buffer.

use crate::font;
use crate::image::{Colour, Image, Point, TRANSPARENT};
use crate::scene3d::framebuffer::pixel::{FULL_COVERAGE, Pixel};
use crate::scene3d::renderer::config::NATIVE;

const INK: Colour = 0x201038;
const HEART: &str = "
    ..rrr...rrr..
    .rwwrr.rrrrd.
    rwwrrrrrrrrrd
    rwrrrrrrrrrrd
    rrrrrrrrrrrrd
    rrrrrrrrrrrdd
    .rrrrrrrrrdd.
    ..rrrrrrrdd..
    ...rrrrrdd...
    ....rrrdd....
    .....rdd.....
    ......d......";
/// The characters of the large lettering. The letter O stands in for zero, as the slash in the
/// font's zero would fill it in at this weight.
const LARGE_CHARACTERS: &str = "O123456789:x";
const LARGE_ADVANCE: i32 = 12;

/// An outlined image, as a list of its opaque pixels in the frame buffer's format.
struct Bitmap(Vec<(Point, Pixel)>);

impl Bitmap {
    fn new(image: &Image) -> Self {
        let image = image.outlined(INK);
        let opaque = (0..).zip(&image.pixels).filter(|(_, colour)| **colour != TRANSPARENT);
        let dots = opaque.map(|(at, colour)| {
            let [blue, green, red, _] = colour.to_le_bytes().map(|level| level >> 3);
            ((at % image.width, at / image.width), [blue, green, red, FULL_COVERAGE])
        });
        Self(dots.collect())
    }

    fn write(&self, frame: &mut [Pixel], (left, top): Point) {
        for &((x, y), pixel) in &self.0 {
            frame[((top + y) * NATIVE.0 + left + x) as usize] = pixel;
        }
    }
}

pub struct Hud {
    /// Full and empty.
    hearts: [Bitmap; 2],
    coin: Bitmap,
    large_glyphs: Vec<Bitmap>,
    time: Bitmap,
    shaded: Bitmap,
}

impl Hud {
    pub fn new() -> Self {
        let heart = |[shine, body, shadow]: [Colour; 3]| {
            Bitmap::new(&Image::from_art(HEART, |letter| match letter {
                b'w' => shine,
                b'r' => body,
                b'd' => shadow,
                _ => TRANSPARENT,
            }))
        };
        let mut coin = Image::new(12, 14);
        coin.ball((6, 7), (6, 7), [0xC07808, 0xF8C820, 0xF8F098]);
        coin.rectangle((5, 3), (2, 8), 0xC07808);
        Self {
            hearts: [heart([0xF8E0E0, 0xF03040, 0xA81038]), heart([0x8890B8, 0x505880, 0x404060])],
            coin: Bitmap::new(&coin),
            large_glyphs: LARGE_CHARACTERS.chars().map(large_glyph).collect(),
            time: caption("TIME"),
            shaded: caption("PIXELS SHADED"),
        }
    }

    pub fn write(&self, frame: &mut [Pixel], time: i32, coins: i32) {
        for slot in 0..4 {
            self.hearts[usize::from(slot == 3)].write(frame, (12 + 16 * slot, 11));
        }
        self.coin.write(frame, (12, 29));
        self.large_glyphs[11].write(frame, (28, 29));
        self.number(frame, (42, 29), coins as u64, 2);

        let seconds = time as u64 / 60;
        self.time.write(frame, (283, 9));
        self.number(frame, (252, 19), seconds / 60, 2);
        self.large_glyphs[10].write(frame, (275, 19));
        self.number(frame, (284, 19), seconds % 60, 2);
    }

    pub fn write_stats(&self, frame: &mut [Pixel], shaded: u64) {
        self.shaded.write(frame, (12, 204));
        self.number(frame, (12, 214), shaded, shaded.max(1).ilog10() + 1);
    }

    /// Writes the last `digits` digits.
    fn number(&self, frame: &mut [Pixel], (left, top): Point, value: u64, digits: u32) {
        for place in 0..digits {
            let digit = value / 10_u64.pow(digits - 1 - place) % 10;
            self.large_glyphs[digit as usize]
                .write(frame, (left + LARGE_ADVANCE * place as i32, top));
        }
    }
}

/// The font at twice its size, from pale yellow down to orange.
fn large_glyph(character: char) -> Bitmap {
    Bitmap::new(&Image::from_fn(10, 14, |x, y| {
        let colour = 0xF8F8C0 - y as u32 * 0x00080E;
        if font::has_dot(character, x as u32 / 2, y as u32 / 2) { colour } else { TRANSPARENT }
    }))
}

fn caption(text: &str) -> Bitmap {
    let mut image = Image::new(font::width(text) as i32, font::HEIGHT as i32);
    image.text((0, 0), text, 0xF8F8F8);
    Bitmap::new(&image)
}
