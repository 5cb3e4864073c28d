//! The weights of every pixel of every kind of cell, taken from the reference.

use fearless_simd::prelude::*;

use crate::declaration::Values;
use crate::filters::cut::BIAS;
use crate::filters::cut::reference::{self, Diagonal};
use crate::filters::cut::rows::{Greens, join};
use crate::simd::{I16s, Isa, WEIGHT_SUM};

/// The steps of contrast. With three kinds of cell each, the entries fill 64 KB.
const LEVELS: usize = 341;
const CUTS: [Option<Diagonal>; 3] = [None, Some(Diagonal::AD), Some(Diagonal::BC)];

/// Room for an entry at any 16-bit offset, so that a look-up needs no check.
const BYTES: usize = (1 << 16) + 64;

/// An entry is made of 128-bit blocks, with two weights for each of 8 pixels.
///
/// At 2x it is one block: A and B for the cell's 4 pixels, then C and D.
/// At 3x and 4x it is four: A and B, then C and D, for the top two rows and for the rest.
#[derive(Default)]
pub(super) struct Table {
    bytes: Vec<u8>,
    /// Where in `bytes` the first cache line starts.
    start: usize,
    /// The scale that it was made for, or 0.
    pub scale: usize,
    bias: bool,
}

impl Table {
    /// `fractions` are the values of `u`, and of `v`, within a cell.
    pub fn update(&mut self, fractions: &[f64], values: &Values) {
        (self.scale, self.bias) = (fractions.len(), values.is_on(&BIAS));
        self.bytes.resize(BYTES + 64, 0);
        self.start = self.bytes.as_ptr().addr().wrapping_neg() % 64;
        let (side, entry_bytes) = (self.scale.next_power_of_two(), self.entry_bytes());
        let entries = self.bytes[self.start..].chunks_exact_mut(entry_bytes);
        for (number, entry) in entries.take(LEVELS * CUTS.len()).enumerate() {
            let contrast = (number / 3) as f64 / (LEVELS - 1) as f64;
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

    /// The offset of each cell's entry.
    #[inline(always)]
    pub fn offsets<S: Isa>(&self, greens: Greens<S>) -> I16s<S> {
        let Greens { contrast: [even, odd], cut_ad, cut_bc } = greens;
        let (mut even, mut odd) = (even[0] / even[1], odd[0] / odd[1]);
        if self.bias {
            (even, odd) = (even.sqrt(), odd.sqrt());
        }
        let steps = (LEVELS - 1) as f32;
        // A true lane of a mask is -1.
        let cut = cut_ad.to_vector() + cut_bc.to_vector() + cut_bc.to_vector();
        (join::<S>(even * steps, odd * steps) * 3 - cut) * self.entry_bytes() as i16
    }

    #[inline(always)]
    pub fn entries(&self) -> Entries<'_> {
        Entries(self.bytes[self.start..].first_chunk().expect("an updated table"))
    }
}

#[derive(Clone, Copy)]
pub(super) struct Entries<'a>(&'a [u8; BYTES]);

impl<'a> Entries<'a> {
    /// Block `part` of the entry at `offset`.
    #[inline(always)]
    pub fn block(self, offset: i16, part: usize) -> &'a [u8; 16] {
        self.0[usize::from(offset as u16) + 16 * part..].first_chunk().expect("room to spare")
    }
}

/// Whole weights with the exact sum, so that a flat colour stays as it is.
fn rounded(weights: [f64; 4]) -> [u8; 4] {
    let exact = weights.map(|weight| weight * f64::from(WEIGHT_SUM));
    let mut whole = exact.map(|weight| weight as u8);
    while whole.iter().sum::<u8>() < WEIGHT_SUM {
        let lack = |corner: usize| exact[corner] - f64::from(whole[corner]);
        let neediest = (0..4).max_by(|&a, &b| lack(a).total_cmp(&lack(b))).expect("four corners");
        whole[neediest] += 1;
    }
    whole
}
