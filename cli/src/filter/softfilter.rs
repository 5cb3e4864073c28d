//! Running a softfilter's `.filt` preset through the harness, as RetroArch would run it.

use std::path::{Path, PathBuf};

use anyhow::Result;
use retrocut::{Frame, InstructionSet, Size};
use retrocut_harness::{FilterSetup, Plugin, SoftFilter};

use super::{Engine, FrameFilter, Settings, processors};

/// The default of the plugin's `max_size`.
const PLUGIN_LIMIT: u32 = 2048;

pub struct SoftFilterPreset {
    path: PathBuf,
    settings: Settings,
    /// A softfilter is created for one pixel format and a maximum size, and would crop a larger
    /// frame. So it is reopened when the format changes or the frame grows.
    open: Option<(SoftFilter, FilterSetup)>,
}

impl SoftFilterPreset {
    pub fn new(path: &Path, settings: &Settings) -> Result<Self> {
        if !path.exists() {
            anyhow::bail!("the filter preset {} does not exist", path.display());
        }
        Ok(Self { path: path.into(), settings: settings.clone(), open: None })
    }

    /// Warns if retrocut's plugin squeezes the picture to fit its default `max_size`.
    fn warn_if_limited(&self, filter: &SoftFilter, setup: &FilterSetup) -> Result<()> {
        if !is_retrocut(filter) {
            return Ok(());
        }
        let size = filter.output_size(setup.max_size)?;
        if size.width().max(size.height()) != PLUGIN_LIMIT {
            return Ok(());
        }
        let mut roomier = setup.clone();
        roomier.overrides.push(("max_size".into(), (PLUGIN_LIMIT + 1).to_string()));
        if SoftFilter::open(&self.path, &roomier)?.output_size(setup.max_size)? != size {
            log::warn!(
                "{} squeezes the picture to {size}, as it would in RetroArch; --set max_size={} \
                 lifts that limit",
                self.path.display(),
                Size::MAX_SIDE
            );
        }
        Ok(())
    }

    fn filter(&mut self) -> &mut SoftFilter {
        &mut self.open.as_mut().expect("a loaded frame").0
    }
}

impl FrameFilter for SoftFilterPreset {
    fn load(&mut self, frame: Frame<'_>) -> Result<()> {
        let old = self.open.as_ref().map(|(_, setup)| (setup.format, setup.max_size));
        let (size, before) = (frame.size(), old.map_or(frame.size(), |(_, size)| size));
        let max_size =
            Size::new(size.width().max(before.width()), size.height().max(before.height()))?;
        if old != Some((frame.format(), max_size)) {
            let mut setup = FilterSetup::new(frame.format(), max_size);
            setup.threads = self.settings.threads.unwrap_or_else(processors);
            setup.overrides.clone_from(&self.settings.pairs);
            setup.fallback = Some(Plugin::builtin());
            let filter = SoftFilter::open(&self.path, &setup)?;
            self.warn_if_limited(&filter, &setup)?;
            self.open = Some((filter, setup));
        }
        Ok(self.filter().load(frame)?)
    }

    fn run(&mut self) -> Result<Frame<'_>> {
        Ok(self.filter().run()?)
    }

    fn engine(&self) -> Engine {
        let (filter, _) = self.open.as_ref().expect("a loaded frame");
        Engine {
            threads: filter.threads(),
            instruction_set: InstructionSet::detect().ok().filter(|_| is_retrocut(filter)),
            device: None,
        }
    }
}

fn is_retrocut(filter: &SoftFilter) -> bool {
    filter.plugin().short_name() == "retrocut"
}
