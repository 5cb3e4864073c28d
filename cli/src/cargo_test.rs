//! The library's entry point, which runs frame tests under `cargo test`.

use std::env;
use std::ffi::OsString;
use std::path::PathBuf;
use std::process::ExitCode;

use libtest_mimic::{Arguments, Trial};

use crate::frame_tests::{Case, Runner, child, load};
use crate::{Embedded, command_line, console};

const BLESS: &str = "RETROCUT_BLESS";

/// The cases of test files, each as a test of a target with `harness = false`.
///
/// ```no_run
/// fn main() -> std::process::ExitCode {
///     retrocut_cli::FrameTests::new(["tests/frames.toml"]).var("GAMES", "games").run()
/// }
/// ```
///
/// `RETROCUT_BLESS=1` records the frames as golden. The pictures of failures go to
/// `retrocut-failures` in the folder of the build, such as `target/debug`.
#[derive(Clone, Debug)]
#[must_use]
pub struct FrameTests {
    files: Vec<PathBuf>,
    variables: Vec<(String, OsString)>,
}

impl FrameTests {
    /// Cargo runs a test in its package's folder, so relative paths start there.
    pub fn new(files: impl IntoIterator<Item = impl Into<PathBuf>>) -> Self {
        Self { files: files.into_iter().map(Into::into).collect(), variables: Vec::new() }
    }

    /// Gives `${NAME}` a value in the files' paths, whatever the environment says.
    pub fn var(mut self, name: &str, value: impl Into<OsString>) -> Self {
        self.variables.push((name.into(), value.into()));
        self
    }

    /// Runs the cases that the program's arguments select, as cargo's own harness would.
    ///
    /// Each case starts the program again, so `main` must do nothing else and return the result.
    #[must_use]
    pub fn run(self) -> ExitCode {
        // Each case starts this program again, to act as `retrocut run`.
        if child::is_child() {
            return command_line::main(Embedded::NOTHING);
        }
        let cases = match load(&self.files, &self.variables) {
            Ok(cases) => cases,
            Err(error) => {
                console::print_error(&error);
                return ExitCode::FAILURE;
            }
        };
        // A test program is in `deps`, inside the folder of the build.
        let program = env::current_exe().unwrap_or_default();
        let runner = Runner {
            bless: env::var_os(BLESS).is_some_and(|value| !value.is_empty() && value != "0"),
            bless_flag: "RETROCUT_BLESS=1",
            failures: program.parent().unwrap_or(&program).with_file_name("retrocut-failures"),
        };
        let mut arguments = Arguments::from_args();
        // A shared image must be blessed before a later case is compared with it.
        if runner.bless && cases.iter().any(Case::reuses_an_image) {
            arguments.test_threads = Some(1);
        }
        let trials = cases.into_iter().map(|case| as_test(case, runner.clone())).collect();
        libtest_mimic::run(&arguments, trials).exit_code()
    }
}

fn as_test(case: Case, runner: Runner) -> Trial {
    let skipped = case.skip_reason().map(String::from);
    let trial = Trial::test(case.id(), move || {
        // A skipped case gets here only under `--ignored`, which asks for it to run anyway.
        let outcome = runner.run(&Case { optional: false, ..case });
        if outcome.is_failure() {
            return Err(outcome.details().join("\n").into());
        }
        outcome.notes.iter().for_each(|note| eprintln!("{note}"));
        Ok(())
    });
    match skipped {
        Some(reason) => trial.with_kind(reason).with_ignored_flag(true),
        None => trial,
    }
}
