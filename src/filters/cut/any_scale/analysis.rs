//! The work done once per cell: steps 1, 2 and 4, and the colour differences that step 5 needs.

use std::ops::Range;

use fearless_simd::prelude::*;

use crate::PixelFormat;
use crate::declaration::Values;
use crate::filters::cut::rows::{Greens, Planes, corners, join};
use crate::filters::cut::{BIAS, DYNAMIC, SHARPNESS_MAX, SHARPNESS_MIN, STATIC_SHARPNESS};
use crate::simd::{Isa, MAX_LANES, pixels};

/// One value for each cell of a tile, with room for a window at any 8-bit offset.
pub(super) type Plane = [i16; 256 + MAX_LANES];

/// What the blend needs to know of each cell of a tile.
///
/// A cell that is cut along B–C is stored upside down, which makes it one that is cut along A–D.
#[repr(align(64))]
pub(super) struct Cells {
    /// The ramp's slope, `1 / (1 - 2s)`, times 512. Negative for a cell that is upside down.
    pub slope: Plane,
    /// How far from the diagonal the ramp starts, in 256ths of its rise; or [`UNCUT`].
    pub margin: Plane,
    /// A, as 8.8, with the rounding added.
    pub base: [Plane; 3],
    /// B - A.
    pub right: [Plane; 3],
    /// Cut: C - A. Uncut: twice (D - C) - (B - A).
    pub left: [Plane; 3],
    /// Cut: D - A. Uncut: C - A.
    pub down: [Plane; 3],
}

/// The margin of a cell that is not cut.
pub(super) const UNCUT: i16 = -1;

/// Steeper ramps do not fit 16 bits. This one rises within a 63rd of an input pixel.
const STEEPEST: f32 = 63.0;

/// The width of the ramp, `1 - 2s`, as `widest - narrowing * contrast`.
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

    /// The slope times 512. Everything is multiplied by contrast's denominator, which leaves one
    /// division.
    #[inline(always)]
    fn slope<S: Isa>(self, [range, sum]: [S::f32s; 2]) -> S::f32s {
        let contrast = if self.bias { (range * sum).sqrt() } else { range };
        sum * 512.0 / (sum * self.widest - contrast * self.narrowing).max(sum * (1.0 / STEEPEST))
    }
}

impl Cells {
    pub fn new() -> Box<Self> {
        let (plane, planes) = ([0; _], [[0; _]; 3]);
        let [base, right, left, down] = [planes; 4];
        Box::new(Self { slope: plane, margin: plane, base, right, left, down })
    }

    /// Analyses the cells between two rows.
    #[inline(always)]
    pub fn analyse<S: Isa>(
        &mut self,
        isa: S,
        ramp: Ramp,
        rows: [Planes<'_>; 2],
        cells: Range<usize>,
        format: PixelFormat,
    ) {
        for vector in 0..cells.len().min(size_of::<Plane>() / 2).div_ceil(S::LANES) {
            let at = vector * S::LANES;
            let (x, lanes) = (cells.start + at, at..at + S::LANES);

            let Greens { contrast: [even, odd], cut_ad, cut_bc: flip } = Greens::new(isa, &rows, x);
            let slope = join::<S>(ramp.slope::<S>(even), ramp.slope::<S>(odd));
            let cut = cut_ad | flip;
            let margin = isa.mul_round(slope, isa.splat_i16(1 << 13)) - 128;
            flip.select(-slope, slope).store_slice(&mut self.slope[lanes.clone()]);
            cut.select(margin, isa.splat_i16(UNCUT)).store_slice(&mut self.margin[lanes.clone()]);

            for channel in 0..3 {
                let [a, b, c, d] = corners(isa, &rows, channel, x);
                let [a, b, c, d] =
                    [flip.select(c, a), flip.select(d, b), flip.select(a, c), flip.select(b, d)];
                let base = (a << 8) + pixels::rounding(format, channel);
                let twist = (d - c) - (b - a);
                base.store_slice(&mut self.base[channel][lanes.clone()]);
                (b - a).store_slice(&mut self.right[channel][lanes.clone()]);
                cut.select(c - a, twist + twist)
                    .store_slice(&mut self.left[channel][lanes.clone()]);
                (cut.select(d, c) - a).store_slice(&mut self.down[channel][lanes.clone()]);
            }
        }
    }
}
