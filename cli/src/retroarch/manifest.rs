//! The install manifest, `retrocut-installed.json`.
//!
//! It records each file, link, folder and setting that was installed. Files are recorded by hash,
//! so that an update or an uninstall can tell which ones the user has changed, and keep them.

use std::collections::{BTreeMap, BTreeSet};
use std::env::consts::DLL_EXTENSION;
use std::fmt::Write;
use std::fs;
use std::io::ErrorKind;
#[cfg(unix)]
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::files::{hash, output};

const NAME: &str = "retrocut-installed.json";
const VERSION: u64 = 1;

pub struct Manifest {
    /// RetroArch's settings folder. Paths inside it are stored as relative ones, because a portable
    /// copy can be moved.
    root: PathBuf,
    dry_run: bool,
    /// The hash of each file as it was written. While a file is being replaced, both its old and
    /// its new hash are listed.
    files: BTreeMap<PathBuf, BTreeSet<String>>,
    /// Each symbolic link, and what it points to.
    links: BTreeMap<PathBuf, PathBuf>,
    /// The folders that installing had to make.
    folders: BTreeSet<PathBuf>,
    pub edits: Vec<Edit>,
}

/// A change to one setting of `retroarch.cfg`.
#[derive(Clone, Deserialize, Serialize)]
pub struct Edit {
    /// The copy of the file from before the change.
    pub backup: PathBuf,
    pub key: String,
    pub new: String,
    /// `None` if the file did not have the key.
    pub old: Option<String>,
}

/// The manifest as it is stored. Its fields, and those of [`Edit`], are written in this order.
#[derive(Deserialize, Serialize)]
struct Stored {
    files: BTreeMap<String, BTreeSet<String>>,
    folders: Vec<String>,
    /// The first release did not write this key.
    #[serde(default)]
    links: BTreeMap<String, String>,
    settings: Vec<Edit>,
    #[serde(default)]
    version: u64,
}

/// What an install or an uninstall did to the files.
#[derive(Default)]
pub struct FileChanges {
    pub written: usize,
    pub up_to_date: usize,
    pub removed: usize,
    /// The files that the user changed or put there.
    pub kept: Vec<PathBuf>,
}

impl FileChanges {
    /// The text for the user, under a heading that names the place.
    pub fn summary(&self, place: &str, dry_run: bool) -> Result<String> {
        let Self { written, up_to_date, removed, kept } = self;
        let counts = [(written, "written"), (up_to_date, "up to date"), (removed, "removed")];
        let counts = counts.iter().filter(|(count, _)| **count > 0);
        let counts: Vec<_> = counts.map(|(count, what)| format!("{count} {what}")).collect();
        let counts = if counts.is_empty() { "none to change".into() } else { counts.join(", ") };
        let mode = if dry_run { " (a dry run, so nothing changes)" } else { "" };
        let mut text = format!("{place}{mode}\n  Files: {counts}\n");
        for path in kept {
            writeln!(text, "  Kept your own {}", path.display())?;
        }
        Ok(text)
    }
}

impl Manifest {
    pub fn open(root: &Path, dry_run: bool) -> Result<Self> {
        let (files, links, folders, edits) = Default::default();
        let mut manifest = Self { root: root.into(), dry_run, files, links, folders, edits };
        let path = root.join(NAME);
        let Some(bytes) = contents(&path)? else { return Ok(manifest) };
        let (json, name) = (serde_json::from_slice(&bytes).unwrap_or(Value::Null), path.display());
        let is_newer = json["version"].as_u64().is_some_and(|version| version > VERSION);
        ensure!(!is_newer, "{name} is from a newer retrocut; use that one");
        let Stored { files, folders, links, settings, .. } =
            serde_json::from_value(json).ok().with_context(|| {
                format!(
                    "{name} is damaged; remove it and the folders named retrocut, and install anew"
                )
            })?;
        manifest.files.extend(files.into_iter().map(|(path, hashes)| (root.join(path), hashes)));
        manifest.folders.extend(folders.iter().map(|path| root.join(path)));
        manifest.links.extend(links.iter().map(|(path, to)| (root.join(path), to.into())));
        let absolute = |edit: Edit| Edit { backup: root.join(&edit.backup), ..edit };
        manifest.edits.extend(settings.into_iter().map(absolute));
        Ok(manifest)
    }

    /// Writes `files`, and removes those of an earlier version that are not among them. Nothing is
    /// removed from the folder `untouched`.
    pub fn install(
        &mut self,
        files: &[(PathBuf, &[u8])],
        untouched: Option<&Path>,
    ) -> Result<FileChanges> {
        let (mut changes, mut pending) = (FileChanges::default(), Vec::new());
        for (path, bytes) in files {
            match contents(path)? {
                Some(old) if old == *bytes => changes.up_to_date += 1,
                Some(old) if !self.is_unmodified(path, &old) => changes.kept.push(path.clone()),
                _ => pending.push((path, *bytes)),
            }
        }
        // The manifest is saved first, so that an interrupted run leaves no file that it does not
        // list.
        for &(path, bytes) in &pending {
            self.files.entry(path.clone()).or_default().insert(hash::sha256(&[bytes]));
            self.note_missing_folders(path);
        }
        self.save()?;
        for &(path, bytes) in &pending {
            if !self.dry_run {
                self.rename_old_library(path)?;
                output::write_file_and_folder(path, bytes)?;
            }
            self.files.insert(path.clone(), [hash::sha256(&[bytes])].into());
        }
        changes.written = pending.len();
        let is_wanted = |path: &Path| {
            untouched.is_some_and(|folder| path.starts_with(folder))
                || files.iter().any(|(wanted, _)| wanted == path)
        };
        self.remove(|path| !is_wanted(path), &mut changes)
            .unwrap_or_else(|error| log::warn!("{error:#}"));
        self.save()?;
        Ok(changes)
    }

    /// Makes our links in `folder` exactly those in `wanted`, which maps each link to its target. A
    /// link is skipped if another file already has its name.
    pub fn link(&mut self, folder: &Path, wanted: &BTreeMap<PathBuf, PathBuf>) -> Result<()> {
        if self.dry_run {
            return Ok(());
        }
        self.unlink(|path, target| {
            path.parent() == Some(folder) && wanted.get(path).is_none_or(|new| new != target)
        })?;
        let pending: Vec<_> =
            wanted.iter().filter(|(path, _)| path.symlink_metadata().is_err()).collect();
        for &(path, target) in &pending {
            self.links.insert(path.clone(), target.clone());
            self.note_missing_folders(path);
        }
        self.save()?;
        pending.into_iter().try_for_each(|(path, target)| {
            output::make_folder(folder)?;
            symlink(target, path)
                .with_context(|| format!("cannot make the link {}", path.display()))
        })
    }

    /// The target of `path`, if it is still a link that we made.
    pub fn target_of(&self, path: &Path) -> Option<PathBuf> {
        fs::read_link(path).ok().filter(|target| self.links.get(path) == Some(target))
    }

    pub fn record_edit(&mut self, edit: Edit) -> Result<()> {
        self.edits.retain(|earlier| earlier.key != edit.key);
        self.edits.push(edit);
        self.save()
    }

    pub fn uninstall(mut self) -> Result<FileChanges> {
        let mut changes = FileChanges::default();
        self.unlink(|_, _| true)?;
        self.remove(|_| true, &mut changes)?;
        let path = self.root.join(NAME);
        if !self.dry_run && path.exists() {
            fs::remove_file(&path).with_context(|| format!("cannot remove {}", path.display()))?;
        }
        Ok(changes)
    }

    fn unlink(&mut self, should_remove: impl Fn(&Path, &Path) -> bool) -> Result<()> {
        for (path, _) in
            self.links.clone().iter().filter(|(path, target)| should_remove(path, target))
        {
            if !self.dry_run && self.target_of(path).is_some() {
                // On Windows, a link to a folder must be removed as a folder.
                fs::remove_file(path)
                    .or_else(|error| fs::remove_dir(path).map_err(|_| error))
                    .with_context(|| format!("cannot remove {}", path.display()))?;
            }
            self.links.remove(path);
        }
        Ok(())
    }

    fn note_missing_folders(&mut self, path: &Path) {
        let missing = path.ancestors().skip(1).take_while(|folder| !folder.exists());
        self.folders.extend(missing.map(PathBuf::from));
    }

    fn is_unmodified(&self, path: &Path, bytes: &[u8]) -> bool {
        self.files.get(path).is_some_and(|hashes| hashes.contains(&hash::sha256(&[bytes])))
    }

    /// Windows lets a loaded library be renamed but not replaced, so the old one is renamed first.
    /// A later run removes it.
    fn rename_old_library(&mut self, path: &Path) -> Result<()> {
        if cfg!(windows)
            && path.exists()
            && path.extension().is_some_and(|end| end == DLL_EXTENSION)
        {
            let mut names = (1..).map(|number| path.with_extension(format!("old-{number}")));
            let renamed = names.find(|name| !name.exists()).expect("endless names");
            self.files.insert(renamed.clone(), self.files[path].clone());
            self.save()?;
            fs::rename(path, renamed)
                .with_context(|| format!("cannot replace {}", path.display()))?;
        }
        Ok(())
    }

    fn remove(
        &mut self,
        should_remove: impl Fn(&Path) -> bool,
        changes: &mut FileChanges,
    ) -> Result<()> {
        for path in
            self.files.keys().filter(|path| should_remove(path)).cloned().collect::<Vec<_>>()
        {
            match contents(&path)? {
                Some(bytes) if self.is_unmodified(&path, &bytes) => {
                    if !self.dry_run {
                        fs::remove_file(&path).with_context(|| {
                            format!("cannot remove {}; is RetroArch running?", path.display())
                        })?;
                    }
                    changes.removed += 1;
                }
                Some(_) => changes.kept.push(path.clone()),
                None => {}
            }
            self.files.remove(&path);
        }
        // The deepest folders go first. One that is not empty stays.
        for folder in self.folders.clone().iter().rev().filter(|_| !self.dry_run) {
            if fs::remove_dir(folder).is_ok() {
                self.folders.remove(folder);
            }
        }
        Ok(())
    }

    fn save(&self) -> Result<()> {
        if self.dry_run {
            return Ok(());
        }
        let name =
            |path: &Path| path.strip_prefix(&self.root).unwrap_or(path).display().to_string();
        let relative = |edit: &Edit| Edit { backup: name(&edit.backup).into(), ..edit.clone() };
        let stored = Stored {
            files: self.files.iter().map(|(path, hashes)| (name(path), hashes.clone())).collect(),
            folders: self.folders.iter().map(|path| name(path)).collect(),
            links: self
                .links
                .iter()
                .map(|(path, to)| (name(path), to.display().to_string()))
                .collect(),
            settings: self.edits.iter().map(relative).collect(),
            version: VERSION,
        };
        let json = serde_json::to_string_pretty(&stored)? + "\n";
        output::write_file(&self.root.join(NAME), json.as_bytes())
    }
}

#[cfg(windows)]
fn symlink(target: &Path, link: &Path) -> std::io::Result<()> {
    use std::os::windows::fs::{symlink_dir, symlink_file};
    if target.is_dir() { symlink_dir(target, link) } else { symlink_file(target, link) }
}

/// Reads a file, or returns `None` if it does not exist.
fn contents(path: &Path) -> Result<Option<Vec<u8>>> {
    match fs::read(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        result => result.map(Some).with_context(|| format!("cannot read {}", path.display())),
    }
}
