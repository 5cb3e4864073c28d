//! The flags of the commands that take only a chain, and no preset file.

use anyhow::Result;
use retrocut::Chain;

use crate::usage::{key_value, usage};

#[derive(clap::Args)]
#[command(next_help_heading = "Filter")]
pub struct ChainArgs {
    /// Filters or profiles joined by commas (see `retrocut list`)
    #[arg(long, value_name = "CHAIN", default_value = "cut-2d")]
    filter: String,
    /// The output's size as a multiple of the input's: any number from 1 [default: 4]
    #[arg(long, value_name = "N", conflicts_with = "size", allow_negative_numbers = true)]
    scale: Option<String>,
    /// The output's size in pixels
    #[arg(long, value_name = "WxH")]
    size: Option<String>,
    /// Sets a parameter of the filter; `retrocut list` shows them
    #[arg(long, value_name = "KEY=VALUE", value_parser = key_value)]
    set: Vec<(String, String)>,
}

impl ChainArgs {
    pub fn chain(&self) -> Result<Chain> {
        let mut chain: Chain = self.filter.parse().map_err(usage)?;
        for (key, value) in self.pairs() {
            chain.set(key, value).map_err(usage)?;
        }
        Ok(chain)
    }

    /// Whether the user gave this setting.
    pub fn has(&self, wanted: &str) -> bool {
        self.pairs().any(|(key, _)| key.eq_ignore_ascii_case(wanted))
    }

    fn pairs(&self) -> impl Iterator<Item = (&str, &str)> {
        let sizes = [("scale", &self.scale), ("size", &self.size)];
        let sizes = sizes.into_iter().filter_map(|(key, value)| Some((key, value.as_deref()?)));
        self.set.iter().map(|(key, value)| (key.as_str(), value.as_str())).chain(sizes)
    }
}
