//! The weights of every output pixel in every kind of cell, computed by the reference.

use fearless_simd::prelude::*;

use crate::declaration::Values;
use crate::filters::cut::BIAS;
use crate::filters::cut::reference::{self, Diagonal};
use crate::filters::cut::rows::{LumaAnalysis, round_and_interleave};
use crate::simd::{I16s, Isa, WEIGHT_SUM};

/// The number of contrast steps. Each has three entries (uncut, AD and BC), and 341 × 3 × 64 bytes is
/// just under 65,536. Offsets are unsigned: they wrap in `i16` lanes, and are read back as `u16`.
const CONTRASTS: usize = 341;
const CUTS: [Option<Diagonal>; 3] = [None, Some(Diagonal::AD), Some(Diagonal::BC)];

/// The table is long enough for an entry at any 16-bit offset, so a look-up needs no bounds check.
const BYTES: usize = (1 << 16) + 64;

/// One entry for each contrast and cut, at index `3 * contrast + cut`.
///
/// An entry is made of 128-bit blocks, and each pixel has a pair of one-byte weights for A and B
/// and another for C and D. At 2× an entry is one block: the A–B pairs of the cell's 4 pixels, and
/// then their C–D pairs. At 3× and 4× it is four blocks of 4×2 pixels: A–B and C–D for the top two
/// rows, and then the same for the bottom two. 3× leaves the last row and column unused.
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
        let (side, entry_bytes) = (self.scale.next_power_of_two(), self.entry_bytes());
        let entries = self.bytes[self.start..].chunks_exact_mut(entry_bytes);
        for (number, entry) in entries.take(CONTRASTS * CUTS.len()).enumerate() {
            let contrast = (number / 3) as f64 / (CONTRASTS - 1) as f64;
            let sharpness = reference::sharpness(contrast, values);
            for (y, &v) in fractions.iter().enumerate() {
                for (x, &u) in fractions.iter().enumerate() {
                    let ramp = |t| reference::ramp(t, sharpness);
                    let weights = rounded(reference::weights(CUTS[number % 3], u, v, ramp));
                    let at = y / 2 * 32 + (y % 2 * side + x) * 2;
                    entry[at..][..2].copy_from_slice(&weights[..2]);
                    entry[at + 4 * side..][..2].copy_from_slice(&weights[2..]);
                }
            }
        }
    }

    #[inline(always)]
    fn entry_bytes(&self) -> usize {
        if self.scale == 2 { 16 } else { 64 }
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
        // A true lane of a mask is -1, so this is the negated index into `CUTS`.
        let cut = cut_ad.to_vector() + cut_bc.to_vector() + cut_bc.to_vector();
        (round_and_interleave::<S>(even * steps, odd * steps) * 3 - cut) * self.entry_bytes() as i16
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

/// Rounds weights by the largest remainder method. They add up to exactly [`WEIGHT_SUM`], so a flat
/// colour stays as it is.
fn rounded(weights: [f64; 4]) -> [u8; 4] {
    let exact = weights.map(|weight| weight * f64::from(WEIGHT_SUM));
    let mut whole = exact.map(|weight| weight as u8);
    while whole.iter().sum::<u8>() < WEIGHT_SUM {
        let remainder = |corner: usize| exact[corner] - f64::from(whole[corner]);
        let largest =
            (0..4).max_by(|&a, &b| remainder(a).total_cmp(&remainder(b))).expect("four corners");
        whole[largest] += 1;
    }
    whole
}
