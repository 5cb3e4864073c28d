//! Links to the stock files, which are those that came with RetroArch. They keep these files in its
//! menus after a setting is pointed at a substitute folder.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use super::{Folder, Manifest, RetroArch};

/// The name of the link to the stock folder, in a folder whose subfolders can be browsed.
pub const LINK: &str = "stock";

/// Links `folder` to the stock folder that it replaces or is about to replace, and returns the
/// stock folder.
///
/// A flat folder gets a link for each file, so this must be run again when the stock one changes.
pub fn link(
    retroarch: &RetroArch,
    folder: &Folder,
    manifest: &mut Manifest,
) -> Result<Option<PathBuf>> {
    let Some(stock) = replaced_by(retroarch, folder, manifest) else { return Ok(None) };
    let mut links = BTreeMap::from([(folder.path.join(LINK), stock.clone())]);
    if folder.kind.is_flat {
        let names = file_names(&retroarch.outside_sandbox(&stock))
            .with_context(|| format!("cannot list {}", stock.display()))?;
        links = names.iter().map(|name| (folder.path.join(name), stock.join(name))).collect();
    }
    manifest.link(&folder.path, &links)?;
    Ok(Some(stock))
}

fn replaced_by(retroarch: &RetroArch, folder: &Folder, manifest: &Manifest) -> Option<PathBuf> {
    if let Some(substitution) = &folder.substitution {
        return substitution.stock.clone();
    }
    let edit = manifest.edits.iter().find(|edit| edit.key == folder.kind.key)?;
    let is_in_force = folder.path == Path::new(&edit.new);
    retroarch.resolve(folder.kind, edit.old.as_deref()).ok().filter(|_| is_in_force)
}

/// The files to link. `core_info.cache` and `core_info.refresh` are left out, as RetroArch must be
/// able to write its own.
fn file_names(folder: &Path) -> Result<Vec<PathBuf>> {
    ensure!(folder.is_dir(), "there is no such folder");
    let mut names = Vec::new();
    for entry in fs::read_dir(folder)? {
        let name = PathBuf::from(entry?.file_name());
        if name.file_stem().is_some_and(|stem| stem != "core_info") {
            names.push(name);
        }
    }
    Ok(names)
}
