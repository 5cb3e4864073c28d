//! The filter flags of the commands that accept a chain but no preset file.

use anyhow::Result;
use retrocut::Chain;

use super::{SettingArgs, chain, is_sized};

#[derive(clap::Args)]
#[command(next_help_heading = "Filter")]
pub struct ChainArgs {
    /// Filters or profiles joined by commas (see `retrocut list`)
    #[arg(long, value_name = "CHAIN", default_value = "cut-2d")]
    filter: String,
    #[command(flatten)]
    settings: SettingArgs,
}

impl ChainArgs {
    pub fn chain(&self) -> Result<Chain> {
        chain(&self.filter, &self.settings.pairs())
    }

    /// Whether the user gave a size in pixels.
    #[cfg(feature = "preview")]
    pub fn is_exact(&self) -> bool {
        self.settings.pairs().iter().any(|(key, _)| key.eq_ignore_ascii_case("size"))
    }

    /// Whether the user gave a scale or a size.
    pub fn is_sized(&self) -> bool {
        is_sized(&self.settings.pairs())
    }
}
