//! Changing one value in `retroarch.cfg`, and changing it back. No other byte is touched.

use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use super::manifest::Edit;
use super::{Folder, Manifest, RetroArch};
use crate::files::output;

/// Points RetroArch's setting at `folder`, and records the edit so that `uninstall` can undo it.
/// Returns a message for the user.
pub fn point_at(retroarch: &RetroArch, folder: &Folder, manifest: &mut Manifest) -> Result<String> {
    let (config, key) = (&retroarch.config, folder.kind.key);
    let (name, old) =
        (config.display(), folder.substitution.as_ref().and_then(|d| d.value.as_deref()));
    ensure!(config.exists(), "there is no {name} to change; start RetroArch once, and close it");
    let new = folder.path.to_str().filter(|text| !text.contains(['"', '\n']));
    let new = new.with_context(|| format!("{name} cannot hold the folder's name"))?;
    let bytes = read(config)?;
    let edited = replaced(&bytes, key, old, Some(new))
        .with_context(|| format!("{name} has no line `{key} = \"{}\"`", old.unwrap_or_default()))?;

    let backup = back_up(config, bytes, &manifest.edits)?;
    let message = format!("{key} is now {new}; the backup is {}", backup.display());
    manifest.record_edit(Edit {
        key: key.into(),
        old: old.map(String::from),
        new: new.into(),
        backup,
    })?;
    output::write_file(config, &edited)?;
    Ok(message)
}

/// Copies the file and returns the copy's path. If a backup already holds the file as it was before
/// the `earlier` edits, that one is reused.
fn back_up(config: &Path, bytes: Vec<u8>, earlier: &[Edit]) -> Result<PathBuf> {
    let before = earlier.iter().fold(bytes, |bytes, edit| {
        replaced(&bytes, &edit.key, Some(&edit.new), edit.old.as_deref()).unwrap_or(bytes)
    });
    let name_of = |number| config.with_extension(format!("cfg.backup-{number}"));
    let backup = output::unused_name(name_of, &before);
    // The settings hold passwords, so the copy must be as private as they are.
    if !backup.exists() {
        fs::copy(config, &backup).with_context(|| format!("cannot write {}", backup.display()))?;
    }
    Ok(backup)
}

/// Restores the old value. Returns false, and changes nothing, if the user has since chosen
/// another.
pub fn undo(retroarch: &RetroArch, edit: &Edit, dry_run: bool) -> Result<bool> {
    let config = &retroarch.config;
    // RetroArch shortens a path with `~` or `:` when it saves its settings.
    let is_ours = |value: &&str| retroarch.expand(value) == Path::new(&edit.new);
    let Some(value) = retroarch.settings.get(&edit.key).filter(is_ours) else { return Ok(false) };
    let Some(bytes) = replaced(&read(config)?, &edit.key, Some(value), edit.old.as_deref()) else {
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

/// The file with a key's value changed from `old` to `new`, where `None` means that the key has no
/// line. A new line is put first, because RetroArch uses the first line that sets a key.
fn replaced(bytes: &[u8], key: &str, old: Option<&str>, new: Option<&str>) -> Option<Vec<u8>> {
    let (span, text) = match (old, new) {
        (Some(old), Some(new)) => (find(bytes, key, old)?, format!("\"{new}\"")),
        (Some(old), None) => (whole_line(bytes, find(bytes, key, old)?), String::new()),
        (None, new) => (0..0, format!("{key} = \"{}\"\n", new?)),
    };
    Some([&bytes[..span.start], text.as_bytes(), &bytes[span.end..]].concat())
}

fn whole_line(bytes: &[u8], part: Range<usize>) -> Range<usize> {
    let is_end = |byte: &u8| *byte == b'\n';
    let start = bytes[..part.start].iter().rposition(is_end).map_or(0, |at| at + 1);
    start..bytes[part.end..].iter().position(is_end).map_or(bytes.len(), |at| part.end + at + 1)
}

/// The position of `value`, with any quotes, in the first line that sets `key`.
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
