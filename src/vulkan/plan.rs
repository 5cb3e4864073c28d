//! Which stages run on the CPU and which on the GPU, and the size of each pass.

use crate::declaration::ShaderPass;
use crate::{Chain, Error, Frame, PixelFormat, Renderer, Result, Size, Stage};

/// One pass of a stage, for one frame.
pub(super) struct Step<'a> {
    pub stage: &'a Stage,
    pub pass: &'a ShaderPass,
    /// Whether it is the first pass of its stage.
    pub starts_stage: bool,
    /// Whether it draws into the caller's image.
    pub is_last: bool,
    /// The size of the previous pass.
    pub input: Size,
    pub stage_input: Size,
    pub output: Size,
    /// The size of the picture that enters the chain's scaler.
    pub unscaled: Size,
}

/// A chain, split where the GPU takes over.
///
/// A stage before the scaler runs on the CPU if it has an analysis or has no shader, and so do all
/// the stages before it. They run while a frame in memory is copied for the GPU. An image on the
/// device goes through shaders alone.
pub(super) struct Plan {
    /// Makes the copy, through the first `cpu_stages` stages.
    pub cpu: Renderer,
    pub cpu_stages: usize,
    /// Each of the chain's steps with its passes. The last is the one pass that stretches.
    stages: Vec<(Stage, Vec<ShaderPass>)>,
}

impl Plan {
    pub fn new(chain: &Chain) -> Result<Self> {
        let stages = chain.stages();
        let scaler = stages.iter().position(|stage| stage.filter().is_scaler());
        let (before, rest) = stages.split_at(scaler.unwrap_or(stages.len()));
        require_shaders(rest.iter(), "after a scaler on Vulkan")?;
        let prefers_cpu = |stage: &Stage| {
            stage.filter().shader.cpu_only.is_some() || stage.needs().analysis.is_some()
        };
        let cpu_stages = before.iter().rposition(prefers_cpu).map_or(0, |last| last + 1);
        let cpu = if cpu_stages == 0 { Chain::stretch() } else { chain.head(cpu_stages) };

        let with_passes = |stage: Stage| {
            let passes = stage.filter().shader.passes_for(stage.needs().history, true);
            (stage, passes)
        };
        let stages = chain.steps().map(with_passes).collect();
        Ok(Self { cpu: Renderer::new(&cpu)?, cpu_stages, stages })
    }

    /// The size of `frame` after the stages that run on the CPU.
    pub fn upload_size(&self, frame: Frame<'_>) -> Result<Size> {
        let passes = self.cpu.chain().passes(frame, frame.size(), PixelFormat::Xrgb8888)?;
        let last = passes[..self.cpu_stages].iter().flatten().last();
        Ok(last.map_or(frame.size(), |pass| pass.output))
    }

    /// Refuses a chain that cannot start from an image on the device.
    pub fn check_all_on_gpu(&self) -> Result<()> {
        require_shaders(self.stages.iter().map(|(stage, _)| stage), "on a Vulkan image")
    }

    /// Calls `visit` for each pass that takes a picture from `input` to `output`, starting with
    /// stage `first`. There is at least one.
    pub fn for_each_step(
        &self,
        first: usize,
        [input, output]: [Size; 2],
        mut visit: impl FnMut(Step<'_>) -> Result<()>,
    ) -> Result<()> {
        let with_stretch = &self.stages[first..];
        let own = &with_stretch[..with_stretch.len() - 1];
        let size_after = |stages: &[(Stage, Vec<ShaderPass>)]| {
            let mut passes = stages.iter().flat_map(|(_, passes)| passes);
            passes.try_fold(input, |size, pass| pass.output_size(size, output))
        };
        let scaler = own.iter().position(|(stage, _)| stage.filter().is_scaler());
        let unscaled = size_after(&own[..scaler.unwrap_or(own.len())])?;
        let stages = if !own.is_empty() && size_after(own)? == output { own } else { with_stretch };

        let mut size = input;
        for (stage_number, (stage, passes)) in (1..).zip(stages) {
            let stage_input = size;
            for (number, pass) in (1..).zip(passes) {
                let input = size;
                size = pass.output_size(input, output)?;
                visit(Step {
                    stage,
                    pass,
                    starts_stage: number == 1,
                    is_last: (stage_number, number) == (stages.len(), passes.len()),
                    input,
                    stage_input,
                    output: size,
                    unscaled,
                })?;
            }
        }
        Ok(())
    }
}

fn require_shaders<'a>(
    mut stages: impl Iterator<Item = &'a Stage>,
    place: &'static str,
) -> Result<()> {
    stages.try_for_each(|stage| match stage.filter().shader.cpu_only {
        Some(reason) => Err(Error::Unsupported { stage: stage.name(), place, reason }),
        None => Ok(()),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_pass_is_told_the_size_before_the_scaler() {
        let size = |text: &str| text.parse::<Size>().unwrap();
        for (names, expected) in [
            ("cut-hq,divot", "21x10"),
            ("divot,downsample,cut,divot", "11x5"),
            ("downsample", "11x5"),
        ] {
            let (plan, mut seen) = (Plan::new(&names.parse().unwrap()).unwrap(), Vec::new());
            let visit = |step: Step<'_>| {
                seen.push(step.unscaled);
                Ok(())
            };
            plan.for_each_step(0, ["21x10", "640x480"].map(size), visit).unwrap();
            seen.dedup();
            assert_eq!(seen, [size(expected)], "{names}");
        }
    }
}
