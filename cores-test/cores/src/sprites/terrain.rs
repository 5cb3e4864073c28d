//! The picture of the level: its ground, and all that stands on it.

use super::level::{LENGTH, PLATFORMS, RIVER, ground};
use super::palette::*;
use super::{HEIGHT, props};
use crate::image::{Colour, Image, TRANSPARENT};

/// How many extra pixels the grass hangs over the earth, in a pattern that repeats along the
/// ground.
const FRINGE: [i32; 8] = [0, 1, 2, 3, 3, 2, 1, 0];

pub(super) fn terrain() -> Image {
    let mut level = Image::new(LENGTH, HEIGHT);
    let pink = props::flower(RED[2]);
    let white = props::flower(WHITE);
    let standing: [(Image, &[i32]); 8] = [
        (props::tree(), &[182, 520, 850]),
        (props::cottage(), &[44, 964]),
        (props::bush(), &[88, 494, 676, 790, 904]),
        (props::signpost("Castle"), &[418]),
        (props::signpost("Home"), &[728]),
        (props::mushroom(), &[162, 546, 764]),
        (pink, &[122, 204, 392, 610, 704, 884]),
        (white, &[140, 246, 346, 462, 584, 824]),
    ];
    for (image, places) in &standing {
        for &x in *places {
            level.draw_standing_wrapped(image, (x, ground(x) + 3));
        }
    }
    let tile = earth_tile();
    level.paint((0, 0), (LENGTH, HEIGHT), |x, y| soil(x, y, &tile));
    let span = RIVER.end - RIVER.start;
    level.draw(&props::bridge(span), (RIVER.start - 5, ground(RIVER.start) - 17));
    for ((x, y), count) in PLATFORMS {
        level.draw(&props::blocks(count), (x - 1, y));
    }
    level
}

/// Round stones in earth, 32 pixels square and seamless.
fn earth_tile() -> Image {
    let mut tile = Image::from_fn(32, 32, |_, _| EARTH[1]);
    let stones = [(8, 6, 7, 5), (24, 10, 6, 5), (11, 20, 6, 5), (28, 25, 7, 5), (19, 30, 2, 2)];
    for (x, y, a, b) in stones {
        for (right, down) in [(0, 0), (-32, 0), (0, -32), (32, 0), (0, 32)] {
            tile.ellipse((x + right, y + down + 1), (a, b), 0x683838);
            tile.ball((x + right, y + down), (a, b), [0x94543C, EARTH[2], 0xBC7848]);
        }
    }
    tile
}

fn soil(x: i32, y: i32, tile: &Image) -> Colour {
    let depth = y - ground(x);
    // The banks slope into the river.
    let inland = (RIVER.start - 1 - x).max(x - RIVER.end) + (depth - 10).max(0) / 2;
    let turf = 6 + FRINGE[x as usize % FRINGE.len()];
    match depth {
        ..0 => TRANSPARENT,
        _ if inland < 0 => TRANSPARENT,
        0 => LEAF_INK,
        _ if inland == 0 => INK,
        1..3 => GRASS[2],
        _ if depth < turf => GRASS[1],
        _ if depth < turf + 2 => GRASS[0],
        _ if depth < turf + 5 => EARTH[0],
        _ if inland < 3 => EARTH[3],
        _ => tile.get(x % tile.width, y % tile.height),
    }
}
