//! The work done once for each input pixel: steps 1 and 2, a row of a tile at a time.

use crate::simd::prelude::*;

use super::distances::{Distances, InputRows};
use super::features::SIDES;
use super::model::output;
use super::network::{BATCH, Network};
use super::weights::NETWORKS;
use super::{BORDER_CRISPNESS, STYLE};
use crate::PixelFormat;
use crate::declaration::Values;
use crate::primitives::colour_rows::Colours;
use crate::primitives::tile::{COLUMNS, Plane, Segments};
use crate::simd::pixels::{self, Rgb, channels, with_format};
use crate::simd::{I16s, Isa};

/// What is known about one row of a tile.
pub(super) type Row = [Plane; plane::COUNT];

/// The indices of a [`Row`]'s planes.
pub(super) mod plane {
    /// The distances towards the east, west, south and north, in their steps.
    pub const AXIAL: usize = 0;
    /// Those towards the south-east, south-west, north-east and north-west.
    pub const DIAGONAL: usize = 4;
    /// For east, west, south and north: -1 where the pixel sees a level border there, or else 0.
    pub const BORDERS: usize = 8;
    pub const CRISPNESS: usize = 12;
    /// The colour distances to the neighbours in the east and in the south.
    pub const CONTRASTS: usize = 13;
    /// Red, followed by green and blue. They are rescaled for the output, in 9.7 fixed point.
    pub const COLOUR: usize = 15;
    pub const COUNT: usize = 18;
}

/// The settings and the working memory for analysing a batch of vectors.
pub(super) struct Analysis<S: Isa> {
    isa: S,
    style: usize,
    pub sharpening_share: i16,
    distances: Distances<S>,
    network: Network<S>,
    /// For each vector of the batch: its first pixel, and -1 in the lanes whose peak is not 0.
    batch: [(usize, I16s<S>); BATCH],
    zero: I16s<S>,
}

impl<S: Isa> Analysis<S> {
    pub fn new(isa: S, values: &Values) -> Box<Self> {
        let (style, zero) = (values.choice(&STYLE), isa.splat_i16(0));
        let (distances, network) = (Distances::new(isa), Network::new(isa, &NETWORKS[style]));
        Box::new(Self {
            isa,
            style,
            sharpening_share: 0,
            distances,
            network,
            batch: [(0, zero); _],
            zero,
        })
    }

    /// Fills some segments of `row`, with colours for an output of this `format`.
    pub fn analyse(
        &mut self,
        rows: &InputRows<'_>,
        segments: Segments,
        format: PixelFormat,
        row: &mut Row,
    ) {
        let (isa, mut remaining) = (self.isa, segments.mask);
        // Vectors that need the network wait for a full batch. The last may be only part of one.
        loop {
            let count = isa.run(
                #[inline(always)]
                || self.fill_batch(rows, &mut remaining, format, row),
            );
            if count == 0 {
                break;
            }
            isa.run(
                #[inline(always)]
                || self.network.run(isa),
            );
            isa.run(
                #[inline(always)]
                || {
                    for vector in 0..count {
                        self.finish(rows, vector, format, row);
                    }
                },
            );
        }
    }

    /// Gives the network the features of the next segments in the mask `remaining`, and returns how many.
    /// On the way it fills the planes of `row` for those that are flat.
    #[inline(always)]
    fn fill_batch(
        &mut self,
        rows: &InputRows<'_>,
        remaining: &mut u64,
        format: PixelFormat,
        row: &mut Row,
    ) -> usize {
        let mut count = 0;
        while *remaining != 0 {
            // The limit changes no value, and lets the compiler drop the bounds checks.
            let x = (remaining.trailing_zeros() as usize * S::LANES).min(COLUMNS);
            *remaining &= *remaining - 1;
            if !self.distances.measure(rows, x) {
                for plane in 0..plane::COLOUR {
                    store::<S>(row, plane, x, self.zero);
                }
                store_colours::<S>(row, x, format, own_levels(self.isa, rows, x));
                continue;
            }
            let (distances, mut has_long_border) = (&self.distances, self.zero);
            let [east, west] = [distances.border(0, self.style), distances.border(1, self.style)];
            let [south, north] = [distances.border(2, self.style), distances.border(3, self.style)];
            for (plane, &[is_level, is_long]) in (plane::BORDERS..).zip(&[east, west, south, north])
            {
                store::<S>(row, plane, x, is_level);
                has_long_border |= is_long;
            }
            // The plane holds this mask until `finish` replaces it.
            store::<S>(row, plane::CRISPNESS, x, has_long_border);
            store::<S>(row, plane::CONTRASTS, x, self.distances.towards(0));
            store::<S>(row, plane::CONTRASTS + 1, x, self.distances.towards(2));
            self.batch[count] = (x, (self.zero - self.distances.peak()) >> 15);
            let network = &mut self.network;
            self.distances.features(
                #[inline(always)]
                |pair, channels| network.set_features(count, pair, channels),
            );
            count += 1;
            if count == BATCH {
                break;
            }
        }
        count
    }

    /// Completes the planes of `row` from the network's outputs for one vector of the batch.
    #[inline(always)]
    fn finish(&self, rows: &InputRows<'_>, vector: usize, format: PixelFormat, row: &mut Row) {
        let (network, (x, has_contrast)) = (&self.network, self.batch[vector]);
        let ([east, west, ..], [south, _, north, _]) =
            (network.output(vector, 0), network.output(vector, 1));
        let [se, sw, ne, nw] = network.output(vector, 2);
        for (plane, &steps) in (plane::AXIAL..).zip(&[east, west, south, north, se, sw, ne, nw]) {
            store::<S>(row, plane, x, steps & has_contrast);
        }
        let crispness = network.output(vector, output::CRISPNESS)[0] & has_contrast;
        let is_long = self.isa.load(&row[plane::CRISPNESS].0[x..]);
        store::<S>(row, plane::CRISPNESS, x, (is_long & BORDER_CRISPNESS) | (!is_long & crispness));
        if self.sharpening_share == 0 {
            return store_colours::<S>(row, x, format, own_levels(self.isa, rows, x));
        }
        let mut is_sharpened = has_contrast;
        for borders in &row[plane::BORDERS..][..4] {
            is_sharpened &= !self.isa.load(&borders.0[x..]);
        }
        let across = network.output(vector, output::SHARPENING)[0] & is_sharpened;
        let down = network.output(vector, output::SHARPENING + 1)[0] & is_sharpened;
        store_colours::<S>(row, x, format, self.sharpened(rows, x, [across, down]));
    }

    /// The levels of the pixels from `x` on after an unsharp mask, with an amount for each axis in 32nds.
    #[inline(always)]
    fn sharpened(&self, rows: &InputRows<'_>, x: usize, amounts: [I16s<S>; 2]) -> Rgb<S> {
        let (rgb, mut details) = (own_levels(self.isa, rows, x), [self.zero; 3]);
        for (side, &offset) in SIDES.iter().enumerate() {
            let neighbour = Colours::at(self.isa, rows, x, offset).levels();
            for c in 0..3 {
                details[c] += amounts[side / 2] * (rgb[c] - neighbour[c]);
            }
        }
        let share = self.isa.splat_i16(self.sharpening_share << 6);
        channels!(|c| (rgb[c] + self.isa.mul_round(details[c], share)).max(0).min(255))
    }
}

#[inline(always)]
fn own_levels<S: Isa>(isa: S, rows: &InputRows<'_>, x: usize) -> Rgb<S> {
    Colours::at(isa, rows, x, [0, 0]).levels()
}

#[inline(always)]
fn store<S: Isa>(row: &mut Row, plane: usize, x: usize, vector: I16s<S>) {
    vector.store_slice(&mut row[plane].0[x..x + S::LANES]);
}

#[inline(always)]
fn store_colours<S: Isa>(row: &mut Row, x: usize, format: PixelFormat, rgb: Rgb<S>) {
    let rgb = with_format!(format, FORMAT => pixels::rescale::<S>(FORMAT, rgb));
    for (plane, &levels) in (plane::COLOUR..).zip(&rgb) {
        store::<S>(row, plane, x, levels << 7);
    }
}
