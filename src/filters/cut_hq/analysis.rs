//! The work done once for each input pixel: steps 1 and 2, for a vector of pixels at a time.

use crate::simd::prelude::*;

use super::distances::{Distances, InputRows, Maps};
use super::network::Network;
use super::{MIN_STEPS, NOISE_FLOOR, OUTPUT_SHIFT, STYLE};
use crate::PixelFormat;
use crate::declaration::Values;
use crate::primitives::colour_rows::{Colours, FRACTION_BITS};
use crate::primitives::tile::{Plane, Segments};
use crate::simd::pixels::{self, with_format};
use crate::simd::{I16s, Isa};

/// What the blend needs to know about one row of a tile.
pub(super) type Row = [Plane; PLANES];
/// Four planes of edge strengths, and then red, green and blue.
pub(super) const PLANES: usize = 7;
pub(super) const FIRST_COLOUR: usize = 4;
/// Colours are levels that are rescaled for the output, and shifted left by this many bits.
pub(super) const COLOUR_BITS: u32 = 6;

/// Where the strength of the edge towards each neighbour is: in plane `n / 2`, as byte `n % 2` of a
/// value.
pub(super) mod edge {
    pub const EAST: usize = 0;
    pub const WEST: usize = 1;
    pub const SOUTH: usize = 2;
    pub const NORTH: usize = 3;
    pub const SE: usize = 4;
    pub const SW: usize = 5;
    pub const NE: usize = 6;
    pub const NW: usize = 7;
}

/// The blend puts an edge's byte in both halves of a lane. That gives this much for each step.
pub(super) const STEP_IN_A_LANE: i16 = 8 * 0x101;
/// The byte for each number of steps, from [`MIN_STEPS`] on. A negative one is 1 less, because its
/// copy in the low half counts as unsigned.
const EDGE_BYTES: [u8; 16] = {
    let (mut bytes, mut index) = ([0; _], 0);
    while index < bytes.len() {
        let steps = index as i16 + MIN_STEPS;
        (bytes[index], index) = ((8 * steps - (steps < 0) as i16) as u8, index + 1);
    }
    bytes
};

pub(super) struct Analysis<S: Isa> {
    isa: S,
    network: Network<S>,
    /// Those of each tile.
    maps: Vec<Maps>,
    /// The [`gain`] of each pixel, where it is computed in a loop before the network's.
    gains: Box<Plane>,
}

impl<S: Isa> Analysis<S> {
    pub fn new(isa: S, values: &Values) -> Self {
        Self {
            isa,
            network: Network::new(isa, values.choice(&STYLE)),
            maps: Vec::new(),
            gains: Box::new(Plane([0; _])),
        }
    }

    pub fn resize(&mut self, tiles: usize) {
        self.maps.resize_with(tiles.max(self.maps.len()), Maps::new);
    }

    pub fn begin_frame(&mut self) {
        self.maps.iter_mut().for_each(Maps::invalidate);
    }

    /// Fills some segments of `row`, with colours for an output of this `format`.
    pub fn analyse(
        &mut self,
        input: &InputRows<'_>,
        segments: Segments,
        format: PixelFormat,
        row: &mut Row,
    ) {
        let (isa, maps) = (self.isa, &mut self.maps[segments.tile]);
        isa.run(
            #[inline(always)]
            || maps.update(isa, input, segments),
        );
        let (distances, gains) = (maps.around(segments.y), &mut *self.gains);
        let mask = with_format!(format, FORMAT => isa.run(#[inline(always)] || {
            let mut busy = if S::SPLITS_LOOPS { 0 } else { segments.mask };
            segments.for_each::<S>(#[inline(always)] |x| {
                copy_colours(isa, FORMAT, input, x, row);
                if S::SPLITS_LOOPS && let Some(gain) = gain(isa, distances, x) {
                    gain.store_slice(&mut gains.0[x..x + S::LANES]);
                    busy |= 1 << (x / S::LANES);
                }
            });
            busy
        }));
        isa.run(
            #[inline(always)]
            || {
                Segments { mask, ..segments }.for_each::<S>(
                    #[inline(always)]
                    |x| {
                        let gain = if S::SPLITS_LOOPS {
                            Some(isa.load(&gains.0[x..]))
                        } else {
                            gain(isa, distances, x)
                        };
                        if let Some(gain) = gain {
                            find_edges(isa, &self.network, (distances, gain), x, row);
                        }
                    },
                )
            },
        );
    }
}

/// Fills the colour planes of `row`, for the pixels from `x` on.
#[inline(always)]
fn copy_colours<S: Isa>(
    isa: S,
    format: PixelFormat,
    input: &InputRows<'_>,
    x: usize,
    row: &mut Row,
) {
    let rgb = pixels::rescale::<S>(format, Colours::at(isa, input, x, [0, 0]).levels());
    for (out, &levels) in row[FIRST_COLOUR..].iter_mut().zip(&rgb) {
        (levels << COLOUR_BITS).store_slice(&mut out.0[x..x + S::LANES]);
    }
}

/// The factor that normalises the distances of the pixels from `x` on, unless they are all flat.
///
/// If all neighbours have a pixel's colour, so does every blend that the pixel is part of. Whatever
/// the edge planes hold for it then does no harm.
#[inline(always)]
fn gain<S: Isa>(isa: S, distances: Distances<'_>, x: usize) -> Option<I16s<S>> {
    let mut peak = distances.get(isa, 0, x);
    for neighbour in 1..8 {
        peak = peak.max(distances.get(isa, neighbour, x));
    }
    if isa.is_zero(peak) {
        return None;
    }
    // A feature is `distance * gain >> 10`. Distances have 5 fraction bits, and `mul_round` shifts by
    // 15, so it gives that directly.
    Some(isa.divide(32768, (peak >> FRACTION_BITS) + NOISE_FLOOR))
}

/// Fills the edge planes of `row`, by running the network on the pixels from `x` on.
#[inline(always)]
fn find_edges<S: Isa>(
    isa: S,
    network: &Network<S>,
    (distances, gain): (Distances<'_>, I16s<S>),
    x: usize,
    row: &mut Row,
) {
    let [[east, west, ..], [south, _, north, _], [se, sw, ne, nw]] = network.run(
        #[inline(always)]
        |pair| isa.mul_round(distances.get(isa, pair, x), gain),
        // The inverse contrast, which is 32 in a flat area.
        gain >> 6,
    );
    for (out, &[low, high]) in
        row.iter_mut().zip(&[[east, west], [south, north], [se, sw], [ne, nw]])
    {
        // The high byte of a sum is twice its steps, and a fraction.
        const { assert!(OUTPUT_SHIFT == 9) };
        let (doubled, least) = (isa.high_bytes(low, high), 2 * MIN_STEPS as i8);
        let indices = (doubled.max(least).min(least + 31) - least).cast_unsigned() >> 1;
        isa.look_up(&EDGE_BYTES, indices.bitcast()).store_slice(&mut out.0[x..x + S::LANES]);
    }
}
