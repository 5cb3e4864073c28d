//! The work done for each output pixel: step 3, all in 16-bit lanes but for one division.
//!
//! A corner's weight is its bilinear weight times `max(scale, 1/4)⁴`, normalised over the four
//! corners. Its *weight scale* is `1 - Σ bilinear[other] * edge[other → corner]`, which in one output
//! column is linear in the vertical position.
//!
//! The kernel works with each weight's fourth *root*: the weight scale times the fourth root of the
//! bilinear weight. The sum of the four weights can be anywhere in a range of 1200 to 1, which is too
//! wide for 16 bits. So between squaring the roots and squaring them again, it multiplies them by a
//! whole number that it looks up from the largest. Normalising cancels that number.
//!
//! The colours are mixed with those weights as they are, and the mix is divided by their sum. Before
//! it is rounded, the result is within a level of the exact one. The errors of mixing and dividing
//! stay below half a level, so it never leaves the range of the corners' colours.

use std::ops::{Add, Sub};

use crate::simd::prelude::*;

use super::analysis::{COLOUR_BITS, FIRST_COLOUR, Row, STEP_IN_A_LANE, edge};
use super::{EDGE_STEP, MIN_WEIGHT_SCALE};
use crate::PixelFormat;
use crate::primitives::column_groups::{self, ColumnGroup};
use crate::primitives::tile;
// `other_corners!` builds an array for the corners B, C and D, as `channels!` does for R, G and B.
use crate::simd::pixels::{self, Packed, Rgb, channels, channels as other_corners};
use crate::simd::{I16s, Isa};

/// The integer that stands for a root of 1. The largest root of a pixel is from 1/4 to 1.47.
const ROOT_ONE: f64 = 18000.0;
/// The largest root, shifted right by this many bits, is the index into [`GAINS`].
const GAIN_SHIFT: u32 = 11;
/// The factors on the roots' squares. Each brings the largest square as near to 23170 as it can go,
/// which makes the largest weight 3200 to 16383. The first is 0, for the high bytes of the indices.
const GAINS: [u8; 16] = {
    let (mut gains, mut index) = ([0; _], 1);
    while index < gains.len() {
        let root = (index + 1) << GAIN_SHIFT;
        let gain = 23170 / ((root * root) >> 15);
        (gains[index], index) = (if gain == 0 { 1 } else { gain as u8 }, index + 1);
    }
    gains
};

/// The fourth roots of the two bilinear weights at `t`, divided by the larger.
fn roots(t: f64) -> [f64; 2] {
    [1.0 - t, t].map(|weight| (weight / t.max(1.0 - t)).sqrt().sqrt())
}

/// A factor in 1.15 fixed point.
fn fixed(factor: f64) -> i16 {
    (factor * 32768.0).round() as i16
}

/// What is known in advance about one output row.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct RowPlan {
    /// Two 1.15 factors, as [`Isa::splat_both`] takes them. The first is the distance from the middle
    /// of the cell, which is 1 at its top and its bottom. The second is the root of the further input
    /// row's bilinear weight, where that of the nearer one is 1.
    factors: [[i16; 2]; 2],
    is_nearer_the_top: bool,
}

impl RowPlan {
    pub fn new(v: f64) -> Self {
        let [top, bottom] = roots(v);
        let factors = [(2.0 * v - 1.0).abs(), top.min(bottom)].map(|factor| [fixed(factor); 2]);
        Self { factors, is_nearer_the_top: v < 0.5 }
    }

    /// This row above the middle of the cell, and then its mirror image below the middle.
    #[inline(always)]
    pub fn and_mirrored(self) -> [Self; 2] {
        [Self { is_nearer_the_top: true, ..self }, Self { is_nearer_the_top: false, ..self }]
    }
}

/// What is known in advance about one group of output columns. Each pair of vectors has one for the
/// left corners of the cells, and one for the right.
pub(super) struct GroupPlan<S: Isa> {
    /// The root of a corner with no edges, which is the columns' part of its bilinear weight.
    plain: [I16s<S>; 2],
    /// The least root.
    least: [I16s<S>; 2],
    /// The 1.15 factor that gives half of what a root loses to an edge of the corner below or above it.
    same_side: [I16s<S>; 2],
    /// The same for an edge of a corner on the other side.
    other_side: [I16s<S>; 2],
    indices: I16s<S>,
    pub first_column: u32,
    /// The group's first input pixel, counted from the start of its tile.
    pixel: u8,
}

impl<S: Isa> GroupPlan<S> {
    /// `fraction` gives a column's position in its cell.
    pub fn new(
        isa: S,
        (mut group, pixel): (ColumnGroup, u8),
        format: PixelFormat,
        sharpness: f32,
        fraction: impl Fn(u32) -> f64,
    ) -> Self {
        let [mut plain, mut least, mut same_side, mut other_side] = [[isa.splat_i16(0); 2]; 4];
        let step = f64::from(EDGE_STEP * sharpness) / f64::from(STEP_IN_A_LANE);
        for (lane, u) in group.zip::<S>(format).map(fraction).enumerate() {
            for (side, (root, bilinear)) in roots(u).into_iter().zip([1.0 - u, u]).enumerate() {
                let root = ROOT_ONE * root;
                plain[side][lane] = root.round() as i16;
                least[side][lane] = (root * f64::from(MIN_WEIGHT_SCALE)).round() as i16;
                same_side[side][lane] = fixed(root / 2.0 * step * bilinear);
                other_side[side][lane] = fixed(root / 2.0 * step * (1.0 - bilinear));
            }
        }
        let (indices, first_column) =
            (isa.load_bytes(&group.indices).bitcast(), group.first_column);
        Self { plain, least, same_side, other_side, indices, first_column, pixel }
    }
}

/// The analysed pixels above and below one group of output columns.
#[derive(Clone, Copy)]
pub(super) struct GroupPixels<'a, S: Isa> {
    isa: S,
    rows: [&'a Row; 2],
    plan: &'a GroupPlan<S>,
    indices: I16s<S>,
}

impl<'a, S: Isa> GroupPixels<'a, S> {
    #[inline(always)]
    pub fn new(isa: S, rows: [&'a Row; 2], plan: &'a GroupPlan<S>) -> Self {
        Self { isa, rows, plan, indices: plan.indices }
    }

    /// Shuffles one plane of a corner (0 to 3 for A to D) into the lanes of the group's columns.
    #[inline(always)]
    fn gather(self, corner: usize, plane: usize, indices: I16s<S>) -> I16s<S> {
        let (row, first, right) = (self.rows[corner / 2], usize::from(self.plan.pixel), corner % 2);
        let (first, indices) = match column_groups::has_spare_source::<S>() {
            true => (first, indices + 0x202 * right as i16),
            false => (first + right, indices),
        };
        self.isa.shuffle_i16(tile::at(self.isa, row, plane, first), indices.to_bytes())
    }

    #[inline(always)]
    fn colour(self, corner: usize) -> Rgb<S> {
        channels!(|c| self.gather(corner, FIRST_COLOUR + c, self.indices))
    }

    /// Corner A in whole levels.
    #[inline(always)]
    fn base(self, format: PixelFormat) -> pixels::Base<S> {
        let a = self.colour(0);
        pixels::Base::new(format, channels!(|c| a[c] >> COLOUR_BITS))
    }

    /// The pixels of every output row, if the group [is flat](Self::is_flat).
    #[inline(always)]
    pub fn flat_pixels(self, format: PixelFormat) -> Packed<S> {
        self.base(format).plus([self.isa.splat_i16(0); 3])
    }

    /// Whether each cell has four equal corners.
    #[inline(always)]
    pub fn is_flat(self) -> bool {
        // Green alone tells most groups from a flat one.
        let a = self.colour(0);
        if !self.isa.is_zero(a[1] ^ self.colour(3)[1]) {
            return false;
        }
        let [b, c, d] = other_corners!(|i| self.colour(i + 1));
        let [red, green, blue] = channels!(|i| (a[i] ^ b[i]) | (a[i] ^ c[i]) | (a[i] ^ d[i]));
        self.isa.is_zero(red | green | blue)
    }

    /// Half of what the root of corner `to` loses to an `edge` of corner `from`, on that one's row.
    #[inline(always)]
    fn loss(self, from: usize, edge: usize, to: usize) -> I16s<S> {
        // A lane's indices are an even one and the next. This makes both the even or the odd one.
        let indices = if edge.is_multiple_of(2) { self.indices & !0x100 } else { self.indices | 1 };
        let factors = if from % 2 == to % 2 { &self.plan.same_side } else { &self.plan.other_side };
        self.isa.mul_round(self.gather(from, edge / 2, indices), factors[to % 2])
    }
}

/// The corner colours of a group's cells.
pub(super) struct CellColours<S: Isa> {
    /// A in whole levels.
    base: pixels::Base<S>,
    /// B - A, C - A and D - A, as the planes have them.
    differences: [Rgb<S>; 3],
}

impl<S: Isa> CellColours<S> {
    #[inline(always)]
    pub fn new(corners: GroupPixels<'_, S>, format: PixelFormat) -> Self {
        let a = corners.colour(0);
        Self {
            base: corners.base(format),
            differences: other_corners!(|i| {
                let colour = corners.colour(i + 1);
                channels!(|c| colour[c] - a[c])
            }),
        }
    }

    /// The pixels of one row, from the weights of B, C and D, and the [`reciprocal`] of all four.
    #[inline(always)]
    pub fn mix(&self, [b, c, d]: [I16s<S>; 3], reciprocal: I16s<S>) -> Packed<S> {
        let (isa, [to_b, to_c, to_d]) = (b.token(), &self.differences);
        self.base.plus(channels!(|i| {
            let sum =
                isa.mul_round(b, to_b[i]) + isa.mul_round(c, to_c[i]) + isa.mul_round(d, to_d[i]);
            isa.mul_round(sum, reciprocal)
        }))
    }
}

/// What [`CellColours::mix`] multiplies by to divide by a `sum` of weights.
#[inline(always)]
pub(super) fn reciprocal<S: Isa>(isa: S, sum: I16s<S>) -> I16s<S> {
    // Each of the two multiplications divides by 2¹⁵.
    isa.divide_rounded((1 << (30 - COLOUR_BITS)) as f32, sum)
}

/// The weights of a vector of output pixels.
#[derive(Clone, Copy)]
pub(super) struct Weights<S: Isa> {
    /// Those of B, C and D.
    pub others: [I16s<S>; 3],
    /// That of all four, which is unsigned and at least 3200.
    pub sum: I16s<S>,
}

/// The roots of the four corners in a group's columns, as linear functions of the vertical position.
pub(super) struct Roots<S: Isa> {
    /// The root halfway down the cell, without the row's part of the bilinear weight.
    middle: [I16s<S>; 4],
    /// Half of its change from the top of the cell to the bottom.
    rise: [I16s<S>; 4],
    /// The least root of the left corners and of the right ones.
    least: [I16s<S>; 2],
}

impl<S: Isa> Roots<S> {
    #[inline(always)]
    pub fn new(corners: GroupPixels<'_, S>) -> Self {
        use edge::{EAST, NE, NORTH, NW, SE, SOUTH, SW, WEST};
        // What A, B, C and D lose on the top side of the cell, and then on its bottom side.
        let above = [
            corners.loss(1, WEST, 0),
            corners.loss(0, EAST, 1),
            corners.loss(0, SOUTH, 2) + corners.loss(1, SW, 2),
            corners.loss(1, SOUTH, 3) + corners.loss(0, SE, 3),
        ];
        let below = [
            corners.loss(2, NORTH, 0) + corners.loss(3, NW, 0),
            corners.loss(3, NORTH, 1) + corners.loss(2, NE, 1),
            corners.loss(3, WEST, 2),
            corners.loss(2, EAST, 3),
        ];
        let (mut middle, mut rise) = (above, above);
        for corner in 0..4 {
            middle[corner] = corners.plan.plain[corner % 2] - above[corner] - below[corner];
            rise[corner] = above[corner] - below[corner];
        }
        Self { middle, rise, least: corners.plan.least }
    }

    /// The roots so far `off_centre`, in the direction that `towards` gives.
    #[inline(always)]
    fn at(
        &self,
        off_centre: I16s<S>,
        towards: impl Fn(I16s<S>, I16s<S>) -> I16s<S>,
    ) -> [I16s<S>; 4] {
        let (isa, mut roots) = (off_centre.token(), self.middle);
        for (corner, root) in roots.iter_mut().enumerate() {
            *root = towards(*root, isa.mul_round(self.rise[corner], off_centre))
                .max(self.least[corner % 2]);
        }
        roots
    }

    /// The weights in one output row.
    #[inline(always)]
    pub fn weights(&self, row: &RowPlan) -> Weights<S> {
        let isa = self.middle[0].token();
        let [off_centre, far_root] = isa.splat_both(&row.factors);
        let mut values = if row.is_nearer_the_top {
            let [a, b, c, d] = self.at(off_centre, Sub::sub);
            [a, b, isa.mul_round(c, far_root), isa.mul_round(d, far_root)]
        } else {
            let [a, b, c, d] = self.at(off_centre, Add::add);
            [isa.mul_round(a, far_root), isa.mul_round(b, far_root), c, d]
        };
        let largest = values[0].max(values[1]).max(values[2].max(values[3]));
        let gain = isa.look_up(&GAINS, largest >> GAIN_SHIFT);
        for value in &mut values {
            let square = isa.mul_round(*value, *value) * gain;
            *value = isa.mul_round(square, square);
        }
        let [a, b, c, d] = values;
        Weights { others: [b, c, d], sum: (a + b) + (c + d) }
    }
}
