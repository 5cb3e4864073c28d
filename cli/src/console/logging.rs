//! The logger, which writes to standard error at the level that `RETROCUT_LOG` sets.

use std::collections::HashSet;
use std::io::Write;
use std::sync::Mutex;

use log::LevelFilter;

pub fn start() {
    let asked = std::env::var("RETROCUT_LOG").ok().filter(|level| !level.is_empty());
    let level = asked.as_ref().map_or(Ok(LevelFilter::Warn), |level| level.trim().parse());
    let warned = Mutex::new(HashSet::new());
    env_logger::Builder::new()
        .filter_level(*level.as_ref().unwrap_or(&LevelFilter::Warn))
        .format(move |out, record| {
            // A preset is opened anew for each image of a folder.
            if (record.level() == log::Level::Warn && record.target() != "core")
                && warned.lock().is_ok_and(|mut said| !said.insert(record.args().to_string()))
            {
                return Ok(());
            }
            let source = if record.target() == "core" { "core " } else { "" };
            writeln!(out, "{source}{}: {}", record.level().as_str().to_lowercase(), record.args())
        })
        .init();
    if let (Some(asked), Err(_)) = (asked, level) {
        let asked = retrocut_harness::shown(&asked);
        log::warn!("RETROCUT_LOG is {asked}; it must be off, error, warn, info, debug or trace");
    }
}
