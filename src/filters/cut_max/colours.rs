//! Mixing the four input pixels around each output pixel, `A B` above `C D`, with any weights.

use crate::simd::prelude::*;

use crate::PixelFormat;
// `other_corners!` builds an array for the corners B, C and D, as `channels!` does for R, G and B.
use crate::simd::pixels::{self, Rgb, channels, channels as other_corners};
use crate::simd::{I16s, Isa};

/// The corner colours of a group's cells, in 9.7 fixed point.
pub(super) struct CellColours<S: Isa> {
    /// A, with the output format's rounding added.
    base: Rgb<S>,
    /// B - A, C - A and D - A.
    differences: [Rgb<S>; 3],
}

impl<S: Isa> CellColours<S> {
    /// `gather` returns one channel of a corner, which is 0 to 3 for A to D.
    #[inline(always)]
    pub fn new(gather: impl Fn(usize, usize) -> I16s<S>, format: PixelFormat) -> Self {
        let a = channels!(|c| gather(0, c));
        Self {
            base: channels!(|c| a[c] + pixels::rounding(format, c) / 2),
            differences: other_corners!(|i| channels!(|c| gather(i + 1, c) - a[c])),
        }
    }

    /// The colours of all output rows in 8.8 fixed point, if each cell has four equal corners.
    #[inline(always)]
    pub fn flat(&self) -> Option<Rgb<S>> {
        let [b, c, d] = other_corners!(|i| self.differences[i][0]
            | self.differences[i][1]
            | self.differences[i][2]);
        (b | c | d).simd_eq(0).all_true().then_some(channels!(|c| self.base[c] << 1))
    }

    /// The colours in 8.8 fixed point, from the weights of B, C and D in 1.15.
    #[inline(always)]
    pub fn mix(&self, weights: [I16s<S>; 3]) -> Rgb<S> {
        let isa = weights[0].token();
        channels!(|c| {
            let [b, c_, d] = other_corners!(|i| isa.mul_round(weights[i], self.differences[i][c]));
            (self.base[c] + b + c_ + d) << 1
        })
    }
}
