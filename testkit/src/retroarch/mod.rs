//! Runs the real RetroArch on a display of its own, and takes screenshots.

mod driver;
mod running;

use std::env;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use retrocut::{FrameBuf, Size};

pub use self::driver::Driver;
pub use self::running::Running;
use crate::display::{Process, start_display};
use crate::{paths, pictures};

/// The only settings that differ from RetroArch's defaults in every run.
const SETTINGS: [(&str, &str); 16] = [
    // There are no devices and no desktop.
    ("midi_driver", "null"),
    ("audio_driver", "null"),
    ("input_driver", "null"),
    ("input_joypad_driver", "null"),
    ("pause_nonactive", "false"),
    ("desktop_menu_enable", "false"),
    ("suspend_screensaver_enable", "false"),
    ("gamemode_enable", "false"),
    // Nothing may be drawn over the game.
    ("video_font_enable", "false"),
    ("menu_enable_widgets", "false"),
    // It starts fastest, and needs no assets.
    ("menu_driver", "rgui"),
    // A player switches this on in the menu, before loading a preset.
    ("video_shader_enable", "true"),
    // The test sends commands on standard input, and must not change a player's files.
    ("stdin_cmd_enable", "true"),
    ("config_save_on_exit", "false"),
    ("global_core_options", "true"),
    ("history_list_enable", "false"),
];

/// How large RetroArch's window is, and so the screenshot.
#[derive(Clone, Copy, Debug)]
pub enum Window {
    /// This multiple of the core's base size, with square pixels.
    Scale(u32),
    /// This size, with the picture stretched to fill it.
    Size(Size),
    /// A screen of this size, on which the picture keeps the core's aspect ratio.
    Screen(Size),
}

/// One run of RetroArch. Runs share only Mesa's cache of compiled shaders, so they can go in parallel.
#[derive(Clone, Debug)]
pub struct RetroArch {
    /// Which RetroArch runs, and how it draws.
    pub driver: Driver,
    /// A home folder to run in. The test's settings override those of its `retroarch.cfg`.
    pub home: Option<PathBuf>,
    /// Whether Vulkan's validation layer writes to the log.
    pub validates: bool,
    /// The core's library.
    pub core: PathBuf,
    /// The game, if the core needs one.
    pub game: Option<PathBuf>,
    /// A `.filt` file.
    pub filter: Option<PathBuf>,
    /// A shader preset.
    pub shader: Option<PathBuf>,
    /// The size of the screenshot.
    pub window: Window,
    /// How many frames [`run`](Self::run) plays. The count starts anew after `SET_SYSTEM_AV_INFO`.
    pub frames: u32,
    /// Keys and values of core options.
    pub options: Vec<(String, String)>,
    /// Keys and values for retroarch.cfg, which win over the usual ones.
    pub settings: Vec<(String, String)>,
    /// When to give up.
    pub timeout: Duration,
}

/// The result of a run.
pub struct Outcome {
    /// The window after the last frame.
    pub screenshot: FrameBuf,
    /// All that RetroArch, the core and the filter printed.
    pub log: String,
}

impl RetroArch {
    /// What a run on the system's RetroArch needs, for [`Suite::add`](crate::suite::Suite::add).
    pub fn needs() -> Vec<PathBuf> {
        Driver::SystemGl.needs()
    }

    /// A core alone in the system's RetroArch, for 60 frames at its own size.
    pub fn new(core: PathBuf) -> Self {
        Self {
            driver: Driver::SystemGl,
            home: None,
            validates: false,
            core,
            game: None,
            filter: None,
            shader: None,
            window: Window::Scale(1),
            frames: 60,
            options: Vec::new(),
            settings: Vec::new(),
            timeout: Duration::from_secs(120),
        }
    }

    /// Runs, and panics with the log if RetroArch fails or takes too long.
    ///
    /// RetroArch carries on if a filter or shader fails to load, so check the screenshot.
    pub fn run(&self) -> Outcome {
        const SHOT: &str = "last.png";
        let mut running = self.spawn(|command, folder| {
            command.arg(format!("--max-frames={}", self.frames)).arg("--max-frames-ss");
            command.arg("--max-frames-ss-path").arg(folder.join(SHOT));
        });
        let (log, shot) = (running.finish(), running.path(SHOT));
        assert!(shot.exists(), "no screenshot: {self:?}\n{log}");
        Outcome { screenshot: pictures::load(&shot), log }
    }

    /// Starts the game and leaves it running.
    pub fn start(&self) -> Running {
        let mut running = self.spawn(|_, _| {});
        running.wait_for_frames(3);
        running
    }

    /// `add_flags` is given the folder for this run's files.
    fn spawn(&self, add_flags: impl FnOnce(&mut Command, &Path)) -> Running {
        let folder = tempfile::tempdir().expect("a temporary folder");
        let (server, display) = start_display();
        let output = File::create(folder.path().join(Running::LOG)).expect("a log file");

        let mut command = Command::new(self.driver.program());
        command.env_clear().envs(env::vars_os().filter(|(key, _)| is_inherited(key.to_str())));
        command.env("HOME", self.home.as_deref().unwrap_or(folder.path())).env("DISPLAY", display);
        // Run-ahead copies the core to the temporary folder, under the core's own name.
        command.env("TMPDIR", folder.path()).env("XDG_RUNTIME_DIR", folder.path());
        // Many runs draw the same shaders, and Mesa takes longer to compile than to draw them.
        command.env("MESA_SHADER_CACHE_DIR", paths::checkout("target/mesa-cache"));
        if self.validates {
            command.env("VK_INSTANCE_LAYERS", "VK_LAYER_KHRONOS_validation");
        }
        command.arg(if self.home.is_some() { "--appendconfig" } else { "-c" });
        command.arg(self.write_settings(folder.path())).arg("-v").arg("-L").arg(&self.core);
        add_flags(&mut command, folder.path());
        if let Some(shader) = &self.shader {
            command.arg("--set-shader").arg(shader);
        }
        command.args(&self.game).stdin(Stdio::piped());
        command.stdout(output.try_clone().expect("a log file")).stderr(output);
        let process = Process(command.spawn().expect("RetroArch starts"));
        Running { process, _display: server, folder, deadline: Instant::now() + self.timeout }
    }

    fn write_settings(&self, folder: &Path) -> PathBuf {
        let (settings_file, options_file) = (folder.join("test.cfg"), folder.join("options.cfg"));
        let screenshots = folder.join(Running::SCREENSHOTS);
        fs::create_dir(&screenshots).expect("a folder for screenshots");
        // The first of two equal keys wins.
        let mut settings: Vec<_> =
            self.settings.iter().map(|(key, value)| line(key, value)).collect();
        settings.extend(SETTINGS.map(|(key, value)| line(key, value)));
        for key in ["savefile_directory", "savestate_directory", "system_directory"] {
            settings.push(line(key, folder.display()));
        }
        settings.push(line("video_driver", self.driver.setting()));
        settings.push(line("screenshot_directory", screenshots.display()));
        settings.push(line("core_options_path", options_file.display()));
        settings.extend(self.filter.iter().map(|filter| line("video_filter", filter.display())));
        let window_of = |size: Size| {
            vec![
                line("video_window_save_positions", true),
                line("video_window_custom_size_enable", true),
                line("video_windowed_position_width", size.width()),
                line("video_windowed_position_height", size.height()),
            ]
        };
        settings.extend(match self.window {
            // Aspect ratio 21 is square pixels, and 24 the whole window.
            Window::Scale(scale) => {
                vec![line("aspect_ratio_index", 21), line("video_scale", scale)]
            }
            Window::Size(size) => [vec![line("aspect_ratio_index", 24)], window_of(size)].concat(),
            Window::Screen(size) => window_of(size),
        });
        let options: String = self.options.iter().map(|(key, value)| line(key, value)).collect();
        fs::write(options_file, options).expect("an options file");
        fs::write(&settings_file, settings.concat()).expect("a settings file");
        settings_file
    }
}

fn line(key: &str, value: impl std::fmt::Display) -> String {
    format!("{key} = \"{value}\"\n")
}

/// The rest of the environment could lead RetroArch to the user's own desktop and settings.
fn is_inherited(key: Option<&str>) -> bool {
    key.is_some_and(|key| key == "PATH" || key.starts_with("RETROCUT_"))
}
