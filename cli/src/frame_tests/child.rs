//! Playing a case in a child process, which is this same program started as `retrocut run` or
//! `retrocut replay`.
//!
//! The child only writes files to a temporary folder. The parent compares them with the goldens,
//! so a core that crashes or misbehaves cannot affect the verdict of another case.

use std::collections::VecDeque;
use std::ffi::OsString;
use std::io::{self, Read};
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::process::{self, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{env, fs, thread};

use anyhow::{Context, Result};
use tempfile::TempDir;

use super::case::{Case, flag};
use super::sound;
use crate::commands::replay::{DIFFERS, SAME};

/// The environment variable that tells a process that it is a child.
const CHILD_VARIABLE: &str = "RETROCUT_FRAME_TEST";
const RENDERER_FILE: &str = "renderer";
const LOG_TAIL_BYTES: usize = 4096;
const POLL: Duration = Duration::from_millis(50);

/// Whether this process was started to play a case.
pub fn is_child() -> bool {
    env::var_os(CHILD_VARIABLE).is_some()
}

/// Exits when the parent does, so that a hung core cannot outlive a parent that is killed. The
/// parent holds this process's standard input open, so the end of input means that it is gone.
pub fn end_with_parent() {
    thread::spawn(|| {
        _ = io::copy(&mut io::stdin(), &mut io::sink());
        process::exit(1);
    });
}

/// The files and the log of a child that has ended.
pub struct Playback {
    scratch: TempDir,
    /// Why the case did not run to its end, if it did not.
    pub failure: Option<String>,
    /// The end of what the child printed.
    pub log: String,
}

impl Playback {
    pub fn folder(&self) -> &Path {
        self.scratch.path()
    }

    /// A file that the child has written, if it has.
    pub fn file(&self, name: &str) -> Option<PathBuf> {
        Some(self.folder().join(name)).filter(|path| path.exists())
    }

    pub fn frame(&self, number: u64) -> Option<PathBuf> {
        self.file(&format!("frames/{number}.bmp"))
    }

    /// The name of the graphics API that the core chose, if it started.
    pub fn renderer(&self) -> Option<String> {
        fs::read_to_string(self.file(RENDERER_FILE)?).ok()
    }

    /// The first frame that differed in a replay, if that is why the child failed.
    pub fn differing_frame(&self) -> Option<u64> {
        self.failure.as_ref()?.strip_prefix("frame ")?.strip_suffix(DIFFERS)?.trim().parse().ok()
    }
}

/// Plays the case up to `last_frame`, and records the frames and the sound that it checks.
/// `renderer` chooses one for a case that names none.
pub fn play(case: &Case, last_frame: u64, renderer: Option<&str>) -> Result<Playback> {
    let arguments = |folder: &Path| {
        let mut arguments = vec![
            flag("frames", last_frame.to_string()),
            flag("renderer-file", folder.join(RENDERER_FILE)),
        ];
        arguments.extend(renderer.map(|name| flag("renderer", name)));
        if !case.checks.is_empty() {
            let frames: Vec<_> = case.checks.iter().map(|check| check.frame.to_string()).collect();
            arguments.extend([
                flag("keep", frames.join(",")),
                flag("output", folder.join("frames/%d.bmp")),
            ]);
        }
        if !case.sounds.is_empty() {
            let files = [("sound", sound::WAV), ("sound-index", sound::INDEX)];
            arguments.extend(files.map(|(name, file)| flag(name, folder.join(file))));
        }
        [&case.filter_arguments[..], &arguments].concat()
    };
    let unreached = |playback: &Playback| {
        let picture =
            case.checks.iter().map(|check| check.frame).find(|at| playback.frame(*at).is_none());
        let is_silent = !case.sounds.is_empty() && playback.file(sound::WAV).is_none();
        picture.or(is_silent.then_some(last_frame)).map(|frame| format!("by frame {frame}"))
    };
    run(case, "run", arguments, unreached)
}

/// Plays `frames` twice. This has a process of its own, because saving a state changes the course
/// of some cores, and that must not change the goldens.
pub fn replay(case: &Case, frames: &RangeInclusive<u64>) -> Result<Playback> {
    let range = format!("{}-{}", frames.start(), frames.end());
    let arguments = |folder: &Path| vec![flag("frames", &range), flag("failures", folder)];
    let unreached =
        |playback: &Playback| (!playback.log.contains(SAME)).then(|| "in its replay".into());
    run(case, "replay", arguments, unreached)
}

/// `arguments` gets the child's folder. `unreached` says how far a child got that did not finish.
fn run(
    case: &Case,
    subcommand: &str,
    arguments: impl FnOnce(&Path) -> Vec<OsString>,
    unreached: impl FnOnce(&Playback) -> Option<String>,
) -> Result<Playback> {
    let scratch = tempfile::Builder::new().prefix("retrocut-test-").tempdir();
    let scratch = scratch.context("cannot make a temporary folder")?;
    let mut command = Command::new(env::current_exe()?);
    command.arg(subcommand).args(&case.game_arguments).args(arguments(scratch.path()));
    if let Some(script) = &case.script {
        fs::write(scratch.path().join("script"), script)?;
        command.arg("--input=script");
    }
    // The child makes its save folder in the system's temporary folder. Pointing that at `scratch`
    // gets it removed even after a crash.
    command.envs(["TMPDIR", "TMP", "TEMP"].map(|name| (name, scratch.path())));
    command.current_dir(scratch.path()).env(CHILD_VARIABLE, "1");

    let (status, log) =
        run_with_timeout(command, case.timeout).context("cannot start a process")?;
    let (error, log) = match split_error(&log) {
        Some((before, error)) if status.is_some_and(|s| matches!(s.code(), Some(1 | 2))) => {
            let lines = error.lines().map(str::trim).take_while(|line| !line.is_empty());
            (Some(lines.collect::<Vec<_>>().join(" ")), before.into())
        }
        _ => (None, log),
    };
    let mut playback = Playback { scratch, failure: None, log };
    let unreached = unreached(&playback);
    let when = unreached.clone().unwrap_or("after its last frame".into());
    playback.failure = match status {
        None => Some(format!("it timed out after {} s, {when}", case.timeout.as_secs())),
        Some(status) if status.success() => {
            unreached.map(|_| format!("the core drew nothing, or ended the process, {when}"))
        }
        Some(status) => error.or(Some(format!("it crashed {when} ({status})"))),
    };
    Ok(playback)
}

/// Splits a log into what came before the command's own error, and that error. The error may itself
/// quote a core's `error: `, so a label at the start of a line is preferred.
fn split_error(log: &str) -> Option<(&str, &str)> {
    const LABEL: &str = "error: ";
    let starts_line = |at: &usize| *at == 0 || log[..*at].ends_with('\n');
    let matches = || log.rmatch_indices(LABEL).map(|(at, _)| at);
    // A core may have left a line unfinished.
    let at = matches().find(starts_line).or_else(|| matches().next())?;
    Some((&log[..at], &log[at + LABEL.len()..]))
}

/// Returns the exit status, or `None` after a timeout, and the end of the process's output.
fn run_with_timeout(
    mut command: Command,
    timeout: Duration,
) -> io::Result<(Option<ExitStatus>, String)> {
    let (mut output, writer) = io::pipe()?;
    command.stdin(Stdio::piped()).stdout(writer.try_clone()?).stderr(writer);
    let mut child = command.spawn()?;
    // `command` holds copies of the pipe's writing end, which would keep the pipe open.
    drop(command);
    let (sender, chunks) = mpsc::sync_channel(4);
    thread::spawn(move || {
        let mut buffer = [0; LOG_TAIL_BYTES];
        while let Ok(length @ 1..) = output.read(&mut buffer)
            && sender.send(buffer[..length].to_vec()).is_ok()
        {}
    });

    let (deadline, mut tail) = (Instant::now() + timeout, VecDeque::new());
    let mut status = None;
    // A process that the core started may keep the pipe open, so the child's exit is polled for
    // too.
    while Instant::now() < deadline {
        match chunks.recv_timeout(if status.is_some() { 20 * POLL } else { POLL }) {
            Ok(chunk) => {
                tail.extend(chunk);
                tail.drain(..tail.len().saturating_sub(LOG_TAIL_BYTES));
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
