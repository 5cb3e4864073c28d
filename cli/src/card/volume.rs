//! One mounted partition of a card.
//!
//! A *name* here is a path from the top of the partition, with `/` between its parts. Names are
//! looked up in any letter case. FAT does that itself, but a copy of a card on a Linux disk does not.

use std::fmt;
use std::fs::{self, File, TryLockError};
use std::path::{self, Path, PathBuf};

use anyhow::{Result, bail, ensure};

pub struct Card {
    root: PathBuf,
}

impl Card {
    pub fn open(path: &Path) -> Result<Self> {
        let name = path.display();
        ensure!(
            path.exists(),
            "there is no folder {name}; name the folder where the card is mounted"
        );
        ensure!(path.is_dir(), "{name} is not a folder; mount the card, and name its folder");
        // On Windows, `E:` alone means the current folder of that drive.
        let is_drive =
            matches!(path.components().collect::<Vec<_>>()[..], [path::Component::Prefix(_)]);
        let top = if is_drive { path.join(path::Component::RootDir) } else { path.into() };
        Ok(Self { root: path::absolute(top)? })
    }

    pub fn root(&self) -> &Path {
        &self.root
    }

    /// The path of a name, spelled as on the card as far as it exists.
    pub fn path(&self, name: &str) -> PathBuf {
        let mut path = self.root.clone();
        for part in name.split('/').filter(|part| !part.is_empty()) {
            let is_exact = path.join(part).symlink_metadata().is_ok();
            let others = if is_exact { Vec::new() } else { entries(&path) };
            let other = others.iter().find(|other| other.eq_ignore_ascii_case(part));
            path.push(other.map_or(part, String::as_str));
        }
        path
    }

    /// As [`Self::path`], for a name that is to be changed. Names also come from files on the card,
    /// and a link on a firmware's system partition can lead into this computer's own folders.
    pub fn path_to_change(&self, name: &str) -> Result<PathBuf> {
        let is_plain = |part: &str| !["", ".", ".."].contains(&part) && !part.contains(['\\', ':']);
        ensure!(name.split('/').all(is_plain), "{name} is not a name on the card");
        let path = self.path(name);
        let folders = path.ancestors().skip(1).take_while(|folder| *folder != self.root);
        for link in folders.filter(|folder| folder.is_symlink()) {
            let root = self.root.canonicalize()?;
            let stays = link.canonicalize().is_ok_and(|target| target.starts_with(root));
            ensure!(stays, "{} is a link that leads off the card", link.display());
        }
        Ok(path)
    }

    pub fn has(&self, name: &str) -> bool {
        self.path(name).symlink_metadata().is_ok()
    }

    pub fn has_any(&self, names: &[&str]) -> bool {
        names.iter().any(|name| self.has(name))
    }

    /// What a folder holds, sorted. Hidden files are left out, such as macOS's `._NAME`.
    pub fn list(&self, folder: &str) -> Vec<String> {
        let mut names = entries(&self.path(folder));
        names.retain(|name| !name.starts_with('.'));
        names
    }

    /// A file's text, which is empty if it cannot be read.
    pub fn text(&self, name: &str) -> String {
        String::from_utf8_lossy(&fs::read(self.path(name)).unwrap_or_default()).into()
    }

    /// Whether the partition has this label, after which Linux and macOS name its folder.
    pub fn is_labelled(&self, label: &str) -> bool {
        self.root.file_name().is_some_and(|name| name.eq_ignore_ascii_case(label))
    }

    /// Locks the top folder, on systems that can. A second run would take the first for an
    /// interrupted one, and undo it.
    pub fn lock(&self) -> Result<Option<File>> {
        let folder = File::open(&self.root).ok();
        if let Some(Err(TryLockError::WouldBlock)) = folder.as_ref().map(File::try_lock) {
            bail!("another retrocut is changing {self}; wait for it to end");
        }
        Ok(folder)
    }
}

impl fmt::Display for Card {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.root.display().fmt(formatter)
    }
}

/// Whether the name is `folder` or lies in it.
pub fn is_within(name: &str, folder: &str) -> bool {
    name.split_at_checked(folder.len()).is_some_and(|(start, rest)| {
        start.eq_ignore_ascii_case(folder) && (rest.is_empty() || rest.starts_with('/'))
    })
}

/// The sorted names in a folder, or none if it cannot be read.
pub fn entries(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut names: Vec<_> = entries.flat_map(|entry| entry.file_name().into_string()).collect();
    names.sort();
    names
}
