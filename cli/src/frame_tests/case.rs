//! One test: what to run, and what its frames must be.

use std::ffi::OsString;
use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use super::source::Source;

pub struct Case {
    pub source: Arc<Source>,
    pub name: String,
    pub line: usize,
    /// For `retrocut run`, with absolute paths.
    pub arguments: Vec<OsString>,
    /// An input script that stands in the test file itself.
    pub script: Option<String>,
    pub timeout: Duration,
    /// The first file or variable that it needs and cannot have.
    pub lacks: Option<String>,
    pub optional: bool,
    /// In the order of their frames, one for each.
    pub checks: Vec<Check>,
}

pub struct Check {
    pub frame: u64,
    pub golden: Golden,
}

pub enum Golden {
    Hash {
        /// Empty until it is blessed.
        hash: String,
        /// Where its value stands in the test file.
        span: Range<usize>,
    },
    Image {
        path: PathBuf,
        tolerance: Tolerance,
        /// An earlier case that names the image too, and so is the one to bless it.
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

    /// Why it is not to run. In CI, a test that lacks something must not pass unseen.
    pub fn skipped(&self) -> Option<&str> {
        self.lacks.as_deref().filter(|_| self.optional && std::env::var_os("CI").is_none())
    }

    pub fn borrows(&self) -> bool {
        self.checks.iter().any(|check| matches!(check.golden, Golden::Image { owner: Some(_), .. }))
    }
}
