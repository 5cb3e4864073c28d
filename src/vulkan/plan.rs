//! Which stages run on the CPU and which on the GPU, and the size of each pass.

use crate::chain::{Layer, Layout};
use crate::declaration::ShaderPass;
use crate::{Chain, InstructionSet, Result, Size, Stage};

/// Stages with their passes. The last is the one pass that stretches.
type Stages = Vec<(Stage, Vec<ShaderPass>)>;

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

/// Where the GPU's first pass reads from.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Origin {
    /// A frame in memory, after the stages that run on the CPU.
    Upload,
    /// An image on the device.
    Image,
}

/// A chain, split where the GPU takes over.
///
/// A stage before the scaler runs on the CPU if it has an analysis or measures its size, and so do
/// all the stages before it. They run while a frame in memory is copied for the GPU. An image on
/// the device goes through shaders alone.
pub(super) struct Plan {
    pub layout: Layout,
    /// These make the copy for each layer, through the first `cpu_stages` stages.
    pub cpu: [Layer; 2],
    pub cpu_stages: usize,
    after_upload: Stages,
    /// Or the reason why shaders alone cannot run the chain.
    on_image: Result<Stages>,
}

impl Plan {
    pub fn new(chain: &Chain) -> Result<Self> {
        let before_scaler = chain.stages().iter().take_while(|stage| !stage.filter().is_scaler());
        let on_cpu = before_scaler
            .zip(1..)
            .filter(|(stage, _)| stage.filter().measures() || stage.needs().analysis.is_some());
        let cpu_stages = on_cpu.last().map_or(0, |(_, count)| count);
        let with_passes = |stage: Stage| {
            let passes = stage.filter().shader.passes_for(stage.needs().history, true);
            (stage, passes)
        };
        let on_image = chain.for_shaders("on a Vulkan image").map(|chain| {
            let own = chain.shader_passes(|_| true).map(|(stage, passes)| (stage.clone(), passes));
            own.chain(chain.steps().last().map(with_passes)).collect()
        });
        let instruction_set = InstructionSet::detect()?;
        Ok(Self {
            layout: Layout::new(chain),
            cpu: [(); 2].map(|()| Layer::new(chain, instruction_set)),
            cpu_stages,
            after_upload: chain.steps().skip(cpu_stages).map(with_passes).collect(),
            on_image,
        })
    }

    /// Refuses a chain that cannot start from an image on the device.
    pub fn check_all_on_gpu(&self) -> Result<()> {
        self.stages(Origin::Image).map(drop)
    }

    fn stages(&self, origin: Origin) -> Result<&Stages> {
        match origin {
            Origin::Upload => Ok(&self.after_upload),
            Origin::Image => self.on_image.as_ref().map_err(Clone::clone),
        }
    }

    /// Calls `visit` for each pass that takes a picture from `input` to `output`. There is at least
    /// one. `coarse_input` is the input of the frame's coarse layer, which has the game's pixels.
    pub fn for_each_step(
        &self,
        origin: Origin,
        [coarse_input, input, output]: [Size; 3],
        mut visit: impl FnMut(Step<'_>) -> Result<()>,
    ) -> Result<()> {
        let with_stretch = &self.stages(origin)?[..];
        let own = &with_stretch[..with_stretch.len() - 1];
        let size_after = |input, stages: &[(Stage, Vec<ShaderPass>)]| {
            let mut passes = stages.iter().flat_map(|(_, passes)| passes);
            passes.try_fold(input, |size, pass| pass.output_size(size, output))
        };
        let scaler = own.iter().position(|(stage, _)| stage.filter().is_scaler());
        let unscaled = size_after(coarse_input, &own[..scaler.unwrap_or(own.len())])?;
        let needs_stretch = own.is_empty() || size_after(input, own)? != output;
        let stages = if needs_stretch { with_stretch } else { own };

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
            plan.for_each_step(Origin::Upload, ["21x10", "21x10", "640x480"].map(size), visit)
                .unwrap();
            seen.dedup();
            assert_eq!(seen, [size(expected)], "{names}");
        }
    }
}
