//! Readers for the files that users name: games in archives, settings, saved states, text and libraries.
//!
//! Each opens its file through [`open`] or [`read`], so that all report a bad path in the same way.

pub(crate) mod archive;
pub(crate) mod config;
pub(crate) mod info_file;
pub(crate) mod library;
pub(crate) mod state;
pub(crate) mod text;

use std::fs;
use std::io::{self, Read};
use std::path::Path;

use crate::{Error, Result};

/// Opens a regular file, and returns it with its length in bytes. `role` names the kind of file in
/// errors, such as "game".
pub(crate) fn open(role: &'static str, path: &Path) -> Result<(fs::File, u64)> {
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

/// The bytes of a regular file, or `None` if there are more than `limit`.
pub(crate) fn read(role: &'static str, path: &Path, limit: u64) -> Result<Option<Vec<u8>>> {
    let (file, length) = open(role, path)?;
    if length > limit {
        return Ok(None);
    }
    let mut bytes = Vec::new();
    file.take(length).read_to_end(&mut bytes).map_err(Error::io(role, path))?;
    Ok(Some(bytes))
}
