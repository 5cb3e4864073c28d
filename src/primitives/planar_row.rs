//! An input row in planar form: one array of 16-bit values for each channel.
//!
//! The edge pixels are repeated at both ends, so a kernel can read a pixel's neighbours without
//! testing for the border.

use crate::simd::prelude::*;

use crate::PixelFormat;
use crate::simd::pixels::{self, Rgb, with_format};
use crate::simd::{I16s, Isa, MAX_LANES};

/// How many copies of the edge pixel lie at each end of a plane. Pixel `x` is at `PADDING + x`.
pub(crate) const PADDING: usize = 4;

/// `N` planes of equal length, one after another.
#[derive(Default)]
pub(crate) struct PlanarRow<const N: usize>(Vec<i16>);

impl<const N: usize> PlanarRow<N> {
    pub fn resize(&mut self, width: u32) {
        // A vector may start at the last pixel, and a shuffle's window at the end of that vector.
        self.0.resize(N * (width as usize + 2 * PADDING + 3 * MAX_LANES), 0);
    }

    #[inline(always)]
    pub fn get(&self) -> [&[i16]; N] {
        let length = self.0.len() / N;
        std::array::from_fn(|plane| &self.0[plane * length..][..length])
    }

    /// Fills the planes from a row of packed pixels. `convert` is given red, green and blue from 0
    /// to 255, and returns a vector for each plane.
    #[inline(always)]
    pub fn load<S: Isa>(
        &mut self,
        isa: S,
        format: PixelFormat,
        row: &[u8],
        convert: impl Fn(Rgb<S>) -> [I16s<S>; N],
    ) {
        let length = self.0.len() / N;
        let mut chunks = self.0.chunks_exact_mut(length);
        let mut planes: [_; N] =
            std::array::from_fn(|_| &mut chunks.next().expect("a plane")[..length]);
        with_format!(format, FORMAT => {
            for (i, pixels) in row.chunks(S::LANES * FORMAT.bytes()).enumerate() {
                for (plane, vector) in planes.iter_mut().zip(convert(pixels::load(isa, FORMAT, pixels))) {
                    vector.store_slice(&mut plane[PADDING + i * S::LANES..][..S::LANES]);
                }
            }
        });
        let end = PADDING + row.len() / format.bytes();
        for plane in planes {
            let (left, right) = (plane[PADDING], plane[end - 1]);
            plane[..PADDING].fill(left);
            plane[end..end + PADDING].fill(right);
        }
    }
}
