//! The `dedither` kernel, which treats every byte of an XRGB8888 row as a channel of its own.
//!
//! A neighbour's top 5 bits differ from the centre's when it lies outside the range from
//! `centre & !7` to `centre | 7`. So two byte comparisons give each neighbour's vote, and their
//! sum, from -8 to 8, is added with saturation.

use crate::simd::prelude::*;

use super::NEIGHBOURS;
use crate::InstructionSet;
use crate::declaration::{Kernel, Values};
use crate::primitives::row_kernel::{self, Neighbourhood, RowFilter};
use crate::simd::{Isa, pixels};

pub(super) fn new(set: InstructionSet, _: &Values) -> Box<dyn Kernel> {
    row_kernel::new(set, Dedither)
}

struct Dedither;

impl RowFilter for Dedither {
    #[inline(always)]
    fn row<S: Isa>(&mut self, isa: S, _: u32, input_rows: Neighbourhood<'_>, out: &mut [u8]) {
        for (i, out) in out.chunks_mut(2 * S::LANES).enumerate() {
            let at = i * 2 * S::LANES;
            // Flipping the top bit maps levels to signed bytes in the same order, as x86 compares
            // only those.
            let centre = (isa.load_bytes(&input_rows.padded(0, 0)[at..]) ^ 128).cast_signed();
            let (lowest, highest) = (centre & !7, centre | 7);
            let mut votes = S::i8s::splat(isa, 0);
            for (dx, dy) in NEIGHBOURS {
                let neighbour =
                    (isa.load_bytes(&input_rows.padded(dx as isize, dy as isize)[at..]) ^ 128)
                        .cast_signed();
                // A true lane of a mask is -1.
                votes +=
                    lowest.simd_gt(neighbour).to_vector() - neighbour.simd_gt(highest).to_vector();
            }
            pixels::store_partial::<S>(centre.saturating_add(votes).cast_unsigned() ^ 128, out);
        }
    }
}
