//! Hands a scaler's rows to the next stage before they are stretched to the output's width.
//!
//! A scaler that ends by repeating columns would pack its pixels, stretch them and store them, only
//! for the next stage to load and unpack them again. Instead it can offer an [`UnscaledRow`]. The next
//! stage then does the stretch itself, by one byte shuffle for each channel, and gets the same levels.

use crate::simd::{Isa, pixels::channels, prelude::*};

/// The number of output columns that one 128-bit block shuffles, and of bytes that it reads.
const BLOCK: usize = 16;
/// Every offset in a plane is below this power of two. Masking an offset then proves that it is in
/// bounds, which is cheaper than a test.
const REACH: usize = 4096;
/// The bytes that must follow the planes of an [`UnscaledRow`]. Their values do not matter.
pub(crate) const SPARE: usize = REACH + BLOCK;

/// The shuffles that stretch a plane of bytes. There are none if any block would have to read more
/// than [`BLOCK`] bytes, as at scales below about 2, or if the plane is longer than [`REACH`].
#[derive(Default)]
pub(crate) struct PlaneShuffle {
    /// For each block, the first byte that it reads.
    offsets: Vec<u16>,
    /// For each output column, its byte's distance from there.
    indices: Vec<u8>,
}

/// The shuffle of one vector: the offsets of its blocks, and its indices.
pub(crate) type VectorShuffle<'a> = (&'a [u16], &'a [u8]);

impl PlaneShuffle {
    /// Plans `width` output columns. `source` gives each one's byte, and must never decrease.
    pub fn plan<S: Isa>(&mut self, width: u32, source: impl Fn(u32) -> u32) {
        self.offsets.clear();
        self.indices.clear();
        for first in (0..width.next_multiple_of(2 * S::LANES as u32)).step_by(BLOCK) {
            let sources: [u32; BLOCK] =
                std::array::from_fn(|x| source((first + x as u32).min(width - 1)));
            let offset = sources[0];
            if sources[BLOCK - 1] - offset >= BLOCK as u32 || offset >= REACH as u32 {
                return self.offsets.clear();
            }
            self.offsets.push(offset as u16);
            self.indices.extend(sources.map(|source| (source - offset) as u8));
        }
    }

    pub fn if_possible(&self) -> Option<&Self> {
        (!self.offsets.is_empty()).then_some(self)
    }
}

/// One output row of a scaler, as the levels of its distinct columns.
#[derive(Clone, Copy)]
pub(crate) struct UnscaledRow<'a> {
    planes: [&'a [u8; SPARE]; 3],
    shuffle: &'a PlaneShuffle,
}

impl<'a> UnscaledRow<'a> {
    /// `bytes` has red, green and blue, each in `length` bytes, and then the [`SPARE`] ones.
    #[inline(always)]
    pub fn new(bytes: &'a [u8], length: usize, shuffle: &'a PlaneShuffle) -> Self {
        let planes = channels!(|c| bytes[c * length..].first_chunk().expect("spare bytes"));
        Self { planes, shuffle }
    }

    /// The shuffle of each vector of bytes.
    #[inline(always)]
    pub fn vectors<S: Isa>(self) -> impl Iterator<Item = VectorShuffle<'a>> + Clone {
        let PlaneShuffle { offsets, indices } = self.shuffle;
        offsets.chunks_exact(2 * S::LANES / BLOCK).zip(indices.chunks_exact(2 * S::LANES))
    }

    /// The red, green and blue of one of the [`vectors`](Self::vectors).
    #[inline(always)]
    pub fn stretch<S: Isa>(self, isa: S, (offsets, indices): VectorShuffle<'_>) -> [S::u8s; 3] {
        let indices = isa.load_bytes(indices);
        channels!(|c| {
            let windows = isa.join_blocks(
                #[inline(always)]
                |block| {
                    let offset = usize::from(offsets[block]) % REACH;
                    self.planes[c][offset..].first_chunk().expect("a block")
                },
            );
            windows.swizzle_dyn_within_blocks(indices)
        })
    }
}
