//! What a filter says about its shader form. docs/shaders.md tells how to write one.

use super::Values;
use crate::{Size, Stage};

/// The shader form of a filter.
#[derive(Debug)]
pub struct Shader {
    /// The passes, in the order that they run. Each reads only the pass before it, so they work
    /// at any place in a preset: slang has no way to name the input of an earlier pass.
    pub passes: &'static [ShaderPass],
    /// Cheaper passes for the same picture, which also read what entered the filter.
    pub(crate) passes_with_input: Option<&'static [ShaderPass]>,
    /// What the passes need from a host, given the filter's settings.
    pub(crate) needs: fn(&Values) -> Needs,
}

impl Shader {
    /// Passes that any host can run, whatever the settings.
    pub(crate) const fn new(passes: &'static [ShaderPass]) -> Self {
        Self { passes, passes_with_input: None, needs: |_| Needs::Nothing }
    }

    /// The passes for a host that lets each of them read what entered the filter.
    pub fn cheapest_passes(&self) -> &'static [ShaderPass] {
        self.passes_with_input.unwrap_or(self.passes)
    }
}

/// What a stage needs beyond its input and its sizes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Needs {
    /// Any host will do.
    Nothing,
    /// The number of the frame.
    FrameCount,
    /// No shader can do this, for a reason that follows the stage's name: "it looks at ...".
    Cpu(&'static str),
}

/// One draw.
#[derive(Debug, PartialEq)]
pub struct ShaderPass {
    /// The source is `shaders/NAME.slang`. Passes of different filters have different names.
    pub name: &'static str,
    /// Whether a read between the pixels of the previous pass blends them.
    pub linear: bool,
    /// The width and the height of what it draws.
    pub size: [Extent; 2],
}

impl ShaderPass {
    /// A pass that reads whole pixels, and treats both axes alike.
    pub const fn new(name: &'static str, size: Extent) -> Self {
        Self { name, linear: false, size: [size; 2] }
    }

    /// The size that it draws, from the previous pass's and the chain's output size.
    pub(crate) fn output_size(&self, input: Size, output: Size) -> crate::Result<Size> {
        Size::new(
            self.size[0].of(input.width(), output.width()),
            self.size[1].of(input.height(), output.height()),
        )
    }
}

/// The length of one side of a pass.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Extent {
    /// That of the previous pass.
    Input,
    /// Half that of the previous pass, rounded up.
    Half,
    /// Twice that of the previous pass.
    Double,
    /// That of the chain's output.
    Output,
}

impl Extent {
    fn of(self, input: u32, output: u32) -> u32 {
        match self {
            Self::Input => input,
            Self::Half => input.div_ceil(2),
            Self::Double => 2 * input,
            Self::Output => output,
        }
    }
}

/// What `stage` needs with its present settings.
pub fn needs(stage: &Stage) -> Needs {
    (stage.filter().shader.needs)(&stage.values)
}
