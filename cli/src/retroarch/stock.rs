//! Keeping RetroArch's stock files in its menus after a setting is pointed at another folder.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use super::{Folder, Ledger, RetroArch};

/// In a folder that RetroArch browses, the name of the link to the stock one.
pub const LINK: &str = "stock";

/// Links `folder` to the stock folder that it replaces, or is about to, and returns that one.
///
/// A flat folder gets a link for each file, so this must be run again when the stock one changes.
pub fn link(
    retroarch: &RetroArch,
    folder: &Folder,
    ledger: &mut Ledger,
) -> Result<Option<PathBuf>> {
    let Some(stock) = replaced_by(retroarch, folder, ledger) else { return Ok(None) };
    let mut links = BTreeMap::from([(folder.path.join(LINK), stock.clone())]);
    if folder.kind.is_flat {
        let names = file_names(&retroarch.outside_sandbox(&stock))
            .with_context(|| format!("cannot list {}", stock.display()))?;
        links = names.iter().map(|name| (folder.path.join(name), stock.join(name))).collect();
    }
    ledger.link(&folder.path, &links)?;
    Ok(Some(stock))
}

fn replaced_by(retroarch: &RetroArch, folder: &Folder, ledger: &Ledger) -> Option<PathBuf> {
    if let Some(detour) = &folder.detour {
        return detour.stock.clone();
    }
    let edit = ledger.edits.iter().find(|edit| edit.key == folder.kind.key)?;
    let is_in_force = folder.path == Path::new(&edit.new);
    retroarch.resolve(folder.kind, edit.old.as_deref()).ok().filter(|_| is_in_force)
}

/// RetroArch writes its own cache and marks beside the files, and must be free to.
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
