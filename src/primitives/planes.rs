//! An input row as planes of 16-bit values, with the edge pixels repeated at both ends.

use fearless_simd::prelude::*;

use crate::PixelFormat;
use crate::simd::pixels::{self, Rgb, with_format};
use crate::simd::{Isa, MAX_LANES, Words};

/// How often the edge is repeated, and so the index of the first pixel.
pub(crate) const ROOM: usize = 4;

#[derive(Default)]
pub(crate) struct Planes<const N: usize>(Vec<i16>);

impl<const N: usize> Planes<N> {
    pub fn resize(&mut self, width: u32) {
        // A vector may start at the last pixel, and a shuffle's window at the end of that vector.
        self.0.resize(N * (width as usize + 2 * ROOM + 3 * MAX_LANES), 0);
    }

    #[inline(always)]
    pub fn get(&self) -> [&[i16]; N] {
        let length = self.0.len() / N;
        std::array::from_fn(|plane| &self.0[plane * length..][..length])
    }

    /// Fills the planes with what `convert` makes of the row's colours.
    #[inline(always)]
    pub fn load<S: Isa>(
        &mut self,
        isa: S,
        format: PixelFormat,
        row: &[u8],
        convert: impl Fn(Rgb<S>) -> [Words<S>; N],
    ) {
        let length = self.0.len() / N;
        let mut chunks = self.0.chunks_exact_mut(length);
        let mut planes: [_; N] =
            std::array::from_fn(|_| &mut chunks.next().expect("a plane")[..length]);
        with_format!(format, FORMAT => {
            for (i, pixels) in row.chunks(S::LANES * FORMAT.bytes()).enumerate() {
                for (plane, words) in planes.iter_mut().zip(convert(pixels::load(isa, FORMAT, pixels))) {
                    words.store_slice(&mut plane[ROOM + i * S::LANES..][..S::LANES]);
                }
            }
        });
        let end = ROOM + row.len() / format.bytes();
        for plane in planes {
            let (left, right) = (plane[ROOM], plane[end - 1]);
            plane[..ROOM].fill(left);
            plane[end..end + ROOM].fill(right);
        }
    }
}
