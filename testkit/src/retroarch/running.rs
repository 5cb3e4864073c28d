//! Controls a running RetroArch through the commands that it reads on standard input.

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::ExitStatus;
use std::thread;
use std::time::{Duration, Instant};

use retrocut::FrameBuf;
use tempfile::TempDir;

use crate::display::Process;
use crate::pictures;

/// A harmless command. RetroArch echoes it to the log when it next polls its input, which shows
/// that a frame has passed.
const PING: &str = "GET_CONFIG_PARAM video_fullscreen";

/// Each method panics with the log if RetroArch ends early or takes too long.
pub struct Running {
    pub(super) process: Process,
    pub(super) _display: Process,
    pub(super) folder: TempDir,
    pub(super) deadline: Instant,
}

impl Running {
    pub(super) const LOG: &str = "log.txt";
    pub(super) const SCREENSHOTS: &str = "screenshots";

    /// All that RetroArch, the core and the filter have printed.
    pub fn log(&self) -> String {
        String::from_utf8_lossy(&fs::read(self.path(Self::LOG)).expect("the log")).into()
    }

    /// Presses and releases hotkeys or menu buttons in turn, such as `SAVE_STATE` or `MENU_A`.
    pub fn press(&mut self, buttons: &[&str]) {
        for button in buttons {
            self.send_and_wait(&format!("{button}\n"));
            // RetroArch acts on a button after the poll that reads it, and sees it released after
            // the next.
            self.wait_for_frames(2);
        }
    }

    /// Holds a hotkey down for about `frames` frames, and presses `next` as it lets go.
    pub fn hold(&mut self, button: &str, frames: u32, next: &str) {
        // A command holds the key for only one poll, so it is sent more often than RetroArch polls.
        for _ in 0..frames {
            let before = self.replies();
            self.send(&format!("{button}\n{PING}\n"));
            self.wait_for("an answer", |running| {
                running.send(&format!("{button}\n"));
                (running.replies() > before).then_some(())
            });
        }
        self.press(&[next]);
    }

    /// Waits until RetroArch has polled its input `count` times, which it does once a frame.
    pub fn wait_for_frames(&mut self, count: u32) {
        (0..count).for_each(|_| self.send_and_wait(""));
    }

    /// Waits until the log has this text.
    pub fn wait_for_log(&mut self, text: &str) {
        self.wait_for(text, |running| running.log().contains(text).then_some(()));
    }

    /// What the window shows.
    pub fn screenshot(&mut self) -> FrameBuf {
        self.press(&["SCREENSHOT"]);
        // Another thread writes the file, which is whole once it ends in PNG's last chunk.
        let path = self.wait_for("a screenshot", |running| {
            let path = fs::read_dir(running.path(Self::SCREENSHOTS)).ok()?.next()?.ok()?.path();
            fs::read(&path).ok()?.ends_with(b"IEND\xAE\x42\x60\x82").then_some(path)
        });
        let picture = pictures::load(&path);
        fs::remove_file(path).expect("a screenshot of our own");
        picture
    }

    /// Ends RetroArch as a player would, and returns the log.
    pub fn quit(mut self) -> String {
        // By default, RetroArch quits only on the second press.
        self.press(&["QUIT"]);
        self.send("QUIT\n");
        self.finish()
    }

    /// Waits for a successful end, and returns the log.
    pub(super) fn finish(&mut self) -> String {
        let status = self.wait_for("its end", Self::status);
        assert!(status.success(), "RetroArch failed ({status})\n{}", self.log());
        self.log()
    }

    pub(super) fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// Sends `lines` and then a [`PING`], and waits for the reply.
    fn send_and_wait(&mut self, lines: &str) {
        let before = self.replies();
        self.send(&format!("{lines}{PING}\n"));
        self.wait_for("an answer", |running| (running.replies() > before).then_some(()));
    }

    fn replies(&self) -> usize {
        self.log().matches(PING).count()
    }

    fn send(&mut self, lines: &str) {
        // If RetroArch has ended, the wait that follows reports it.
        _ = self.process.0.stdin.as_mut().expect("a pipe").write_all(lines.as_bytes());
    }

    fn status(&mut self) -> Option<ExitStatus> {
        self.process.0.try_wait().expect("RetroArch's status")
    }

    fn wait_for<T>(&mut self, what: &str, mut check: impl FnMut(&mut Self) -> Option<T>) -> T {
        loop {
            let status = self.status();
            if let Some(found) = check(self) {
                return found;
            }
            let is_waiting = status.is_none() && Instant::now() < self.deadline;
            assert!(is_waiting, "RetroArch never gave {what} (exit: {status:?})\n{}", self.log());
            thread::sleep(Duration::from_millis(2));
        }
    }
}
