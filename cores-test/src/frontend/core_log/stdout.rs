//! Turns what a core prints into log lines, so that it cannot mix with a program's output.

use std::fs::File;
use std::io::{self, Read, Seek, Write};

use log::Level;

/// An unnamed temporary file that replaces standard output during calls to the core.
pub struct StdoutCapture(File);

impl StdoutCapture {
    pub fn new() -> io::Result<Self> {
        tempfile::tempfile().map(Self)
    }

    /// Runs `call`, and logs what it prints.
    pub fn around<T>(&self, call: impl FnOnce() -> T) -> T {
        // A failure here only leaves the text where it would have gone anyway.
        _ = io::stdout().flush();
        let result = with_stdout_redirected(&self.0, call);
        _ = self.drain();
        result
    }

    fn drain(&self) -> io::Result<()> {
        let mut file = &self.0;
        if file.stream_position()? > 0 {
            let mut text = Vec::new();
            file.rewind()?;
            file.read_to_end(&mut text)?;
            super::record(Level::Info, &String::from_utf8_lossy(&text));
            file.set_len(0)?;
            file.rewind()?;
        }
        Ok(())
    }
}

#[cfg(unix)]
fn with_stdout_redirected<T>(file: &File, call: impl FnOnce() -> T) -> T {
    use std::os::fd::{AsFd, AsRawFd};

    use libretro_rs::libc;

    let redirect_to = |target: &dyn AsRawFd| {
        // SAFETY: null flushes every C stream, and both descriptors are open.
        unsafe {
            libc::fflush(std::ptr::null_mut());
            libc::dup2(target.as_raw_fd(), libc::STDOUT_FILENO);
        }
    };
    let Ok(original) = io::stdout().as_fd().try_clone_to_owned() else { return call() };
    redirect_to(file);
    let result = call();
    redirect_to(&original);
    result
}

#[cfg(not(unix))]
fn with_stdout_redirected<T>(_: &File, call: impl FnOnce() -> T) -> T {
    call()
}
