//! Runs the real RetroArch on a display of its own, and takes a screenshot.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, thread};

use retrocut::{FrameBuf, Size};

use crate::display::{Process, start_display};
use crate::{paths, pictures};

const SETTINGS: [(&str, &str); 21] = [
    ("midi_driver", "null"),
    ("audio_driver", "null"),
    ("input_driver", "null"),
    ("input_joypad_driver", "null"),
    ("video_driver", "gl"),
    ("menu_driver", "rgui"),
    ("video_gpu_screenshot", "true"),
    ("video_shader_enable", "true"),
    ("video_fullscreen", "false"),
    ("video_smooth", "false"),
    ("video_vsync", "false"),
    ("video_font_enable", "false"),
    ("menu_enable_widgets", "false"),
    ("config_save_on_exit", "false"),
    ("pause_nonactive", "false"),
    ("desktop_menu_enable", "false"),
    ("network_cmd_enable", "false"),
    ("suspend_screensaver_enable", "false"),
    ("gamemode_enable", "false"),
    ("history_list_enable", "false"),
    ("global_core_options", "true"),
];

/// How large RetroArch's window is, and so the screenshot.
#[derive(Clone, Copy, Debug)]
pub enum Window {
    /// So many times the core's base size, with square pixels.
    Scale(u32),
    /// This size, with the picture stretched to fill it.
    Size(Size),
}

/// One run of RetroArch. Runs share nothing, so they can go in parallel.
#[derive(Clone, Debug)]
pub struct RetroArch {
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
    /// How many frames the core runs. RetroArch counts anew after each `SET_SYSTEM_AV_INFO`.
    pub frames: u32,
    /// Keys and values of core options.
    pub options: Vec<(String, String)>,
    /// Keys and values for retroarch.cfg, which win over the usual ones.
    pub settings: Vec<(String, String)>,
    /// When to give up.
    pub timeout: Duration,
}

/// What a run left.
pub struct Outcome {
    /// The window after the last frame.
    pub screenshot: FrameBuf,
    /// All that RetroArch, the core and the filter printed.
    pub log: String,
}

impl RetroArch {
    /// The programs that a run needs, for [`Suite::add`](crate::suite::Suite::add).
    pub fn needs() -> Vec<PathBuf> {
        vec![paths::program("retroarch"), paths::program("Xvfb")]
    }

    /// A core alone, for 60 frames at its own size.
    pub fn new(core: PathBuf) -> Self {
        Self {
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
    /// A filter or shader that does not load is no failure to RetroArch: compare the pixels.
    pub fn run(&self) -> Outcome {
        let folder = tempfile::tempdir().expect("a temporary folder");
        let home = folder.path();
        let (shot, log) = (home.join("shot.png"), home.join("log.txt"));
        let (_server, display) = start_display();
        let output = File::create(&log).expect("a log file");

        let mut command = Command::new("retroarch");
        command.env_clear().envs(env::vars_os().filter(|(key, _)| is_inherited(key.to_str())));
        command.env("HOME", home).env("DISPLAY", display);
        command.arg("-v").arg("-c").arg(self.write_settings(home)).arg("-L").arg(&self.core);
        command.arg(format!("--max-frames={}", self.frames)).arg("--max-frames-ss");
        command.arg("--max-frames-ss-path").arg(&shot);
        if let Some(shader) = &self.shader {
            command.arg("--set-shader").arg(shader);
        }
        command.args(&self.game).stdin(Stdio::null());
        command.stdout(output.try_clone().expect("a log file")).stderr(output);

        let mut retroarch = Process(command.spawn().expect("RetroArch starts"));
        let deadline = Instant::now() + self.timeout;
        let status = loop {
            match retroarch.0.try_wait().expect("RetroArch's status") {
                None if Instant::now() < deadline => thread::sleep(Duration::from_millis(10)),
                status => break status,
            }
        };
        let log = String::from_utf8_lossy(&fs::read(log).expect("the log")).into_owned();
        let status = status.unwrap_or_else(|| panic!("RetroArch timed out: {self:?}\n{log}"));
        assert!(status.success() && shot.exists(), "no screenshot ({status}): {self:?}\n{log}");
        Outcome { screenshot: pictures::load(&shot), log }
    }

    fn write_settings(&self, home: &Path) -> PathBuf {
        let (settings_file, options_file) = (home.join("test.cfg"), home.join("options.cfg"));
        // The first of two equal keys wins.
        let mut settings: Vec<_> =
            self.settings.iter().map(|(key, value)| line(key, value)).collect();
        settings.extend(SETTINGS.map(|(key, value)| line(key, value)));
        for key in ["savefile_directory", "savestate_directory", "system_directory"] {
            settings.push(line(key, home.display()));
        }
        settings.push(line("core_options_path", options_file.display()));
        settings.extend(self.filter.iter().map(|filter| line("video_filter", filter.display())));
        settings.extend(match self.window {
            // Aspect ratio 21 is square pixels, and 24 the whole window.
            Window::Scale(scale) => {
                vec![line("aspect_ratio_index", 21), line("video_scale", scale)]
            }
            Window::Size(size) => vec![
                line("aspect_ratio_index", 24),
                line("video_window_save_positions", true),
                line("video_window_custom_size_enable", true),
                line("video_windowed_position_width", size.width()),
                line("video_windowed_position_height", size.height()),
            ],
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
