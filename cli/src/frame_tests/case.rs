//! One test case: what to run, and which frames to expect.

use std::ffi::{OsStr, OsString};
use std::ops::{Range, RangeInclusive};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use super::source::Source;

pub struct Case {
    pub source: Arc<Source>,
    pub name: String,
    pub line: usize,
    /// The arguments that start and play the game. Their paths are absolute.
    pub game_arguments: Vec<OsString>,
    pub filter_arguments: Vec<OsString>,
    /// The text of an input script that is written in the test file itself.
    pub script: Option<String>,
    pub timeout: Duration,
    /// A message about the first required file or variable that is missing.
    pub missing: Option<String>,
    pub optional: bool,
    /// Sorted by frame, with at most one check for each frame.
    pub checks: Vec<Check>,
    /// Sorted in the same way. Each hash covers the sound from the start to its frame.
    pub sounds: Vec<(u64, GoldenHash)>,
    /// The frames that must be the same when they are played again from a state.
    pub replay: Option<RangeInclusive<u64>>,
    /// Whether a release that refused OpenGL could have blessed it with another renderer.
    pub may_predate_opengl: bool,
}

pub struct Check {
    pub frame: u64,
    pub golden: Golden,
}

pub struct GoldenHash {
    /// Empty until it is blessed.
    pub hash: String,
    /// The bytes of the test file that blessing replaces.
    pub span: Range<usize>,
}

pub enum Golden {
    Hash(GoldenHash),
    Image {
        path: PathBuf,
        tolerance: Tolerance,
        /// The id of an earlier case that names the same image. Only that case may bless it.
        owner: Option<String>,
    },
}

#[derive(Clone, Copy)]
pub struct Tolerance {
    /// By how much a channel may differ.
    pub levels: u8,
    /// How many pixels may differ by more.
    pub outliers: u64,
}

impl Case {
    /// `FILE::NAME`, with no `.toml`.
    pub fn id(&self) -> String {
        format!("{}::{}", self.source.label, self.name)
    }

    /// The last frame whose picture or sound is checked.
    pub fn last_frame(&self) -> Option<u64> {
        self.checks.last().map(|check| check.frame).max(self.sounds.last().map(|sound| sound.0))
    }

    /// Why the case is skipped, if it is. Nothing is skipped in CI, where nobody would notice.
    pub fn skip_reason(&self) -> Option<&str> {
        self.missing.as_deref().filter(|_| self.optional && std::env::var_os("CI").is_none())
    }

    /// Whether it is checked against an image that belongs to an earlier case.
    pub fn reuses_an_image(&self) -> bool {
        self.checks.iter().any(|check| matches!(check.golden, Golden::Image { owner: Some(_), .. }))
    }
}

/// `--NAME=VALUE` as a single argument, so that the value may start with a hyphen.
pub fn flag(name: &str, value: impl AsRef<OsStr>) -> OsString {
    let mut argument = OsString::from(format!("--{name}="));
    argument.push(value);
    argument
}
