//! The weights of every output pixel in every kind of cell, computed by the reference.

use crate::simd::prelude::*;

use crate::declaration::Values;
use crate::filters::cut::BIAS;
use crate::filters::cut::rows::{LumaAnalysis, round_and_interleave};
use crate::filters::cut::weights::{CONTRASTS, ENTRIES, of_entry};
use crate::simd::{I16s, Isa};

/// All entries take just under 65,536 bytes. Offsets are unsigned: they wrap in `i16` lanes, and are
/// read back as `u16`.
const ENTRY_BYTES: usize = 64;

/// The table is long enough for an entry at any 16-bit offset, so a look-up needs no bounds check.
const BYTES: usize = (1 << 16) + 64;

/// The [`ENTRIES`] for 3× or 4×.
///
/// An entry is four 128-bit blocks, in which each of 4×2 pixels has a pair of one-byte weights. They
/// are those of A and B and those of C and D for the top two rows, and then the same for the bottom
/// two. 3× leaves the last row and column unused.
#[derive(Default)]
pub(super) struct Table {
    bytes: Vec<u8>,
    /// The offset in `bytes` of the first entry, which is aligned to a cache line.
    start: usize,
    /// The scale that the table was filled for, or 0 before the first update.
    pub scale: usize,
    bias: bool,
}

impl Table {
    /// Fills the table. `fractions` are the positions of a cell's output pixels along either axis.
    pub fn update(&mut self, fractions: &[f64], values: &Values) {
        (self.scale, self.bias) = (fractions.len(), values.is_on(&BIAS));
        self.bytes.resize(BYTES + 64, 0);
        self.start = self.bytes.as_ptr().addr().wrapping_neg() % 64;
        let entries = self.bytes[self.start..].chunks_exact_mut(ENTRY_BYTES);
        for (number, entry) in entries.take(ENTRIES).enumerate() {
            for (y, &v) in fractions.iter().enumerate() {
                for (x, &u) in fractions.iter().enumerate() {
                    let weights = of_entry(number, u, v, values);
                    let at = y / 2 * 32 + (y % 2 * 4 + x) * 2;
                    entry[at..][..2].copy_from_slice(&weights[..2]);
                    entry[at + 16..][..2].copy_from_slice(&weights[2..]);
                }
            }
        }
    }

    /// The byte offset of each cell's entry.
    #[inline(always)]
    pub fn offsets<S: Isa>(&self, luma: LumaAnalysis<S>) -> I16s<S> {
        let LumaAnalysis { contrast: [even, odd], cut_ad, cut_bc } = luma;
        let (mut even, mut odd) = (even[0] / even[1], odd[0] / odd[1]);
        if self.bias {
            (even, odd) = (even.sqrt(), odd.sqrt());
        }
        let steps = (CONTRASTS - 1) as f32;
        // A true lane of a mask is -1, so this is the negated number of the cut.
        let cut = cut_ad.to_vector() + cut_bc.to_vector() + cut_bc.to_vector();
        (round_and_interleave::<S>(even * steps, odd * steps) * 3 - cut) * ENTRY_BYTES as i16
    }

    #[inline(always)]
    pub fn entries(&self) -> Entries<'_> {
        Entries(self.bytes[self.start..].first_chunk().expect("an updated table"))
    }
}

/// The table's bytes, with a length that the compiler knows.
#[derive(Clone, Copy)]
pub(super) struct Entries<'a>(&'a [u8; BYTES]);

impl<'a> Entries<'a> {
    /// Block `part` of the entry at `offset`.
    #[inline(always)]
    pub fn block(self, offset: i16, part: usize) -> &'a [u8; 16] {
        self.0[usize::from(offset as u16) + 16 * part..].first_chunk().expect("the table is padded")
    }
}
