//! An X server for one test.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};

/// Returns the server and the value for `DISPLAY`.
///
/// Xvfb picks a free display itself, which `xvfb-run -a` does only with a race.
pub fn start_display() -> (Process, String) {
    let mut command = Command::new("Xvfb");
    command.args(["-displayfd", "1", "-screen", "0", "2560x2048x24", "-nolisten", "tcp"]);
    // With no socket file, a server that is killed leaves nothing behind.
    command.args(["-nolisten", "unix", "-noreset"]).stdout(Stdio::piped()).stderr(Stdio::null());
    let mut server = Process(command.spawn().expect("Xvfb starts"));
    let mut number = String::new();
    let output = server.0.stdout.take().expect("a pipe");
    BufReader::new(output).read_line(&mut number).expect("Xvfb's display number");
    assert!(!number.trim().is_empty(), "Xvfb ended without a display");
    (server, format!(":{}", number.trim()))
}

/// A child process that does not outlive the test.
pub struct Process(pub Child);

impl Drop for Process {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}
