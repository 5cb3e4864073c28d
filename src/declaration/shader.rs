//! What a filter says about its shader form. docs/writing-shaders.md tells how to write one.

use crate::{Result, Size};

/// The shader form of a filter.
#[derive(Debug)]
pub struct Shader {
    /// The passes, in the order that they run. They work at any place in a preset. Each should read
    /// only the pass before it, as slang can reach further only through an alias.
    pub passes: &'static [ShaderPass],
    /// Cheaper passes for the same picture, for hosts that give every pass the filter's input.
    pub passes_with_input: Option<&'static [ShaderPass]>,
    /// The passes for settings that read earlier frames. The chain puts its history pass before
    /// them, so the first is made with [`ShaderPass::after_history`].
    pub passes_with_history: &'static [ShaderPass],
    /// The passes that follow a stage which measures its size, if the filter has any. A shader
    /// cannot choose its size, so that stage only marks how often the pixels repeat, and these
    /// passes step over the repeats. Before any other filter, the stage has no shader form.
    pub passes_over_repeats: &'static [ShaderPass],
}

impl Shader {
    /// Passes that any host can run, whatever the settings.
    pub(crate) const fn new(passes: &'static [ShaderPass]) -> Self {
        Self { passes, passes_with_input: None, passes_with_history: &[], passes_over_repeats: &[] }
    }

    /// The passes that a host runs for a stage that reads `history` earlier frames.
    /// `reads_input` tells whether the host lets every pass read what entered the filter.
    pub fn passes_for(&self, history: u32, reads_input: bool) -> Vec<ShaderPass> {
        if history > 0 {
            return [&[ShaderPass::history(history)], self.passes_with_history].concat();
        }
        self.passes_with_input.filter(|_| reads_input).unwrap_or(self.passes).to_vec()
    }

    /// Every list that such a host can run, with any settings and in any chain.
    pub fn pass_lists(&self, reads_input: bool) -> [Vec<ShaderPass>; 3] {
        let history = match self.passes_with_history {
            [ShaderPass { size: [_, Extent::Over(frames)], .. }, ..] => frames - 1,
            _ => 0,
        };
        let [plain, temporal] = [0, history].map(|history| self.passes_for(history, reads_input));
        [plain, temporal, self.passes_over_repeats.to_vec()]
    }
}

/// One draw.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ShaderPass {
    /// The source is `shaders/NAME.slang`. Passes of different filters have different names.
    pub name: &'static str,
    /// Whether it samples the previous pass with bilinear filtering.
    pub linear: bool,
    /// Whether it also reads what it drew in the previous frame.
    pub feedback: bool,
    /// The width and the height of what it draws.
    pub size: [Extent; 2],
}

impl ShaderPass {
    /// A pass that reads whole pixels, and treats both axes alike.
    pub const fn new(name: &'static str, size: Extent) -> Self {
        Self { name, linear: false, feedback: false, size: [size; 2] }
    }

    /// The chain's own pass that keeps a stage's history. It draws the stage's input with `depth`
    /// earlier inputs stacked below it.
    pub const fn history(depth: u32) -> Self {
        let size = [Extent::Input, Extent::Times(depth + 1)];
        Self { name: "history", linear: false, feedback: true, size }
    }

    /// A pass that reads the [`history`](Self::history) pass, and draws at the stage's input size.
    pub const fn after_history(name: &'static str, depth: u32) -> Self {
        Self { size: [Extent::Input, Extent::Over(depth + 1)], ..Self::new(name, Extent::Input) }
    }

    /// The size that it draws, from the previous pass's and the chain's output size.
    pub(crate) fn output_size(&self, input: Size, output: Size) -> Result<Size> {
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
    /// That of the previous pass times a number.
    Times(u32),
    /// That of the previous pass divided by a number, rounded up.
    Over(u32),
    /// That of the chain's output.
    Output,
}

impl Extent {
    /// The ratio to the previous pass, or none for the chain's output size. A fraction is never
    /// rounded down, since some hosts truncate its product with a side.
    pub fn factor(self) -> Option<f32> {
        match self {
            Self::Input => Some(1.0),
            Self::Times(times) => Some(times as f32),
            Self::Over(parts) => {
                let nearest = 1.0 / parts as f32;
                let is_low = f64::from(nearest) * f64::from(parts) < 1.0;
                Some(if is_low { nearest.next_up() } else { nearest })
            }
            Self::Output => None,
        }
    }

    fn of(self, input: u32, output: u32) -> u32 {
        match self {
            Self::Input => input,
            Self::Times(times) => input * times,
            Self::Over(parts) => input.div_ceil(parts),
            Self::Output => output,
        }
    }
}
