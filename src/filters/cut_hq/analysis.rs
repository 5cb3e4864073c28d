//! The work done once per input pixel: steps 1 and 2, for a vector of pixels at a time.

use fearless_simd::prelude::*;

use super::distances::{self, Around, Distances, REACH};
use super::lane::{self, Vectors};
use super::network::{self, PAIRS};
use super::reference::Rejections;
use super::tile::{self, LENGTH, PIXELS, Plane};
use super::{FAINT, ONE, SHARPNESS, STEP, STYLE, UNLIKE};
use crate::PixelFormat;
use crate::declaration::{Input, Pass, Values};
use crate::primitives::column_groups::Tile;
use crate::primitives::planar_row::{PADDING, PlanarRow};
use crate::simd::pixels::{self, channels, with_format};
use crate::simd::{I16s, Isa};

/// A rejection or a welcome of 1.
pub(super) const WHOLE: i16 = 8192;
/// The bits below a level in the planes of the input, so that a product keeps what counts.
const FINE: u32 = 5;
/// The input rows that are kept.
const RING: usize = 8;

/// What the blend needs to know of one row of a tile.
pub(super) type Row = [Plane; plane::COUNT];

/// The planes of a [`Row`]. Neighbours are named by the compass.
pub(super) mod plane {
    pub const EAST: usize = 0;
    pub const WEST: usize = 1;
    pub const SOUTH: usize = 2;
    pub const NORTH: usize = 3;
    pub const SE: usize = 4;
    pub const SW: usize = 5;
    pub const NE: usize = 6;
    pub const NW: usize = 7;
    /// Red, and then green and blue: rescaled for the output, and times 128.
    pub const COLOUR: usize = 8;
    pub const COUNT: usize = 11;
}

#[derive(Clone, Copy)]
struct Settings {
    /// A step of rejection, in units of [`WHOLE`].
    step: i16,
    style: i16,
}

pub(super) struct Analysis {
    settings: Settings,
    inputs: [PlanarRow<3>; RING],
    input_numbers: [Option<u32>; RING],
    /// For each tile, its maps.
    distances: Vec<Plane>,
    /// For each tile, its latest even and odd [`Row`].
    rows: Vec<Plane>,
    /// The row that was analysed last.
    latest: Option<u32>,
}

impl Analysis {
    pub fn new(values: &Values) -> Self {
        let settings = Settings {
            step: (f32::from(WHOLE) * STEP * values.number(&SHARPNESS)).round() as i16,
            style: ONE * values.choice(&STYLE) as i16,
        };
        let (inputs, input_numbers, distances, rows, latest) = Default::default();
        Self { settings, inputs, input_numbers, distances, rows, latest }
    }

    pub fn resize(&mut self, width: u32, tiles: usize) {
        self.inputs.iter_mut().for_each(|planes| planes.resize(width + LENGTH as u32));
        tile::resize(&mut self.distances, tiles * distances::PLANES);
        tile::resize(&mut self.rows, tiles * 2 * plane::COUNT);
    }

    pub fn invalidate(&mut self) {
        (self.input_numbers, self.latest) = ([None; RING], None);
    }

    /// For each tile, row `top` and the one below it.
    pub fn rows<S: Isa>(
        &mut self,
        isa: S,
        pass: &Pass,
        input: &mut dyn Input,
        tiles: &[Tile],
        top: u32,
    ) -> impl Iterator<Item = [&Row; 2]> {
        let bottom = (top + 1).min(pass.input.height() - 1);
        for y in self.latest.map_or(top, |latest| top.max(latest + 1))..=bottom {
            self.analyse(isa, pass, input, tiles, y);
        }
        let tiles = self.rows.as_chunks().0.as_chunks::<2>().0;
        tiles.iter().map(move |rows| [&rows[top as usize % 2], &rows[bottom as usize % 2]])
    }

    fn analyse<S: Isa>(
        &mut self,
        isa: S,
        pass: &Pass,
        input: &mut dyn Input,
        tiles: &[Tile],
        y: u32,
    ) {
        let last = pass.input.height() as i32 - 1;
        let sources = std::array::from_fn(|i| (y as i32 + i as i32 - REACH).clamp(0, last) as u32);
        for source in sources {
            let slot = source as usize % RING;
            if self.input_numbers[slot].replace(source) != Some(source) {
                load(isa, &mut self.inputs[slot], pass.input_format, input.row(source));
            }
        }
        let follows = self.latest.replace(y).is_some_and(|latest| latest + 1 == y);
        let rows = self.rows.as_chunks_mut().0.as_chunks_mut::<2>().0;
        for ((tile, maps), rows) in tiles.iter().zip(self.distances.as_chunks_mut().0).zip(rows) {
            let around: Around<'_> = sources.map(|source| {
                let planes = self.inputs[source as usize % RING].get();
                channels!(|c| planes[c][tile.sources.start..].first_chunk().expect("spare room"))
            });
            let (pixels, row) = (tile.sources.len(), &mut rows[y as usize % 2]);
            isa.vectorize(
                #[inline(always)]
                || Distances::new(maps, y).update(isa, &around, pixels, follows),
            );
            with_format!(pass.output_format, FORMAT => {
                isa.vectorize(#[inline(always)] || copy_colours(isa, FORMAT, &around, pixels, row));
            });
            isa.vectorize(
                #[inline(always)]
                || reject(isa, self.settings, &Distances::new(maps, y), pixels, row),
            );
        }
    }
}

fn load<S: Isa>(isa: S, planes: &mut PlanarRow<3>, format: PixelFormat, row: &[u8]) {
    isa.vectorize(
        #[inline(always)]
        || {
            planes.load(
                isa,
                format,
                row,
                #[inline(always)]
                |rgb| channels!(|c| rgb[c] << FINE),
            );
        },
    );
}

#[inline(always)]
fn copy_colours<S: Isa>(
    isa: S,
    format: PixelFormat,
    around: &Around<'_>,
    pixels: usize,
    row: &mut Row,
) {
    let own = around[REACH as usize];
    for x in tile::vectors(pixels, PIXELS, S::LANES) {
        let rgb = channels!(|c| isa.load(&own[c][PADDING + x..]) >> FINE);
        for (out, levels) in row[plane::COLOUR..].iter_mut().zip(pixels::rescale::<S>(format, rgb))
        {
            (levels << 7).store_slice(&mut out.0[x..x + S::LANES]);
        }
    }
}

#[inline(always)]
fn reject<S: Isa>(
    isa: S,
    settings: Settings,
    distances: &Distances<'_>,
    pixels: usize,
    row: &mut Row,
) {
    let lanes = Vectors::new(isa);
    for x in tile::vectors(pixels, PIXELS, S::LANES) {
        let mut peak = isa.splat_i16(0);
        for neighbour in 0..8 {
            peak = peak.max(distances.get(isa, neighbour, x));
        }
        // Between equal colours any rejection will do.
        if peak.simd_eq(0).all_true() {
            continue;
        }
        let gain = gain::<S>((peak >> FINE) + FAINT);
        let [[east, west, ..], [south, _, north, _], [se, sw, ne, nw]] = if S::IS_EMULATED {
            lane_by_lane(isa, distances, x, gain, settings.style)
        } else {
            network::rejections(
                lanes,
                #[inline(always)]
                |pair| share(isa, distances, pair, x, gain),
                gain >> 6,
                isa.splat_i16(settings.style),
            )
        };
        for (out, steps) in row.iter_mut().zip([east, west, south, north, se, sw, ne, nw]) {
            (steps * settings.step).store_slice(&mut out.0[x..x + S::LANES]);
        }
    }
}

#[inline(always)]
fn share<S: Isa>(
    isa: S,
    distances: &Distances<'_>,
    pair: usize,
    x: usize,
    gain: I16s<S>,
) -> I16s<S> {
    isa.mul_round(distances.get(isa, pair, x), gain).min(UNLIKE)
}

/// Without vectors, a loop: a copy of the network for each lane would be slow to compile.
fn lane_by_lane<S: Isa>(
    isa: S,
    distances: &Distances<'_>,
    x: usize,
    gain: I16s<S>,
    style: i16,
) -> Rejections<I16s<S>> {
    let shares: [_; PAIRS.len()] = std::array::from_fn(|pair| share(isa, distances, pair, x, gain));
    let mut all = [[gain; 4]; 3];
    for lane in 0..S::LANES {
        let shares = std::array::from_fn(|pair| shares[pair][lane].into());
        let one = lane::single(shares, gain[lane].into(), style.into());
        for (words, &steps) in all.as_flattened_mut().iter_mut().zip(one.as_flattened()) {
            words[lane] = steps as i16;
        }
    }
    all
}

/// 32768 over each lane, rounded down. The half keeps a float's error from crossing a whole number.
#[inline(always)]
fn gain<S: Isa>(divisors: I16s<S>) -> I16s<S> {
    let (pairs, all): (S::i32s, _) =
        (divisors.bitcast(), S::f32s::splat(divisors.token(), 32768.5));
    let even = all / (pairs & 0xFFFF).to_float::<S::f32s>();
    let odd = all / (pairs >> 16).to_float::<S::f32s>();
    (even.to_int::<S::i32s>() | (odd.to_int::<S::i32s>() << 16)).bitcast()
}
