//! Telling what kind of filter `--filter` names.

use std::ffi::OsString;
use std::fmt;
use std::path::{Path, PathBuf};

use anyhow::Result;
use retrocut::Chain;

use super::{FrameFilter, Settings, Unfiltered, chain::CpuChain, filt::Filt};
use crate::usage::usage;

#[derive(Clone)]
pub enum Spec {
    None,
    Chain(String),
    Filt(PathBuf),
}

impl From<OsString> for Spec {
    fn from(text: OsString) -> Self {
        // No filter's name has a dot or a slash.
        match text.to_string_lossy() {
            name if name.trim().eq_ignore_ascii_case("none") => Self::None,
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
            Self::Chain(text) => Box::new(CpuChain::new(&chain(text, settings)?, settings)?),
            Self::Filt(path) => Box::new(Filt::new(path, settings)?),
        })
    }

    /// The file that it reads, if any.
    pub fn path(&self) -> Option<&Path> {
        match self {
            Self::Filt(path) => Some(path),
            _ => None,
        }
    }
}

fn chain(text: &str, settings: &Settings) -> Result<Chain> {
    let mut chain: Chain = text.parse().map_err(usage)?;
    for (key, value) in &settings.pairs {
        chain.set(key, value).map_err(usage)?;
    }
    Ok(chain)
}

impl fmt::Display for Spec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::None => f.pad("none"),
            Self::Chain(text) => f.pad(text),
            Self::Filt(path) => f.pad(&path.file_name().unwrap_or_default().to_string_lossy()),
        }
    }
}
