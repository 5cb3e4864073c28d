//! The flags that set a filter's output size and parameters.

use super::Pair;
use crate::args::key_value;

#[derive(clap::Args)]
pub struct SettingArgs {
    /// The output's size as a multiple of the input's: any number from 1 [default: 4]
    #[arg(long, value_name = "N", conflicts_with = "size", allow_negative_numbers = true)]
    scale: Option<String>,
    /// The output's size in pixels
    #[arg(long, value_name = "WxH")]
    size: Option<String>,
    /// Sets a parameter of the filter; `retrocut list` shows them
    #[arg(long, value_name = "KEY=VALUE", value_parser = key_value)]
    pub set: Vec<Pair>,
}

impl SettingArgs {
    /// `--scale` or `--size` as a pair, if either was given.
    pub fn sizing(&self) -> Option<Pair> {
        let flags = [("scale", &self.scale), ("size", &self.size)];
        flags.into_iter().find_map(|(key, value)| Some((key.into(), value.clone()?)))
    }

    pub fn pairs(&self) -> Vec<Pair> {
        self.set.iter().cloned().chain(self.sizing()).collect()
    }
}
