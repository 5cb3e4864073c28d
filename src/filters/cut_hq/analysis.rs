//! The work done once for each input pixel: steps 1 and 2, for a vector of pixels at a time.

use fearless_simd::prelude::*;

use super::arithmetic::{EdgeStrengths, Vector};
use super::distances::{self, Distances, InputRows, RADIUS};
use super::network::{self, PAIRS};
use super::reference::{self, Features};
use super::{EDGE_STEP, FEATURE_ONE, MAX_DISTANCE, NOISE_FLOOR, STYLE};
use crate::PixelFormat;
use crate::declaration::{Input, Pass, Values};
use crate::primitives::column_groups::Tile;
use crate::primitives::planar_row::{PADDING, PlanarRow};
use crate::primitives::tile::{self, LENGTH, PIXELS, Plane};
use crate::simd::pixels::{self, channels, with_format};
use crate::simd::{I16s, Isa};

/// The integer that stands for an edge strength of 1, in 3.13 fixed point.
pub(super) const EDGE_ONE: i16 = 8192;
/// Input levels are shifted left by this many bits. A feature is `distance * gain >> 10`, with
/// `gain = 32768 / (peak + NOISE_FLOOR)`. [`Isa::mul_round`] shifts by 15, so it gives that directly.
const FRACTION_BITS: u32 = 5;
/// The number of input rows that are kept. The network reads 7.
const RING: usize = 8;

/// What the blend needs to know about one row of a tile.
pub(super) type Row = [Plane; plane::COUNT];

/// The indices of a [`Row`]'s planes. The first eight hold the strength of the edge towards each
/// neighbour, times `sharpness`.
pub(super) mod plane {
    pub const EAST: usize = 0;
    pub const WEST: usize = 1;
    pub const SOUTH: usize = 2;
    pub const NORTH: usize = 3;
    pub const SE: usize = 4;
    pub const SW: usize = 5;
    pub const NE: usize = 6;
    pub const NW: usize = 7;
    /// Red, followed by green and blue. They are rescaled for the output, in 9.7 fixed point.
    pub const COLOUR: usize = 8;
    pub const COUNT: usize = 11;
}

#[derive(Clone, Copy)]
struct Settings {
    /// One step of the network's output times `sharpness`, in 3.13 fixed point.
    step: i16,
    /// The network's input for the style: 0 for `2d`, and [`FEATURE_ONE`] for `3d`.
    style: i16,
}

/// The rings of input rows, distances and results, which move down the frame together.
pub(super) struct Analysis {
    settings: Settings,
    inputs: [PlanarRow<3>; RING],
    /// The input row that each of `inputs` holds.
    cached_rows: [Option<u32>; RING],
    /// The distance maps of each tile.
    distances: Vec<Plane>,
    /// The latest even and odd [`Row`] of each tile.
    rows: Vec<Plane>,
    /// The row that was analysed last.
    latest: Option<u32>,
}

impl Analysis {
    pub fn new(values: &Values) -> Self {
        let settings = Settings { step: 0, style: FEATURE_ONE * values.choice(&STYLE) as i16 };
        let (inputs, cached_rows, distances, rows, latest) = Default::default();
        Self { settings, inputs, cached_rows, distances, rows, latest }
    }

    pub fn set_sharpness(&mut self, sharpness: f32) {
        self.settings.step = (f32::from(EDGE_ONE) * EDGE_STEP * sharpness).round() as i16;
    }

    pub fn resize(&mut self, width: u32, tiles: usize) {
        self.inputs.iter_mut().for_each(|planes| planes.resize(width + LENGTH as u32));
        tile::resize(&mut self.distances, tiles * distances::PLANES);
        tile::resize(&mut self.rows, tiles * 2 * plane::COUNT);
    }

    pub fn invalidate(&mut self) {
        (self.cached_rows, self.latest) = ([None; RING], None);
    }

    /// For each tile, the results for input row `top` and the one below it, computed if need be.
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

    /// Analyses input row `y` in every tile.
    fn analyse<S: Isa>(
        &mut self,
        isa: S,
        pass: &Pass,
        input: &mut dyn Input,
        tiles: &[Tile],
        y: u32,
    ) {
        let last = pass.input.height() as i32 - 1;
        let sources = std::array::from_fn(|i| (y as i32 + i as i32 - RADIUS).clamp(0, last) as u32);
        for source in sources {
            let slot = source as usize % RING;
            if self.cached_rows[slot].replace(source) != Some(source) {
                self.inputs[slot].load_shifted(
                    isa,
                    pass.input_format,
                    input.row(source),
                    FRACTION_BITS,
                );
            }
        }
        let is_next_row = self.latest.replace(y).is_some_and(|latest| latest + 1 == y);
        let rows = self.rows.as_chunks_mut().0.as_chunks_mut::<2>().0;
        for ((tile, maps), rows) in tiles.iter().zip(self.distances.as_chunks_mut().0).zip(rows) {
            let input_rows: InputRows<'_> = sources
                .map(|source| self.inputs[source as usize % RING].window(tile.sources.start));
            let (pixels, row) = (tile.sources.len(), &mut rows[y as usize % 2]);
            isa.vectorize(
                #[inline(always)]
                || Distances::new(maps, y).update(isa, &input_rows, pixels, is_next_row),
            );
            with_format!(pass.output_format, FORMAT => {
                isa.vectorize(#[inline(always)] || copy_colours(isa, FORMAT, &input_rows, pixels, row));
            });
            isa.vectorize(
                #[inline(always)]
                || find_edges(isa, self.settings, &Distances::new(maps, y), pixels, row),
            );
        }
    }
}

/// Fills the colour planes of `row`.
#[inline(always)]
fn copy_colours<S: Isa>(
    isa: S,
    format: PixelFormat,
    input_rows: &InputRows<'_>,
    pixels: usize,
    row: &mut Row,
) {
    let own = input_rows[RADIUS as usize];
    for x in tile::vectors(pixels, PIXELS, S::LANES) {
        let rgb = channels!(|c| isa.load(&own[c][PADDING + x..]) >> FRACTION_BITS);
        for (out, levels) in row[plane::COLOUR..].iter_mut().zip(pixels::rescale::<S>(format, rgb))
        {
            (levels << 7).store_slice(&mut out.0[x..x + S::LANES]);
        }
    }
}

/// Fills the edge planes of `row`, by running the network on each vector of pixels.
#[inline(always)]
fn find_edges<S: Isa>(
    isa: S,
    settings: Settings,
    distances: &Distances<'_>,
    pixels: usize,
    row: &mut Row,
) {
    let ops = Vector::new(isa);
    for x in tile::vectors(pixels, PIXELS, S::LANES) {
        let mut peak = isa.splat_i16(0);
        for neighbour in 0..8 {
            peak = peak.max(distances.get(isa, neighbour, x));
        }
        // If all neighbours have the pixel's colour, so does every blend that the pixel is part of.
        // The old values in the planes then do no harm.
        if peak.simd_eq(0).all_true() {
            continue;
        }
        let gain = isa.divide(32768, (peak >> FRACTION_BITS) + NOISE_FLOOR);
        let [[east, west, ..], [south, _, north, _], [se, sw, ne, nw]] = if S::IS_EMULATED {
            lane_by_lane(isa, distances, x, gain, settings.style)
        } else {
            network::edge_strengths(
                ops,
                #[inline(always)]
                |pair| feature(isa, distances, pair, x, gain),
                // The inverse contrast, which is 32 in a flat area.
                gain >> 6,
                isa.splat_i16(settings.style),
            )
        };
        for (out, steps) in row.iter_mut().zip([east, west, south, north, se, sw, ne, nw]) {
            (steps * settings.step).store_slice(&mut out.0[x..x + S::LANES]);
        }
    }
}

/// Step 1 for one of the [`PAIRS`]: its distance, normalised by `gain` and capped.
#[inline(always)]
fn feature<S: Isa>(
    isa: S,
    distances: &Distances<'_>,
    pair: usize,
    x: usize,
    gain: I16s<S>,
) -> I16s<S> {
    isa.mul_round(distances.get(isa, pair, x), gain).min(MAX_DISTANCE)
}

/// Runs the reference's network on one lane after another. With emulated vectors, the inlined
/// network would be copied for each lane, which is slow to compile.
fn lane_by_lane<S: Isa>(
    isa: S,
    distances: &Distances<'_>,
    x: usize,
    gain: I16s<S>,
    style: i16,
) -> EdgeStrengths<I16s<S>> {
    let features: [_; PAIRS.len()] =
        std::array::from_fn(|pair| feature(isa, distances, pair, x, gain));
    let mut all = [[gain; 4]; 3];
    for lane in 0..S::LANES {
        let strengths = reference::edge_strengths(&Features {
            distances: std::array::from_fn(|pair| features[pair][lane].into()),
            inverse_contrast: i32::from(gain[lane]) >> 6,
            style: style.into(),
        });
        for (vector, &steps) in all.as_flattened_mut().iter_mut().zip(strengths.as_flattened()) {
            vector[lane] = steps as i16;
        }
    }
    all
}
