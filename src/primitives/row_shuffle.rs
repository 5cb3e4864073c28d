//! Scales a row of packed pixels to another width by copying whole pixels, a vector at a time.

use super::aligned::{self, CacheLine};
use super::column_groups;
use crate::simd::Isa;

/// The shuffles that map an input row to an output row, one for each column group.
#[derive(Default)]
pub(crate) struct RowShuffle {
    /// One vector of shuffle indices for each group.
    indices: Vec<CacheLine>,
    /// The byte offset of each group in the input row and in the output row.
    offsets: Vec<[u32; 2]>,
}

impl RowShuffle {
    /// Plans `width` output columns, with pixels of `bytes` bytes. `source` gives each one's input
    /// column, and must never decrease.
    pub fn plan<S: Isa>(&mut self, width: u32, bytes: usize, source: impl Fn(u32) -> u32) {
        self.offsets.clear();
        for group in column_groups::split::<S>(width, bytes, source) {
            let (at, vector) = (self.offsets.len() * 2 * S::LANES, &group.indices[..2 * S::LANES]);
            aligned::resize(&mut self.indices, at)[at..][..vector.len()].copy_from_slice(vector);
            self.offsets
                .push([group.first_source, group.first_column].map(|pixel| pixel * bytes as u32));
        }
    }

    /// For each group, its byte offsets in the input and in the output, and its shuffle indices.
    #[inline(always)]
    pub fn groups<S: Isa>(&self) -> impl Iterator<Item = ([usize; 2], &[u8])> {
        let indices = bytemuck::must_cast_slice(&self.indices).chunks_exact(2 * S::LANES);
        self.offsets.iter().map(|&[from, to]| [from as usize, to as usize]).zip(indices)
    }

    /// Scales `line` into `out`. `line` must have a spare shuffle window after its last pixel, and
    /// `out` a spare vector.
    pub fn apply<S: Isa>(&self, isa: S, line: &[u8], out: &mut [CacheLine]) {
        let out: &mut [u8] = bytemuck::must_cast_slice_mut(out);
        isa.run(
            #[inline(always)]
            move || {
                for ([from, to], indices) in self.groups::<S>() {
                    let shuffled =
                        isa.shuffle(&line[from..from + S::WINDOW], isa.load_bytes(indices));
                    isa.store_bytes(shuffled, &mut out[to..to + 2 * S::LANES]);
                }
            },
        );
    }
}
