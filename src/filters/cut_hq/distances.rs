//! The colour distances that the network reads. Pixels share most of them, so each is worked out
//! once, into a map for its step.

use fearless_simd::prelude::*;

use super::network::PAIRS;
use super::tile::{self, LENGTH, Plane};
use crate::primitives::planar_row::PADDING;
use crate::simd::pixels::channels;
use crate::simd::{I16s, Isa};

/// How far a pair reaches from its pixel.
pub(super) const REACH: i32 = 3;
/// The rows of a map that are kept.
const RING: usize = 4;

/// Red, green and blue of the rows from [`REACH`] above a row to as many below it, starting
/// [`ROOM`] pixels before a tile.
pub(super) type Around<'a> = [[&'a [i16; LENGTH + PADDING]; 3]; 2 * REACH as usize + 1];

/// The distances of all pixels that lie one step apart, each at the top left of the two.
#[derive(Clone, Copy)]
struct Map {
    /// Never upwards.
    step: [i32; 2],
    /// The highest and the lowest of its rows that a pixel reads, counted from the pixel's.
    rows: [i32; 2],
}

/// Where the network finds a pair.
#[derive(Clone, Copy)]
struct Place {
    map: usize,
    column: usize,
    row: i32,
}

struct Layout {
    maps: [Map; PAIRS.len()],
    count: usize,
    places: [Place; PAIRS.len()],
}

const LAYOUT: Layout = {
    let (mut maps, mut count) = ([Map { step: [0; 2], rows: [REACH, -REACH] }; _], 0);
    let (mut places, mut pair) = ([Place { map: 0, column: 0, row: 0 }; _], 0);
    while pair < PAIRS.len() {
        let [a, b] = PAIRS[pair];
        let in_order = a[1] < b[1] || a[1] == b[1] && a[0] < b[0];
        let ([x, row], [other_x, other_y]) = if in_order { (a, b) } else { (b, a) };
        let ([dx, dy], mut map) = ([other_x - x, other_y - row], 0);
        while map < count && (maps[map].step[0] != dx || maps[map].step[1] != dy) {
            map += 1;
        }
        count += (map == count) as usize;
        let [top, bottom] = maps[map].rows;
        let rows = [if row < top { row } else { top }, if row > bottom { row } else { bottom }];
        assert!(rows[1] - rows[0] < RING as i32);
        maps[map] = Map { step: [dx, dy], rows };
        let left = if dx < 0 { other_x } else { x };
        places[pair] = Place { map, column: (PADDING as i32 + left) as usize, row };
        pair += 1;
    }
    Layout { maps, count, places }
};

/// The planes that a tile needs.
pub(super) const PLANES: usize = RING * LAYOUT.count;

/// A tile's maps, as seen from one row.
pub(super) struct Distances<'a> {
    /// The row itself first, and then those below it, round the ring.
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

    /// Works out what is missing for `pixels` pixels: one row of each map, if they were last used
    /// for the row above.
    #[inline(always)]
    pub fn update<S: Isa>(&mut self, isa: S, around: &Around<'_>, pixels: usize, follows: bool) {
        for back in (0..if follows { 1 } else { RING as i32 }).rev() {
            for x in tile::vectors(pixels + 2 * PADDING, LENGTH, S::LANES) {
                // Written out, and stored last, so that the maps share their loads.
                macro_rules! maps {
                    ($($map:literal)*) => {
                        let all: [_; LAYOUT.count] = [$(measure(isa, around, LAYOUT.maps[$map], back, x)),*];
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
        let Place { map, column, row } = LAYOUT.places[pair];
        isa.load(&self.rows[row as usize % RING][map].0[column + x..])
    }
}

/// A vector of the row of `map` that lies `back` above its lowest.
#[inline(always)]
fn measure<S: Isa>(isa: S, around: &Around<'_>, map: Map, back: i32, x: usize) -> I16s<S> {
    let ([dx, dy], row) = (map.step, REACH + map.rows[1] - back);
    let (upper, lower) = (around[row as usize], around[(row + dy) as usize]);
    let (left, right) = (x + (-dx).max(0) as usize, x + dx.max(0) as usize);
    let [red, green, blue] =
        channels!(|c| (isa.load(&upper[c][left..]) - isa.load(&lower[c][right..])).abs());
    red + green + blue
}
