//! The process in which a case plays: this same program, as `retrocut run`.
//!
//! It only writes frames to a scratch folder. Whatever a core does there, the goldens and the
//! verdict stay with the parent.

use std::collections::VecDeque;
use std::io::{self, Read};
use std::path::PathBuf;
use std::process::{self, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{env, fs, thread};

use anyhow::{Context, Result};
use tempfile::TempDir;

use super::case::{Case, flag};

const MARK: &str = "RETROCUT_FRAME_TEST";
const KEPT_BYTES: usize = 4096;
const POLL: Duration = Duration::from_millis(50);

/// Whether this process was started to play a case.
pub fn is_child() -> bool {
    env::var_os(MARK).is_some()
}

/// Keeps a core that hangs from outliving a parent that is killed.
/// The parent holds standard input open, so its end means that the parent is gone.
pub fn end_with_parent() {
    thread::spawn(|| {
        _ = io::copy(&mut io::stdin(), &mut io::sink());
        process::exit(1);
    });
}

/// What a case left.
pub struct Played {
    scratch: TempDir,
    /// Why it did not reach its end.
    pub failure: Option<String>,
    /// The last that it printed.
    pub log: String,
}

impl Played {
    pub fn frame(&self, number: u64) -> Option<PathBuf> {
        Some(self.scratch.path().join(format!("frames/{number}.bmp"))).filter(|path| path.exists())
    }
}

pub fn play(case: &Case) -> Result<Played> {
    let scratch = tempfile::Builder::new().prefix("retrocut-test-").tempdir();
    let scratch = scratch.context("cannot make a temporary folder")?;
    let mut command = Command::new(env::current_exe()?);
    let frames: Vec<_> = case.checks.iter().map(|check| check.frame.to_string()).collect();
    command.arg("run").args(&case.arguments).arg(flag("keep", frames.join(",")));
    command.arg(flag("output", scratch.path().join("frames/%d.bmp")));
    if let Some(script) = &case.script {
        fs::write(scratch.path().join("script"), script)?;
        command.arg("--input=script");
    }
    // The save folder is a temporary one, so this also clears up after a crash.
    command.envs(["TMPDIR", "TMP", "TEMP"].map(|name| (name, scratch.path())));
    command.current_dir(scratch.path()).env(MARK, "1");

    let (status, log) = watch(command, case.timeout).context("cannot start a process")?;
    let (error, log) = match split_error(&log) {
        Some((before, error)) if status.is_some_and(|s| matches!(s.code(), Some(1 | 2))) => {
            let lines = error.lines().map(str::trim).take_while(|line| !line.is_empty());
            (Some(lines.collect::<Vec<_>>().join(" ")), before.into())
        }
        _ => (None, log),
    };
    let mut played = Played { scratch, failure: None, log };
    let unreached = case.checks.iter().find(|check| played.frame(check.frame).is_none());
    let when = unreached.map_or("after its last frame".into(), |c| format!("by frame {}", c.frame));
    played.failure = match status {
        None => Some(format!("it timed out after {} s, {when}", case.timeout.as_secs())),
        Some(status) if status.success() => {
            unreached.map(|_| format!("the core drew nothing, or ended the process, {when}"))
        }
        Some(status) => error.or(Some(format!("it crashed {when} ({status})"))),
    };
    Ok(played)
}

/// What was printed before the command's own error, and that error, which may quote a core's.
fn split_error(log: &str) -> Option<(&str, &str)> {
    const LABEL: &str = "error: ";
    let starts_line = |at: &usize| *at == 0 || log[..*at].ends_with('\n');
    let places = || log.rmatch_indices(LABEL).map(|(at, _)| at);
    // A core may have left a line unfinished.
    let at = places().find(starts_line).or_else(|| places().next())?;
    Some((&log[..at], &log[at + LABEL.len()..]))
}

/// How it ended, or `None` if it was out of time; and the end of its output.
fn watch(mut command: Command, timeout: Duration) -> io::Result<(Option<ExitStatus>, String)> {
    let (mut output, writer) = io::pipe()?;
    command.stdin(Stdio::piped()).stdout(writer.try_clone()?).stderr(writer);
    let mut child = command.spawn()?;
    // It has copies of the pipe's writing end, which would keep the pipe open.
    drop(command);
    let (sender, chunks) = mpsc::sync_channel(4);
    thread::spawn(move || {
        let mut buffer = [0; KEPT_BYTES];
        while let Ok(length @ 1..) = output.read(&mut buffer)
            && sender.send(buffer[..length].to_vec()).is_ok()
        {}
    });

    let (deadline, mut tail) = (Instant::now() + timeout, VecDeque::new());
    let mut status = None;
    // A process that the core started may keep the pipe open, so its end alone tells nothing.
    while Instant::now() < deadline {
        match chunks.recv_timeout(if status.is_some() { 20 * POLL } else { POLL }) {
            Ok(chunk) => {
                tail.extend(chunk);
                tail.drain(..tail.len().saturating_sub(KEPT_BYTES));
            }
            Err(_) if status.is_some() => break,
            Err(RecvTimeoutError::Disconnected) => thread::sleep(POLL / 50),
            Err(RecvTimeoutError::Timeout) => {}
        }
        status = child.try_wait()?;
    }
    if status.is_none() {
        child.kill()?;
        child.wait()?;
    }
    Ok((status, String::from_utf8_lossy(tail.make_contiguous()).into()))
}
