//! The record of what was installed, by which the user's own changes are told from ours.

use std::collections::{BTreeMap, BTreeSet};
use std::env::consts::DLL_EXTENSION;
use std::fs;
use std::io::ErrorKind;
#[cfg(unix)]
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};

use super::settings::Edit;
use crate::files::{hash, output};

const NAME: &str = "retrocut-installed.json";
const VERSION: u64 = 1;

pub struct Ledger {
    /// RetroArch's folder. Paths inside it are stored without it, as a portable copy moves.
    root: PathBuf,
    dry_run: bool,
    /// What each file was when it was written. While it is being replaced, it may be either.
    files: BTreeMap<PathBuf, BTreeSet<String>>,
    /// Each symbolic link, and what it points to.
    links: BTreeMap<PathBuf, PathBuf>,
    /// The folders that installing had to make.
    folders: BTreeSet<PathBuf>,
    pub edits: Vec<Edit>,
}

#[derive(Default)]
pub struct Tally {
    pub written: usize,
    pub current: usize,
    pub removed: usize,
    /// The files that the user changed or put there.
    pub kept: Vec<PathBuf>,
}

impl Ledger {
    pub fn open(root: &Path, dry_run: bool) -> Result<Self> {
        let (files, links, folders, edits) = Default::default();
        let (mut ledger, path) =
            (Self { root: root.into(), dry_run, files, links, folders, edits }, root.join(NAME));
        if let Some(bytes) = contents(&path)? {
            let (record, name) =
                (serde_json::from_slice(&bytes).unwrap_or(Value::Null), path.display());
            let is_newer = record["version"].as_u64().is_some_and(|version| version > VERSION);
            ensure!(!is_newer, "{name} is from a newer retrocut; use that one");
            ledger.parse(&record).with_context(|| {
                format!(
                    "{name} is damaged; remove it and the folders named retrocut, and install anew"
                )
            })?;
        }
        Ok(ledger)
    }

    /// Writes `files`, and removes what an earlier version had besides, unless it is in `spared`.
    pub fn install(&mut self, files: &[(PathBuf, &[u8])], spared: Option<&Path>) -> Result<Tally> {
        let (mut tally, mut due) = (Tally::default(), Vec::new());
        for (path, bytes) in files {
            match contents(path)? {
                Some(old) if old == *bytes => tally.current += 1,
                Some(old) if !self.is_ours(path, &old) => tally.kept.push(path.clone()),
                _ => due.push((path, *bytes)),
            }
        }
        // The record goes first, so that a run that is cut short leaves nothing unaccounted for.
        for &(path, bytes) in &due {
            self.files.entry(path.clone()).or_default().insert(hash::sha256(&[bytes]));
            self.note_missing_folders(path);
        }
        self.save()?;
        for &(path, bytes) in &due {
            if !self.dry_run {
                self.make_way(path)?;
                output::write_file_and_folder(path, bytes)?;
            }
            self.files.insert(path.clone(), [hash::sha256(&[bytes])].into());
        }
        tally.written = due.len();
        let is_wanted = |path: &Path| {
            spared.is_some_and(|folder| path.starts_with(folder))
                || files.iter().any(|(wanted, _)| wanted == path)
        };
        self.remove(|path| !is_wanted(path), &mut tally)
            .unwrap_or_else(|error| log::warn!("{error:#}"));
        self.save()?;
        Ok(tally)
    }

    /// Makes `wanted`, each a path and its target, our only links in `folder`. A name that something
    /// else has is left to it.
    pub fn link(&mut self, folder: &Path, wanted: &BTreeMap<PathBuf, PathBuf>) -> Result<()> {
        if self.dry_run {
            return Ok(());
        }
        self.unlink(|path, target| {
            path.parent() == Some(folder) && wanted.get(path).is_none_or(|new| new != target)
        })?;
        let due: Vec<_> =
            wanted.iter().filter(|(path, _)| path.symlink_metadata().is_err()).collect();
        for &(path, target) in &due {
            self.links.insert(path.clone(), target.clone());
            self.note_missing_folders(path);
        }
        self.save()?;
        due.into_iter().try_for_each(|(path, target)| {
            output::make_folder(folder)?;
            symlink(target, path)
                .with_context(|| format!("cannot make the link {}", path.display()))
        })
    }

    /// Where `path` leads, if it is still a link that was made here.
    pub fn target_of(&self, path: &Path) -> Option<PathBuf> {
        fs::read_link(path).ok().filter(|target| self.links.get(path) == Some(target))
    }

    pub fn record(&mut self, edit: Edit) -> Result<()> {
        self.edits.retain(|earlier| earlier.key != edit.key);
        self.edits.push(edit);
        self.save()
    }

    pub fn uninstall(mut self) -> Result<Tally> {
        let mut tally = Tally::default();
        self.unlink(|_, _| true)?;
        self.remove(|_| true, &mut tally)?;
        let path = self.root.join(NAME);
        if !self.dry_run && path.exists() {
            fs::remove_file(&path).with_context(|| format!("cannot remove {}", path.display()))?;
        }
        Ok(tally)
    }

    fn unlink(&mut self, is_due: impl Fn(&Path, &Path) -> bool) -> Result<()> {
        for (path, _) in self.links.clone().iter().filter(|(path, target)| is_due(path, target)) {
            if !self.dry_run && self.target_of(path).is_some() {
                // Windows takes a link to a folder for a folder.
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

    fn is_ours(&self, path: &Path, bytes: &[u8]) -> bool {
        self.files.get(path).is_some_and(|hashes| hashes.contains(&hash::sha256(&[bytes])))
    }

    /// Windows lets a loaded library be renamed, but not replaced. A later run removes it.
    fn make_way(&mut self, path: &Path) -> Result<()> {
        if cfg!(windows)
            && path.exists()
            && path.extension().is_some_and(|end| end == DLL_EXTENSION)
        {
            let mut names = (1..).map(|number| path.with_extension(format!("old-{number}")));
            let aside = names.find(|name| !name.exists()).expect("endless names");
            self.files.insert(aside.clone(), self.files[path].clone());
            self.save()?;
            fs::rename(path, aside)
                .with_context(|| format!("cannot replace {}", path.display()))?;
        }
        Ok(())
    }

    fn remove(&mut self, is_due: impl Fn(&Path) -> bool, tally: &mut Tally) -> Result<()> {
        for path in self.files.keys().filter(|path| is_due(path)).cloned().collect::<Vec<_>>() {
            match contents(&path)? {
                Some(bytes) if self.is_ours(&path, &bytes) => {
                    if !self.dry_run {
                        fs::remove_file(&path).with_context(|| {
                            format!("cannot remove {}; is RetroArch running?", path.display())
                        })?;
                    }
                    tally.removed += 1;
                }
                Some(_) => tally.kept.push(path.clone()),
                None => {}
            }
            self.files.remove(&path);
        }
        // The deepest first. One that still holds something stays.
        for folder in self.folders.clone().iter().rev().filter(|_| !self.dry_run) {
            if fs::remove_dir(folder).is_ok() {
                self.folders.remove(folder);
            }
        }
        Ok(())
    }

    fn parse(&mut self, record: &Value) -> Option<()> {
        let text = |value: &Value| value.as_str().map(String::from);
        for (path, hashes) in record["files"].as_object()? {
            let hashes = hashes.as_array()?.iter().map(text).collect::<Option<_>>()?;
            self.files.insert(self.root.join(path), hashes);
        }
        // A record need not have this key.
        for (path, target) in record["links"].as_object().into_iter().flatten() {
            self.links.insert(self.root.join(path), target.as_str()?.into());
        }
        for folder in record["folders"].as_array()? {
            self.folders.insert(self.root.join(folder.as_str()?));
        }
        for edit in record["settings"].as_array()? {
            let [key, old, new, backup] =
                ["key", "old", "new", "backup"].map(|name| text(&edit[name]));
            self.edits.push(Edit { key: key?, old, new: new?, backup: self.root.join(backup?) });
        }
        Some(())
    }

    fn save(&self) -> Result<()> {
        if self.dry_run {
            return Ok(());
        }
        let name =
            |path: &Path| path.strip_prefix(&self.root).unwrap_or(path).display().to_string();
        let files = self.files.iter().map(|(path, hashes)| (name(path), json!(hashes)));
        let links =
            self.links.iter().map(|(path, to)| (name(path), json!(to.display().to_string())));
        let edit = |Edit { key, old, new, backup }: &Edit| json!({ "key": key, "old": old, "new": new, "backup": name(backup) });
        let record = json!({
            "version": VERSION,
            "files": files.collect::<Value>(),
            "links": links.collect::<Value>(),
            "folders": self.folders.iter().map(|folder| name(folder)).collect::<Value>(),
            "settings": self.edits.iter().map(edit).collect::<Value>(),
        });
        output::write_file(&self.root.join(NAME), format!("{record:#}\n").as_bytes())
    }
}

#[cfg(windows)]
fn symlink(target: &Path, link: &Path) -> std::io::Result<()> {
    use std::os::windows::fs::{symlink_dir, symlink_file};
    if target.is_dir() { symlink_dir(target, link) } else { symlink_file(target, link) }
}

/// `None` if there is no such file.
fn contents(path: &Path) -> Result<Option<Vec<u8>>> {
    match fs::read(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        result => result.map(Some).with_context(|| format!("cannot read {}", path.display())),
    }
}
