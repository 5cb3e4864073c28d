//! The filters to compare, each with the settings that are meant for it.

use anyhow::Result;
use retrocut::Size;

use crate::filter::{
    Backend, FrameFilter, Pair, SettingArgs, Settings, Spec, chain, is_sized, pairs_per_filter,
};

#[derive(clap::Args)]
#[command(next_help_heading = "Filters")]
#[command(mut_arg("scale", |arg| arg.help("The outputs' size as a multiple of the input's; a .filt file keeps its own [default: the truth's, or 4]")))]
#[command(mut_arg("set", |arg| arg.help("Sets a parameter in each chain that has it")))]
pub struct ContenderArgs {
    /// A chain or a preset; repeat it for each filter
    #[arg(long = "filter", value_name = "CHAIN|FILE.filt|FILE.slangp", default_values = ["nearest", "bilinear", "cut-2d"])]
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

pub struct Contender {
    pub name: String,
    pub spec: Spec,
    settings: Settings,
    /// Whether it is free to take the truth's size.
    fits_truth: bool,
}

impl ContenderArgs {
    pub fn list(&self) -> Result<Vec<Contender>> {
        let shares = pairs_per_filter(&self.settings.set, &self.filters)?;
        self.filters.iter().zip(shares).map(|(spec, pairs)| self.contender(spec, pairs)).collect()
    }

    fn contender(&self, spec: &Spec, mut pairs: Vec<Pair>) -> Result<Contender> {
        let is_sizable = !matches!(spec, Spec::None | Spec::Filt(_));
        pairs.extend(self.settings.sizing().filter(|_| is_sizable));
        let fits_truth = is_sizable && !is_sized(&pairs);
        // Presets of one name in different folders are told apart by their paths.
        let has_namesake = |path| {
            self.filters
                .iter()
                .any(|other| other.path() != Some(path) && other.to_string() == spec.to_string())
        };
        let name = match spec.path() {
            Some(path) if has_namesake(path) => path.display().to_string(),
            _ => spec.to_string(),
        };
        let backend = self.backend.filter(|_| matches!(spec, Spec::Chain(_)));
        let settings =
            Settings { pairs, backend, threads: Some(self.threads), ..Settings::default() };
        let contender = Contender { name, spec: spec.clone(), settings, fits_truth };
        // Bad settings are reported before any picture is read.
        contender.open(None)?;
        Ok(contender)
    }
}

impl Contender {
    pub fn open(&self, truth: Option<Size>) -> Result<Box<dyn FrameFilter>> {
        let mut settings = self.settings.clone();
        let size = truth.filter(|_| self.fits_truth);
        settings.pairs.extend(size.map(|size| ("size".into(), size.to_string())));
        self.spec.open(&settings)
    }

    /// Whether it puts input pixels on output pixels, rather than in the middle of their blocks.
    pub fn aligns_corners(&self) -> bool {
        let Spec::Chain(text) = &self.spec else { return false };
        chain(text, &self.settings.pairs).is_ok_and(|chain| {
            chain.settings().any(|(key, value)| key == "align" && value == "corner")
        })
    }
}
