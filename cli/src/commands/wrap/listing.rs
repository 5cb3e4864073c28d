//! Getting a wrapper onto RetroArch's list of cores.
//!
//! RetroArch allows save states, rewind and run-ahead only for a core whose file name it finds in
//! its Cores folder, with an `.info` file in its Core Info folder.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::files::{Files, core_of};
use crate::files::output::folder_of;
use crate::retroarch::{CORE_INFO, CORES, Folder, Ledger, RetroArch, is_same, settings, stock};

const LOST: &str = "save states, rewind or run-ahead";

/// One RetroArch, and where its two folders are.
pub struct Listing {
    retroarch: RetroArch,
    pub cores: Folder,
    info: Folder,
}

impl Listing {
    /// The RetroArch in `given`; else those that keep their cores in one of `folders`; else all.
    pub fn find(given: Option<&Path>, folders: &[&Path]) -> Result<Vec<Self>> {
        let list = |retroarch: RetroArch| {
            let [cores, info] = [&CORES, &CORE_INFO].map(|kind| retroarch.folder_for(kind));
            Self { retroarch, cores, info }
        };
        let (owners, others): (Vec<_>, _) =
            RetroArch::find(given)?.into_iter().map(list).partition(|listing| {
                let theirs = listing.cores.in_use();
                theirs.is_some_and(|theirs| folders.iter().any(|folder| is_same(folder, theirs)))
            });
        Ok(if owners.is_empty() { others } else { owners })
    }

    /// The `.info` file that this RetroArch reads for a core.
    pub fn info_of(&self, core: &Path) -> Option<PathBuf> {
        let path = self.info.in_use()?.join(info_name(core));
        // It can be a link that leads into the Flatpak.
        let path = path.read_link().map_or(path.clone(), |target| path.with_file_name(target));
        Some(self.retroarch.outside_sandbox(&path)).filter(|path| path.is_file())
    }

    /// Where `path` leads, if it is one of the links that `--edit-config` made.
    pub fn target_of(&self, path: &Path) -> Option<PathBuf> {
        Ledger::open(&self.retroarch.folder, true).ok()?.target_of(path)
    }

    /// Makes room for a file of our own, which would otherwise be written to the stock folder.
    pub fn remove_link(&self, path: &Path) -> Result<()> {
        if self.target_of(path).is_some() {
            fs::remove_file(path).with_context(|| format!("cannot remove {}", path.display()))?;
        }
        Ok(())
    }

    /// Copies the wrapper and its `.info` file into RetroArch's folders unless they are there, and
    /// changes the settings if asked to. Says what is lost where that is not enough.
    pub fn enter(&self, files: &Files, written: [&Path; 2], edit_config: bool) -> Result<()> {
        let name = Path::new(written[0].file_name().unwrap_or_default());
        let mut ledger = Ledger::open(&self.retroarch.folder, false)?;
        let mut lacking = Vec::new();
        let mut places = [None, None];
        let folders = [(&self.cores, name.into()), (&self.info, PathBuf::from(info_name(name)))];
        for ((folder, file), place) in folders.into_iter().zip(&mut places) {
            match self.open(folder, edit_config, &mut ledger)? {
                Some(lack) => lacking.push(lack),
                None => *place = Some(folder.path.join(file)),
            }
        }

        let is_written = |path: &Path| {
            let is_twin = |other: &&Path| {
                other.file_name() == path.file_name() && is_same(folder_of(other), folder_of(path))
            };
            written.iter().any(is_twin)
        };
        let [wrapper, info] = places.map(|place| place.filter(|path| !is_written(path)));
        // RetroArch goes by the name alone, so the player's own wrapper of that name serves both.
        let theirs = wrapper.as_deref().and_then(core_of).filter(|core| core.exists());
        if files.force || theirs.is_none_or(|core| is_same(&core, &files.core)) {
            wrapper.iter().chain(&info).try_for_each(|path| self.remove_link(path))?;
            files.write(wrapper.as_deref(), info.as_deref())?;
        }
        if !lacking.is_empty() {
            let place = self.retroarch.folder.display();
            log::warn!(
                "this core will have no {LOST} in the RetroArch of {place}.{}",
                lacking.concat()
            );
        }
        Ok(())
    }

    /// Has RetroArch read `folder`. Where it cannot, returns the cause and the remedy.
    fn open(
        &self,
        folder: &Folder,
        edit_config: bool,
        ledger: &mut Ledger,
    ) -> Result<Option<String>> {
        let Some(detour) = &folder.detour else {
            // After an earlier edit, this follows what packages have added or removed since.
            _ = stock::link(&self.retroarch, folder, ledger);
            return Ok(None);
        };
        let (reason, setting) = (&detour.reason, folder.kind.setting);
        if !edit_config && detour.stock.is_some() {
            return Ok(Some(format!(
                "\n  {reason}.\n    Close RetroArch and run this command again with --edit-config, \
                 which replaces it with a folder of yours that has links to its files."
            )));
        }
        // Without links to the stock files, the other cores would lose what this one is to gain.
        let problem = match stock::link(&self.retroarch, folder, ledger) {
            Ok(Some(stock)) => {
                eprintln!("{}", settings::point_at(&self.retroarch, folder, ledger)?);
                let stock = stock.display();
                eprintln!(
                    "  It has links to the files in {stock}. After a package adds one, run wrap again."
                );
                return Ok(None);
            }
            Ok(None) => String::new(),
            Err(error) => format!(", and {} stays as it is: {error:#}", folder.kind.key),
        };
        Ok(Some(format!(
            "\n  {reason}{problem}.\n    Set Settings > Directory > {setting} to the full path of a \
             folder that you can write to and run wrap again, or switch on Settings > Core > Bypass \
             Core Info Save States Features."
        )))
    }
}

/// RetroArch drops a last `_suffix` that is not `_libretro`, such as `_android`.
fn info_name(core: &Path) -> String {
    let stem = core.file_stem().unwrap_or_default().to_string_lossy();
    let name = stem.rsplit_once('_').filter(|(_, suffix)| *suffix != "libretro");
    format!("{}.info", name.map_or(&*stem, |(name, _)| name))
}
