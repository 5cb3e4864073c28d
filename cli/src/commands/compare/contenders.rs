//! The filters to compare, each with the settings that are meant for it.

use anyhow::Result;
use retrocut::{Chain, Size};

use crate::filter::{Backend, FrameFilter, Settings, Spec};
use crate::usage::{key_value, usage};

#[derive(clap::Args)]
#[command(next_help_heading = "Filters")]
pub struct ContenderArgs {
    /// A chain or a preset; repeat it for each filter
    #[arg(long = "filter", value_name = "CHAIN|FILE.filt|FILE.slangp", default_values = ["nearest", "bilinear", "cut-2d"])]
    filters: Vec<Spec>,
    /// The outputs' size as a multiple of the input's; a .filt file keeps its own [default: the truth's, or 4]
    #[arg(long, value_name = "N", conflicts_with = "size", allow_negative_numbers = true)]
    scale: Option<String>,
    /// The outputs' size in pixels
    #[arg(long, value_name = "WxH")]
    size: Option<String>,
    /// Sets a parameter in each chain that has it
    #[arg(long, value_name = "KEY=VALUE", value_parser = key_value)]
    set: Vec<(String, String)>,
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
        let chains = || self.filters.iter().filter_map(chain_of);
        for spec in &self.filters {
            if let Spec::Chain(text) = spec {
                text.parse::<Chain>().map_err(usage)?;
            }
        }
        for (key, value) in &self.set {
            if chains().all(|mut chain| chain.set(key, value).is_err()) {
                let closest = chains().max_by_key(|chain| has_parameter(chain, key));
                let mut chain = closest
                    .ok_or_else(|| usage("--set is for chains; presets keep their own settings"))?;
                chain.set(key, value).map_err(usage)?;
            }
        }
        self.filters.iter().map(|spec| self.contender(spec)).collect()
    }

    fn contender(&self, spec: &Spec) -> Result<Contender> {
        let takes = |(key, value): &&(String, String)| {
            chain_of(spec).is_some_and(|mut chain| chain.set(key, value).is_ok())
        };
        let mut pairs: Vec<_> = self.set.iter().filter(takes).cloned().collect();
        let is_sizable = !matches!(spec, Spec::None | Spec::Filt(_));
        for (key, value) in [("scale", &self.scale), ("size", &self.size)] {
            pairs.extend(value.clone().filter(|_| is_sizable).map(|value| (key.into(), value)));
        }
        let is_sized = pairs.iter().any(|(key, _)| key == "scale" || key == "size");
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
        let contender =
            Contender { name, spec: spec.clone(), settings, fits_truth: is_sizable && !is_sized };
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
        chain_of(&self.spec).is_some_and(|mut chain| {
            self.settings.pairs.iter().all(|(key, value)| chain.set(key, value).is_ok())
                && chain.settings().any(|(key, value)| key == "align" && value == "corner")
        })
    }
}

fn chain_of(spec: &Spec) -> Option<Chain> {
    let Spec::Chain(text) = spec else { return None };
    text.parse().ok()
}

fn has_parameter(chain: &Chain, key: &str) -> bool {
    let mut parameters = chain.stages().iter().flat_map(|stage| stage.filter().parameters);
    parameters.any(|parameter| parameter.name == key)
}
