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
use super::plan::{Offset, Strip};
use crate::simd::pixels::{Rgb, channels};
use crate::simd::{Isa, Words};

/// A weight of 1.
const ONE: i16 = 256;

/// Everything about one strip of one row of cells that does not depend on `v`.
pub(super) struct Blend<S: Isa> {
    isa: S,
    slope: Words<S>,
    /// The ramp of `u`, not clamped. For an uncut cell it is so large that `w1` hits its cap.
    across: Words<S>,
    margin: S::u16s,
    caps: [Words<S>; 2],
    base: Rgb<S>,
    right: Rgb<S>,
    left: Rgb<S>,
    down: Rgb<S>,
}

impl<S: Isa> Blend<S> {
    /// Spreads the cells from `first` on over the strip's columns.
    #[inline(always)]
    pub fn new(isa: S, cells: &Cells, first: u8, strip: &Strip) -> Self {
        let picks = isa.load_bytes(&strip.block.picks);
        let (slope, margin) =
            (spread(isa, &cells.slope, first, picks), spread(isa, &cells.margin, first, picks));
        let uncut = margin.simd_lt(0);
        let across = isa.mul_round(slope.abs(), isa.load(&strip.offsets)) + ONE / 2;
        let ramp = across.max(0).min(ONE);
        let twist = uncut.select(ramp << 6, isa.words(0));
        let left = channels!(|c| spread(isa, &cells.left[c], first, picks));
        Self {
            isa,
            slope,
            across: uncut.select(isa.words(1 << 14), across),
            margin: margin.max(0).cast_unsigned(),
            caps: [uncut.select(ramp, isa.words(ONE)), uncut.select(isa.words(ONE), ramp)],
            base: channels!(|c| spread(isa, &cells.base[c], first, picks)),
            right: channels!(|c| spread(isa, &cells.right[c], first, picks)),
            left,
            down: channels!(
                |c| spread(isa, &cells.down[c], first, picks) + isa.mul_round(twist, left[c])
            ),
        }
    }

    /// The colours of one output row, as 8.8.
    #[inline(always)]
    pub fn row(&self, offset: Offset) -> Rgb<S> {
        let along = self.isa.mul_round(self.slope, self.isa.words(offset)) + ONE / 2;
        let distance = (self.across - along).unsigned_abs().saturating_sub(self.margin);
        let w1 = distance.cast_signed().min(self.caps[0]);
        let w2 = along.max(0).min(self.caps[1]);
        let above = self.across.simd_gt(along);
        channels!(|c| self.base[c]
            + w1 * above.select(self.right[c], self.left[c])
            + w2 * self.down[c])
    }
}

#[inline(always)]
fn spread<S: Isa>(isa: S, plane: &Plane, first: u8, picks: S::u8s) -> Words<S> {
    isa.shuffle(bytemuck::must_cast_slice(&plane[first.into()..]), picks).bitcast()
}
