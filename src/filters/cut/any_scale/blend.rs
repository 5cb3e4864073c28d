//! The work done for each output pixel: steps 3 and 5, in 16-bit lanes.
//!
//! One formula, `base + w1 * side + w2 * down`, covers the square and both triangles, so cut and
//! uncut cells can share a vector. With `r` as the ramp:
//!
//! | Cell | `w1` | `side` | `w2` | `down` |
//! |---|---|---|---|---|
//! | uncut | r(u) | B - A | r(v) | C - A, plus r(u) times the cross term |
//! | cut along A–D | r(\|u - v\|) | B - A if u > v, else C - A | min(r(u), r(v)) | D - A |
//!
//! Weights are from 0 to 256 and differences are whole levels, so each product is in 8.8 fixed
//! point. A product may wrap, but the sum is a mix of the corners and so fits 16 unsigned bits.

use crate::simd::prelude::*;

use super::analysis::{Cells, Plane};
use super::plan::{GroupPlan, Offsets};
use crate::simd::pixels::{Rgb, channels};
use crate::simd::{I16s, Isa};

/// A weight of 1.
const ONE: i16 = 256;

/// The cells of one column group, with each column's cell in that column's lane.
pub(super) struct GroupCells<'a, S: Isa> {
    isa: S,
    cells: &'a Cells,
    first: usize,
    indices: S::u8s,
    slope: I16s<S>,
    margin: I16s<S>,
    pub uncut: S::mask16s,
    /// The ramp of `u`, not clamped.
    unclamped_u: I16s<S>,
    /// The ramp of `u`, clamped to 0 and [`ONE`].
    ramp_u: I16s<S>,
}

impl<'a, S: Isa> GroupCells<'a, S> {
    #[inline(always)]
    pub fn new(isa: S, cells: &'a Cells, plan: &GroupPlan) -> Self {
        let (first, indices) = (usize::from(plan.cell), isa.load_bytes(&plan.group.indices));
        let slope = isa.shuffle_i16(&cells.slope[first..], indices);
        let margin = isa.shuffle_i16(&cells.margin[first..], indices);
        let unclamped_u = isa.mul_round(slope.abs(), isa.load(&plan.offsets)) + ONE / 2;
        let (uncut, ramp_u) = (margin.simd_lt(0), unclamped_u.max(0).min(ONE));
        Self { isa, cells, first, indices, slope, margin, uncut, unclamped_u, ramp_u }
    }

    /// Shuffles one colour value of each cell into the lanes of its columns.
    #[inline(always)]
    fn gather(&self, planes: &[Plane; 3]) -> Rgb<S> {
        channels!(|c| self.isa.shuffle_i16(&planes[c][self.first..], self.indices))
    }
}

/// The ramp of `v` in one output row, not clamped.
#[inline(always)]
fn unclamped_v<S: Isa>(slope: I16s<S>, offset: Offsets) -> I16s<S> {
    let isa = slope.token();
    isa.mul_round(slope, S::i32s::splat(isa, offset).bitcast()) + ONE / 2
}

/// The blend for a group with no cut cell. It gives the same bytes as [`Triangles`] in half the
/// work.
pub(super) struct Squares<S: Isa> {
    slope: I16s<S>,
    /// The colour on the cell's top side, in 8.8 fixed point.
    top: Rgb<S>,
    down: Rgb<S>,
}

impl<S: Isa> Squares<S> {
    #[inline(always)]
    pub fn new(group: &GroupCells<'_, S>) -> Self {
        let GroupCells { isa, cells, slope, ramp_u, .. } = *group;
        let (base, upper_side) = (group.gather(&cells.base), group.gather(&cells.upper_side));
        let top = channels!(|c| base[c] + ramp_u * upper_side[c]);
        let (down, cross_term) = (group.gather(&cells.down), group.gather(&cells.lower_side));
        Self {
            slope,
            top,
            down: channels!(|c| down[c] + isa.mul_round(ramp_u << 6, cross_term[c])),
        }
    }

    /// The colours that all output rows have, if no column changes from top to bottom.
    #[inline(always)]
    pub fn constant_colours(&self) -> Option<Rgb<S>> {
        (self.down[0] | self.down[1] | self.down[2]).simd_eq(0).all_true().then_some(self.top)
    }

    /// The colours of one output row, in 8.8 fixed point.
    #[inline(always)]
    pub fn row(&self, offset: Offsets) -> Rgb<S> {
        let w2 = unclamped_v::<S>(self.slope, offset).max(0).min(ONE);
        channels!(|c| self.top[c] + w2 * self.down[c])
    }
}

/// The blend for a group with any mix of cut and uncut cells.
pub(super) struct Triangles<S: Isa> {
    slope: I16s<S>,
    /// The ramp of `u`, not clamped. For an uncut cell it is instead so large that `w1` reaches
    /// its cap, and that the side is B - A.
    unclamped_u: I16s<S>,
    margin: S::u16s,
    /// The upper limits of `w1` and `w2`. One of them is r(u): the first for an uncut cell, and the
    /// second for a cut one.
    caps: [I16s<S>; 2],
    base: Rgb<S>,
    upper_side: Rgb<S>,
    lower_side: Rgb<S>,
    down: Rgb<S>,
}

impl<S: Isa> Triangles<S> {
    #[inline(always)]
    pub fn new(group: &GroupCells<'_, S>) -> Self {
        let GroupCells { isa, cells, slope, margin, uncut, unclamped_u, ramp_u, .. } = *group;
        let cross_term = uncut.select(ramp_u << 6, isa.splat_i16(0));
        let (down, lower_side) = (group.gather(&cells.down), group.gather(&cells.lower_side));
        Self {
            slope,
            unclamped_u: uncut.select(isa.splat_i16(1 << 14), unclamped_u),
            margin: margin.max(0).cast_unsigned(),
            caps: [
                uncut.select(ramp_u, isa.splat_i16(ONE)),
                uncut.select(isa.splat_i16(ONE), ramp_u),
            ],
            base: group.gather(&cells.base),
            upper_side: group.gather(&cells.upper_side),
            lower_side,
            down: channels!(|c| down[c] + isa.mul_round(cross_term, lower_side[c])),
        }
    }

    /// The colours of one output row, in 8.8 fixed point.
    #[inline(always)]
    pub fn row(&self, offset: Offsets) -> Rgb<S> {
        let unclamped_v = unclamped_v::<S>(self.slope, offset);
        let distance = (self.unclamped_u - unclamped_v).unsigned_abs().saturating_sub(self.margin);
        let w1 = distance.cast_signed().min(self.caps[0]);
        let w2 = unclamped_v.max(0).min(self.caps[1]);
        let above = self.unclamped_u.simd_gt(unclamped_v);
        channels!(|c| self.base[c]
            + w2 * self.down[c]
            + w1 * above.select(self.upper_side[c], self.lower_side[c]))
    }
}
