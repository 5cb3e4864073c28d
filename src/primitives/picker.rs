//! Widening or narrowing a row by copying whole pixels.

use super::spread;
use crate::simd::{Isa, MAX_LANES};

/// Bytes in whole vectors of any instruction set, none of which straddles a cache line.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub(crate) struct Chunk([u8; 2 * MAX_LANES]);

// SAFETY: it is bytes alone, with no padding.
unsafe impl bytemuck::Zeroable for Chunk {}
// SAFETY: as above.
unsafe impl bytemuck::Pod for Chunk {}

/// Makes `chunks` hold `bytes`, and then a spare vector.
pub(crate) fn make_room(chunks: &mut Vec<Chunk>, bytes: usize) -> &mut [u8] {
    chunks.resize(bytes.div_ceil(size_of::<Chunk>()) + 1, Chunk([0; _]));
    bytemuck::must_cast_slice_mut(chunks)
}

#[derive(Default)]
pub(crate) struct Picker {
    /// A vector for each block.
    picks: Vec<Chunk>,
    /// Each block's first byte in the input and in the output.
    places: Vec<[u32; 2]>,
}

impl Picker {
    /// `source` gives each of `width` output columns its input column, and never falls.
    pub fn plan<S: Isa>(&mut self, width: u32, bytes: usize, source: impl Fn(u32) -> u32) {
        self.places.clear();
        for block in spread::blocks::<S>(width, bytes, source) {
            let (at, vector) = (self.places.len() * 2 * S::LANES, &block.picks[..2 * S::LANES]);
            make_room(&mut self.picks, at)[at..][..vector.len()].copy_from_slice(vector);
            self.places.push([block.source, block.column].map(|pixel| pixel * bytes as u32));
        }
    }

    /// Each block's first byte in the input and in the output, and its picks.
    #[inline(always)]
    pub fn blocks<S: Isa>(&self) -> impl Iterator<Item = ([usize; 2], &[u8])> {
        let picks = bytemuck::must_cast_slice(&self.picks).chunks_exact(2 * S::LANES);
        self.places.iter().map(|&[from, to]| [from as usize, to as usize]).zip(picks)
    }

    /// `line` needs room for a window after its last pixel, and `out` for a vector.
    pub fn pick<S: Isa>(&self, isa: S, line: &[u8], out: &mut [Chunk]) {
        let out: &mut [u8] = bytemuck::must_cast_slice_mut(out);
        isa.vectorize(
            #[inline(always)]
            move || {
                for ([from, to], picks) in self.blocks::<S>() {
                    let picked = isa.shuffle(&line[from..from + S::WINDOW], isa.load_bytes(picks));
                    isa.store_bytes(picked, &mut out[to..to + 2 * S::LANES]);
                }
            },
        );
    }
}
