//! The island's textures: small, like those that fitted the N64's 4 KB, and all tiling.

use crate::image::{Colour, Image, TRANSPARENT, pseudo_random};

/// From `a` at 0 to `b` at 256.
fn mix(a: Colour, b: Colour, share: i32) -> Colour {
    let (a, b, share) = (a.to_be_bytes(), b.to_be_bytes(), share.clamp(0, 256));
    let level = |i: usize| (i32::from(a[i]) * (256 - share) + i32::from(b[i]) * share) >> 8;
    u32::from_be_bytes([0, 1, 2, 3].map(|i| level(i) as u8))
}

/// Value noise from 0 to 255 with cells of this size. It repeats every `period` texels.
fn noise(x: i32, y: i32, (wide, high): (i32, i32), period: i32) -> i32 {
    let corner = |right: i32, down: i32| {
        let (column, row) =
            ((x / wide + right) % (period / wide), (y / high + down) % (period / high));
        pseudo_random(column + 131 * row + 7919 * wide, 256)
    };
    let (u, v) = (x % wide, y % high);
    let along = |down| corner(0, down) * (wide - u) + corner(1, down) * u;
    (along(0) * (high - v) + along(1) * v) / (wide * high)
}

/// Broad patches with a fine grain, for a texture of 32 texels.
fn mottle(x: i32, y: i32) -> i32 {
    (2 * noise(x, y, (8, 8), 32) + noise(x, y, (2, 2), 32) + noise(x, y, (1, 1), 32)) / 2 - 128
}

pub fn plain() -> Image {
    Image::from_fn(1, 1, |_, _| 0xFFFFFF)
}

pub fn grass() -> Image {
    let mut image = Image::from_fn(32, 32, |x, y| mix(0x289020, 0x80D838, mottle(x, y)));
    for (x, y, colour) in [(5, 7, 0xF8F8E0), (21, 12, 0xF8E040), (13, 26, 0xF8F8E0)] {
        image.put(x, y, colour);
    }
    image
}

pub fn leaves() -> Image {
    Image::from_fn(32, 32, |x, y| {
        mix(0x086030, 0x58C040, (mottle(x, y) + (y + x % 4) % 8 * 40) / 2)
    })
}

pub fn sand() -> Image {
    Image::from_fn(32, 32, |x, y| mix(0xD8B870, 0xF8F0B8, mottle(x, y)))
}

pub fn cliff() -> Image {
    Image::from_fn(32, 32, |x, y| match y - noise(x, 0, (2, 2), 32) / 48 {
        _ if y == 31 => 0xB89860,
        ..3 => mix(0x207820, 0x58B030, mottle(x, y)),
        3..5 => 0x503018,
        _ => mix(0x704020, 0xD8A060, (noise(x, y, (8, 2), 32) + mottle(x, y)) / 2),
    })
}

/// Rows of stone blocks, each block with its own tone and a lit upper edge.
fn masonry((wide, high): (i32, i32), [joint, dark, light]: [Colour; 3]) -> Image {
    Image::from_fn(32, 32, |x, y| {
        let along = (x + y / high % 2 * wide / 2) % 32;
        let tone = pseudo_random(along / wide + 9 * (y / high), 110) + mottle(x, y) / 3;
        match (along % wide, y % high) {
            (0, _) | (_, 0) => joint,
            (1, _) | (_, 1) => mix(dark, light, tone + 110),
            _ => mix(dark, light, tone),
        }
    })
}

pub fn paving() -> Image {
    masonry((8, 8), [0x886038, 0xC09050, 0xF8E0A0])
}

pub fn wall() -> Image {
    masonry((16, 8), [0x787078, 0xB8B0A8, 0xF8F8E8])
}

/// Wall with an arched window.
pub fn tower() -> Image {
    let mut image = masonry((8, 4), [0x989090, 0xC8C0B0, 0xF8F8E8]);
    for (radius, colour) in [(6, 0x806858), (4, 0x182050)] {
        image.ellipse((16, 12), (radius, radius), colour);
        image.rectangle((16 - radius, 12), (2 * radius, 6 + radius), colour);
    }
    image.rectangle((13, 12), (2, 4), 0x5890E0);
    image
}

pub fn roof() -> Image {
    Image::from_fn(32, 32, |x, y| {
        let across = (x + y / 8 % 2 * 4) % 8 - 4;
        let below = y % 8 + across * across / 5;
        if below >= 7 { 0x781020 } else { mix(0xC02028, 0xF86848, below * 36) }
    })
}

/// The side of a crate.
pub fn planks() -> Image {
    Image::from_fn(32, 32, |x, y| {
        let (border, brace) = (x.min(y).min(31 - x).min(31 - y), (x - y).abs());
        let grain = noise(x, y, (1, 8), 32);
        match () {
            _ if border == 0 || border == 4 || (border > 4 && brace == 4) => 0x503010,
            _ if border < 4 || brace < 4 => mix(0xD89848, 0xF0C070, grain),
            _ if x % 6 == 1 => 0x684018,
            _ => mix(0x986028, 0xC88840, grain),
        }
    })
}

pub fn fence() -> Image {
    Image::from_fn(32, 32, |x, y| {
        let from_middle = (2 * (x % 16) - 15).abs();
        match y {
            _ if from_middle < 8 && y > 1 + from_middle => {
                mix(0xF8F8F0, 0xC0B8B0, x % 16 * 40 - 200)
            }
            13..17 | 23..27 => 0xC8B8A0,
            _ => TRANSPARENT,
        }
    })
}

pub fn water() -> Image {
    Image::from_fn(32, 32, |x, y| {
        let swell = (2 * noise(x, y, (8, 8), 32) + noise(x, y, (4, 4), 32)) / 3;
        mix(mix(0x1050C8, 0x2890E8, swell), 0x98E0F8, 170 - 16 * (swell - 128).abs())
    })
}

/// Clouds over two ranges of hills.
pub fn sky() -> Image {
    let ridge = |cell, high| {
        let height = |x| 4 * noise(x, 0, (cell, 1), 256) + noise(x, 0, (4, 1), 256) - 300;
        (0..256).map(|x| 127 - height(x) * high / 900).collect::<Vec<_>>()
    };
    let (near, far) = (ridge(32, 13), ridge(16, 27));
    Image::from_fn(256, 128, |x, y| {
        let blue = mix(0x1858E0, 0xB8E0F8, (y - 40) * 3);
        let puffs = 4 * noise(x, y, (32, 16), 256)
            + 2 * noise(x, y, (8, 4), 256)
            + noise(x, y, (4, 2), 256);
        let (near, far) = (near[x as usize], far[x as usize]);
        let rock = noise(x + y, y, (4, 8), 256) / 3;
        match () {
            _ if y > near => mix(0x4890A0, 0xA8D8E8, rock + (y - 116) * 12),
            _ if y > far && y < 108 + rock / 20 => mix(0xC0D0F8, 0xF8F8F8, 3 * rock),
            _ if y > far => mix(0x6878C8, 0xB0D0F0, rock + (y - 108) * 8),
            _ => mix(blue, 0xF8F8F8, puffs - 960),
        }
    })
}

/// The sprite atlas: four frames of a spinning coin, each 16×16, above a 64×16 name plate.
pub fn sprites() -> Image {
    let mut image = Image::new(64, 32);
    for (frame, radius) in (0..).zip([7, 5, 2, 5]) {
        let centre = (16 * frame + 8, 8);
        image.ellipse(centre, (radius + 1, 8), 0x905008);
        image.ball(centre, (radius, 7), [0xD89010, 0xF8D020, 0xF8F8A0]);
        image.rectangle((centre.0 - 1, 4), (2, 8), 0xC88010);
    }
    image.rectangle((0, 16), (64, 16), 0x201038);
    image.rectangle((1, 17), (62, 14), 0xF8D060);
    image.paint((2, 18), (60, 12), |_, y| mix(0x4868E8, 0x182078, y * 22));
    image.text((6, 22), "GULL KEEP", 0x101040);
    image.text((5, 21), "GULL KEEP", 0xF8F8F8);
    image
}
