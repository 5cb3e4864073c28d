//! Running a chain through its filters' scalar references.

use crate::declaration::{Arrival, Context};
use crate::{Chain, Frame, FrameBuf, InstructionSet, PixelFormat, Result, Size};

impl Chain {
    /// Filters a frame to `size`, as XRGB8888, by the plain formulas in floating point.
    /// The tests compare every kernel and shader with it. It is hundreds of times slower.
    pub fn reference(&self, input: Frame<'_>, size: Size) -> Result<FrameBuf> {
        self.reference_after(&[], input, size)
    }

    /// As [`reference`](Self::reference), for a frame that follows others.
    #[doc(hidden)]
    pub fn reference_after(
        &self,
        earlier: &[Frame<'_>],
        input: Frame<'_>,
        size: Size,
    ) -> Result<FrameBuf> {
        let mut states = self.states(InstructionSet::Scalar);
        let mut picture = FrameBuf::from(input);
        for &frame in earlier.iter().chain([&input]) {
            picture = frame.into();
            let passes = self.passes(frame, size, PixelFormat::Xrgb8888)?;
            let mut arrival = Arrival::Next;
            for ((stage, pass), state) in self.steps().zip(&passes).zip(&mut states) {
                arrival = state.advance(Some(picture.as_frame()), arrival);
                let Some(pass) = pass else { continue };
                let context = Context {
                    input: picture.as_frame(),
                    earlier: state.earlier(),
                    analysis: state.analysis(),
                    number: state.number(),
                    pass,
                    values: &stage.values,
                    cache: Default::default(),
                };
                picture = FrameBuf::from_fn(pass.output, pass.output_format, |x, y| {
                    (stage.filter().reference)(&context, x, y)
                        .map(|value| (value * 255.0).round() as u8)
                });
            }
        }
        Ok(picture)
    }
}
