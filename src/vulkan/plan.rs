//! Which stages run where, and the size of each pass.

use crate::declaration::{Needs, ShaderPass, shader};
use crate::{Chain, Error, Frame, PixelFormat, Renderer, Result, Size, Stage};

/// One pass of a stage, for one frame.
pub(super) struct Step<'a> {
    pub stage: &'a Stage,
    pub pass: &'static ShaderPass,
    /// Whether it is the first pass of its stage.
    pub starts_stage: bool,
    /// Whether it draws into the caller's image.
    pub is_last: bool,
    pub input: Size,
    pub output: Size,
}

/// A chain, split where the GPU takes over.
pub(super) struct Plan {
    /// Copies a frame for the GPU, through any stages up to the last that has no shader form.
    pub cpu: Renderer,
    /// How many stages those are, and why the last of them needs the CPU.
    on_cpu: Option<(usize, &'static str)>,
    /// The other stages, and then `nearest` to reach any size that they leave unreached.
    stages: Vec<Stage>,
}

impl Plan {
    pub fn new(chain: &Chain) -> Result<Self> {
        let on_cpu = (1..).zip(chain.stages()).fold(None, |last, (count, stage)| {
            if let Needs::Cpu(reason) = shader::needs(stage) { Some((count, reason)) } else { last }
        });
        let cpu = match on_cpu {
            Some((count, _)) => chain.head(count),
            None => "nearest".parse()?,
        };
        if let Some((count, reason)) = on_cpu
            && cpu.stages().iter().any(|stage| stage.filter().is_scaler())
        {
            let (stage, place) = (chain.stages()[count - 1].name(), "after a scaler on Vulkan");
            return Err(Error::Unsupported { stage, place, reason });
        }
        let stages = chain.steps().skip(on_cpu.map_or(0, |(count, _)| count)).collect();
        Ok(Self { cpu: Renderer::new(&cpu)?, on_cpu, stages })
    }

    /// The size of `frame` after the stages that run on the CPU.
    pub fn upload_size(&self, frame: Frame<'_>) -> Result<Size> {
        let size = frame.size().as_input()?;
        let Some((count, _)) = self.on_cpu else { return Ok(size) };
        let passes = self.cpu.chain().passes(frame, size, PixelFormat::Xrgb8888)?;
        Ok(passes[..count].iter().flatten().last().map_or(size, |pass| pass.output))
    }

    /// Refuses a chain that cannot start from an image on the device.
    pub fn check_all_on_gpu(&self) -> Result<()> {
        self.on_cpu.map_or(Ok(()), |(count, reason)| {
            let stage = self.cpu.chain().stages()[count - 1].name();
            Err(Error::Unsupported { stage, place: "on a Vulkan image", reason })
        })
    }

    /// Calls `visit` for each pass that takes a picture from `input` to `output`. There is one
    /// at least.
    pub fn for_each_step(
        &self,
        input: Size,
        output: Size,
        mut visit: impl FnMut(Step<'_>) -> Result<()>,
    ) -> Result<()> {
        let passes = || {
            self.stages.iter().flat_map(|stage| {
                (0..)
                    .zip(stage.filter().shader.cheapest_passes())
                    .map(move |(index, pass)| (stage, index, pass))
            })
        };
        let own = passes().count() - 1;
        let reached = passes()
            .take(own)
            .try_fold(input, |size, (.., pass)| pass.output_size(size, output))?;
        let count = if own > 0 && reached == output { own } else { own + 1 };
        let mut size = input;
        for (number, (stage, index, pass)) in (1..=count).zip(passes()) {
            let input = size;
            size = pass.output_size(input, output)?;
            let (starts_stage, is_last) = (index == 0, number == count);
            visit(Step { stage, pass, starts_stage, is_last, input, output: size })?;
        }
        Ok(())
    }
}
