//! The shader passes of a chain, for hosts that run all of it on the GPU.

use crate::declaration::ShaderPass;
use crate::filters::REPEATS_NEED_THEIR_SCALER;
use crate::{Chain, Error, Result, Stage};

impl Chain {
    /// Whether shaders alone can run it.
    #[doc(hidden)]
    pub fn has_shader_form(&self) -> bool {
        self.for_shaders("").is_ok()
    }

    /// The chain as shaders run it, or an error that names `place`.
    ///
    /// A stage that measures its size has a shader form only before a filter with passes for that.
    /// Elsewhere it is left out if a ready-made chain brought it in, and refused if the user named it.
    #[doc(hidden)]
    pub fn for_shaders(&self, place: &'static str) -> Result<Self> {
        let (first, rest) = self.stages.split_first().expect("a chain has a stage");
        let steps_over_repeats =
            |stage: &Stage| !stage.filter().shader.passes_over_repeats.is_empty();
        if !first.filter().measures() || rest.first().is_some_and(steps_over_repeats) {
            return Ok(self.clone());
        }
        if first.is_implied {
            return Ok(Self { stages: rest.to_vec(), scale: self.scale });
        }
        Err(Error::Unsupported { stage: first.name(), place, reason: REPEATS_NEED_THEIR_SCALER })
    }

    /// Each stage of a chain from [`for_shaders`](Self::for_shaders), with its passes. `reads_input`
    /// tells whether the passes of the stage with that index can read what entered it.
    #[doc(hidden)]
    pub fn shader_passes(
        &self,
        reads_input: impl Fn(usize) -> bool,
    ) -> impl Iterator<Item = (&Stage, Vec<ShaderPass>)> {
        self.stages.iter().enumerate().map(move |(index, stage)| {
            let shader = &stage.filter().shader;
            let passes = match self.stages[..index] {
                [ref before] if before.filter().measures() => shader.passes_over_repeats.to_vec(),
                _ => shader.passes_for(stage.needs().history, reads_input(index)),
            };
            (stage, passes)
        })
    }
}
