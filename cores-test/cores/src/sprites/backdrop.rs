//! The layers behind the level. Each repeats sideways.

use super::level::triangle_wave;
use super::palette::WHITE;
use super::{HEIGHT, WIDTH};
use crate::image::{Colour, Image, Point, TRANSPARENT, bayer, pseudo_random};

const LENGTH: i32 = 512;
const SKY: [Colour; 7] = [0x3060D0, 0x4080E8, 0x58A4F8, 0x80C4F8, 0xB0E0F8, 0xE0F0E8, 0xFFF0C8];
const BAND: i32 = 22;

/// Bands of colour and the sun. Dithering blends each band into the next.
pub(super) fn sky(dithered: bool) -> Image {
    let mut sky = Image::from_fn(WIDTH, HEIGHT, |x, y| {
        let blend = (y % BAND - 10) * 4 / 3 / 4 * 4;
        let next = dithered && bayer(x, y) < blend;
        SKY[(y / BAND + i32::from(next)).min(6) as usize]
    });
    for (radius, colour) in [(21, 0xA0D4F8), (17, 0xFFE890), (14, 0xFFFCE0)] {
        sky.ellipse((222, 54), (radius, radius), colour);
    }
    sky
}

pub(super) fn clouds() -> Image {
    let mut layer = Image::new(LENGTH, 104);
    for (foot, size) in [((52, 62), 12), ((150, 50), 7), ((316, 66), 11), ((436, 56), 13)] {
        let mut cloud = Image::new(8 * size, 5 * size / 2);
        // Each puff's position and radius, in quarters of `size`.
        for (x, y, radius) in
            [(15, 5, 5), (21, 7, 4), (10, 8, 4), (26, 10, 3), (5, 10, 3), (16, 10, 4)]
        {
            let [x, y, radius] = [x, y, radius].map(|quarters| quarters * size / 4);
            cloud.ball((x, y), (radius, radius), [0xC0D8F8, 0xF0F8FF, WHITE]);
        }
        layer.draw_standing_wrapped(&cloud, foot);
    }
    layer
}

pub(super) fn mountains() -> Image {
    let mut layer = Image::new(LENGTH, 120);
    for (x, height) in
        [(190, 86), (36, 92), (420, 94), (122, 112), (256, 96), (336, 108), (490, 80)]
    {
        let peak = Image::from_fn(4 * height, height, |x, y| {
            let x = x - 2 * height;
            let shaded = x > triangle_wave(y, 9) - 3 + y / 4;
            match () {
                // The sides have a slope of 1 near the top, and of 1/2 further down.
                _ if x.abs() > y + (y - 44).max(0) => TRANSPARENT,
                _ if y < height / 2 - 34 + triangle_wave(x, 6) => {
                    [WHITE, 0xC0CCF0][usize::from(shaded)]
                }
                _ => [0x90A0E0, 0x7078C8][usize::from(shaded)],
            }
        });
        layer.draw_standing_wrapped(&peak, (x, 120));
    }
    layer
}

pub(super) fn hills() -> Image {
    let mut layer = Image::new(LENGTH, 112);
    let far = [(20, 66, 64), (130, 70, 62), (212, 60, 74), (320, 84, 66), (440, 60, 72)];
    layer.draw_standing_wrapped(&castle(), (212, 46));
    for (x, radius, height) in far {
        let tones = [0x58A8A8, 0x68BCA8, 0x88D4B0];
        layer.draw_standing_wrapped(&dome((radius, height), tones), (x, 112));
    }
    layer
}

fn dome(radii: Point, tones: [Colour; 3]) -> Image {
    let mut dome = Image::new(2 * radii.0, radii.1);
    dome.ball(radii, radii, tones);
    dome
}

fn castle() -> Image {
    let mut castle = Image::new(36, 44);
    castle.paint((4, 30), (28, 14), |x, y| if y < 2 && x % 4 < 2 { TRANSPARENT } else { 0xD8D8F0 });
    for (x, top) in [(5, 16), (18, 2), (31, 18)] {
        castle.paint((x - 4, top + 10), (8, 34), |x, _| if x < 5 { 0xF8F0F8 } else { 0xB8B8E0 });
        castle.paint((x - 5, top), (10, 10), |x, y| match 2 * x - 9 {
            across if across.abs() > y + 1 => TRANSPARENT,
            ..0 => 0xF08890,
            _ => 0xC86080,
        });
        castle.rectangle((x - 1, top + 13), (2, 4), 0x5860A8);
    }
    castle.ellipse((18, 42), (3, 6), 0x5860A8);
    castle.outlined(0x5860A8)
}

/// A line of firs above a bank of bushes.
pub(super) fn forest() -> Image {
    let mut layer = Image::new(LENGTH, 84);
    for index in 0..32 {
        let fir = Image::from_fn(25, 34, |x, y| match x - 12 {
            x if x.abs() > (y % 9 + y / 9 * 3) * 2 / 3 + y / 9 => TRANSPARENT,
            ..0 => 0x409888,
            _ => 0x307C80,
        });
        if pseudo_random(index, 4) > 0 {
            layer.draw_standing_wrapped(
                &fir,
                (index * 16 + pseudo_random(index + 50, 8), 36 + pseudo_random(index, 14)),
            );
        }
    }
    for (row, tones) in [(52, [0x287070, 0x308878, 0x48A480]), (68, [0x205860, 0x287070, 0x308878])]
    {
        layer.rectangle((0, row - 6), (LENGTH, 84), tones[0]);
        for index in 0..26 {
            let radius = 11 + pseudo_random(index + row, 6);
            let mut bush = Image::new(2 * radius, 2 * radius);
            bush.ball((radius, radius), (radius, radius), tones);
            layer.draw_standing_wrapped(
                &bush,
                (index * 20 + row, row + 8 + pseudo_random(index * row, 5)),
            );
        }
    }
    layer
}
