//! What a filter says about itself.

use std::fmt;

use super::{Context, Kernel, Measure, Needs, Parameter, Shader, Values};
use crate::{InstructionSet, Size};

/// The declaration of a filter.
#[derive(Debug)]
pub struct Filter {
    /// Its name in a chain.
    pub name: &'static str,
    /// What it does, in one line.
    pub summary: &'static str,
    /// Whose idea it is, where that is known.
    pub credit: Option<&'static str>,
    /// What can be set.
    pub parameters: &'static [Parameter],
    /// Named sets of values.
    pub profiles: &'static [Profile],
    /// Its job in a chain.
    pub part: Part,
    /// Whether menus offer it on its own. Any filter can be named in a chain.
    pub in_menus: bool,
    pub(crate) output_size: SizeRule,
    /// What it needs besides the present frame, given its settings.
    pub(crate) needs: fn(&Values) -> Needs,
    /// The colour of one output pixel, from 0 to 1, computed as plainly as possible.
    pub(crate) reference: fn(&Context<'_>, u32, u32) -> [f64; 3],
    /// Makes the SIMD form, for one thread.
    pub(crate) kernel: fn(InstructionSet, &Values) -> Box<dyn Kernel>,
    #[doc(hidden)]
    pub shader: Shader,
}

impl Filter {
    /// Whether it makes an output of any size. A chain has at most one such filter.
    pub fn is_scaler(&self) -> bool {
        self.part == Part::Scale
    }

    /// Whether it measures its output size from the frame.
    pub(crate) fn measures(&self) -> bool {
        matches!(self.output_size, SizeRule::Measured(_))
    }

    /// Its own name and those of its profiles.
    pub(crate) fn names(&self) -> impl Iterator<Item = &'static str> {
        std::iter::once(self.name).chain(self.profiles.iter().map(|profile| profile.name))
    }

    /// The names and summaries that a menu offers: its profiles', or else its own.
    pub fn choices(&self) -> impl Iterator<Item = (&'static str, &'static str)> {
        let own = self.profiles.is_empty().then_some((self.name, self.summary));
        self.profiles.iter().map(|profile| (profile.name, profile.summary)).chain(own)
    }
}

/// A filter with some of its values changed, under a name that a chain can use.
#[derive(Debug)]
#[non_exhaustive]
pub struct Profile {
    /// Its name in a chain.
    pub name: &'static str,
    /// What it suits, in one line.
    pub summary: &'static str,
    /// Keys and values, as a user would set them.
    pub settings: &'static [(&'static str, &'static str)],
}

/// A filter's job in a chain. The variants are in the order in which a chain usually has them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// Works on the game's own pixels, mostly to undo what the console or the core did to them.
    Prepare,
    /// Brings the picture to the output's size.
    Scale,
    /// Imitates a screen.
    Finish,
}

impl fmt::Display for Part {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Prepare => "prepare",
            Self::Scale => "scale",
            Self::Finish => "finish",
        })
    }
}

/// The rule for a filter's output size.
#[derive(Clone, Copy, Debug)]
pub(crate) enum SizeRule {
    /// The size of its input.
    Same,
    /// The output size that the host asks for. This is the rule of every scaler.
    Requested,
    /// A function of its input's size. Such a stage cannot follow the scaler, which has already
    /// reached the final size.
    OfInput(fn(Size) -> Size),
    /// Measured from the frame's pixels, by what this function makes. Such a stage must come first,
    /// because the sizes are settled before any stage runs. It is skipped where it keeps the size.
    ///
    /// Hosts size their buffers before they have a frame, so [`Chain::output_size`] ignores it.
    ///
    /// [`Chain::output_size`]: crate::Chain::output_size
    Measured(fn() -> Box<dyn Measure>),
}
