//! The flags that choose and configure one filter of any kind.

use anyhow::Result;

use super::{Backend, FrameFilter, SettingArgs, Settings, Spec, is_sized};

#[derive(clap::Args)]
#[command(next_help_heading = "Filter")]
pub struct FilterArgs {
    /// Filters or profiles joined by commas (see `retrocut list`), a preset, or none
    #[arg(long, value_name = "CHAIN|FILE.filt|FILE.slangp|none", default_value = "cut-2d")]
    pub filter: Spec,
    #[command(flatten)]
    settings: SettingArgs,
    /// Where a chain runs [default: cpu]
    #[arg(long, value_enum)]
    backend: Option<Backend>,
    /// Threads to share each frame [default: as many as pay off]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=256))]
    threads: Option<u32>,
}

impl FilterArgs {
    pub fn settings(&self) -> Settings {
        let pairs = self.settings.pairs();
        if let Ok(Some(chain)) = self.filter.chain()
            && is_sized(&pairs)
            && !chain.has_scaler()
        {
            log::warn!("{chain} has no scaler, so it keeps its own size; try {chain},nearest");
        }
        Settings { pairs, backend: self.backend, threads: self.threads, ..Settings::default() }
    }

    pub fn open(&self) -> Result<Box<dyn FrameFilter>> {
        self.filter.open(&self.settings())
    }
}
