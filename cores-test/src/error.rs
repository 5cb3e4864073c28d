//! The one error type of the harness.

use std::path::{Path, PathBuf};
use std::{fs, io};

use retrocut::{PixelFormat, Size};

use crate::suggestion::shown;

/// A result whose error is [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What was wrong, and what would work. Every message is a single line.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message documents its variant")]
pub enum Error {
    #[error("the {role} {} does not exist", path.display())]
    Missing { role: &'static str, path: PathBuf },

    #[error("the {role} {} is a folder; it must be a file", path.display())]
    Folder { role: &'static str, path: PathBuf },

    #[error("cannot use the {role} {}: {cause}", path.display())]
    Io { role: &'static str, path: PathBuf, cause: io::Error },

    #[error("cannot load the {role} {}: {reason}", path.display())]
    Library { role: &'static str, path: PathBuf, reason: String },

    #[error("there is no built-in core \"{}\"; the built-in cores are {known}", shown(name))]
    UnknownBuiltin { name: String, known: String },

    #[error("this thread already runs a core; libretro allows one at a time, so drop it first")]
    Busy,

    #[error("{core} needs a game{}", takes(extensions))]
    NeedsContent { core: String, extensions: Vec<String> },

    #[error("{core} could not {action}: {reason}")]
    Rejected { core: String, action: String, reason: String },

    #[error("{core} renders with {reason}")]
    HardwareRendering { core: String, reason: String },

    #[error("{core} broke a rule of libretro's Vulkan interface: {rule}")]
    VulkanRule { core: String, rule: String },

    #[error("{core} does not render with Vulkan")]
    NotVulkan { core: String },

    #[error("{owner} has no option \"{}\"; {hint}", shown(key))]
    UnknownOption { owner: String, key: String, hint: String },

    #[error("{key} is \"{}\"; it must be one of: {allowed}", shown(value))]
    OptionValue { key: String, value: String, allowed: String },

    #[error("{core} sent video that cannot be used: {cause}")]
    Video { core: String, cause: retrocut::Error },

    #[error("{core} has shut itself down")]
    ShutDown { core: String },

    #[error("{}: {problem}", path.display())]
    Config { path: PathBuf, problem: String },

    #[error("line {line} of the input script: {problem}")]
    Script { line: usize, problem: String },

    #[error("no library in {} has the filter \"{}\"; {hint}", folder.display(), shown(name))]
    UnknownFilter { name: String, folder: PathBuf, hint: String },

    #[error("the filter {filter} does not take {format} frames")]
    FilterFormat { filter: String, format: PixelFormat },

    #[error("the filter {filter} {problem}")]
    Filter { filter: String, problem: String },

    #[error("{filter} would make {output} of a {input} frame, past its buffer of {capacity}")]
    FilterOverflow { filter: String, input: Size, output: Size, capacity: Size },

    #[error(transparent)]
    Retrocut(#[from] retrocut::Error),
}

fn takes(extensions: &[String]) -> String {
    match extensions {
        [] => String::new(),
        _ => format!("; it takes .{} files", extensions.join(", .")),
    }
}

impl Error {
    pub(crate) fn io(role: &'static str, path: &Path) -> impl Fn(io::Error) -> Self + Copy {
        move |cause| match cause.kind() {
            io::ErrorKind::NotFound => Self::Missing { role, path: path.into() },
            _ => Self::Io { role, path: path.into(), cause },
        }
    }
}

/// Opens a regular file, and gives its length. `role` says what it is to the user.
pub(crate) fn open_file(role: &'static str, path: &Path) -> Result<(fs::File, u64)> {
    let failed = Error::io(role, path);
    let metadata = fs::metadata(path).map_err(failed)?;
    if metadata.is_dir() {
        return Err(Error::Folder { role, path: path.into() });
    }
    // Opening a pipe would block, and a device may never end.
    if !metadata.is_file() {
        return Err(failed(io::Error::other("it is not a regular file")));
    }
    Ok((fs::File::open(path).map_err(failed)?, metadata.len()))
}
