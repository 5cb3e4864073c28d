//! The kernel of any filter that keeps the size and reads at most the 3×3 pixels around each one.
//!
//! It converts the input to XRGB8888, keeps the latest three rows, and converts each finished row
//! to the output's format. The filter only computes one row of bytes. It can also read the same
//! three rows of the earlier frames in its history.

use super::line_buffer::{LineBuffer, PADDING};
use crate::declaration::{Analysis, Input, Kernel, Pass};
use crate::frame::padded::PaddedFrame;
use crate::simd::{Isa, pixels, with_isa};
use crate::{FrameMut, InstructionSet, PixelFormat};

/// The bytes of a pixel in a [`RowFilter`]'s rows, which are XRGB8888.
pub(crate) const PIXEL_BYTES: usize = 4;

/// Makes one row at a time from the row itself and its neighbours above and below.
pub(crate) trait RowFilter: Send + 'static {
    /// Whether it reads earlier frames or its once-a-frame step. Other filters are spared a look-up
    /// for each row.
    const IS_TEMPORAL: bool = false;

    fn plan(&mut self, _pass: &Pass) {}

    fn begin_frame(&mut self, _number: u64) {}

    /// Must be `#[inline(always)]`, and leave the unused bytes zero. A plain loop over bytes
    /// becomes vector code for each instruction set.
    fn row<S: Isa>(&mut self, isa: S, y: u32, input_rows: Neighbourhood<'_>, out: &mut [u8]);
}

/// The input rows above, at and below the output row. Past the border, the edge pixels repeat.
#[derive(Clone, Copy)]
pub(crate) struct Neighbourhood<'a> {
    lines: [&'a [u8]; 3],
    length: usize,
    y: i32,
    /// The earlier frames, newest first.
    earlier: &'a [PaddedFrame],
    analysis: Option<&'a dyn Analysis>,
}

impl<'a> Neighbourhood<'a> {
    /// The row moved so that each pixel is replaced by its neighbour `dx` to the right and `dy`
    /// down. Both are from -1 to 1.
    #[inline(always)]
    pub fn at(self, dx: isize, dy: isize) -> &'a [u8] {
        &self.padded(dx, dy)[..self.length]
    }

    /// As [`at`](Self::at), with spare bytes at the end so that the last vector can be loaded
    /// whole.
    #[inline(always)]
    pub fn padded(self, dx: isize, dy: isize) -> &'a [u8] {
        self.padded_from(0, dx, dy)
    }

    /// As [`padded`](Self::padded), from column `x` on. `dx` can be as low as `-x - 1`.
    #[inline(always)]
    pub fn padded_from(self, x: usize, dx: isize, dy: isize) -> &'a [u8] {
        &self.lines[(1 + dy) as usize][(x + PADDING).wrapping_add_signed(dx) * PIXEL_BYTES..]
    }

    /// The same rows of the frame `age` frames ago, if the history has it. The previous frame is 1.
    #[inline(always)]
    pub fn earlier(self, age: usize) -> Option<Self> {
        let (frame, y) = (self.earlier.get(age - 1)?, self.y);
        let lines = [frame.padded_row(y - 1), frame.padded_row(y), frame.padded_row(y + 1)];
        Some(Self { lines, ..self })
    }

    /// The stage's once-a-frame step.
    #[inline(always)]
    pub fn analysis(self) -> Option<&'a dyn Analysis> {
        self.analysis
    }
}

pub(crate) fn new(set: InstructionSet, filter: impl RowFilter) -> Box<dyn Kernel> {
    let (lines, wide) = (LineBuffer::new(), Vec::new());
    with_isa!(set, isa => Box::new(RowKernel { isa, filter, lines, wide }))
}

struct RowKernel<S, F> {
    isa: S,
    filter: F,
    lines: LineBuffer<3>,
    /// The filter's XRGB8888 row, when the output has 16-bit pixels.
    wide: Vec<u8>,
}

impl<S: Isa, F: RowFilter> Kernel for RowKernel<S, F> {
    fn plan(&mut self, pass: &Pass) {
        self.lines.plan(pass, PixelFormat::Xrgb8888);
        self.wide.resize(pass.output.width() as usize * PIXEL_BYTES, 0);
        self.filter.plan(pass);
    }

    fn begin_frame(&mut self, number: u64) {
        self.lines.invalidate();
        self.filter.begin_frame(number);
    }

    fn render(&mut self, pass: &Pass, input: &mut dyn Input, first: u32, output: FrameMut<'_>) {
        let (isa, format) = (self.isa, pass.output_format);
        for (y, out) in (first..).zip(output.into_rows()) {
            let input_rows = Neighbourhood {
                lines: self.lines.get(isa, pass, input, y as i32 - 1),
                length: self.wide.len(),
                y: y as i32,
                earlier: if F::IS_TEMPORAL { input.earlier() } else { &[] },
                analysis: if F::IS_TEMPORAL { input.analysis() } else { None },
            };
            let row = if format == PixelFormat::Xrgb8888 { &mut *out } else { &mut self.wide[..] };
            isa.run(
                #[inline(always)]
                || self.filter.row(isa, y, input_rows, row),
            );
            if format != PixelFormat::Xrgb8888 {
                pixels::convert(isa, PixelFormat::Xrgb8888, &self.wide, format, out);
            }
        }
    }
}
