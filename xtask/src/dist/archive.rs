//! Writing zip and tar.gz files.

use std::fs::{self, File};
use std::io::Write;
use std::path::Path;
use std::time::UNIX_EPOCH;

use anyhow::{Context, Result};
use flate2::{Compression, write::GzEncoder};
use zip::{ZipWriter, write::SimpleFileOptions};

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

/// Of the kind that `path` ends in, with everything in the folder `top`. It appears only when whole.
pub fn write(path: &Path, top: &str, entries: &[Entry]) -> Result<()> {
    let draft = path.with_extension("part");
    let pack = if path.extension().is_some_and(|ending| ending == "zip") { zip } else { tar };
    let write = || {
        pack(File::create(&draft)?, top, entries)?;
        anyhow::Ok(fs::rename(&draft, path)?)
    };
    let written = write().inspect_err(|_| _ = fs::remove_file(&draft));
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
