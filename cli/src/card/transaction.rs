//! Changing many files on a card so that all of the changes happen or none does.
//!
//! 1. The new files are written into a staging folder, as `N.new`. A full card fails here.
//! 2. A journal is written beside them, which lists what is about to change.
//! 3. Each old file is renamed to `N.old` in that folder, and the new one into its place.
//! 4. The journal is deleted, which commits the changes, and then the staging folder is.
//!
//! While the journal exists, [`recover`] can undo step 3 with no need of free space. It runs after a
//! failure, or at the start of the next run if this one is interrupted. Links are not used, as FAT
//! has none.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail, ensure};
use serde::{Deserialize, Serialize};

use super::record::Found;
use super::volume::{Card, entries};
use crate::files::{hash, output};
use crate::retroarch::is_locked;

const STAGING: &str = "retrocut-card.part";
const JOURNAL: &str = "journal";

#[derive(Default)]
pub struct Transaction<'a> {
    journal: Journal,
    /// The new contents for each of the journal's files.
    contents: Vec<Option<Cow<'a, [u8]>>>,
    /// The folders to remove afterwards, if they are empty.
    prunable: BTreeSet<String>,
}

#[derive(Default, Deserialize, Serialize)]
struct Journal {
    /// Each name, with the hash of its new contents unless it is removed.
    files: Vec<(String, Option<String>)>,
    /// The folders that have to be made. A folder sorts before those inside it.
    folders: BTreeSet<String>,
}

impl<'a> Transaction<'a> {
    pub fn write(&mut self, card: &Card, name: &str, bytes: impl Into<Cow<'a, [u8]>>) {
        let bytes = bytes.into();
        let folders = name.rmatch_indices('/').map(|(end, _)| &name[..end]);
        let missing = folders.take_while(|folder| !card.path(folder).is_dir());
        self.journal.folders.extend(missing.map(String::from));
        self.journal.files.push((name.into(), Some(hash::sha256(&[&bytes]))));
        self.contents.push(Some(bytes));
    }

    pub fn remove(&mut self, name: &str) {
        self.journal.files.push((name.into(), None));
        self.contents.push(None);
    }

    pub fn prune(&mut self, folders: BTreeSet<String>) {
        self.prunable = folders;
    }

    pub fn new_folders(&self) -> impl Iterator<Item = &String> {
        self.journal.folders.iter()
    }

    pub fn run(self, card: &Card) -> Result<()> {
        if self.journal.files.is_empty() {
            return Ok(());
        }
        let paths = self.journal.files.iter().map(|(name, _)| card.path_to_change(name));
        let (paths, staging) = (paths.collect::<Result<Vec<_>>>()?, card.path(STAGING));
        check_writable(paths.iter().chain([&staging]))?;
        if let Some(name) = self.new_folders().find(|name| card.has(name)) {
            bail!("{} is in the way of a folder; rename it", card.path(name).display());
        }
        if let Err(error) = self.commit(card, &staging, &paths) {
            let error = self.explained(error);
            return Err(match recover(card) {
                Ok(()) => anyhow!("{error:#}. The card is as it was."),
                Err(_) => anyhow!("{error:#}. The next install or uninstall will undo this one."),
            });
        }
        let tidied = clear(&staging).and_then(|()| remove_empty_folders(card, &self.prunable));
        tidied.unwrap_or_else(|error| log::warn!("{error:#}"));
        Ok(())
    }

    fn commit(&self, card: &Card, staging: &Path, paths: &[PathBuf]) -> Result<()> {
        make_folder(staging)?;
        for (index, (path, bytes)) in paths.iter().zip(&self.contents).enumerate() {
            let Some(bytes) = bytes else { continue };
            let is_program = path.extension().is_some_and(|end| end == "so" || end == "sh");
            write_new(&staged(staging, index, "new"), bytes, is_program)
                .with_context(|| format!("cannot write {}", path.display()))?;
        }
        let journal = staging.join(JOURNAL);
        write_new(&journal, &serde_json::to_vec(&self.journal)?, false)
            .with_context(|| format!("cannot write {}", journal.display()))?;
        flush([staging, card.root()]);

        self.new_folders().try_for_each(|name| make_folder(&card.path(name)))?;
        for (index, (path, bytes)) in paths.iter().zip(&self.contents).enumerate() {
            if path.exists() {
                rename(path, &staged(staging, index, "old"))?;
            }
            if bytes.is_some() {
                rename(&staged(staging, index, "new"), path)?;
            }
        }
        flush(paths.iter().map(|path| output::folder_of(path)).collect::<BTreeSet<_>>());
        remove_file(&journal)
    }

    /// Adds what the user can do about the usual causes.
    fn explained(&self, error: anyhow::Error) -> anyhow::Error {
        use ErrorKind::*;
        match error.downcast_ref::<io::Error>().map(io::Error::kind) {
            Some(StorageFull | QuotaExceeded | FileTooLarge) => {
                // Every file takes whole clusters, which are this large on most FAT32 cards.
                let sizes =
                    self.contents.iter().flatten().map(|it| it.len().next_multiple_of(32 << 10));
                let megabytes = sizes.sum::<usize>().div_ceil(1 << 20);
                error.context(format!("the card is full; about {megabytes} MB must be free"))
            }
            Some(ReadOnlyFilesystem | PermissionDenied) => error.context(READ_ONLY),
            _ => error,
        }
    }
}

const READ_ONLY: &str =
    "the card is read-only; check its lock switch and your right to write to it";

/// Refuses files whose folder is marked as read-only, before anything is changed.
pub fn check_writable<'a>(paths: impl Iterator<Item = &'a PathBuf>) -> Result<()> {
    for path in paths {
        let folder = path.ancestors().skip(1).find(|folder| folder.exists()).unwrap_or(path);
        ensure!(!is_locked(folder), "{READ_ONLY}: cannot write to {}", folder.display());
    }
    Ok(())
}

pub fn was_interrupted(card: &Card) -> bool {
    card.path(STAGING).is_dir()
}

/// Undoes a transaction that was not committed, and removes its staging folder. It can itself be
/// interrupted and run again.
pub fn recover(card: &Card) -> Result<()> {
    if !was_interrupted(card) {
        return Ok(());
    }
    let journal = card.path_to_change(&format!("{STAGING}/{JOURNAL}"))?;
    let staging = output::folder_of(&journal);
    if journal.exists() {
        let text =
            fs::read(&journal).with_context(|| format!("cannot read {}", journal.display()))?;
        // If the journal is incomplete, nothing has been moved yet.
        let Journal { files, folders } = serde_json::from_slice(&text).unwrap_or_default();
        for (index, (name, hash)) in files.iter().enumerate().rev() {
            let path = card.path_to_change(name)?;
            let was_moved = !staged(staging, index, "new").exists();
            if let Some(hash) = hash
                && was_moved
                && Found::at(&path)?.is(hash)
            {
                remove_file(&path)?;
            }
            // A file that the user has put there or edited since the interruption stays.
            let old = staged(staging, index, "old");
            if old.exists() && Found::at(&path)? == Found::Nothing {
                output::make_folder(output::folder_of(&path))?;
                rename(&old, &path)?;
            }
        }
        remove_empty_folders(card, &folders)?;
        remove_file(&journal)?;
    }
    clear(staging)
}

/// Deletes the staging folder, once it has no journal.
fn clear(staging: &Path) -> Result<()> {
    for name in entries(staging).iter().filter(|it| it.ends_with(".new") || it.ends_with(".old")) {
        remove_file(&staging.join(name))?;
    }
    fs::remove_dir(staging).with_context(|| format!("cannot remove {}", staging.display()))
}

/// The deepest go first, as a folder sorts before those inside it.
pub fn remove_empty_folders(card: &Card, folders: &BTreeSet<String>) -> Result<()> {
    for name in folders.iter().rev() {
        let path = card.path_to_change(name)?;
        if !path.is_symlink() && fs::read_dir(&path).is_ok_and(|mut it| it.next().is_none()) {
            fs::remove_dir(&path).with_context(|| format!("cannot remove {}", path.display()))?;
        }
    }
    Ok(())
}

/// It is no error if the file has gone. macOS deletes its `._NAME` files along with `NAME`.
pub fn remove_file(path: &Path) -> Result<()> {
    match fs::remove_file(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(()),
        result => result.with_context(|| format!("cannot remove {}", path.display())),
    }
}

fn staged(staging: &Path, index: usize, ending: &str) -> PathBuf {
    staging.join(format!("{index}.{ending}"))
}

/// The mode is set on creation, because FAT ignores that but can refuse a later change.
#[cfg_attr(not(unix), expect(unused_variables))]
fn write_new(path: &Path, bytes: &[u8], is_program: bool) -> io::Result<()> {
    let mut options = File::options();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, if is_program { 0o777 } else { 0o666 });
    let mut file = options.write(true).create_new(true).open(path)?;
    file.write_all(bytes)?;
    file.sync_all()
}

/// Writes the folders' entries to the card, on systems that can.
fn flush<'a>(folders: impl IntoIterator<Item = &'a Path>) {
    folders.into_iter().flat_map(File::open).for_each(|folder| _ = folder.sync_all());
}

fn make_folder(path: &Path) -> Result<()> {
    fs::create_dir(path).with_context(|| format!("cannot make the folder {}", path.display()))
}

fn rename(from: &Path, to: &Path) -> Result<()> {
    fs::rename(from, to)
        .with_context(|| format!("cannot move {} to {}", from.display(), to.display()))
}
