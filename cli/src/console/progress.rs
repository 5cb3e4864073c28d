//! Showing the progress of a long job on standard error.
//!
//! A terminal gets a progress bar, which is erased when the job ends. A log file or a pipe gets a
//! plain line for every ten percent instead.

use std::io::{self, Write};
use std::sync::LazyLock;
use std::time::{Duration, Instant};

use indicatif::{MultiProgress, ProgressBar, ProgressStyle};

/// The bar is drawn through this, so that any thread can hide it while it prints.
static TERMINAL: LazyLock<MultiProgress> = LazyLock::new(MultiProgress::new);

pub struct Progress {
    job: &'static str,
    quiet_until: Instant,
    /// Made at the first report, so that nothing is drawn before it.
    bar: Option<ProgressBar>,
    logged_percent: Option<u64>,
}

impl Progress {
    pub fn new(job: &'static str) -> Self {
        Self { job, quiet_until: Instant::now(), bar: None, logged_percent: None }
    }

    /// Shows nothing for the first two seconds. This suits a job that is usually over by then.
    pub fn if_slow(job: &'static str) -> Self {
        Self { quiet_until: Instant::now() + Duration::from_secs(2), ..Self::new(job) }
    }

    /// Reports the fraction of the job that is done, from 0 to 1.
    pub fn show(&mut self, fraction: f64) {
        if Instant::now() < self.quiet_until {
            return;
        }
        let (job, percent) = (self.job, (fraction * 100.0) as u64);
        if TERMINAL.is_hidden() {
            let percent = percent / 10 * 10;
            if self.logged_percent.replace(percent) != Some(percent) {
                _ = writeln!(io::stderr(), "{job}: {percent}%");
            }
        } else {
            self.bar.get_or_insert_with(|| new_bar(job)).set_position(percent);
        }
    }
}

fn new_bar(job: &'static str) -> ProgressBar {
    let style = ProgressStyle::with_template("{prefix} [{wide_bar}] {percent:>3}%");
    let style = style.expect("a valid template").progress_chars("=> ");
    TERMINAL.add(ProgressBar::new(100).with_style(style).with_prefix(job))
}

/// Runs `print` with the bar erased, so that the two do not overwrite each other.
pub fn while_hidden<T>(print: impl FnOnce() -> T) -> T {
    TERMINAL.suspend(print)
}
