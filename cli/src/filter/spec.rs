//! Parsing the value of `--filter`, and opening the filter that it names.

use std::ffi::OsString;
use std::fmt;
use std::path::{Path, PathBuf};

use anyhow::Result;
use retrocut::Chain;

use super::{Backend, FrameFilter, Pair, Settings, Unfiltered, chain};
use super::{cpu::CpuChain, softfilter::SoftFilterPreset, vulkan::VulkanChain};
use crate::args::usage;

/// A filter as the user named it, before it is opened.
#[derive(Clone)]
pub enum Spec {
    None,
    Chain(String),
    Filt(PathBuf),
    Slang(PathBuf),
}

impl From<OsString> for Spec {
    fn from(text: OsString) -> Self {
        // No filter's name has a dot or a slash, so text with one is a path.
        match text.to_string_lossy() {
            name if name.trim().eq_ignore_ascii_case("none") => Self::None,
            name if name.to_lowercase().ends_with(".slangp") => Self::Slang(text.into()),
            name if name.contains(['.', '/', '\\']) => Self::Filt(text.into()),
            name => Self::Chain(name.into()),
        }
    }
}

impl Spec {
    pub fn open(&self, settings: &Settings) -> Result<Box<dyn FrameFilter>> {
        Ok(match self {
            Self::None => match settings.pairs.first() {
                Some((key, _)) => {
                    return Err(usage(format!(
                        "the filter none has no {key}; try --filter nearest"
                    )));
                }
                None => Box::new(Unfiltered::default()),
            },
            Self::Chain(text) if settings.backend == Some(Backend::Vulkan) => {
                Box::new(VulkanChain::new(&chain(text, &settings.pairs)?)?)
            }
            Self::Filt(path) if is_unsupported_shader(path) => {
                return Err(usage(format!("cannot run {self}; of shaders, only a .slangp runs")));
            }
            Self::Filt(_) if settings.backend == Some(Backend::Vulkan) => {
                return Err(usage("a .filt file runs on the CPU; for Vulkan, name a chain"));
            }
            Self::Slang(_) if settings.backend == Some(Backend::Cpu) => {
                return Err(usage("a .slangp file runs on Vulkan; for the CPU, name a chain"));
            }
            #[cfg(feature = "slang")]
            Self::Slang(path) => Box::new(super::slang::Slang::new(path, settings)?),
            #[cfg(not(feature = "slang"))]
            Self::Slang(_) => {
                let remedy = crate::args::SLANG_REMEDY;
                return Err(usage(format!("this build cannot run {self}; for that, {remedy}")));
            }
            Self::Chain(text) => Box::new(CpuChain::new(&chain(text, &settings.pairs)?, settings)?),
            Self::Filt(path) => Box::new(SoftFilterPreset::new(path, settings)?),
        })
    }

    /// The chain with its default settings, or `None` if this is not a chain.
    pub fn chain(&self) -> Result<Option<Chain>> {
        let Self::Chain(text) = self else { return Ok(None) };
        chain(text, &[]).map(Some)
    }

    /// Its name in a report on `all`. Presets with the same file name are named by their paths.
    pub fn name_among(&self, all: &[Self]) -> String {
        let name = self.to_string();
        let is_namesake = |other: &Self| other.path() != self.path() && other.to_string() == name;
        let path = self.path().filter(|_| all.iter().any(is_namesake));
        path.map_or(name, |path| path.display().to_string())
    }

    /// The preset file, if this is a preset.
    pub fn path(&self) -> Option<&Path> {
        match self {
            Self::Filt(path) | Self::Slang(path) => Some(path),
            _ => None,
        }
    }
}

/// Gives each filter the pairs that it accepts. A pair that no filter accepts is an error.
pub fn pairs_per_filter(pairs: &[Pair], filters: &[Spec]) -> Result<Vec<Vec<Pair>>> {
    let chains: Vec<_> = filters.iter().map(Spec::chain).collect::<Result<_>>()?;
    let set = |chain: &Chain, (key, value): &Pair| chain.clone().set(key, value);
    for pair in pairs {
        let results = chains.iter().flatten().map(|chain| set(chain, pair));
        // If every chain refuses the pair, prefer the error of one that knows the key.
        let best = results.max_by_key(|result| match result {
            Err(retrocut::Error::Unknown { .. }) => 0,
            Err(_) => 1,
            Ok(()) => 2,
        });
        best.ok_or_else(|| usage("--set is for chains; presets keep their own settings"))?
            .map_err(usage)?;
    }
    let taken = |chain: &Option<Chain>| {
        let takes = |pair: &&Pair| chain.as_ref().is_some_and(|chain| set(chain, pair).is_ok());
        pairs.iter().filter(takes).cloned().collect()
    };
    Ok(chains.iter().map(taken).collect())
}

fn is_unsupported_shader(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    ["glslp", "glsl", "slang", "cgp", "cg"]
        .iter()
        .any(|other| extension.eq_ignore_ascii_case(other))
}

impl fmt::Display for Spec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::None => f.pad("none"),
            Self::Chain(text) => f.pad(text),
            Self::Filt(path) | Self::Slang(path) => {
                f.pad(&path.file_name().unwrap_or_default().to_string_lossy())
            }
        }
    }
}
