//! The filter flags of the commands that accept a chain but no preset file.

use anyhow::Result;
use retrocut::Chain;

use super::{SettingArgs, chain, is_sized};

#[derive(clap::Args)]
#[command(next_help_heading = "Filter")]
pub struct ChainArgs {
    /// Filters, profiles or ready-made chains, joined by commas (see `retrocut list`)
    #[arg(long, value_name = "CHAIN", default_value = "cut-2d")]
    filter: String,
    #[command(flatten)]
    settings: SettingArgs,
}

impl ChainArgs {
    pub fn chain(&self) -> Result<Chain> {
        chain(&self.filter, &self.settings.pairs())
    }

    /// The chain's names, in which a ready-made chain such as `psx` is not spelled out.
    pub fn names(&self) -> impl Iterator<Item = String> {
        self.filter.split(',').map(|name| match name.parse::<Chain>() {
            Ok(chain) if chain.stages().len() == 1 => chain.to_string(),
            _ => name.trim().to_lowercase(),
        })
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
