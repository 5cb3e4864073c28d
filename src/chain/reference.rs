//! Running a chain through its filters' scalar references.

use crate::declaration::Scene;
use crate::{Chain, Frame, FrameBuf, PixelFormat, Result, Size};

impl Chain {
    /// Filters a frame to `size`, as XRGB8888, by the plain formulas in floating point.
    /// It is what every fast form is held to, and is hundreds of times slower.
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
        let mut inputs: [Vec<FrameBuf>; Self::MAX_STAGES + 1] = Default::default();
        let mut picture = FrameBuf::from(input);
        for (number, &frame) in (0..).zip(earlier.iter().chain([&input])) {
            picture = frame.into();
            let passes = self.passes(frame, size, PixelFormat::Xrgb8888)?;
            for ((stage, pass), earlier) in self.steps().zip(&passes).zip(&mut inputs) {
                let Some(pass) = pass else { continue };
                earlier.retain(|old| old.size() == pass.input);
                let scene = Scene {
                    input: picture.as_frame(),
                    earlier,
                    number,
                    pass,
                    values: &stage.values,
                    memo: Default::default(),
                };
                let output = FrameBuf::from_fn(pass.output, pass.output_format, |x, y| {
                    (stage.filter().reference)(&scene, x, y)
                        .map(|value| (value * 255.0).round() as u8)
                });
                earlier.push(std::mem::replace(&mut picture, output));
            }
        }
        Ok(picture)
    }
}
