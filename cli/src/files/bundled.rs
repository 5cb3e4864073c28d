//! The libraries that ship with the command: the plugin and the wrapper core.

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result, ensure};

/// The libraries that are inside the program.
#[derive(Clone, Copy)]
pub struct Embedded {
    /// The softfilter plugin.
    pub plugin: Option<&'static [u8]>,
    /// The wrapper core.
    pub wrapper: Option<&'static [u8]>,
}

impl Embedded {
    /// For a program whose libraries are files beside it.
    pub const NOTHING: Self = Self { plugin: None, wrapper: None };
}

/// The bytes of one of the libraries.
pub struct Library {
    /// Where it was read from, unless it is embedded.
    pub path: Option<PathBuf>,
    pub bytes: Cow<'static, [u8]>,
}

impl Library {
    /// The library that the user has `given`, or else the `embedded` one, or else the `file` that
    /// came with the command. The embedded one comes before a file, which may be left over from
    /// another version.
    pub fn find(
        given: Option<&Path>,
        embedded: Option<&'static [u8]>,
        file: &str,
    ) -> Result<Option<Self>> {
        if let (None, Some(bytes)) = (given, embedded) {
            return Ok(Some(Self { path: None, bytes: bytes.into() }));
        }
        let Some(path) = given.map(PathBuf::from).or_else(|| beside_command(file)) else {
            return Ok(None);
        };
        // Reading a pipe would block, and a device may never end.
        ensure!(path.is_file(), "there is no file {}", path.display());
        let bytes = fs::read(&path).with_context(|| format!("cannot read {}", path.display()))?;
        Ok(Some(Self { path: Some(path), bytes: bytes.into() }))
    }

    /// Its name in messages.
    pub fn name(&self) -> Cow<'_, str> {
        self.path.as_ref().map_or("the library in this command".into(), |it| it.to_string_lossy())
    }
}

/// Looks in `deps/`, where Cargo builds dependencies, then beside the command, and then in
/// `../lib/`, where a release archive or a package puts libraries.
fn beside_command(file: &str) -> Option<PathBuf> {
    // The command may have been started through a link.
    let command = env::current_exe().and_then(|path| path.canonicalize()).ok()?;
    let folder = command.parent()?;
    let candidates = [folder.join("deps"), folder.into(), folder.with_file_name("lib")];
    candidates.into_iter().map(|folder| folder.join(file)).find(|path| path.is_file())
}
