//! The settings with which a filter is opened.

use anyhow::Result;
use retrocut::{Chain, InstructionSet};

use crate::args::usage;

/// A key and its value, as the user wrote them.
pub type Pair = (String, String);

/// Where a chain runs.
#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Backend {
    Cpu,
    Vulkan,
}

/// How to run a filter.
#[derive(Clone, Default)]
pub struct Settings {
    /// The filter's parameters, including `scale` and `size`. A later pair overrides an earlier
    /// one.
    pub pairs: Vec<Pair>,
    /// By default, Vulkan for a slang preset and the CPU for all else.
    pub backend: Option<Backend>,
    /// By default, as many as make the filter faster.
    pub threads: Option<u32>,
    /// By default, the best that `RETROCUT_SIMD` allows.
    pub instruction_set: Option<InstructionSet>,
}

/// Whether any of the pairs sets the output's size.
pub fn is_sized(pairs: &[Pair]) -> bool {
    pairs.iter().any(|(key, _)| ["scale", "size"].contains(&key.to_lowercase().as_str()))
}

/// Parses a chain and applies the pairs to it.
pub fn chain(text: &str, pairs: &[Pair]) -> Result<Chain> {
    let mut chain: Chain = text.parse().map_err(usage)?;
    pairs.iter().try_for_each(|(key, value)| chain.set(key, value)).map_err(usage)?;
    Ok(chain)
}
