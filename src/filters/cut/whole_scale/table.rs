//! The weights of every pixel of every kind of cell, taken from the reference.

use fearless_simd::prelude::*;

use crate::filters::Values;
use crate::filters::cut::BIAS;
use crate::filters::cut::reference::{self, Diagonal};
use crate::filters::cut::rows::{Greens, join};
use crate::simd::{Isa, WEIGHT_SUM, Words};

/// The steps of contrast. With three kinds of cell each, an entry's number has 10 bits.
const LEVELS: usize = 341;
const ENTRIES: usize = 1024;
const CUTS: [Option<Diagonal>; 3] = [None, Some(Diagonal::AD), Some(Diagonal::BC)];

/// Two weights for each of the 8 pixels of a 128-bit block.
pub(super) type Block = [u8; 16];

/// At 2x an entry is one block: A and B for the cell's 4 pixels, then C and D.
/// At 3x and 4x it is four: A and B, then C and D, for the top two rows and for the rest.
#[derive(Default)]
pub(super) struct Table {
    blocks: Vec<Block>,
    /// The scale that it was made for, or 0.
    pub scale: usize,
    bias: bool,
}

impl Table {
    /// `fractions` are the values of `u`, and of `v`, within a cell.
    pub fn update(&mut self, fractions: &[f64], values: &Values) {
        (self.scale, self.bias) = (fractions.len(), values.is_on(&BIAS));
        let (side, entry_bytes) = if self.scale == 2 { (2, 16) } else { (4, 64) };
        self.blocks.resize(ENTRIES * entry_bytes / 16, [0; 16]);
        let entries = self.blocks.as_flattened_mut().chunks_exact_mut(entry_bytes);
        for (number, entry) in entries.enumerate() {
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

    /// The entry of each cell.
    #[inline(always)]
    pub fn numbers<S: Isa>(&self, greens: Greens<S>) -> Words<S> {
        let Greens { contrast: [even, odd], cut_ad, cut_bc } = greens;
        let (mut even, mut odd) = (even[0] / even[1], odd[0] / odd[1]);
        if self.bias {
            (even, odd) = (even.sqrt(), odd.sqrt());
        }
        let steps = (LEVELS - 1) as f32;
        // A true lane of a mask is -1.
        let cut = cut_ad.to_vector() + cut_bc.to_vector() + cut_bc.to_vector();
        join::<S>(even * steps, odd * steps) * 3 - cut
    }

    /// The entries, for a scale with `BLOCKS` blocks in each.
    #[inline(always)]
    pub fn entries<const BLOCKS: usize>(&self) -> Entries<'_, BLOCKS> {
        Entries(self.blocks.as_chunks().0.first_chunk().expect("made for this scale"))
    }
}

#[derive(Clone, Copy)]
pub(super) struct Entries<'a, const BLOCKS: usize>(&'a [[Block; BLOCKS]; ENTRIES]);

impl<'a, const BLOCKS: usize> Entries<'a, BLOCKS> {
    #[inline(always)]
    pub fn get(self, number: i16) -> &'a [Block; BLOCKS] {
        &self.0[number as usize % ENTRIES]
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
