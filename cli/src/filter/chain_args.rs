//! The filter flags of the commands that accept a chain but no preset file.

use anyhow::Result;
use retrocut::Chain;

use super::{SettingArgs, chain, is_sized};

#[derive(clap::Args)]
#[command(next_help_heading = "Filter")]
pub struct ChainArgs {
    /// Filters, profiles or ready-made chains, joined by commas (see `retrocut list`) [default:
    /// cut-2d]
    #[arg(long, value_name = "CHAIN")]
    filter: Option<String>,
    #[command(flatten)]
    settings: SettingArgs,
}

impl ChainArgs {
    pub fn chain(&self) -> Result<Chain> {
        chain(self.text(), &self.settings.pairs())
    }

    /// As [`chain`](Self::chain), but a screen effect with no scaler gets one, as it does in menus.
    pub fn chain_with_scaler(&self) -> Result<Chain> {
        let names = self.names().collect::<Vec<_>>();
        match Chain::from_menu(&names.iter().map(String::as_str).collect::<Vec<_>>()) {
            Ok(whole) if whole.has_scaler() && !self.chain()?.has_scaler() => {
                let stages = whole.for_shaders("in a shader")?.to_string();
                chain(&stages, &self.settings.pairs())
            }
            _ => self.chain(),
        }
    }

    /// Whether the user gave a chain or a parameter.
    pub fn is_given(&self) -> bool {
        self.filter.is_some() || !self.settings.set.is_empty()
    }

    fn text(&self) -> &str {
        self.filter.as_deref().unwrap_or("cut-2d")
    }

    /// The chain's names, in which a ready-made chain such as `psx` is not spelled out.
    pub fn names(&self) -> impl Iterator<Item = String> {
        self.text().split(',').map(|name| match name.parse::<Chain>() {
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
