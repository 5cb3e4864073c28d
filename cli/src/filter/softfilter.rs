//! Running a softfilter's `.filt` preset through the harness, as RetroArch would run it.

use std::path::{Path, PathBuf};

use anyhow::Result;
use retrocut::{Frame, InstructionSet, Size};
use retrocut_harness::{FilterSetup, Plugin, SoftFilter};

use super::{Engine, FrameFilter, Settings, processors};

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
            self.open = Some((SoftFilter::open(&self.path, &setup)?, setup));
        }
        Ok(self.filter().load(frame)?)
    }

    fn run(&mut self) -> Result<Frame<'_>> {
        Ok(self.filter().run()?)
    }

    fn engine(&self) -> Engine {
        let (filter, _) = self.open.as_ref().expect("a loaded frame");
        let is_retrocut = filter.plugin().short_name() == "retrocut";
        Engine {
            threads: filter.threads(),
            instruction_set: InstructionSet::detect().ok().filter(|_| is_retrocut),
            device: None,
        }
    }
}
