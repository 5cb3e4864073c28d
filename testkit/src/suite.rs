//! A test runner that reports a test as ignored when a file that it needs is missing.

use std::path::PathBuf;

use libtest_mimic::{Arguments, Trial};

use crate::paths;

/// The tests of one `harness = false` test target.
#[derive(Default)]
pub struct Suite(Vec<Trial>);

impl Suite {
    /// Adds a test that needs these files, and is ignored if one is missing. If `CI` is set it
    /// fails instead, unless the file is one of the [`paths::shared`] pictures.
    pub fn add(&mut self, name: &str, needs: &[PathBuf], test: impl FnOnce() + Send + 'static) {
        let missing = needs.iter().find(|path| !path.exists()).cloned();
        let in_ci = std::env::var_os("CI").is_some();
        let skip = missing.as_ref().filter(|path| !in_ci || path.starts_with(paths::shared("")));
        let kind = skip.map(|path| format!("needs {}", path.display()));
        let trial = Trial::test(name, move || match missing {
            Some(path) => Err(format!("{} is missing; run scripts/test", path.display()).into()),
            None => {
                test();
                Ok(())
            }
        });
        self.0.push(match kind {
            Some(kind) => trial.with_kind(kind).with_ignored_flag(true),
            None => trial,
        });
    }

    /// Runs the tests, with Vulkan's validation layer on, and exits.
    pub fn run(self) -> ! {
        // SAFETY: a test program has one thread until its tests start.
        unsafe { crate::vulkan::validate_everything() };
        libtest_mimic::run(&Arguments::from_args(), self.0).exit()
    }
}

/// Adds functions that need no file to a [`Suite`], under their own names.
#[macro_export]
macro_rules! add {
    ($suite:expr, $($test:ident),+ $(,)?) => { $($suite.add(stringify!($test), &[], $test);)+ };
}
