//! The work done once for each cell: steps 1, 2 and 4, and the colour differences for step 5.

use std::ops::Range;

use crate::simd::prelude::*;

use crate::PixelFormat;
use crate::declaration::Values;
use crate::filters::cut::rows::{LumaAnalysis, Planes, corners, round_and_interleave};
use crate::filters::cut::{BIAS, DYNAMIC, SHARPNESS_MAX, SHARPNESS_MIN, STATIC_SHARPNESS};
use crate::simd::pixels::{self, channels};
use crate::simd::{Isa, MAX_LANES};

/// One value for each cell of a tile. A shuffle window can start at any offset below 256.
pub(super) type Plane = [i16; 256 + MAX_LANES];

/// What the blend needs to know about each cell of a tile. Colours have a plane for each channel.
///
/// A cell that is cut along B–C is stored upside down. That makes it a cell cut along A–D, so the
/// blend has only one diagonal to handle.
#[repr(align(64))]
pub(super) struct Cells {
    /// The ramp's slope `1 / (1 - 2s)` in 7.9 fixed point, negated for a cell that is upside down.
    pub slope: Plane,
    /// For a cut cell, `256 * s / (1 - 2s)`: what the ramp subtracts from the scaled distance to
    /// the diagonal before it starts to rise. Otherwise [`UNCUT`].
    pub margin: Plane,
    /// A in 8.8 fixed point, with the output format's rounding added.
    pub base: [Plane; 3],
    /// B - A, for the triangle above the diagonal and for an uncut cell.
    pub upper_side: [Plane; 3],
    /// For a cut cell, C - A, for the triangle below the diagonal. For an uncut cell, twice the
    /// bilinear cross term `(D - C) - (B - A)`.
    pub lower_side: [Plane; 3],
    /// D - A for a cut cell, and C - A for an uncut one.
    pub down: [Plane; 3],
}

/// The margin of a cell that is not cut.
pub(super) const UNCUT: i16 = -1;

/// The steepest slope that is used, as 64 would overflow 7.9 fixed point. A hard step thus becomes
/// a ramp that is 1/63 of an input pixel wide.
const MAX_SLOPE: f32 = 63.0;

/// Step 2, rearranged: the ramp's width `1 - 2s` is `widest - narrowing * contrast`.
#[derive(Clone, Copy)]
pub(super) struct Ramp {
    widest: f32,
    narrowing: f32,
    bias: bool,
}

impl Ramp {
    pub fn new(values: &Values) -> Self {
        let (min, max) = match values.is_on(&DYNAMIC) {
            true => (values.number(&SHARPNESS_MIN), values.number(&SHARPNESS_MAX)),
            false => (values.number(&STATIC_SHARPNESS), values.number(&STATIC_SHARPNESS)),
        };
        Self { widest: 1.0 - 2.0 * min, narrowing: 2.0 * (max - min), bias: values.is_on(&BIAS) }
    }

    /// The slope times 512, from the numerator and the denominator of the contrast. Both sides of
    /// the fraction are multiplied by that denominator, which leaves a single division.
    #[inline(always)]
    fn slope<S: Isa>(self, [range, sum]: [S::f32s; 2]) -> S::f32s {
        let contrast = if self.bias { (range * sum).sqrt() } else { range };
        sum * 512.0 / (sum * self.widest - contrast * self.narrowing).max(sum * (1.0 / MAX_SLOPE))
    }
}

impl Cells {
    pub fn new() -> Box<Self> {
        let (plane, planes) = ([0; _], [[0; _]; 3]);
        let [base, upper_side, lower_side, down] = [planes; 4];
        Box::new(Self { slope: plane, margin: plane, base, upper_side, lower_side, down })
    }

    /// Analyses the range `cells` of the row of cells between `rows`.
    #[inline(always)]
    pub fn analyse<S: Isa>(
        &mut self,
        isa: S,
        ramp: Ramp,
        rows: [Planes<'_>; 2],
        cells: Range<usize>,
        format: PixelFormat,
    ) {
        let rounding = channels!(|c| pixels::rounding(format, c));
        for vector in 0..cells.len().min(size_of::<Plane>() / 2).div_ceil(S::LANES) {
            let at = vector * S::LANES;
            let (x, lanes) = (cells.start + at, at..at + S::LANES);

            let LumaAnalysis { contrast: [even, odd], cut_ad, cut_bc: flip } =
                LumaAnalysis::new(isa, &rows, x);
            let slope = round_and_interleave::<S>(ramp.slope::<S>(even), ramp.slope::<S>(odd));
            let cut = cut_ad | flip;
            let margin = isa.mul_round(slope, isa.splat_i16(1 << 13)) - 128;
            flip.select(-slope, slope).store_slice(&mut self.slope[lanes.clone()]);
            cut.select(margin, isa.splat_i16(UNCUT)).store_slice(&mut self.margin[lanes.clone()]);

            for (channel, rounding) in rounding.into_iter().enumerate() {
                let [a, b, c, d] = corners(isa, &rows, channel, x);
                let [a, b, c, d] =
                    [flip.select(c, a), flip.select(d, b), flip.select(a, c), flip.select(b, d)];
                let base = (a << 8) + rounding;
                let cross_term = (d - c) - (b - a);
                base.store_slice(&mut self.base[channel][lanes.clone()]);
                (b - a).store_slice(&mut self.upper_side[channel][lanes.clone()]);
                cut.select(c - a, cross_term + cross_term)
                    .store_slice(&mut self.lower_side[channel][lanes.clone()]);
                (cut.select(d, c) - a).store_slice(&mut self.down[channel][lanes.clone()]);
            }
        }
    }
}
