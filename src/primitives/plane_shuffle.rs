//! Hands a scaler's rows to the next stage before they are stretched to the output's width.
//!
//! A scaler that ends by repeating columns would pack its pixels, stretch them and store them, only
//! for the next stage to load and unpack them again. Instead it can offer an [`UnscaledRow`]. The next
//! stage then does the stretch itself, by one byte shuffle for each channel, and gets the same levels.

use std::slice::ChunksExact;

use crate::simd::{Isa, pixels::channels, prelude::*};

/// The number of output columns that one 128-bit block shuffles, and of bytes that it reads.
const BLOCK: usize = 16;

/// The shuffle of one block.
#[derive(Clone, Copy)]
pub(crate) struct Block {
    /// For each output column, its byte's distance from `offset`.
    indices: [u8; BLOCK],
    /// The first byte that is read.
    offset: u16,
}

/// The shuffles that stretch a plane of bytes. There are none if any block would have to read more
/// than [`BLOCK`] bytes, as at scales below about 2.
#[derive(Default)]
pub(crate) struct PlaneShuffle(Vec<Block>);

impl PlaneShuffle {
    /// Plans `width` output columns. `source` gives each one's byte, and must never decrease.
    pub fn plan<S: Isa>(&mut self, width: u32, source: impl Fn(u32) -> u32) {
        self.0.clear();
        for first in (0..width.next_multiple_of(2 * S::LANES as u32)).step_by(BLOCK) {
            let sources: [u32; BLOCK] =
                std::array::from_fn(|x| source((first + x as u32).min(width - 1)));
            let offset = sources[0];
            if sources[BLOCK - 1] - offset >= BLOCK as u32 {
                return self.0.clear();
            }
            let indices = sources.map(|source| (source - offset) as u8);
            self.0.push(Block { indices, offset: offset as u16 });
        }
    }

    pub fn if_possible(&self) -> Option<&Self> {
        (!self.0.is_empty()).then_some(self)
    }

    /// The blocks of each vector of bytes.
    #[inline(always)]
    pub fn vectors<S: Isa>(&self) -> ChunksExact<'_, Block> {
        self.0.chunks_exact(2 * S::LANES / BLOCK)
    }
}

/// One output row of a scaler, as the levels of its distinct columns.
#[derive(Clone, Copy)]
pub(crate) struct UnscaledRow<'a> {
    /// Red, green and blue, each in a third of these bytes, with [`BLOCK`] bytes to spare.
    pub planes: &'a [u8],
    pub shuffle: &'a PlaneShuffle,
}

impl UnscaledRow<'_> {
    /// The red, green and blue of one of the shuffle's [`vectors`](PlaneShuffle::vectors).
    #[inline(always)]
    pub fn stretch<S: Isa>(self, isa: S, blocks: &[Block]) -> [S::u8s; 3] {
        let length = self.planes.len() / 3;
        let (red, rest) = self.planes.split_at(length);
        let planes = [red, &rest[..length], &rest[length..][..length]];
        let indices = isa.join_blocks(
            #[inline(always)]
            |block| &blocks[block].indices,
        );
        channels!(|c| {
            let windows = isa.join_blocks(
                #[inline(always)]
                |block| {
                    let offset = usize::from(blocks[block].offset);
                    planes[c][offset..offset + BLOCK].try_into().expect("a block")
                },
            );
            windows.swizzle_dyn_within_blocks(indices)
        })
    }
}
