//! A picture of the things that shaders get wrong.

use retrocut::{FrameBuf, PixelFormat};

use crate::pictures::{self, size};

/// 64×48, inside a border that shows a cropped, repeated or black edge.
pub fn card() -> FrameBuf {
    let noise = [0, 1, 2].map(|seed| pictures::random(seed, size(64, 48), PixelFormat::Xrgb8888));
    let lit = |is_lit: bool| if is_lit { [240, 200, 120] } else { [20, 40, 90] };
    FrameBuf::from_fn(size(64, 48), PixelFormat::Xrgb8888, |x, y| match (x, y) {
        (0 | 63, _) | (_, 0 | 47) => [255, 255 * (x % 2) as u8, 255 * (y % 2) as u8],
        // A grey ramp, which a host that converts from or to sRGB bends.
        (_, 1..=4) => [(4 * x + y - 1) as u8; 3],
        (_, 5..=8) => [8, 16, 32].map(|bit| if x & bit == 0 { 0 } else { 255 }),
        // A checkerboard, an impulse, and one-pixel lines at several slopes.
        (1..=12, 9..=24) => lit((x + y) % 2 == 0),
        (13..=22, 9..=24) => lit((x, y) == (17, 16)),
        (_, 9..=24) => lit(x == 25 || x == y + 18 || x + y == 64 || x == 2 * y + 20 || y == 23),
        _ => noise[x as usize * 3 / 64].as_frame().rgb(x, y),
    })
}
