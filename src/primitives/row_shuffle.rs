//! Scales a row of packed pixels to another width by copying whole pixels, a vector at a time.

use super::aligned::{self, CacheLine};
use super::column_groups;
use crate::FrameMut;
use crate::simd::unrolled::unrolled;
use crate::simd::{Isa, pixels};

/// The output bytes of a [`Batch`].
const BATCH_BYTES: usize = 128;

/// Consecutive groups that each fill a vector, and whose windows are close together. Their places in
/// the output need no look-up, and one bounds check serves them all.
struct Batch {
    /// The byte offset of the first window in the input row.
    start: u32,
    /// Each window's distance from there.
    distances: [u8; BATCH_BYTES / 16],
}

impl Batch {
    /// `None` if these groups make no batch that ends at byte `end` of the output.
    fn new<S: Isa>(offsets: &[[u32; 2]], end: usize) -> Option<Self> {
        let (start, mut distances) = (offsets[0][0], [0; _]);
        for (distance, [from, _]) in distances.iter_mut().zip(offsets) {
            *distance = u8::try_from(from - start).ok()?;
        }
        let last = offsets[offsets.len() - 1][1] as usize;
        (last + 2 * S::LANES == end).then_some(Self { start, distances })
    }
}

/// The shuffles that map an input row to an output row, one for each column group.
#[derive(Default)]
pub(crate) struct RowShuffle {
    /// One vector of shuffle indices for each group.
    indices: Vec<CacheLine>,
    /// The byte offset of each group in the input row and in the output row.
    offsets: Vec<[u32; 2]>,
    /// The first groups again, for as long as they make whole batches.
    batches: Vec<Batch>,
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
        let whole = self.offsets.chunks_exact(BATCH_BYTES / (2 * S::LANES));
        let ends = (1..=width as usize * bytes / BATCH_BYTES).map(|count| count * BATCH_BYTES);
        self.batches.clear();
        self.batches.extend(whole.zip(ends).map_while(|(all, end)| Batch::new::<S>(all, end)));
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
        let indices: &[u8] = bytemuck::must_cast_slice(&self.indices);
        isa.run(
            #[inline(always)]
            move || {
                let (vector, mut done) = (2 * S::LANES, 0);
                let whole =
                    indices.chunks_exact(BATCH_BYTES).zip(out.chunks_exact_mut(BATCH_BYTES));
                for (batch, (indices, out)) in self.batches.iter().zip(whole) {
                    let start = batch.start as usize;
                    let Some(windows) = line.get(start..start + 256 + S::WINDOW) else { break };
                    unrolled!(S, for i in 0..BATCH_BYTES / (2 * S::LANES), {
                        let window = &windows[batch.distances[i].into()..];
                        let bytes = isa.shuffle(window, isa.load_bytes(&indices[i * vector..]));
                        isa.store_bytes(bytes, &mut out[i * vector..]);
                    });
                    done += BATCH_BYTES / vector;
                }
                let indices = indices[done * vector..].chunks_exact(vector);
                for (&[from, to], indices) in self.offsets[done..].iter().zip(indices) {
                    let bytes = isa.shuffle(&line[from as usize..], isa.load_bytes(indices));
                    pixels::store_partial::<S>(bytes, &mut out[to as usize..]);
                }
            },
        );
    }
}
