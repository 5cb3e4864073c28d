//! Getting a wrapper onto RetroArch's list of cores.
//!
//! RetroArch allows save states, rewind and run-ahead only for a core whose file name it finds in
//! its Cores folder, with an `.info` file in its Core Info folder.

use std::path::{Path, PathBuf};

use anyhow::Result;

use crate::output;
use crate::retroarch::{CORE_INFO, CORES, Folder, Ledger, RetroArch, is_same, settings, stock};

const LOST: &str = "save states, rewind and run-ahead";

/// One RetroArch, and where its two folders are.
pub struct Listing {
    retroarch: RetroArch,
    pub cores: Folder,
    pub info: Folder,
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

    /// After the files are written: changes the settings if asked to, or says what is lost.
    pub fn finish(&self, edit_config: bool) -> Result<()> {
        let mut ledger = Ledger::open(&self.retroarch.folder, false)?;
        for folder in [&self.cores, &self.info] {
            match &folder.detour {
                Some(_) if edit_config => self.redirect(folder, &mut ledger)?,
                Some(_) => {}
                // Cores that a package has brought since an earlier edit.
                None => _ = stock::link(&self.retroarch, folder, &mut ledger),
            }
        }
        if !edit_config {
            self.warn_of_detours();
        }
        // RetroArch's cache remembers that a core had no file, until this mark appears.
        let is_ours_to_write = edit_config || self.info.detour.is_none();
        if is_ours_to_write && self.info.path.join("core_info.cache").exists() {
            output::write_file(&self.info.path.join("core_info.refresh"), &[])?;
        }
        Ok(())
    }

    /// Without links to the stock files, the other cores would lose what this one is to gain.
    fn redirect(&self, folder: &Folder, ledger: &mut Ledger) -> Result<()> {
        let setting = folder.kind.setting;
        let problem = match stock::link(&self.retroarch, folder, ledger) {
            Ok(Some(stock)) => {
                eprintln!("{}", settings::point_at(&self.retroarch, folder, ledger)?);
                eprintln!(
                    "  It has links to the files in {}. After a package adds one, run wrap again.",
                    stock.display()
                );
                return Ok(());
            }
            Ok(None) => "the folder that it stands for is unknown".into(),
            Err(error) => format!("{error:#}"),
        };
        log::warn!(
            "{} stays as it is ({problem}), so this core has no {LOST}. Set Settings > Directory > \
             {setting} to a folder that you can write to and run wrap again, or switch on Settings \
             > Core > Bypass Core Info Save States Features.",
            folder.kind.key
        );
        Ok(())
    }

    fn warn_of_detours(&self) {
        let detours = [&self.cores, &self.info].into_iter().flat_map(|folder| &folder.detour);
        let reasons: String = detours.map(|detour| format!("\n  {}.", detour.reason)).collect();
        if !reasons.is_empty() {
            log::warn!(
                "this core will have no {LOST} in the RetroArch of {}.{reasons}\n  To have them, \
                 close RetroArch and run this command again with --edit-config. That points the \
                 setting at a folder of yours with links to the stock files, and `retrocut \
                 uninstall` undoes it.",
                self.retroarch.folder.display()
            );
        }
    }
}

/// RetroArch drops a last `_suffix` that is not `_libretro`, such as `_android`.
pub fn info_name(core: &Path) -> String {
    let stem = core.file_stem().unwrap_or_default().to_string_lossy();
    let name = stem.rsplit_once('_').filter(|(_, suffix)| *suffix != "libretro");
    format!("{}.info", name.map_or(&*stem, |(name, _)| name))
}
