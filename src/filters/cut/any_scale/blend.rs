//! The work done per output pixel: steps 3 and 5, in 16-bit lanes.
//!
//! With weights in 256ths, the square and both triangles are `base + w1 * side + w2 * down`:
//!
//! | Cell | `w1` | `side` | `w2` | `down` |
//! |---|---|---|---|---|
//! | uncut | r(u) | B - A | r(v) | the vertical step at r(u) |
//! | cut | r(\|u - v\|) | B - A or C - A | min(r(u), r(v)) | D - A |
//!
//! Products wrap, but the sum is a mix of the corners, so it fits 16 bits.

use fearless_simd::prelude::*;

use super::analysis::{Cells, Plane};
use super::plan::{Offsets, Strip};
use crate::simd::pixels::{Rgb, channels};
use crate::simd::{I16s, Isa};

/// A weight of 1.
const ONE: i16 = 256;

/// The cells under one strip, spread over its columns.
pub(super) struct Window<'a, S: Isa> {
    isa: S,
    cells: &'a Cells,
    first: usize,
    indices: S::u8s,
    slope: I16s<S>,
    margin: I16s<S>,
    pub uncut: S::mask16s,
    /// The ramp of `u`, before and after clamping.
    across: I16s<S>,
    ramp: I16s<S>,
}

impl<'a, S: Isa> Window<'a, S> {
    #[inline(always)]
    pub fn new(isa: S, cells: &'a Cells, strip: &Strip) -> Self {
        let (first, indices) = (usize::from(strip.cell), isa.load_bytes(&strip.block.indices));
        let slope = isa.shuffle_i16(&cells.slope[first..], indices);
        let margin = isa.shuffle_i16(&cells.margin[first..], indices);
        let across = isa.mul_round(slope.abs(), isa.load(&strip.offsets)) + ONE / 2;
        let (uncut, ramp) = (margin.simd_lt(0), across.max(0).min(ONE));
        Self { isa, cells, first, indices, slope, margin, uncut, across, ramp }
    }

    #[inline(always)]
    fn spread(&self, planes: &[Plane; 3]) -> Rgb<S> {
        channels!(|c| self.isa.shuffle_i16(&planes[c][self.first..], self.indices))
    }
}

/// The ramp of `v`, not clamped.
#[inline(always)]
fn along<S: Isa>(slope: I16s<S>, offset: Offsets) -> I16s<S> {
    let isa = slope.token();
    isa.mul_round(slope, S::i32s::splat(isa, offset).bitcast()) + ONE / 2
}

/// A strip with no cut cell, which takes half the work. It gives the bytes that [`Triangles`] would.
pub(super) struct Squares<S: Isa> {
    slope: I16s<S>,
    top: Rgb<S>,
    down: Rgb<S>,
}

impl<S: Isa> Squares<S> {
    #[inline(always)]
    pub fn new(window: &Window<'_, S>) -> Self {
        let Window { isa, cells, slope, ramp, .. } = *window;
        let (base, right) = (window.spread(&cells.base), window.spread(&cells.right));
        let top = channels!(|c| base[c] + ramp * right[c]);
        let (down, twist) = (window.spread(&cells.down), window.spread(&cells.left));
        Self { slope, top, down: channels!(|c| down[c] + isa.mul_round(ramp << 6, twist[c])) }
    }

    /// The colours of all rows, if they are the same, as they are in flat areas.
    #[inline(always)]
    pub fn every_row(&self) -> Option<Rgb<S>> {
        (self.down[0] | self.down[1] | self.down[2]).simd_eq(0).all_true().then_some(self.top)
    }

    /// The colours of one output row, as 8.8.
    #[inline(always)]
    pub fn row(&self, offset: Offsets) -> Rgb<S> {
        let w2 = along::<S>(self.slope, offset).max(0).min(ONE);
        channels!(|c| self.top[c] + w2 * self.down[c])
    }
}

/// A strip with any cells.
pub(super) struct Triangles<S: Isa> {
    slope: I16s<S>,
    /// For an uncut cell it is so large that `w1` hits its cap.
    across: I16s<S>,
    margin: S::u16s,
    caps: [I16s<S>; 2],
    base: Rgb<S>,
    right: Rgb<S>,
    left: Rgb<S>,
    down: Rgb<S>,
}

impl<S: Isa> Triangles<S> {
    #[inline(always)]
    pub fn new(window: &Window<'_, S>) -> Self {
        let Window { isa, cells, slope, margin, uncut, across, ramp, .. } = *window;
        let twist = uncut.select(ramp << 6, isa.splat_i16(0));
        let (down, left) = (window.spread(&cells.down), window.spread(&cells.left));
        Self {
            slope,
            across: uncut.select(isa.splat_i16(1 << 14), across),
            margin: margin.max(0).cast_unsigned(),
            caps: [uncut.select(ramp, isa.splat_i16(ONE)), uncut.select(isa.splat_i16(ONE), ramp)],
            base: window.spread(&cells.base),
            right: window.spread(&cells.right),
            left,
            down: channels!(|c| down[c] + isa.mul_round(twist, left[c])),
        }
    }

    /// The colours of one output row, as 8.8.
    #[inline(always)]
    pub fn row(&self, offset: Offsets) -> Rgb<S> {
        let along = along::<S>(self.slope, offset);
        let distance = (self.across - along).unsigned_abs().saturating_sub(self.margin);
        let w1 = distance.cast_signed().min(self.caps[0]);
        let w2 = along.max(0).min(self.caps[1]);
        let above = self.across.simd_gt(along);
        channels!(|c| self.base[c]
            + w2 * self.down[c]
            + w1 * above.select(self.right[c], self.left[c]))
    }
}
