//! The record of what is installed on a card, `retrocut-card.json`.
//!
//! Like the manifest of a desktop RetroArch, it knows files by their hash, so that those that the
//! user has changed are kept. Unlike it, it moves between computers, so it holds names on the card
//! and no paths.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::io::ErrorKind;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::firmware::compiled_copy;
use super::plan::Plan;
use super::transaction::{self, Transaction};
use super::volume::{Card, is_within};
use crate::files::hash;
use crate::retroarch::FileChanges;

pub const NAME: &str = "retrocut-card.json";
const VERSION: u64 = 1;

#[derive(Default, Deserialize, PartialEq, Serialize)]
pub struct Record {
    /// The hash of each file as it was written.
    files: BTreeMap<String, String>,
    /// The folders that installing had to make.
    folders: BTreeSet<String>,
    version: u64,
}

/// What has a name on the card.
#[derive(PartialEq)]
pub enum Found {
    Nothing,
    File {
        hash: String,
    },
    /// A folder or a link, which is never ours.
    Other,
}

impl Found {
    pub fn at(path: &Path) -> Result<Self> {
        let look = || match path.symlink_metadata() {
            Ok(it) if it.is_file() => Ok(Self::File { hash: hash::sha256(&[&fs::read(path)?]) }),
            Ok(_) => Ok(Self::Other),
            Err(error)
                if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) =>
            {
                Ok(Self::Nothing)
            }
            Err(error) => Err(error),
        };
        look().with_context(|| format!("cannot read {}", path.display()))
    }

    pub fn is(&self, expected: &str) -> bool {
        matches!(self, Self::File { hash } if hash == expected)
    }
}

impl Record {
    pub fn read(card: &Card) -> Result<Self> {
        if !card.has(NAME) {
            return Ok(Self::default());
        }
        let path = card.path(NAME);
        let name = path.display();
        let text = fs::read(&path).with_context(|| format!("cannot read {name}"))?;
        let text = text.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(&text);
        let json = serde_json::from_slice(text).unwrap_or(Value::Null);
        let is_newer = json["version"].as_u64().is_some_and(|version| version > VERSION);
        ensure!(!is_newer, "{name} is from a newer retrocut; use that one");
        serde_json::from_value(json).ok().with_context(|| {
            format!("{name} is damaged; remove it and the files that it lists, and install anew")
        })
    }

    /// Works out how to get from what is installed to the plan. The new record is among the changes.
    pub fn update<'a>(self, card: &Card, plan: &'a Plan) -> Result<(Transaction<'a>, FileChanges)> {
        let (mut transaction, mut changes) = (Transaction::default(), FileChanges::default());
        let mut new =
            Self { files: BTreeMap::new(), folders: self.folders.clone(), version: VERSION };
        // Another computer can list the same FAT name in another case.
        let mut earlier: BTreeMap<_, _> =
            self.files.iter().map(|file| (file.0.to_ascii_lowercase(), file)).collect();
        for (name, bytes) in &plan.files {
            let path = card.path_to_change(name)?;
            let (found, hash) = (Found::at(&path)?, hash::sha256(&[bytes]));
            let mut recorded = earlier.remove(&name.to_ascii_lowercase()).map(|it| it.1.clone());
            if found.is(&hash) {
                changes.up_to_date += 1;
                // A copy that the user made stays theirs.
                recorded = recorded.and(Some(hash));
            } else if found == Found::Nothing || recorded.as_ref().is_some_and(|old| found.is(old))
            {
                changes.written += 1;
                transaction.write(card, name, &bytes[..]);
                compiled_copy(card, name).inspect(|copy| transaction.remove(copy));
                recorded = Some(hash);
            } else {
                changes.kept.push(path);
            }
            new.files.extend(recorded.map(|hash| (name.clone(), hash)));
        }
        for (name, hash) in earlier.into_values() {
            if plan.untouched.iter().any(|untouched| is_within(name, untouched)) {
                new.files.insert(name.clone(), hash.clone());
            } else if is_removable(&card.path_to_change(name)?, hash, &mut changes)? {
                transaction.remove(name);
                compiled_copy(card, name).inspect(|copy| transaction.remove(copy));
            }
        }
        new.folders.extend(transaction.new_folders().cloned());
        if new != self && (card.has(NAME) || !new.files.is_empty()) {
            transaction.write(
                card,
                NAME,
                (serde_json::to_string_pretty(&new)? + "\n").into_bytes(),
            );
        }
        transaction.prune(new.folders);
        Ok((transaction, changes))
    }

    /// It only deletes, so it works on a full card. The record goes last, so that running it again
    /// finishes a run that failed.
    pub fn uninstall(self, card: &Card, dry_run: bool) -> Result<FileChanges> {
        let (mut changes, mut paths) = (FileChanges::default(), Vec::new());
        for (name, hash) in &self.files {
            let path = card.path_to_change(name)?;
            if is_removable(&path, hash, &mut changes)? {
                paths.extend(
                    compiled_copy(card, name).map(|it| card.path_to_change(&it)).transpose()?,
                );
                paths.push(path);
            }
        }
        if dry_run || !card.has(NAME) {
            return Ok(changes);
        }
        let record = card.path(NAME);
        transaction::check_writable(paths.iter().chain([&record]))?;
        let remove = || {
            paths.iter().try_for_each(|path| transaction::remove_file(path))?;
            transaction::remove_empty_folders(card, &self.folders)?;
            transaction::remove_file(&record)
        };
        remove().context("the card is only partly cleared; mend the cause and uninstall again")?;
        Ok(changes)
    }
}

/// Whether the file is there as it was written. The answer is also counted in `changes`.
fn is_removable(path: &Path, hash: &str, changes: &mut FileChanges) -> Result<bool> {
    let found = Found::at(path)?;
    if found.is(hash) {
        changes.removed += 1;
    } else if found != Found::Nothing {
        changes.kept.push(path.into());
    }
    Ok(found.is(hash))
}
