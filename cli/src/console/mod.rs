//! What the command prints: results on standard output, and logs, errors and progress on standard
//! error.

pub mod logging;
mod progress;

use std::io::{self, ErrorKind, Write};

use anyhow::{Context, Result};
pub use progress::Progress;

/// Writes to standard output. It is not an error if the reader stops early, as `head` does.
pub fn print(text: &str) -> Result<()> {
    match progress::while_hidden(|| io::stdout().write_all(text.as_bytes())) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(error).context("cannot write to standard output")
        }
        _ => Ok(()),
    }
}

/// Writes an error and its causes to standard error.
pub fn print_error(error: &anyhow::Error) {
    _ = progress::while_hidden(|| writeln!(io::stderr(), "error: {error:#}"));
}
