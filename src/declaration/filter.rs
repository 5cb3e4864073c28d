//! What a filter says about itself.

use super::{Kernel, Parameter, Scene, Shader, Values};
use crate::InstructionSet;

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
    pub(crate) role: Role,
    /// The colour of one output pixel, from 0 to 1, by the plainest means.
    pub(crate) reference: fn(&Scene<'_>, u32, u32) -> [f64; 3],
    /// Makes the fast form, for one thread.
    pub(crate) kernel: fn(InstructionSet, &Values) -> Box<dyn Kernel>,
    #[doc(hidden)]
    pub shader: Shader,
}

impl Filter {
    /// Whether it makes an output of any size. A chain has at most one such filter.
    pub fn is_scaler(&self) -> bool {
        self.role == Role::Scaler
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

/// How a filter's output size comes about.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Role {
    /// Whatever is asked for.
    Scaler,
    /// That of its input.
    SameSize,
    /// Half that of its input, rounded up.
    Halver,
    /// The frame's own size, less the axes on which its pixels are doubled.
    Undouble,
}
