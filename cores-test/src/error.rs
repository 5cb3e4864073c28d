//! The one error type of the harness.

use std::io;
use std::path::{Path, PathBuf};

use retrocut::{PixelFormat, Size};

use crate::GraphicsApi;
use crate::suggestion::shown;

/// A result whose error is [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// An error of the harness. Its message is a single line that says what was wrong and what would
/// work.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message documents its variant")]
pub enum Error {
    #[error("the {role} {} does not exist", path.display())]
    #[non_exhaustive]
    Missing { role: &'static str, path: PathBuf },

    #[error("the {role} {} is a folder; it must be a file", path.display())]
    #[non_exhaustive]
    Folder { role: &'static str, path: PathBuf },

    #[error("cannot use the {role} {}: {cause}", path.display())]
    #[non_exhaustive]
    Io { role: &'static str, path: PathBuf, cause: io::Error },

    #[error("cannot load the {role} {}: {reason}", path.display())]
    #[non_exhaustive]
    Library { role: &'static str, path: PathBuf, reason: String },

    #[error("there is no built-in core \"{}\"; the built-in cores are {known}", shown(name))]
    #[non_exhaustive]
    UnknownBuiltin { name: String, known: String },

    #[error("this thread already runs a core; libretro allows one at a time, so drop it first")]
    Busy,

    #[error("{core} needs a game{}", accepted_extensions(extensions))]
    #[non_exhaustive]
    NeedsContent { core: String, extensions: Vec<String> },

    #[error("{core} could not {action}: {reason}")]
    #[non_exhaustive]
    Rejected { core: String, action: String, reason: String },

    #[error("{core} renders with {reason}")]
    #[non_exhaustive]
    HardwareRendering { core: String, reason: String },

    #[error("{core} broke a rule of libretro's Vulkan interface: {rule}")]
    #[non_exhaustive]
    VulkanRule { core: String, rule: String },

    #[error(
        "{core} renders with {used}, not {chosen}; it may need an option that chooses {chosen}"
    )]
    #[non_exhaustive]
    OtherRenderer { core: String, used: GraphicsApi, chosen: GraphicsApi },

    #[error("{core} does not render with Vulkan")]
    #[non_exhaustive]
    NotVulkan { core: String },

    #[error("{owner} has no option \"{}\"; {hint}", shown(key))]
    #[non_exhaustive]
    UnknownOption { owner: String, key: String, hint: String },

    #[error("{key} is \"{}\"; it must be one of: {allowed}", shown(value))]
    #[non_exhaustive]
    OptionValue { key: String, value: String, allowed: String },

    #[error("{core} sent video that cannot be used: {cause}")]
    #[non_exhaustive]
    Video { core: String, cause: retrocut::Error },

    #[error("{core} has shut itself down")]
    #[non_exhaustive]
    ShutDown { core: String },

    #[error("{}: {problem}", path.display())]
    #[non_exhaustive]
    File { path: PathBuf, problem: String },

    #[error("line {line} of the input script: {problem}")]
    #[non_exhaustive]
    Script { line: usize, problem: String },

    #[error("no library in {} has the filter \"{}\"; {hint}", folder.display(), shown(name))]
    #[non_exhaustive]
    UnknownFilter { name: String, folder: PathBuf, hint: String },

    #[error("the filter {filter} does not take {format} frames")]
    #[non_exhaustive]
    FilterFormat { filter: String, format: PixelFormat },

    #[error("the filter {filter} {problem}")]
    #[non_exhaustive]
    Filter { filter: String, problem: String },

    #[error("{filter} would make {output} of a {input} frame, past its buffer of {capacity}")]
    #[non_exhaustive]
    FilterOverflow { filter: String, input: Size, output: Size, capacity: Size },

    #[error(transparent)]
    Retrocut(#[from] retrocut::Error),
}

fn accepted_extensions(extensions: &[String]) -> String {
    match extensions {
        [] => String::new(),
        _ => format!("; it takes .{} files", extensions.join(", .")),
    }
}

impl Error {
    /// Returns a function for `map_err` that names the file, and tells a missing one from other
    /// failures.
    pub(crate) fn io(role: &'static str, path: &Path) -> impl Fn(io::Error) -> Self + Copy {
        move |cause| match cause.kind() {
            io::ErrorKind::NotFound => Self::Missing { role, path: path.into() },
            _ => Self::Io { role, path: path.into(), cause },
        }
    }
}
