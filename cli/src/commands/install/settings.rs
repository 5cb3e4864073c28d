//! Changing one value in `retroarch.cfg`, and changing it back. No other byte is touched.

use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::retroarch::RetroArch;
use crate::output;

#[derive(Clone)]
pub struct Edit {
    pub key: String,
    pub old: String,
    pub new: String,
    pub backup: PathBuf,
}

/// Plans an edit, and backs the file up unless a backup from before the `earlier` edits exists.
pub fn prepare(config: &Path, key: &str, old: &str, new: &Path, earlier: &[Edit]) -> Result<Edit> {
    let (bytes, name) = (read(config)?, config.display());
    find(&bytes, key, old).with_context(|| format!("{name} has no line `{key} = \"{old}\"`"))?;
    let new = new.to_str().filter(|text| !text.contains(['"', '\n']));
    let new = new.with_context(|| format!("{name} cannot hold the folder's name"))?;

    let before = earlier.iter().fold(bytes.clone(), |bytes, edit| {
        replaced(&bytes, &edit.key, &edit.new, &edit.old).unwrap_or(bytes)
    });
    let name_of = |number| config.with_extension(format!("cfg.backup-{number}"));
    let backup = output::free_name(name_of, &before);
    // The settings hold passwords, so the copy must be as private as they are.
    if !backup.exists() {
        fs::copy(config, &backup).with_context(|| format!("cannot write {}", backup.display()))?;
    }
    Ok(Edit { key: key.into(), old: old.into(), new: new.into(), backup })
}

pub fn apply(config: &Path, edit: &Edit) -> Result<()> {
    let bytes = replaced(&read(config)?, &edit.key, &edit.old, &edit.new);
    output::write_file(config, &bytes.with_context(|| format!("{} changed", config.display()))?)
}

/// False if the user has since chosen another value, which stays.
pub fn undo(retroarch: &RetroArch, edit: &Edit, dry_run: bool) -> Result<bool> {
    let (config, settings) = (&retroarch.config, retroarch.settings()?);
    // RetroArch shortens a path with `~` or `:` when it saves its settings.
    let is_ours = |value: &&str| retroarch.expand(value) == Path::new(&edit.new);
    let Some(value) = settings.get(&edit.key).filter(is_ours) else { return Ok(false) };
    let Some(bytes) = replaced(&read(config)?, &edit.key, value, &edit.old) else {
        return Ok(false);
    };
    if !dry_run {
        output::write_file(config, &bytes)?;
        if fs::read(&edit.backup).is_ok_and(|backup| backup == bytes) {
            fs::remove_file(&edit.backup)?;
        }
    }
    Ok(true)
}

fn read(config: &Path) -> Result<Vec<u8>> {
    fs::read(config).with_context(|| format!("cannot read {}", config.display()))
}

fn replaced(bytes: &[u8], key: &str, old: &str, new: &str) -> Option<Vec<u8>> {
    let span = find(bytes, key, old)?;
    Some([&bytes[..span.start], b"\"", new.as_bytes(), b"\"", &bytes[span.end..]].concat())
}

/// Where `value` stands, with any quotes, in the first line that sets `key`.
fn find(bytes: &[u8], key: &str, value: &str) -> Option<Range<usize>> {
    let mut end = 0;
    let rest = bytes.split_inclusive(|byte| *byte == b'\n').find_map(|line| {
        end += line.len();
        let rest = line.trim_ascii_start().strip_prefix(key.as_bytes())?;
        Some(rest.trim_ascii_start().strip_prefix(b"=")?.trim_ascii_start())
    })?;
    let is_whole = |text: &String| {
        rest.strip_prefix(text.as_bytes())
            .is_some_and(|after| after.first().is_none_or(u8::is_ascii_whitespace))
    };
    let written = [format!("\"{value}\""), value.into()].into_iter().find(is_whole)?;
    Some(end - rest.len()..end - rest.len() + written.len())
}
