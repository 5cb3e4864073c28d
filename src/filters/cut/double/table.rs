//! The weights of a cell's four output pixels, for each contrast and each cut.

use crate::declaration::Values;
use crate::filters::cut::BIAS;
use crate::filters::cut::weights::{CONTRASTS, ENTRIES, of_entry};
use crate::primitives::boxed;

/// An entry has the pairs of weights that a cell's left and right output pixel give to A and B, and
/// then the pairs for C and D. The upper output row is followed by the lower.
pub(super) const ENTRY_BYTES: usize = 16;
/// There is room for an entry at any offset that the types allow, so a look-up needs no bounds check.
const BYTES: usize = (1 << 16) + (1 << 8) + ENTRY_BYTES;

pub(super) struct Table {
    /// Step 1 for every cell. At the index `256 * max + min` of its greatest and its least luma is the
    /// offset of the first entry with its contrast.
    contrasts: Box<[u16; 1 << 16]>,
    entries: Box<[u8; BYTES]>,
}

impl Table {
    /// `fractions` are the positions of a cell's output pixels along either axis.
    pub fn new(fractions: [f64; 2], values: &Values) -> Self {
        let (mut contrasts, mut entries, has_bias) = (boxed(0), boxed(0), values.is_on(&BIAS));
        for (max, offsets) in (0..).zip(contrasts.chunks_exact_mut(256)) {
            for (min, offset) in (0..=max).zip(offsets) {
                let contrast = (max - min) as f32 / ((max + min) as f32 + 0.05 * 255.0);
                let contrast = if has_bias { contrast.sqrt() } else { contrast };
                *offset = (contrast * (CONTRASTS - 1) as f32 + 0.5) as u16 * 3 * ENTRY_BYTES as u16;
            }
        }
        for (number, entry) in entries.chunks_exact_mut(ENTRY_BYTES).take(ENTRIES).enumerate() {
            for (x, y) in [(0, 0), (1, 0), (0, 1), (1, 1)] {
                let weights = of_entry(number, fractions[x], fractions[y], values);
                entry[8 * y + 2 * x..][..2].copy_from_slice(&weights[..2]);
                entry[8 * y + 2 * x + 4..][..2].copy_from_slice(&weights[2..]);
            }
        }
        Self { contrasts, entries }
    }

    #[inline(always)]
    pub fn entries(&self) -> Entries<'_> {
        Entries { contrasts: &self.contrasts, entries: &self.entries }
    }
}

/// The table's arrays, whose addresses can stay in registers.
#[derive(Clone, Copy)]
pub(super) struct Entries<'a> {
    contrasts: &'a [u16; 1 << 16],
    entries: &'a [u8; BYTES],
}

impl<'a> Entries<'a> {
    /// The entry of a cell, from what [`Cells`](super::rows::Cells) has for it.
    #[inline(always)]
    pub fn get(self, lumas: u16, cut: u8) -> &'a [u8; ENTRY_BYTES] {
        let offset = usize::from(self.contrasts[usize::from(lumas)]) + usize::from(cut);
        self.entries[offset..].first_chunk().expect("the table is padded")
    }
}
