//! Registering a wrapper in RetroArch's Cores and Core Info folders.
//!
//! RetroArch allows save states, rewind and run-ahead only for a core whose file name it finds in
//! its Cores folder, with an `.info` file in its Core Info folder.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::files::{WrapperFiles, core_of};
use crate::files::output::folder_of;
use crate::retroarch::{
    CORE_INFO, CORES, Folder, Manifest, RetroArch, is_same, settings, stock_links,
};

const FEATURES: &str = "save states, rewind or run-ahead";

/// The Cores and Core Info folders of one RetroArch installation.
pub struct CoreFolders {
    retroarch: RetroArch,
    pub cores: Folder,
    info: Folder,
}

impl CoreFolders {
    /// Finds the installation in `given`. Without that, finds those that keep their cores in one of
    /// `folders`, or all of them if none does.
    pub fn find(given: Option<&Path>, folders: &[&Path]) -> Result<Vec<Self>> {
        let list = |retroarch: RetroArch| {
            let [cores, info] = [&CORES, &CORE_INFO].map(|kind| retroarch.folder_for(kind));
            Self { retroarch, cores, info }
        };
        let (owners, others): (Vec<_>, _) =
            RetroArch::find(given)?.into_iter().map(list).partition(|installation| {
                let theirs = installation.cores.in_use();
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

    /// The target of `path`, if it is one of the links that `--edit-config` made.
    pub fn target_of(&self, path: &Path) -> Option<PathBuf> {
        Manifest::open(&self.retroarch.folder, true).ok()?.target_of(path)
    }

    /// Removes our link at `path`, if there is one. Writing through it would change the stock
    /// folder.
    pub fn remove_link(&self, path: &Path) -> Result<()> {
        if self.target_of(path).is_some() {
            fs::remove_file(path).with_context(|| format!("cannot remove {}", path.display()))?;
        }
        Ok(())
    }

    /// Copies the wrapper and its `.info` file into RetroArch's folders unless they are there
    /// already, and changes its settings if `edit_config` allows. Warns if RetroArch still cannot
    /// find them.
    pub fn register(
        &self,
        files: &WrapperFiles,
        written: [&Path; 2],
        edit_config: bool,
    ) -> Result<()> {
        let name = Path::new(written[0].file_name().unwrap_or_default());
        let mut manifest = Manifest::open(&self.retroarch.folder, false)?;
        let mut problems = Vec::new();
        let mut paths = [None, None];
        let folders = [(&self.cores, name.into()), (&self.info, PathBuf::from(info_name(name)))];
        for ((folder, file), path) in folders.into_iter().zip(&mut paths) {
            match self.make_visible(folder, edit_config, &mut manifest)? {
                Some(problem) => problems.push(problem),
                None => *path = Some(folder.path.join(file)),
            }
        }

        let is_written = |path: &Path| {
            let is_same_path = |other: &&Path| {
                other.file_name() == path.file_name() && is_same(folder_of(other), folder_of(path))
            };
            written.iter().any(is_same_path)
        };
        let [wrapper, info] = paths.map(|path| path.filter(|path| !is_written(path)));
        // RetroArch matches only the file name. If the player has a wrapper of this name for
        // another copy of the core, it already registers both, and is kept.
        let theirs = wrapper.as_deref().and_then(core_of).filter(|core| core.exists());
        if files.force || theirs.is_none_or(|core| is_same(&core, &files.core)) {
            wrapper.iter().chain(&info).try_for_each(|path| self.remove_link(path))?;
            files.write(wrapper.as_deref(), info.as_deref())?;
        }
        if !problems.is_empty() {
            let location = self.retroarch.folder.display();
            log::warn!(
                "this core will have no {FEATURES} in the RetroArch of {location}.{}",
                problems.concat()
            );
        }
        Ok(())
    }

    /// Makes RetroArch read `folder`. If that is not possible, returns the cause and the remedy.
    fn make_visible(
        &self,
        folder: &Folder,
        edit_config: bool,
        manifest: &mut Manifest,
    ) -> Result<Option<String>> {
        let Some(substitution) = &folder.substitution else {
            // If an earlier run made links, this updates them for files that packages have since
            // added or removed.
            _ = stock_links::link(&self.retroarch, folder, manifest);
            return Ok(None);
        };
        let (reason, setting) = (&substitution.reason, folder.kind.setting);
        if !edit_config && substitution.stock.is_some() {
            return Ok(Some(format!(
                "\n  {reason}.\n    Close RetroArch and run this command again with --edit-config, \
                 which replaces it with a folder of yours that has links to its files."
            )));
        }
        // The setting is changed only if the stock files can be linked. Otherwise every other core
        // would lose its save states.
        let problem = match stock_links::link(&self.retroarch, folder, manifest) {
            Ok(Some(stock)) => {
                eprintln!("{}", settings::point_at(&self.retroarch, folder, manifest)?);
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

/// The name of a core's `.info` file. RetroArch drops a last suffix other than `_libretro`, such as
/// `_android`.
fn info_name(core: &Path) -> String {
    let stem = core.file_stem().unwrap_or_default().to_string_lossy();
    let name = stem.rsplit_once('_').filter(|(_, suffix)| *suffix != "libretro");
    format!("{}.info", name.map_or(&*stem, |(name, _)| name))
}
