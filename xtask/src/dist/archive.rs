//! Writing zip and tar.gz files.

use std::fs::{self, File};
use std::io::Write;
use std::path::Path;
use std::time::UNIX_EPOCH;

use anyhow::{Context, Result};
use flate2::{Compression, write::GzEncoder};
use zip::{ZipWriter, write::SimpleFileOptions};

/// A file in an archive.
pub struct Entry {
    pub path: String,
    pub bytes: Vec<u8>,
    pub executable: bool,
}

impl Entry {
    pub fn new(path: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self { path: path.into(), bytes: bytes.into(), executable: false }
    }

    fn mode(&self) -> u32 {
        if self.executable { 0o755 } else { 0o644 }
    }
}

/// Writes a zip file if `path` ends in `.zip`, and otherwise a tar.gz file. All entries go into the
/// folder `top`. The file is written under another name first, so a failure leaves no partial one.
pub fn write(path: &Path, top: &str, entries: &[Entry]) -> Result<()> {
    let partial = path.with_extension("part");
    let pack = if path.extension().is_some_and(|name| name == "zip") { zip } else { tar };
    let write = || {
        pack(File::create(&partial)?, top, entries)?;
        anyhow::Ok(fs::rename(&partial, path)?)
    };
    let written = write().inspect_err(|_| _ = fs::remove_file(&partial));
    written.with_context(|| format!("cannot write {}", path.display()))
}

fn zip(file: File, top: &str, entries: &[Entry]) -> Result<()> {
    let mut zip = ZipWriter::new(file);
    for entry in entries {
        let options = SimpleFileOptions::default().unix_permissions(entry.mode());
        zip.start_file(format!("{top}/{}", entry.path), options)?;
        zip.write_all(&entry.bytes)?;
    }
    Ok(zip.finish()?.sync_all()?)
}

fn tar(file: File, top: &str, entries: &[Entry]) -> Result<()> {
    let mut tar = tar::Builder::new(GzEncoder::new(file, Compression::default()));
    for entry in entries {
        let mut header = tar::Header::new_gnu();
        header.set_size(entry.bytes.len() as u64);
        header.set_mode(entry.mode());
        header.set_uid(0);
        header.set_gid(0);
        header.set_mtime(UNIX_EPOCH.elapsed()?.as_secs());
        tar.append_data(&mut header, format!("{top}/{}", entry.path), &entry.bytes[..])?;
    }
    Ok(tar.into_inner()?.finish()?.sync_all()?)
}
