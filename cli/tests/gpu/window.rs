//! The preview in a real window: under Xvfb and a window manager, driven by xdotool.

use std::fs::{self, File};
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::thread;
use std::time::{Duration, Instant};

use retrocut::{Frame, FrameBuf, PixelFormat};
use retrocut_testkit::display::{Process, start_display};
use retrocut_testkit::{paths, pictures::size, vulkan};

use crate::Folder;

const TIMEOUT: Duration = Duration::from_secs(60);

pub fn needs() -> Vec<PathBuf> {
    let programs = ["Xvfb", "openbox", "xdotool", "xwd"].map(paths::program);
    [vulkan::needs(), programs.into(), vec![paths::system_library("libxkbcommon-x11.so.0")]]
        .concat()
}

pub struct Window {
    preview: Process,
    _manager: Process,
    _server: Process,
    display: String,
    folder: Folder,
    id: String,
}

impl Window {
    /// Returns once the window has the focus.
    pub fn open(arguments: &str) -> Self {
        let (folder, (server, display)) = (Folder::new(), start_display());
        let mut manager = Command::new("openbox");
        manager.args(["--sm-disable", "--startup", "touch ready"]).current_dir(folder.path(""));
        manager
            .env_clear()
            .env("PATH", "/usr/bin:/bin")
            .env("DISPLAY", &display)
            .env("HOME", folder.path(""));
        let manager = Process(manager.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap());
        let deadline = Instant::now() + TIMEOUT;
        while !folder.path("ready").exists() {
            assert!(Instant::now() < deadline, "openbox did not start");
            thread::sleep(Duration::from_millis(20));
        }

        let mut preview = folder.command(&format!("preview {arguments}"));
        preview
            .env("DISPLAY", &display)
            .env("WINIT_X11_SCALE_FACTOR", "1")
            .env("RETROCUT_LOG", "info");
        let preview =
            Process(preview.stderr(File::create(folder.path("log")).unwrap()).spawn().unwrap());
        let mut window = Self {
            preview,
            _manager: manager,
            _server: server,
            display,
            folder,
            id: String::new(),
        };
        window.wait_until("it has the focus", |w| {
            w.xdotool("getactivewindow getwindowname").starts_with("retrocut")
        });
        window.id = window.xdotool("getactivewindow");
        window
    }

    /// Runs xdotool, with `ID` standing for the window. Returns what it prints.
    pub fn xdotool(&self, arguments: &str) -> String {
        String::from_utf8(self.tool("xdotool", arguments)).unwrap().trim().into()
    }

    fn tool(&self, program: &str, arguments: &str) -> Vec<u8> {
        let arguments = arguments.replace("ID", &self.id);
        Command::new(program)
            .args(arguments.split(' '))
            .env("DISPLAY", &self.display)
            .output()
            .unwrap()
            .stdout
    }

    /// What the window shows, if it is on the screen.
    pub fn screenshot(&self) -> Option<FrameBuf> {
        // An X window dump: big-endian fields, a colour table, and then XRGB8888 pixels.
        let dump = self.tool("xwd", "-silent -id ID");
        let field = |index: usize| Some(u32::from_be_bytes(*dump.as_chunks().0.get(index)?));
        let pixels = dump.get((field(0)? + 12 * field(19)?) as usize..)?;
        let frame = Frame::new(
            pixels,
            size(field(4)?, field(5)?),
            field(12)? as usize,
            PixelFormat::Xrgb8888,
        );
        frame.ok().map(FrameBuf::from)
    }

    #[track_caller]
    pub fn wait_until(&mut self, what: &str, mut condition: impl FnMut(&Self) -> bool) {
        let deadline = Instant::now() + TIMEOUT;
        while !condition(self) {
            let is_running = self.preview.0.try_wait().unwrap().is_none();
            assert!(
                is_running && Instant::now() < deadline,
                "gave up waiting until {what}\n{}",
                self.log()
            );
            thread::sleep(Duration::from_millis(50));
        }
    }

    /// Presses Escape, and returns the log of a clean exit.
    pub fn close(mut self) -> String {
        self.xdotool("key Escape");
        let deadline = Instant::now() + TIMEOUT;
        while self.preview.0.try_wait().unwrap().is_none() {
            assert!(Instant::now() < deadline, "it did not close\n{}", self.log());
            thread::sleep(Duration::from_millis(20));
        }
        assert!(self.preview.0.wait().unwrap().success(), "{}", self.log());
        self.log()
    }

    fn log(&self) -> String {
        fs::read_to_string(self.folder.path("log")).unwrap()
    }
}
