//! What a filter's SIMD form must do, and what it is given.

use std::ops::Range;

use super::Analysis;
use crate::frame::padded::PaddedFrame;
use crate::primitives::plane_shuffle::UnscaledRow;
use crate::{Frame, FrameMut, PixelFormat, Size};

/// The sizes and formats of one stage.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Pass {
    pub input: Size,
    pub output: Size,
    /// The size of the picture that enters the chain's scaler. A stage after the scaler lines up
    /// with the game's pixels by it. In a chain with no scaler, it is the last stage's output size.
    pub unscaled: Size,
    pub input_format: PixelFormat,
    pub output_format: PixelFormat,
}

impl Pass {
    /// Whether either side of the output is shorter than the input's.
    pub fn shrinks(&self) -> bool {
        self.output.width() < self.input.width() || self.output.height() < self.input.height()
    }
}

/// The SIMD form of a filter. Each thread has its own.
///
/// A row's bytes must not depend on which other rows the same kernel renders, or has rendered in
/// earlier frames.
pub(crate) trait Kernel: Send {
    /// Called before the first frame and when the pass changes. Only this and `reserve` may allocate.
    fn plan(&mut self, pass: &Pass);

    /// Called after `plan`, and when the number of bands changes. The kernel renders about one in so
    /// many rows, which matters to one that keeps its rows for the next frame.
    fn reserve(&mut self, _pass: &Pass, _bands: usize) {}

    /// Called before each frame, with its number. A frame that is shown again keeps its number.
    /// It is also called if rows of the same frame must be rendered again.
    fn begin_frame(&mut self, _number: u64) {}

    /// Fills `output` with the rows from `first` on. Until the next `begin_frame`, `first` only
    /// increases.
    fn render(&mut self, pass: &Pass, input: &mut dyn Input, first: u32, output: FrameMut<'_>);

    /// In the place of `render`, gives output row `y` before its columns are repeated, if the kernel can.
    /// Whether it can depends only on the pass. Until the next `begin_frame`, `y` only increases.
    fn unscaled_row(&mut self, _: &Pass, _: &mut dyn Input, _y: u32) -> Option<UnscaledRow<'_>> {
        None
    }
}

impl Kernel for Box<dyn Kernel> {
    fn plan(&mut self, pass: &Pass) {
        (**self).plan(pass);
    }

    fn reserve(&mut self, pass: &Pass, bands: usize) {
        (**self).reserve(pass, bands);
    }

    fn begin_frame(&mut self, number: u64) {
        (**self).begin_frame(number);
    }

    fn render(&mut self, pass: &Pass, input: &mut dyn Input, first: u32, output: FrameMut<'_>) {
        (**self).render(pass, input, first, output);
    }

    fn unscaled_row(
        &mut self,
        pass: &Pass,
        input: &mut dyn Input,
        y: u32,
    ) -> Option<UnscaledRow<'_>> {
        (**self).unscaled_row(pass, input, y)
    }
}

/// The frame or the earlier stage that a kernel reads.
pub(crate) trait Input {
    /// Makes some rows readable. An earlier stage may have to render them, so ask for a few at a
    /// time, from top to bottom.
    fn fetch(&mut self, rows: Range<u32>) -> Window<'_>;

    /// Fetches one row.
    fn row(&mut self, y: u32) -> &[u8] {
        self.fetch(y..y + 1).row(y)
    }

    /// A cheaper way to read one row, if an earlier stage has it; see [`Kernel::unscaled_row`].
    fn unscaled_row(&mut self, _y: u32) -> Option<UnscaledRow<'_>> {
        None
    }

    /// The stage's earlier inputs, newest first. They have the size of the present one.
    fn earlier(&self) -> &[PaddedFrame] {
        &[]
    }

    /// The stage's once-a-frame step, which has seen the present frame.
    fn analysis(&self) -> Option<&dyn Analysis> {
        None
    }
}

impl Input for Frame<'_> {
    fn fetch(&mut self, _: Range<u32>) -> Window<'_> {
        Window(*self)
    }
}

/// The rows that were fetched: a whole frame, or a ring of rows.
#[derive(Clone, Copy)]
pub(crate) struct Window<'a>(pub Frame<'a>);

impl<'a> Window<'a> {
    #[inline]
    pub fn row(self, y: u32) -> &'a [u8] {
        let rows = self.0.size().height();
        self.0.row(if y < rows { y } else { y % rows })
    }
}

/// Two kernels of one filter, and a test that picks one for each pass.
pub(crate) struct Either<A, B> {
    first_applies: fn(&Pass) -> bool,
    /// The test's answer for the planned pass.
    is_first: bool,
    first: A,
    second: B,
}

impl<A: Kernel, B: Kernel> Either<A, B> {
    pub fn new(first_applies: fn(&Pass) -> bool, first: A, second: B) -> Self {
        Self { first_applies, is_first: true, first, second }
    }

    fn chosen(&mut self, pass: &Pass) -> &mut dyn Kernel {
        if (self.first_applies)(pass) { &mut self.first } else { &mut self.second }
    }
}

impl<A: Kernel, B: Kernel> Kernel for Either<A, B> {
    fn plan(&mut self, pass: &Pass) {
        self.is_first = (self.first_applies)(pass);
        self.chosen(pass).plan(pass);
    }

    fn reserve(&mut self, pass: &Pass, bands: usize) {
        self.chosen(pass).reserve(pass, bands);
    }

    fn begin_frame(&mut self, number: u64) {
        self.first.begin_frame(number);
        self.second.begin_frame(number);
    }

    fn render(&mut self, pass: &Pass, input: &mut dyn Input, first: u32, output: FrameMut<'_>) {
        match self.is_first {
            true => self.first.render(pass, input, first, output),
            false => self.second.render(pass, input, first, output),
        }
    }

    fn unscaled_row(
        &mut self,
        pass: &Pass,
        input: &mut dyn Input,
        y: u32,
    ) -> Option<UnscaledRow<'_>> {
        match self.is_first {
            true => self.first.unscaled_row(pass, input, y),
            false => self.second.unscaled_row(pass, input, y),
        }
    }
}
