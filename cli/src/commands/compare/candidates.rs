//! The candidates, which are the filters to compare, each with the settings that apply to it.

use std::ffi::OsString;

use anyhow::Result;
use retrocut::{Chain, Size};

use crate::args::usage;
use crate::filter::{
    Backend, FrameFilter, Pair, SettingArgs, Settings, Spec, chain, is_sized, pairs_per_filter,
};

#[derive(clap::Args)]
#[command(next_help_heading = "Filters")]
#[command(mut_arg("scale", |arg| arg.help("The outputs' size as a multiple of the input's; a .filt file keeps its own [default: the truth's, or 4]")))]
#[command(mut_arg("set", |arg| arg.help("Sets a parameter in each chain that has it")))]
pub struct CandidateArgs {
    /// A chain or a preset; repeat it for each filter
    #[arg(long = "filter", value_name = "CHAIN|FILE.filt|FILE.slangp", default_values = ["nearest", "bilinear", "cut-2d", "cut-hq-2d", "cut-max-2d"])]
    filters: Vec<Spec>,
    #[command(flatten)]
    settings: SettingArgs,
    /// Where the chains run [default: cpu]
    #[arg(long, value_enum)]
    backend: Option<Backend>,
    /// Threads to share each frame
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..=256))]
    threads: u32,
}

pub struct Candidate {
    pub name: String,
    pub spec: Spec,
    settings: Settings,
    /// Whether its output takes the truth's size, because the user gave no scale or size.
    takes_truth_size: bool,
}

impl CandidateArgs {
    pub fn list(&self) -> Result<Vec<Candidate>> {
        self.filters.iter().try_for_each(refuse_a_list)?;
        let pairs = pairs_per_filter(&self.settings.set, &self.filters)?;
        self.filters.iter().zip(pairs).map(|(spec, pairs)| self.candidate(spec, pairs)).collect()
    }

    fn candidate(&self, spec: &Spec, mut pairs: Vec<Pair>) -> Result<Candidate> {
        let is_sizable = !matches!(spec, Spec::None | Spec::Filt(_));
        pairs.extend(self.settings.sizing().filter(|_| is_sizable));
        let takes_truth_size = is_sizable && !is_sized(&pairs);
        let name = spec.name_among(&self.filters);
        let backend = self.backend.filter(|_| matches!(spec, Spec::Chain(_)));
        let settings =
            Settings { pairs, backend, threads: Some(self.threads), ..Settings::default() };
        let candidate = Candidate { name, spec: spec.clone(), settings, takes_truth_size };
        // Bad settings are reported before any picture is read.
        candidate.open(None)?;
        Ok(candidate)
    }
}

/// Commas join the stages of one chain, but are easily taken to separate the filters to compare. If
/// the text makes sense only in that way, the error says how to write it.
fn refuse_a_list(spec: &Spec) -> Result<()> {
    let text = spec.path().map_or_else(|| spec.to_string(), |path| path.display().to_string());
    let problem = match spec.chain() {
        Err(error) => error.to_string(),
        Ok(_) if spec.path().is_some_and(|path| !path.exists()) => format!("{text} does not exist"),
        Ok(_) => return Ok(()),
    };
    let parts: Vec<_> = text.split(',').map(str::trim).collect();
    let is_filter = |part: &&str| Spec::from(OsString::from(part)).chain().is_ok();
    if parts.len() < 2 || !parts.iter().all(is_filter) {
        return Ok(());
    }
    let flags = parts.join(" --filter ");
    Err(usage(format!("{problem}. To compare filters, repeat the flag: --filter {flags}")))
}

impl Candidate {
    /// Whether its output is the input with square pixels, so that a sheet need not show both.
    pub fn shows_the_input(&self) -> bool {
        let is_nearest = |chain: Chain| chain.to_string() == "nearest";
        matches!(self.spec, Spec::None) || self.spec.chain().ok().flatten().is_some_and(is_nearest)
    }

    pub fn open(&self, truth: Option<Size>) -> Result<Box<dyn FrameFilter>> {
        let mut settings = self.settings.clone();
        let size = truth.filter(|_| self.takes_truth_size);
        settings.pairs.extend(size.map(|size| ("size".into(), size.to_string())));
        self.spec.open(&settings)
    }

    pub fn runs_on_vulkan(&self) -> bool {
        matches!(self.spec, Spec::Slang(_)) || self.settings.backend == Some(Backend::Vulkan)
    }

    /// Whether it aligns each input pixel with the top left of its block of output pixels, rather
    /// than with the block's centre.
    pub fn aligns_corners(&self) -> bool {
        let Spec::Chain(text) = &self.spec else { return false };
        chain(text, &self.settings.pairs).is_ok_and(|chain| {
            chain.settings().any(|(key, value)| key == "align" && value == "corner")
        })
    }
}
