//! The latest input rows, in one pixel format and with the edge pixels repeated at both ends.

use crate::PixelFormat;
use crate::declaration::{Input, Pass};
use crate::simd::{Isa, MAX_LANES, pixels};

/// The pixels before the first, so cell `i` starts at pixel `i`. After the last there are as many,
/// and then room for a vector.
pub(crate) const MARGIN: usize = 1;

pub(crate) struct Lines<const N: usize> {
    lines: [Vec<u8>; N],
    numbers: [Option<u32>; N],
    format: PixelFormat,
}

impl<const N: usize> Lines<N> {
    pub fn new() -> Self {
        let lines = std::array::from_fn(|_| Vec::new());
        Self { lines, numbers: [None; N], format: PixelFormat::Xrgb8888 }
    }

    pub fn plan(&mut self, pass: &Pass, format: PixelFormat) {
        let bytes = (pass.input.width() as usize + 2 * MARGIN) * format.bytes() + 2 * MAX_LANES;
        self.lines.iter_mut().for_each(|line| line.resize(bytes, 0));
        self.format = format;
    }

    pub fn forget(&mut self) {
        self.numbers = [None; N];
    }

    /// `N` rows from `top` on, where those past the border repeat the edge. Unused bits are zero.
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
        let (start, end) = (MARGIN * pixel, (MARGIN + pass.input.width() as usize) * pixel);
        for source in sources {
            if self.numbers[source as usize % N].replace(source) != Some(source) {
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

fn repeat_edges<const PIXEL: usize>(line: &mut [u8]) {
    let (pixels, _) = line.as_chunks_mut::<PIXEL>();
    let end = pixels.len() - MARGIN;
    let (left, right) = (pixels[MARGIN], pixels[end - 1]);
    pixels[..MARGIN].fill(left);
    pixels[end..].fill(right);
}
