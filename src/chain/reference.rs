//! Running a chain through its filters' scalar references.

use crate::filters::Scene;
use crate::{Chain, Frame, FrameBuf, PixelFormat, Result, Size};

impl Chain {
    /// Filters a frame to `size`, as XRGB8888, by the plain formulas in floating point.
    /// It is what every fast form is held to, and is hundreds of times slower.
    pub fn reference(&self, input: Frame<'_>, size: Size) -> Result<FrameBuf> {
        let passes = self.passes(input, size, PixelFormat::Xrgb8888)?;
        let mut picture = FrameBuf::from(input);
        for (stage, pass) in self.steps().zip(&passes) {
            let Some(pass) = pass else { continue };
            let scene = Scene { input: picture.as_frame(), pass, values: &stage.values };
            picture = FrameBuf::from_fn(pass.output, pass.output_format, |x, y| {
                (stage.filter().reference)(&scene, x, y).map(|value| (value * 255.0).round() as u8)
            });
        }
        Ok(picture)
    }
}
