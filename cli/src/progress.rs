//! Telling how far a long job is, on stderr.

use std::io::{self, IsTerminal, Write};

/// A terminal gets one line that is rewritten; a log gets a line for each tenth.
pub struct Progress {
    job: &'static str,
    in_place: bool,
    shown: Option<u32>,
}

impl Progress {
    pub fn new(job: &'static str) -> Self {
        Self { job, in_place: io::stderr().is_terminal(), shown: None }
    }

    /// `share` is from 0 to 1.
    pub fn show(&mut self, share: f64) {
        let step = if self.in_place { 1 } else { 10 };
        let percent = (share * 100.0) as u32 / step * step;
        if self.shown.replace(percent) != Some(percent) {
            let end = if self.in_place && percent < 100 { '\r' } else { '\n' };
            _ = write!(io::stderr(), "{}: {percent}%{end}", self.job);
        }
    }
}
