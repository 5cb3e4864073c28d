//! The colour distances that the network reads.
//!
//! A pixel's features compare 46 pairs of pixels, but those pairs have only 16 different
//! displacements, and neighbouring pixels use the same pairs. So there is one *map* for each
//! displacement, with the distance of every pair that lies so far apart. Going down the frame, each
//! input row adds one row to each map, and a ring keeps the last four.
//!
//! A distance is |ΔR| + |ΔG| + |ΔB| in levels times 32, which is at most 24480.

use fearless_simd::prelude::*;

use super::network::PAIRS;
use crate::primitives::planar_row::PADDING;
use crate::primitives::tile::{self, LENGTH, Plane};
use crate::simd::pixels::channels;
use crate::simd::{I16s, Isa};

/// How far the pairs reach from the pixel whose features they are.
pub(super) const RADIUS: i32 = 3;
/// The number of rows that are kept of each map.
const RING: usize = 4;

/// Red, green and blue of the rows from [`RADIUS`] above a row to as many below it. Each starts
/// [`PADDING`] pixels to the left of a tile.
pub(super) type InputRows<'a> = [[&'a [i16; LENGTH + PADDING]; 3]; 2 * RADIUS as usize + 1];

/// The distances of all pairs with one displacement. Each is stored at the top left corner of its
/// pair's bounding box.
#[derive(Clone, Copy)]
struct Map {
    /// From one pixel of a pair to the other. It never points up.
    displacement: [i32; 2],
    /// The first and the last row of the map that a pixel reads, relative to that pixel's row.
    rows: [i32; 2],
}

/// Where a pair's distance is for the first pixel of a tile: its map, its column, and its row
/// relative to the pixel's.
#[derive(Clone, Copy)]
struct Location {
    map: usize,
    column: usize,
    row: i32,
}

/// The first `count` of `maps` are used, and `locations` has an item for each of the [`PAIRS`].
struct Layout {
    maps: [Map; PAIRS.len()],
    count: usize,
    locations: [Location; PAIRS.len()],
}

const LAYOUT: Layout = {
    let (mut maps, mut count) = ([Map { displacement: [0; 2], rows: [RADIUS, -RADIUS] }; _], 0);
    let (mut locations, mut pair) = ([Location { map: 0, column: 0, row: 0 }; _], 0);
    while pair < PAIRS.len() {
        let [a, b] = PAIRS[pair];
        let in_order = a[1] < b[1] || a[1] == b[1] && a[0] < b[0];
        let ([x, row], [other_x, other_y]) = if in_order { (a, b) } else { (b, a) };
        let ([dx, dy], mut map) = ([other_x - x, other_y - row], 0);
        while map < count && (maps[map].displacement[0] != dx || maps[map].displacement[1] != dy) {
            map += 1;
        }
        count += (map == count) as usize;
        let [top, bottom] = maps[map].rows;
        let rows = [if row < top { row } else { top }, if row > bottom { row } else { bottom }];
        assert!(rows[1] - rows[0] < RING as i32);
        maps[map] = Map { displacement: [dx, dy], rows };
        let left = if dx < 0 { other_x } else { x };
        locations[pair] = Location { map, column: (PADDING as i32 + left) as usize, row };
        pair += 1;
    }
    Layout { maps, count, locations }
};

/// The number of planes that the maps of one tile need.
pub(super) const PLANES: usize = RING * LAYOUT.count;

/// The maps of one tile, as seen from one input row.
pub(super) struct Distances<'a> {
    /// The ring, rotated so that the row `dy` below the current one is at `dy` modulo [`RING`].
    rows: [&'a mut [Plane; LAYOUT.count]; RING],
}

impl<'a> Distances<'a> {
    #[inline(always)]
    pub fn new(planes: &'a mut [Plane; PLANES], y: u32) -> Self {
        let [a, b, c, d] = planes.as_chunks_mut().0 else { unreachable!() };
        let rows = match y % RING as u32 {
            0 => [a, b, c, d],
            1 => [b, c, d, a],
            2 => [c, d, a, b],
            _ => [d, a, b, c],
        };
        Self { rows }
    }

    /// Computes the distances that are missing for a tile of `pixels` pixels. That is one row of
    /// each map if the row above was the last to be analysed, and otherwise the whole ring.
    #[inline(always)]
    pub fn update<S: Isa>(
        &mut self,
        isa: S,
        input_rows: &InputRows<'_>,
        pixels: usize,
        is_next_row: bool,
    ) {
        for back in (0..if is_next_row { 1 } else { RING as i32 }).rev() {
            for x in tile::vectors(pixels + 2 * PADDING, LENGTH, S::LANES) {
                // The loop is unrolled, with all stores last, so that the maps can share their
                // loads.
                macro_rules! maps {
                    ($($map:literal)*) => {
                        let all: [_; LAYOUT.count] = [$(measure(isa, input_rows, LAYOUT.maps[$map], back, x)),*];
                        $(
                            let row = (LAYOUT.maps[$map].rows[1] - back) as usize % RING;
                            all[$map].store_slice(&mut self.rows[row][$map].0[x..x + S::LANES]);
                        )*
                    };
                }
                maps!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
            }
        }
    }

    /// The distances of one of the [`PAIRS`], for the pixels from `x` on.
    #[inline(always)]
    pub fn get<S: Isa>(&self, isa: S, pair: usize, x: usize) -> I16s<S> {
        let Location { map, column, row } = LAYOUT.locations[pair];
        isa.load(&self.rows[row as usize % RING][map].0[column + x..])
    }
}

/// One vector of distances, from column `x` on, in the row of `map` that lies `back` rows above the
/// last one that a pixel reads.
#[inline(always)]
fn measure<S: Isa>(isa: S, input_rows: &InputRows<'_>, map: Map, back: i32, x: usize) -> I16s<S> {
    let ([dx, dy], row) = (map.displacement, RADIUS + map.rows[1] - back);
    let (upper, lower) = (input_rows[row as usize], input_rows[(row + dy) as usize]);
    let (upper_x, lower_x) = (x + (-dx).max(0) as usize, x + dx.max(0) as usize);
    let [red, green, blue] =
        channels!(|c| (isa.load(&upper[c][upper_x..]) - isa.load(&lower[c][lower_x..])).abs());
    red + green + blue
}
