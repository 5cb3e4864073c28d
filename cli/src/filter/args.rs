//! The flags that pick a filter and set it up.

use anyhow::Result;

use super::{Backend, FrameFilter, Settings, Spec};
use crate::usage::key_value;

#[derive(clap::Args)]
#[command(next_help_heading = "Filter")]
pub struct FilterArgs {
    /// Filters or profiles joined by commas (see `retrocut list`), a preset, or none
    #[arg(long, value_name = "CHAIN|FILE.filt|FILE.slangp|none", default_value = "cut-2d")]
    pub filter: Spec,
    /// The output's size as a multiple of the input's: any number from 1 [default: 4]
    #[arg(long, value_name = "N", conflicts_with = "size", allow_negative_numbers = true)]
    scale: Option<String>,
    /// The output's size in pixels
    #[arg(long, value_name = "WxH")]
    size: Option<String>,
    /// Sets a parameter of the filter; `retrocut list` shows them
    #[arg(long, value_name = "KEY=VALUE", value_parser = key_value)]
    set: Vec<(String, String)>,
    /// Where a chain runs [default: cpu]
    #[arg(long, value_enum)]
    backend: Option<Backend>,
    /// Threads to share each frame [default: as many as pay off]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=256))]
    threads: Option<u32>,
}

impl FilterArgs {
    pub fn settings(&self) -> Settings {
        let sizes = [("scale", &self.scale), ("size", &self.size)];
        let sizes = sizes.into_iter().filter_map(|(key, value)| Some((key.into(), value.clone()?)));
        let pairs = self.set.iter().cloned().chain(sizes).collect();
        Settings { pairs, backend: self.backend, threads: self.threads, ..Settings::default() }
    }

    pub fn open(&self) -> Result<Box<dyn FrameFilter>> {
        self.filter.open(&self.settings())
    }
}
