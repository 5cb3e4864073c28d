//! The size and format that each stage works at, for one frame.

use crate::declaration::{Pass, Role};
use crate::filters::{nearest, undouble};
use crate::{Chain, Frame, PixelFormat, Result, Size, Stage};

/// The pass of each of [`Chain::steps`], or none where the step has nothing to do.
pub(crate) type Passes = [Option<Pass>; Chain::MAX_STAGES + 1];

impl Chain {
    /// The stages, and then `nearest` to reach any size that they leave unreached.
    pub(crate) fn steps(&self) -> impl Iterator<Item = Stage> {
        self.stages.iter().cloned().chain([Stage::new(&nearest::FILTER)])
    }

    /// Lays out a frame. At least one step has a pass, and 8 bits a channel flow between them.
    pub(crate) fn passes(
        &self,
        input: Frame<'_>,
        output: Size,
        format: PixelFormat,
    ) -> Result<Passes> {
        let mut passes = Passes::default();
        let mut now = (input.size().as_input()?, input.format());
        let pass = |output, now: &mut (Size, PixelFormat)| {
            let output_format = PixelFormat::Xrgb8888;
            let (input, input_format) = std::mem::replace(now, (output, output_format));
            Some(Pass { input, output, input_format, output_format })
        };
        for (stage, slot) in self.stages.iter().zip(&mut passes) {
            *slot = match stage.filter().role {
                Role::Scaler => pass(output, &mut now),
                Role::SameSize => pass(now.0, &mut now),
                Role::Halver => pass(now.0.halved(), &mut now),
                Role::Undouble => match undouble::native_size(input) {
                    native if native == input.size() => None,
                    native => pass(native, &mut now),
                },
            };
        }
        if now.0 != output || passes.iter().all(Option::is_none) {
            passes[self.stages.len()] = pass(output, &mut now);
        }
        passes.iter_mut().flatten().last().expect("one was just made").output_format = format;
        Ok(passes)
    }
}
