//! Telling how far a long job is, on stderr.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

/// A terminal gets one line that is rewritten; a log gets a line for each tenth.
pub struct Progress {
    job: &'static str,
    in_place: bool,
    shown: Option<u32>,
    quiet_until: Instant,
}

impl Progress {
    pub fn new(job: &'static str) -> Self {
        Self { job, in_place: io::stderr().is_terminal(), shown: None, quiet_until: Instant::now() }
    }

    /// For a job that is mostly over before a report could be read.
    pub fn if_slow(job: &'static str) -> Self {
        Self { quiet_until: Instant::now() + Duration::from_secs(2), ..Self::new(job) }
    }

    /// `share` is from 0 to 1.
    pub fn show(&mut self, share: f64) {
        if Instant::now() < self.quiet_until {
            return;
        }
        let step = if self.in_place { 1 } else { 10 };
        let percent = (share * 100.0) as u32 / step * step;
        if self.shown.replace(percent) != Some(percent) {
            let end = if self.in_place && percent < 100 { '\r' } else { '\n' };
            _ = write!(io::stderr(), "{}: {percent}%{end}", self.job);
        }
    }
}
