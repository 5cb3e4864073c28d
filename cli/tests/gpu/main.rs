//! The commands that use a GPU, or export shaders.

mod backend;
mod export;
#[cfg(feature = "preview")]
mod preview;
#[cfg(feature = "slang")]
mod slang;
#[cfg(feature = "preview")]
mod window;

use std::path::PathBuf;
use std::process::Command;

use retrocut::FrameBuf;
use retrocut_testkit::{pictures, shaders, suite::Suite};
use tempfile::TempDir;

/// Adds functions as tests of their own names.
macro_rules! add_tests {
    ($suite:expr, $needs:expr, [$($test:ident),* $(,)?]) => {
        $($suite.add(stringify!($test), &$needs, $test);)*
    };
}
use add_tests;

fn main() {
    let mut suite = Suite::default();
    backend::add(&mut suite);
    export::add(&mut suite);
    #[cfg(feature = "preview")]
    preview::add(&mut suite);
    #[cfg(feature = "slang")]
    slang::add(&mut suite);
    suite.run()
}

/// A folder to run the command in, with the test card as `card.png`.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        pictures::save(shaders::card().as_frame(), &folder.path("card.png"));
        folder
    }

    fn path(&self, file: &str) -> PathBuf {
        self.0.path().join(file)
    }

    fn picture(&self, file: &str) -> FrameBuf {
        pictures::load(&self.path(file))
    }

    /// The arguments are split at spaces.
    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_retrocut"));
        command.current_dir(self.0.path()).args(arguments.split(' '));
        command
            .env("XDG_RUNTIME_DIR", self.0.path())
            .env_remove("DISPLAY")
            .env_remove("WAYLAND_DISPLAY");
        command
    }

    /// Returns standard output.
    #[track_caller]
    fn succeed(&self, arguments: &str) -> String {
        let output = self.command(arguments).output().unwrap();
        assert!(
            output.status.success(),
            "{arguments}: {}",
            String::from_utf8_lossy(&output.stderr)
        );
        String::from_utf8(output.stdout).unwrap()
    }
}

#[track_caller]
fn assert_fails(command: &mut Command, code: i32, cause: &str) {
    let output = command.output().unwrap();
    let said = String::from_utf8_lossy(&output.stderr);
    assert!(
        output.status.code() == Some(code) && said.contains(cause),
        "{}: {said}",
        output.status
    );
}
