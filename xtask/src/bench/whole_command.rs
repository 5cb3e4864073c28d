//! Timing a `retrocut` command from start to exit, with its reading and writing of files.

use std::ffi::OsString;
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Result, ensure};
use retrocut_measurements::{Figure, Results};

const RUNS: usize = 9;

/// `arguments` are those that `command` already has.
pub fn time(mut command: Command, arguments: &[OsString]) -> Result<Results> {
    let mut seconds = Vec::new();
    for _ in 0..RUNS {
        let start = Instant::now();
        let status = command.stdout(Stdio::null()).status()?;
        seconds.push(start.elapsed().as_secs_f64());
        ensure!(status.success(), "it ended with {status}");
    }
    let arguments: Vec<_> = arguments.iter().map(|text| text.display().to_string()).collect();
    let mut results = Results::of_command("retrocut", &arguments);
    results.add(&["whole command"], "s", Figure::median(seconds));
    Ok(results)
}
