//! Telling what kind of filter `--filter` names.

use std::ffi::OsString;
use std::fmt;
use std::path::{Path, PathBuf};

use anyhow::Result;
use retrocut::Chain;

use super::{Backend, FrameFilter, Settings, Unfiltered, chain};
use super::{chain::CpuChain, filt::Filt, vulkan::VulkanChain};
use crate::args::usage;

#[derive(Clone)]
pub enum Spec {
    None,
    Chain(String),
    Filt(PathBuf),
    Slang(PathBuf),
}

impl From<OsString> for Spec {
    fn from(text: OsString) -> Self {
        // No filter's name has a dot or a slash.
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
            Self::Filt(path) if is_other_shader(path) => {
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
                return Err(usage(
                    "this build cannot run .slangp files; build with --features slang",
                ));
            }
            Self::Chain(text) => Box::new(CpuChain::new(&chain(text, &settings.pairs)?, settings)?),
            Self::Filt(path) => Box::new(Filt::new(path, settings)?),
        })
    }

    /// The chain that it names, if it is one, with no settings.
    pub fn chain(&self) -> Result<Option<Chain>> {
        let Self::Chain(text) = self else { return Ok(None) };
        chain(text, &[]).map(Some)
    }

    /// The file that it reads, if any.
    pub fn path(&self) -> Option<&Path> {
        match self {
            Self::Filt(path) | Self::Slang(path) => Some(path),
            _ => None,
        }
    }
}

fn is_other_shader(path: &Path) -> bool {
    let ending = path.extension().unwrap_or_default();
    ["glslp", "glsl", "slang", "cgp", "cg"].iter().any(|other| ending.eq_ignore_ascii_case(other))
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
