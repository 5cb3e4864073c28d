//! The work done for each output pixel: step 3.
//!
//! A corner's weight is its bilinear weight times `max(scale, 1/4)⁴`, normalised over the four
//! corners. Its *weight scale* is `1 - Σ bilinear[other] * edge[other → corner]`.
//!
//! In one output column the scale is linear in the vertical position `v`, so it takes one
//! multiplication for each row. It is squared in 16 bits, and squared again in floats, because a
//! fourth power needs their range. A vector holds half as many floats, so that part is done for the
//! even lanes and for the odd ones. The normalised weights return to 1.15 fixed point to mix the
//! colours.

use fearless_simd::prelude::*;

use super::MIN_WEIGHT_SCALE;
use super::analysis::{EDGE_ONE, Row, plane};
use crate::PixelFormat;
use crate::primitives::column_groups::ColumnGroup;
// `other_corners!` builds an array for the corners B, C and D, as `channels!` does for R, G and B.
use crate::simd::pixels::channels as other_corners;
use crate::simd::{I16s, Isa, MAX_LANES};

/// The position `t` of an output pixel between two input pixels, along one axis.
#[derive(Clone, Copy)]
pub(super) struct Phase {
    /// `t` in 1.15 fixed point.
    fraction: i16,
    /// `t / (1 - t)`, which is the second pixel's bilinear weight divided by the first's.
    ratio: f32,
}

impl Phase {
    pub fn new(fraction: f64) -> Self {
        Self {
            fraction: (fraction * 32768.0).round() as i16,
            ratio: (fraction / (1.0 - fraction)) as f32,
        }
    }
}

/// What is known in advance about one group of output columns.
pub(super) struct GroupPlan {
    pub group: ColumnGroup,
    /// The group's first input pixel, counted from the start of its tile.
    pub pixel: u8,
    fractions: [i16; MAX_LANES],
    /// The [`Phase::ratio`] of the even lanes, and that of the odd ones.
    ratio: [[f32; MAX_LANES / 2]; 2],
}

impl GroupPlan {
    pub fn new<S: Isa>(
        mut group: ColumnGroup,
        pixel: u8,
        format: PixelFormat,
        phase: impl Fn(u32) -> Phase,
    ) -> Self {
        let (mut fractions, mut ratio) = ([0; _], [[0.0; _]; 2]);
        for (lane, phase) in group.zip::<S>(format).map(phase).enumerate() {
            fractions[lane] = phase.fraction;
            ratio[lane % 2][lane / 2] = phase.ratio;
        }
        Self { group, pixel, fractions, ratio }
    }
}

/// The analysed pixels above and below one group of output columns.
#[derive(Clone, Copy)]
pub(super) struct GroupPixels<'a, S: Isa> {
    isa: S,
    rows: [&'a Row; 2],
    first: usize,
    indices: S::u8s,
}

impl<'a, S: Isa> GroupPixels<'a, S> {
    #[inline(always)]
    pub fn new(isa: S, rows: [&'a Row; 2], plan: &GroupPlan) -> Self {
        let (first, indices) = (usize::from(plan.pixel), isa.load_bytes(&plan.group.indices));
        Self { isa, rows, first, indices }
    }

    /// Shuffles one plane of a corner (0 to 3 for A to D) into the lanes of the group's columns.
    #[inline(always)]
    pub fn gather(self, corner: usize, plane: usize) -> I16s<S> {
        let pixels = &self.rows[corner / 2][plane].0[self.first + corner % 2..];
        self.isa.shuffle_i16(pixels, self.indices)
    }
}

/// The weight scales of the four corners in a group's columns, as linear functions of `v`.
pub(super) struct WeightScales<S: Isa> {
    /// The scale halfway down the cell, in 2.14 fixed point.
    middle: [I16s<S>; 4],
    /// Half of its change from the top of the cell to the bottom, in 2.14 fixed point.
    rise: [I16s<S>; 4],
    ratio: [S::f32s; 2],
}

impl<S: Isa> WeightScales<S> {
    #[inline(always)]
    pub fn new(corners: GroupPixels<'_, S>, plan: &GroupPlan) -> Self {
        use plane::{EAST, NE, NORTH, NW, SE, SOUTH, SW, WEST};
        let (isa, right) = (corners.isa, corners.isa.load(&plan.fractions));
        // 1 - u and u in 1.15 fixed point. The XOR is 32767 - u.
        let bilinear = [right ^ i16::MAX, right];
        // One of a corner's edge strengths, times the corner's horizontal bilinear weight.
        macro_rules! weighted {
            ($corner:literal, $plane:expr) => {
                isa.mul_round(corners.gather($corner, $plane), bilinear[$corner % 2])
            };
        }
        // What A, B, C and D lose on the top side of the cell, and then on its bottom side.
        let above = [
            weighted!(1, WEST),
            weighted!(0, EAST),
            weighted!(0, SOUTH) + weighted!(1, SW),
            weighted!(1, SOUTH) + weighted!(0, SE),
        ];
        let below = [
            weighted!(2, NORTH) + weighted!(3, NW),
            weighted!(3, NORTH) + weighted!(2, NE),
            weighted!(3, WEST),
            weighted!(2, EAST),
        ];
        // The sum of two 3.13 values is their mean in 2.14.
        let (mut middle, mut rise) = (above, above);
        for corner in 0..4 {
            middle[corner] = isa.splat_i16(2 * EDGE_ONE) - above[corner] - below[corner];
            rise[corner] = above[corner] - below[corner];
        }
        let [even, odd] = &plan.ratio;
        let lanes = ..S::LANES / 2;
        let ratio = [S::f32s::from_slice(isa, &even[lanes]), S::f32s::from_slice(isa, &odd[lanes])];
        Self { middle, rise, ratio }
    }

    /// The weights of B, C and D in one output row, in 1.15 fixed point. A has the rest.
    #[inline(always)]
    pub fn weights(&self, row: Phase) -> [I16s<S>; 3] {
        let isa = self.middle[0].token();
        // In 1.15 fixed point, from -1 at the top of the cell to 1 at the bottom.
        let down = isa.splat_i16((row.fraction - (1 << 14)) * 2);
        let (mut even, mut odd) = ([self.ratio[0]; 4], [self.ratio[0]; 4]);
        for corner in 0..4 {
            let scale = self.middle[corner] + isa.mul_round(self.rise[corner], down);
            let scale = scale.max((MIN_WEIGHT_SCALE * f32::from(2 * EDGE_ONE)) as i16);
            let squares: S::i32s = isa.mul_round(scale, scale).bitcast();
            (even[corner], odd[corner]) =
                ((squares & 0xFFFF).to_float(), (squares >> 16).to_float());
        }
        let (even, odd) =
            (normalise::<S>(even, self.ratio[0], row), normalise::<S>(odd, self.ratio[1], row));
        other_corners!(|i| (even[i] | (odd[i] << 16)).bitcast())
    }
}

/// The normalised weights of B, C and D, from the squares of the four weight scales. All bilinear
/// weights are divided by A's, which saves multiplications and cancels in the normalisation.
#[inline(always)]
fn normalise<S: Isa>([a, b, c, d]: [S::f32s; 4], ratio: S::f32s, row: Phase) -> [S::i32s; 3] {
    let rest = [b * b * ratio, c * c * row.ratio, d * d * (ratio * row.ratio)];
    let factor = S::f32s::splat(a.token(), 32767.0) / ((a * a + rest[0]) + (rest[1] + rest[2]));
    other_corners!(|i| (rest[i] * factor).to_int())
}
