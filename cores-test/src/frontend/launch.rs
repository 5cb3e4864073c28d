//! Describes what to run: a core, its game and its options.

use std::fmt;
use std::path::PathBuf;
use std::str::FromStr;

use retrocut_cores::TestCore;

use crate::{BUILTIN_CORES, Error, GraphicsApi};

/// Where a core comes from. As text, it is `builtin:NAME` or a path.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum CoreSource {
    /// A core that is linked in.
    Builtin(&'static TestCore),
    /// A shared library.
    File(PathBuf),
}

const BUILTIN: &str = "builtin:";

impl CoreSource {
    /// Whether `text` names a built-in core, known or not, rather than a file.
    #[doc(hidden)]
    pub fn names_builtin(text: &str) -> bool {
        text.get(..BUILTIN.len()).is_some_and(|start| start.eq_ignore_ascii_case(BUILTIN))
    }
}

impl FromStr for CoreSource {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        if !Self::names_builtin(text) {
            return Ok(Self::File(text.into()));
        }
        let name = &text[BUILTIN.len()..];
        let core = BUILTIN_CORES.iter().find(|core| core.name.eq_ignore_ascii_case(name));
        core.map(Self::Builtin).ok_or_else(|| {
            let known: Vec<_> = BUILTIN_CORES.iter().map(|core| core.name).collect();
            Error::UnknownBuiltin { name: name.into(), known: known.join(", ") }
        })
    }
}

impl fmt::Display for CoreSource {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Builtin(core) => write!(f, "{BUILTIN}{}", core.name),
            Self::File(path) => path.display().fmt(f),
        }
    }
}

/// A core with the game, options and folders that it starts with.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Launch {
    /// The core.
    pub core: CoreSource,
    /// The game, for a core that needs one.
    pub content: Option<PathBuf>,
    /// Keys and values of core options. The last of two equal keys wins.
    pub options: Vec<(String, String)>,
    /// RetroArch's `.opt` file or `retroarch-core-options.cfg`, which `options` overrides.
    pub options_file: Option<PathBuf>,
    /// The folder of BIOS files. By default it is the game's folder, as in RetroArch.
    pub system_dir: Option<PathBuf>,
    /// The only graphics API that the core is granted. By default it gets any that it asks for, and
    /// is told to prefer Vulkan, or OpenGL where there is no Vulkan driver.
    pub renderer: Option<GraphicsApi>,
    /// The newest version of the options interface to offer, from 0 to 2.
    pub options_version: u32,
    /// Whether what the core prints goes to the log rather than to standard output (Unix only).
    ///
    /// While the core runs, this also captures what other threads print. So it suits a program, but
    /// not tests that run in parallel.
    pub capture_stdout: bool,
    /// Whether a broken rule that RetroArch tolerates is an error rather than a warning.
    pub strict: bool,
}

impl Launch {
    /// A core with no game and default options.
    pub fn new(core: CoreSource) -> Self {
        Self {
            core,
            content: None,
            options: Vec::new(),
            options_file: None,
            system_dir: None,
            renderer: None,
            options_version: 2,
            capture_stdout: false,
            strict: false,
        }
    }
}
