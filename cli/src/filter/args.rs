//! The flags that choose and configure one filter of any kind.

use anyhow::Result;
use retrocut::Chain;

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
        if let Ok(Some(chain)) = self.filter.chain() {
            warn_of_missing_scaler(&chain, is_sized(&pairs));
        }
        Settings { pairs, backend: self.backend, threads: self.threads, ..Settings::default() }
    }

    pub fn open(&self) -> Result<Box<dyn FrameFilter>> {
        self.filter.open(&self.settings())
    }
}

fn warn_of_missing_scaler(chain: &Chain, is_sized: bool) {
    let unscaled = chain.stages().iter().take_while(|stage| !stage.filter().is_scaler());
    // A finish needs a scaler before it if its ready-made chain has one.
    let mut ready_made =
        unscaled.filter_map(|stage| Some((stage.name(), Chain::ready_made(stage.name()).ok()?)));
    if let Some((name, whole)) = ready_made.find(|(_, whole)| whole.has_scaler()) {
        log::warn!("{name} draws nothing without a scaler before it; try {whole}");
    } else if is_sized && !chain.has_scaler() {
        log::warn!("{chain} has no scaler, so it keeps its own size; try {chain},nearest");
    }
}
