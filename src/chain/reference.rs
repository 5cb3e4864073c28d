//! Running a chain through its filters' scalar references.

use super::layout::{Layout, Passes};
use super::state::StageState;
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
        let mut layout = Layout::new(self);
        let [mut coarse, mut fine] = [(); 2].map(|()| self.states(InstructionSet::Scalar));
        let mut picture = FrameBuf::from(input);
        for &frame in earlier.iter().chain([&input]) {
            layout.update(self, frame, (size, PixelFormat::Xrgb8888))?;
            picture = self.layer(frame, &layout.layers[0].expect("a coarse layer"), &mut coarse);
            let Some(passes) = &layout.layers[1] else {
                fine.iter_mut().for_each(StageState::skip);
                continue;
            };
            let detail = self.layer(frame, passes, &mut fine);
            for y in layout.fine_rows.iter().cloned().flatten() {
                picture.as_frame_mut().row_mut(y).copy_from_slice(detail.as_frame().row(y));
            }
        }
        Ok(picture)
    }

    /// Takes a frame through the passes of one layer.
    fn layer(&self, frame: Frame<'_>, passes: &Passes, states: &mut [StageState]) -> FrameBuf {
        let (mut picture, mut arrival) = (FrameBuf::from(frame), Arrival::Next);
        for ((stage, pass), state) in self.steps().zip(passes).zip(states) {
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
        picture
    }
}
