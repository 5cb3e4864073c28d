//! Scales a row of packed pixels to another width by copying whole pixels, a vector at a time.

use super::aligned::{self, CacheLine};
use super::column_groups;
use crate::FrameMut;
use crate::simd::unrolled::unrolled;
use crate::simd::{Isa, pixels};

/// The shuffles that map an input row to an output row, one for each column group.
#[derive(Default)]
pub(crate) struct RowShuffle {
    /// One vector of shuffle indices for each group.
    indices: Vec<CacheLine>,
    /// The byte offset of each group in the input row and in the output row.
    offsets: Vec<[u32; 2]>,
    /// How many groups at the start of the row each fill a vector.
    full_groups: usize,
    /// The latest output row.
    row: Vec<CacheLine>,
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
        let ends =
            self.offsets.iter().skip(1).map(|&[_, to]| to as usize).chain([width as usize * bytes]);
        self.full_groups =
            ends.zip(1..).take_while(|&(end, count)| end == count * 2 * S::LANES).count();
        aligned::resize(&mut self.row, width as usize * bytes);
    }

    /// For each group, its byte offsets in the input and in the output, and its shuffle indices.
    #[inline(always)]
    pub fn groups<S: Isa>(&self) -> impl Iterator<Item = ([usize; 2], &[u8])> {
        let indices = bytemuck::must_cast_slice(&self.indices).chunks_exact(2 * S::LANES);
        self.offsets.iter().map(|&[from, to]| [from as usize, to as usize]).zip(indices)
    }

    /// Scales `line` into each row of `output`. `line` must have a spare shuffle window after its last
    /// pixel.
    pub fn fill<S: Isa>(&mut self, isa: S, line: &[u8], output: FrameMut<'_>) {
        let (is_one_row, mut rows) = (output.size().height() == 1, output.into_rows());
        if is_one_row && let Some(out) = rows.next() {
            return self.apply(isa, line, out);
        }
        // A host's buffer may be slow to read, so its rows are not copied from one another.
        let mut row = std::mem::take(&mut self.row);
        let bytes = bytemuck::must_cast_slice_mut(&mut row);
        self.apply(isa, line, bytes);
        rows.for_each(|out| out.copy_from_slice(&bytes[..out.len()]));
        self.row = row;
    }

    fn apply<S: Isa>(&self, isa: S, line: &[u8], out: &mut [u8]) {
        const UNROLLED: usize = 8;
        let indices: &[u8] = bytemuck::must_cast_slice(&self.indices);
        isa.run(
            #[inline(always)]
            move || {
                let vector = 2 * S::LANES;
                assert!(line.len() >= S::WINDOW);
                // While the groups are full, their place in the output needs no look-up and no test.
                let full = self.offsets[..self.full_groups].as_chunks::<UNROLLED>().0;
                let vectors = indices
                    .chunks_exact(UNROLLED * vector)
                    .zip(out.chunks_exact_mut(UNROLLED * vector));
                for (offsets, (indices, out)) in full.iter().zip(vectors) {
                    unrolled!(S, for i in 0..UNROLLED, {
                        let bytes = shuffled(isa, line, offsets[i][0], &indices[i * vector..]);
                        isa.store_bytes(bytes, &mut out[i * vector..]);
                    });
                }
                let done = full.len() * UNROLLED;
                for (&[from, to], indices) in
                    self.offsets[done..].iter().zip(indices[done * vector..].chunks_exact(vector))
                {
                    pixels::store_partial::<S>(
                        shuffled(isa, line, from, indices),
                        &mut out[to as usize..],
                    );
                }
            },
        );
    }
}

#[inline(always)]
fn shuffled<S: Isa>(isa: S, line: &[u8], from: u32, indices: &[u8]) -> S::u8s {
    // This one test lets the compiler drop its two.
    assert!(from as usize <= line.len() - S::WINDOW);
    isa.shuffle(&line[from as usize..from as usize + S::WINDOW], isa.load_bytes(indices))
}
