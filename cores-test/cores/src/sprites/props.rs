//! The pictures of what stands still in the level.

use super::level::TILE;
use super::palette::*;
use crate::font;
use crate::image::{Colour, Image, TRANSPARENT};

const FLOWER: &str = "
    ..rrr..
    .rrrrr.
    .rrYrr.
    .rrrrr.
    ..rrr..
    G..G..G
    GG.G.GG
    .GGGGG.
    ...G...";

const STAR: &str = "
    ....ww....
    ....ww....
    ...wwww...
    wwwwwwwwww
    .wwwwwwww.
    ..wwwwww..
    ..wwwwww..
    .www..www.
    .ww....ww.";

pub(super) fn tree() -> Image {
    let mut tree = Image::new(60, 76);
    tree.paint((20, 36), (20, 40), |x, y| {
        let half = 4 + (y - 32).max(0) * 2 / 3;
        match x - 10 {
            x if x < -half || x >= half => TRANSPARENT,
            x if x < 2 - half => WOOD[2],
            x if x > half - 4 || (x == -1 && y % 11 < 5) => WOOD[0],
            _ => WOOD[1],
        }
    });
    tree.stroke((32, 54), (42, 44), 2, WOOD[0]);
    let crown =
        [(30, 15, 15), (16, 23, 12), (44, 23, 12), (11, 35, 11), (49, 35, 11), (30, 33, 14)];
    for (x, y, radius) in crown {
        tree.ball((x, y), (radius, radius), LEAF);
    }
    for apple in [(14, 36), (36, 14), (47, 33), (27, 37), (19, 19)] {
        tree.ellipse(apple, (4, 4), LEAF[0]);
        tree.ball(apple, (3, 3), RED);
    }
    tree.outlined(LEAF_INK)
}

pub(super) fn bush() -> Image {
    let mut bush = Image::new(36, 16);
    for (x, y, radius) in [(18, 10, 10), (8, 14, 8), (28, 14, 8)] {
        bush.ball((x, y), (radius, radius), LEAF);
    }
    bush.outlined(LEAF_INK)
}

pub(super) fn mushroom() -> Image {
    let mut cap = Image::new(18, 9);
    cap.ball((9, 8), (9, 8), RED);
    for (spot, radius) in [((5, 5), 2), ((12, 4), 2), ((15, 7), 1)] {
        cap.ellipse(spot, (radius, radius), WHITE);
    }
    let mut stalk = Image::new(6, 8);
    stalk.ball((3, 4), (3, 7), LINEN);
    let mut mushroom = Image::new(20, 18);
    mushroom.draw(&stalk.outlined(INK), (6, 8));
    mushroom.draw(&cap.outlined(INK), (0, 0));
    mushroom
}

pub(super) fn flower(petals: Colour) -> Image {
    Image::from_art(FLOWER, |dot| if dot == b'r' { petals } else { letter(dot) }).outlined(LEAF_INK)
}

/// A board that points to the right.
pub(super) fn signpost(text: &str) -> Image {
    let width = font::width(text) as i32 + 12;
    let mut sign = Image::new(width, 24);
    sign.paint((width / 2 - 4, 13), (4, 11), |x, y| WOOD[usize::from(x < 3 && y > 1)]);
    sign.paint((0, 0), (width, 13), |x, y| match y {
        _ if x >= width - (y - 6).abs() => TRANSPARENT,
        0 => LINEN[2],
        12 => WOOD[1],
        _ => 0xF0C880,
    });
    sign.text((3, 3), text, WOOD[0]);
    sign.outlined(INK)
}

pub(super) fn cottage() -> Image {
    let mut cottage = Image::new(72, 64);
    cottage.paint((50, 6), (8, 20), |x, y| STONE[if y < 3 { 2 } else { usize::from(x < 5) }]);
    cottage.paint((0, 0), (72, 64), |x, y| {
        let across = (2 * x - 71).abs() / 2;
        match y - across {
            ..0 => TRANSPARENT,
            depth @ 0..8 if y < 40 => RED[[2, 1, 1, 1, 1, 1, 0, 0][depth as usize]],
            _ if across > 27 => TRANSPARENT,
            _ if across > 24 || (36..39).contains(&y) => WOOD[0],
            8..11 => LINEN[0],
            _ => LINEN[1],
        }
    });
    for window in [(36, 25), (50, 49)] {
        cottage.ellipse(window, (7, 7), WOOD[0]);
        cottage.ball(window, (5, 5), WATER);
    }
    cottage.ellipse((26, 60), (9, 18), WOOD[0]);
    cottage.ball((26, 60), (7, 16), [WOOD[1], WOOD[1], WOOD[2]]);
    cottage.ellipse((30, 55), (1, 1), GOLD[2]);
    cottage.outlined(INK)
}

/// A row of bevelled blocks, with a star on every second one.
pub(super) fn blocks(count: i32) -> Image {
    let star = Image::from_art(STAR, letter);
    let row = Image::from_fn(count * TILE - 1, TILE - 1, |x, y| {
        let (starred, x) = (x / TILE % 2 == 1, x % TILE);
        let tones = if starred { [GOLD[0], 0xF8A820, GOLD[2]] } else { STONE };
        match () {
            _ if x == 15 => INK,
            _ if x == 14 || y == 14 => tones[0],
            _ if x == 0 || y == 0 => tones[2],
            _ if starred && star.get(x - 2, y - 3) != TRANSPARENT => WHITE,
            _ if !starred && (y == 7 || x == if y < 7 { 9 } else { 4 }) => tones[0],
            _ => tones[1],
        }
    });
    row.outlined(INK)
}

/// Logs under a sagging rope. The walkway is 16 rows below the top.
pub(super) fn bridge(span: i32) -> Image {
    let mut bridge = Image::new(span + 8, 24);
    let rope = |x: i32| 10 - 8 * (2 * x - span).pow(2) / span.pow(2);
    for x in 0..span {
        bridge.rectangle(
            (x + 4, rope(x)),
            (1, if x % 16 == 8 { 18 - rope(x) } else { 1 }),
            LINEN[1],
        );
    }
    for x in [0, span + 4] {
        bridge.paint((x, 0), (4, 24), |x, y| {
            WOOD[if y == 0 || x == 0 { 2 } else { usize::from(x < 3) }]
        });
    }
    for x in (8..span + 4).step_by(8) {
        bridge.ellipse((x, 20), (4, 4), WOOD[0]);
        bridge.ball((x, 20), (3, 3), [WOOD[1], WOOD[2], WOOD[2]]);
    }
    bridge.outlined(INK)
}
