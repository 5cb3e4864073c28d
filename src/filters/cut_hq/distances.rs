//! The colour distances that the network reads.
//!
//! A pixel's features compare 46 pairs of pixels, but those pairs have only 16 different
//! displacements, and neighbouring pixels use the same pairs. So there is one *map* for each
//! displacement, with the distance of every pair that lies so far apart. Going down the frame, each
//! input row adds one row to each map, and a ring keeps the last four.

use crate::simd::prelude::*;

use super::weights::PAIRS;
use crate::primitives::colour_rows::{self, Colours};
use crate::primitives::tile::{self, Plane, Segments};
use crate::simd::unrolled::unrolled;
use crate::simd::{I16s, Isa};

/// How far the pairs reach from the pixel whose features they are.
const RADIUS: i32 = 3;
/// The number of input rows that a row's features read.
pub(super) const ROWS: usize = 2 * RADIUS as usize + 1;
pub(super) type InputRows<'a> = colour_rows::InputRows<'a, ROWS>;
/// The number of rows that are kept of each map.
const RING: usize = 4;

/// The distances of all pairs with one displacement. Each is stored at the top left corner of its
/// pair's bounding box. A map starts [`RADIUS`] pixels to the left of its tile.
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

const LAYOUT: &Layout = &{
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
        locations[pair] = Location { map, column: (RADIUS + left) as usize, row };
        pair += 1;
    }
    Layout { maps, count, locations }
};

/// One row of every map.
type MapRow = [Plane; LAYOUT.count];

/// The maps of one tile.
pub(super) struct Maps {
    /// Row `y` is at `y % RING`.
    ring: Vec<Plane>,
    /// The segments that were measured last.
    latest: Option<Segments>,
}

impl Maps {
    pub fn new() -> Self {
        Self { ring: vec![Plane([0; _]); RING * LAYOUT.count], latest: None }
    }

    pub fn invalidate(&mut self) {
        self.latest = None;
    }

    /// Computes the distances that `segments` need. That is one row of each map where the row above
    /// was analysed too, and the whole ring elsewhere.
    #[inline(always)]
    pub fn update<S: Isa>(&mut self, isa: S, input: &InputRows<'_>, segments: Segments) {
        let above = self.latest.replace(segments).filter(|latest| latest.y + 1 == segments.y);
        let (own, above) = (segments.mask, above.map_or(0, |above| above.mask));
        // A segment's pairs reach into the first columns of the next vector of the maps. The rest of that
        // vector may be measured from input that was not converted, so it does not count as done.
        let needed = Segments { mask: own | own << 1, ..segments };
        let fresh = Segments { mask: own & !above | own << 1 & !(above | above << 1), ..segments };
        for back in (0..if fresh.mask == 0 { 1 } else { RING }).rev() {
            let mut ring = rotated(
                self.ring.as_chunks_mut().0.first_chunk_mut().expect("a ring").each_mut(),
                needed.y + (RING - back) as u32,
            );
            // Seen from `back` rows higher up, the rows above the first are never read.
            let input: InputRows<'_> = std::array::from_fn(|row| input[row.saturating_sub(back)]);
            let missing = if back == 0 { needed } else { fresh };
            missing.for_each::<S>(
                #[inline(always)]
                |x| {
                    measure(isa, &input, x, &mut ring);
                },
            );
        }
    }

    /// The maps as seen from input row `y`.
    #[inline(always)]
    pub fn around(&self, y: u32) -> Distances<'_> {
        Distances(rotated(self.ring.as_chunks().0.first_chunk().expect("a ring").each_ref(), y))
    }
}

/// Rotates the ring so that the row `dy` below row `y` is at `dy` modulo [`RING`].
#[inline(always)]
fn rotated<T>([a, b, c, d]: [T; RING], y: u32) -> [T; RING] {
    match y % RING as u32 {
        0 => [a, b, c, d],
        1 => [b, c, d, a],
        2 => [c, d, a, b],
        _ => [d, a, b, c],
    }
}

/// Fills one vector, from column `x` on, in the last row that a pixel reads of each map.
#[inline(always)]
fn measure<S: Isa>(isa: S, input: &InputRows<'_>, x: usize, ring: &mut [&mut MapRow; RING]) {
    let mut eight = [isa.splat_i16(0); 8];
    unrolled!(S, for map in 0..LAYOUT.count, {
        let Map { displacement: [dx, dy], rows: [_, row] } = LAYOUT.maps[map];
        let upper = Colours::at(isa, input, x, [(-dx).max(0) - RADIUS, row]);
        eight[map % 8] = upper.distance(Colours::at(isa, input, x, [dx.max(0) - RADIUS, row + dy]));
        // Maps share their loads only up to a store, and more than eight do not fit the registers.
        if map % 8 == 7 || map + 1 == LAYOUT.count {
            for (map, vector) in (map / 8 * 8..=map).zip(&eight) {
                vector.store_slice(&mut ring[LAYOUT.maps[map].rows[1] as usize % RING][map].0[x..x + S::LANES]);
            }
        }
    });
}

/// The maps of one tile, as seen from one input row.
#[derive(Clone, Copy)]
pub(super) struct Distances<'a>([&'a MapRow; RING]);

impl Distances<'_> {
    /// The distances of one of the [`PAIRS`], for the pixels from `x` on.
    #[inline(always)]
    pub fn get<S: Isa>(&self, isa: S, pair: usize, x: usize) -> I16s<S> {
        let Location { map, column, row } = LAYOUT.locations[pair];
        isa.load(tile::at(isa, self.0[row as usize % RING], map, column + x))
    }
}
