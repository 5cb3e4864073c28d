//! The wrapper's library as frontends load it, around test cores and real ones.

mod core_search;
mod frames;
mod games;
#[path = "../../../cores-test/tests/launching/mod.rs"]
mod launching;
mod memory;
mod minarch;
mod options;
mod other_frontends;
mod real_cores;
mod retroarch;
mod vulkan;

use std::path::{Path, PathBuf};

use launching::{Options, launch};
use retrocut::{Chain, FrameBuf, Renderer};
use retrocut_harness::{Launch, Session};
use retrocut_testkit::{c, changed, paths, suite::Suite, wrapper};
use tempfile::TempDir;

/// Adds functions as tests under their own names.
macro_rules! add_tests {
    ($suite:expr, $needs:expr, [$($test:ident),* $(,)?]) => {
        $($suite.add(stringify!($test), &$needs, $test);)*
    };
}
use add_tests;

fn main() {
    memory::soak_if_child();
    let mut suite = Suite::default();
    memory::add(&mut suite);
    core_search::add(&mut suite);
    frames::add(&mut suite);
    minarch::add(&mut suite);
    options::add(&mut suite);
    other_frontends::add(&mut suite);
    real_cores::add(&mut suite);
    retroarch::add(&mut suite);
    vulkan::add(&mut suite);
    suite.run()
}

/// A core and its wrapper, which has a folder to itself.
struct Pair {
    core: PathBuf,
    wrapper: PathBuf,
    game: Option<PathBuf>,
    folder: TempDir,
}

impl Pair {
    fn new(core: impl FnOnce(&Path) -> PathBuf) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let core = core(folder.path());
        Self { wrapper: wrapper::wrap(&core, folder.path()), core, game: None, folder }
    }

    /// `sprites`, `patterns` or `vulkan`.
    fn test_core(name: &str) -> Self {
        Self::new(|_| paths::built_library(&format!("{name}_libretro")))
    }

    /// A core that is compiled from a file of the checkout.
    fn compiled(source: &str, flags: &[&str]) -> Self {
        Self::new(|folder| {
            let core = folder.join("compiled_libretro.so");
            c::build_core(source, flags, &core);
            core
        })
    }

    fn probe() -> Self {
        Self::compiled("wrapper/tests/wrapped/probe.c", &[])
    }

    fn with_game(self, name: &str, bytes: &[u8]) -> Self {
        std::fs::write(self.path(name), bytes).unwrap();
        Self { game: Some(self.path(name)), ..self }
    }

    fn path(&self, file: &str) -> PathBuf {
        self.folder.path().join(file)
    }

    fn bare(&self, options: Options<'_>) -> Launch {
        changed!(launch(&self.core, options), content: self.game.clone())
    }

    fn wrapped(&self, options: Options<'_>) -> Launch {
        changed!(launch(&self.wrapper, options), content: self.game.clone())
    }

    fn start(&self, options: Options<'_>) -> Session {
        Session::start(&self.wrapped(options)).unwrap()
    }
}

fn chain(names: &str, settings: Options<'_>) -> Chain {
    let mut chain: Chain = names.parse().unwrap();
    settings.iter().for_each(|(key, value)| chain.set(key, value).unwrap());
    chain
}

/// A frame filtered by the library itself.
fn filtered(frame: &FrameBuf, names: &str, settings: Options<'_>) -> FrameBuf {
    Renderer::new(&chain(names, settings)).unwrap().apply(frame.as_frame()).unwrap()
}

/// The expected output for a frame, with the wrapper's default filter.
fn default_filtered(frame: &FrameBuf, scale: &str) -> FrameBuf {
    filtered(frame, "undouble,cut-2d", &[("scale", scale)])
}
