//! The logger, which writes to standard error at the level that `RETROCUT_LOG` sets.

use std::collections::HashSet;
use std::io::{self, Write};
use std::sync::Mutex;

use env_logger::Target;
use log::{Level, LevelFilter};

use super::progress;

pub fn start() {
    let requested = std::env::var("RETROCUT_LOG").ok().filter(|level| !level.is_empty());
    let level = requested.as_ref().map_or(Ok(LevelFilter::Warn), |level| level.trim().parse());
    let warnings = Mutex::new(HashSet::new());
    env_logger::Builder::new()
        .filter_level(*level.as_ref().unwrap_or(&LevelFilter::Warn))
        .target(Target::Pipe(Box::new(Stderr)))
        .format(move |out, record| {
            let is_from_core = record.target() == "core";
            // Each of our own warnings is printed once. Otherwise a preset's warnings would
            // repeat for every image of a folder.
            if (record.level() == Level::Warn && !is_from_core)
                && warnings.lock().is_ok_and(|mut seen| !seen.insert(record.args().to_string()))
            {
                return Ok(());
            }
            let source = if is_from_core { "core " } else { "" };
            writeln!(out, "{source}{}: {}", record.level().as_str().to_lowercase(), record.args())
        })
        .init();
    if let (Some(requested), Err(_)) = (requested, level) {
        let requested = retrocut_harness::shown(&requested);
        log::warn!(
            "RETROCUT_LOG is {requested}; it must be off, error, warn, info, debug or trace"
        );
    }
}

/// Standard error, with the progress bar hidden during each write.
struct Stderr;

impl Write for Stderr {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        progress::while_hidden(|| io::stderr().write_all(bytes)).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stderr().flush()
    }
}
