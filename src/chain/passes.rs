//! The size and format that each stage works at, for one frame.

use crate::declaration::{Pass, SizeRule};
use crate::filters::STRETCH;
use crate::{Chain, Frame, PixelFormat, Result, Size, Stage};

/// The pass of each of [`Chain::steps`], or none where the step has nothing to do.
pub(crate) type Passes = [Option<Pass>; Chain::MAX_STAGES + 1];

impl Chain {
    /// The stages, and then one that stretches their result if it lacks the output's size.
    pub(crate) fn steps(&self) -> impl Iterator<Item = Stage> {
        self.stages.iter().cloned().chain([Stage::new(STRETCH)])
    }

    /// Lays out a frame. At least one step has a pass, and XRGB8888 flows between the passes.
    pub(crate) fn passes(
        &self,
        frame: Frame<'_>,
        output: Size,
        format: PixelFormat,
    ) -> Result<Passes> {
        let mut sizes = [None; Self::MAX_STAGES + 1];
        let (mut size, mut scaler_input) = (frame.size().as_input()?, None);
        for (stage, slot) in self.stages.iter().zip(&mut sizes) {
            *slot = match stage.filter().output_size {
                SizeRule::Same => Some(size),
                SizeRule::Requested => {
                    scaler_input = Some(size);
                    Some(output)
                }
                SizeRule::OfInput(rule) => Some(rule(size)),
                SizeRule::Measured(rule) => Some(rule(frame)).filter(|measured| *measured != size),
            };
            size = slot.unwrap_or(size);
        }
        if size != output || sizes.iter().all(Option::is_none) {
            sizes[self.stages.len()] = Some(output);
        }

        let unscaled = scaler_input.unwrap_or_else(|| super::size_before_scaler(&self.tail, size));
        let output_format = PixelFormat::Xrgb8888;
        let mut previous = (frame.size(), frame.format());
        let mut passes = sizes.map(|size| {
            let output = size?;
            let (input, input_format) = std::mem::replace(&mut previous, (output, output_format));
            Some(Pass { input, output, unscaled, input_format, output_format })
        });
        passes.iter_mut().flatten().last().expect("a step has a size").output_format = format;
        Ok(passes)
    }
}
