//! Times cores in libretro.py, the other headless frontend.

use std::path::{Path, PathBuf};
use std::process::Command;

use retrocut_testkit::display::{Process, start_display};

use crate::{TIMED_FRAMES, WARM_UP_FRAMES};

pub struct LibretroPy {
    python: PathBuf,
    /// Its OpenGL driver needs an X server.
    display: (Process, String),
}

impl LibretroPy {
    /// Takes an interpreter that has `libretro.py[opengl]`.
    pub fn new(python: PathBuf) -> Self {
        Self { python, display: start_display() }
    }

    /// The build of libretro's OpenGL sample that comes with the package.
    pub fn opengl_sample(&self) -> PathBuf {
        let package = self.last_line(&["-c", "import libretro; print(libretro.__path__[0])"]);
        Path::new(&package).join("samples/video/gl_shaders_libretro.so")
    }

    pub fn seconds(&self, core: &Path, game: Option<&Path>) -> f64 {
        let frames = [WARM_UP_FRAMES, TIMED_FRAMES].map(|count| count.to_string());
        let mut arguments = vec!["-c", include_str!("time_frames.py"), &frames[0], &frames[1]];
        arguments.extend([core].into_iter().chain(game).map(|path| path.to_str().unwrap()));
        self.last_line(&arguments).parse().expect("a number of seconds")
    }

    fn last_line(&self, arguments: &[&str]) -> String {
        let mut command = Command::new(&self.python);
        let output = command.args(arguments).env("DISPLAY", &self.display.1).output();
        let output = output.unwrap_or_else(|error| panic!("{}: {error}", self.python.display()));
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8_lossy(&output.stdout).lines().last().unwrap_or_default().into()
    }
}
