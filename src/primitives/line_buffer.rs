//! A ring of the latest input rows, as packed pixels of one format.
//!
//! Each row is converted once, and its edge pixels are repeated at both ends, so a kernel can read
//! a pixel's neighbours without testing for the border.

use crate::PixelFormat;
use crate::declaration::{Input, Pass};
pub(crate) use crate::frame::padded::PADDING;
use crate::frame::padded::repeat_edges;
use crate::simd::{Isa, MAX_LANES, pixels};

/// The bytes after each line: enough for as many XRGB8888 pixels as a vector has bytes.
const SPARE: usize = 8 * MAX_LANES;

/// Holds `N` rows. Input row `y` is kept in line `y % N`.
pub(crate) struct LineBuffer<const N: usize> {
    lines: [Vec<u8>; N],
    /// The input row that each line holds.
    cached_rows: [Option<u32>; N],
    format: PixelFormat,
}

impl<const N: usize> LineBuffer<N> {
    pub fn new() -> Self {
        let lines = std::array::from_fn(|_| Vec::new());
        Self { lines, cached_rows: [None; N], format: PixelFormat::Xrgb8888 }
    }

    /// Sizes the lines for the input of `pass`, to be held in `format`.
    pub fn plan(&mut self, pass: &Pass, format: PixelFormat) {
        let bytes = (pass.input.width() as usize + 2 * PADDING) * format.bytes() + SPARE;
        self.lines.iter_mut().for_each(|line| line.resize(bytes, 0));
        self.format = format;
    }

    /// Marks every line as stale, as a new frame requires.
    pub fn invalidate(&mut self) {
        self.cached_rows = [None; N];
    }

    /// The `N` rows from `top` on. Rows past the border repeat the edge row, and the unused bits of
    /// each pixel are zero.
    pub fn get<S: Isa>(
        &mut self,
        isa: S,
        pass: &Pass,
        input: &mut dyn Input,
        top: i32,
    ) -> [&[u8]; N] {
        let last = pass.input.height() as i32 - 1;
        let sources: [u32; N] = std::array::from_fn(|i| (top + i as i32).clamp(0, last) as u32);
        let pixel = self.format.bytes();
        let (start, end) = (PADDING * pixel, (PADDING + pass.input.width() as usize) * pixel);
        for source in sources {
            if self.cached_rows[source as usize % N].replace(source) != Some(source) {
                let (line, row) = (&mut self.lines[source as usize % N], input.row(source));
                pixels::convert(isa, pass.input_format, row, self.format, &mut line[start..end]);
                match pixel {
                    4 => repeat_edges::<4>(&mut line[..end + start]),
                    _ => repeat_edges::<2>(&mut line[..end + start]),
                }
            }
        }
        sources.map(|source| &self.lines[source as usize % N][..])
    }
}
