//! `retrocut wrap`: a copy of the wrapper core, tied to one core.

mod info;
mod listing;

use std::env::consts;
use std::path::{self, Path, PathBuf};
use std::{fs, io};

use anyhow::{Context, Result, anyhow, bail, ensure};
use retrocut_harness::{CoreSource, CoreSummary, info_file};
use retrocut_libretro::wrapping::{self, Stamp};

use self::listing::{Listing, info_name};
use crate::retroarch::{Folder, is_same, is_writable};
use crate::usage::usage;
use crate::{companion, output};

#[derive(clap::Args)]
pub struct Args {
    /// The core's library, which is left as it is
    core: PathBuf,
    /// The folder for the new core and its .info file, made if need be [default: the core's, or
    /// if that is read-only, RetroArch's]
    #[arg(long, value_name = "DIR")]
    dir: Option<PathBuf>,
    /// Another folder for the .info file. RetroArch's folders are then left alone, unless
    /// --retroarch-dir or --edit-config is given
    #[arg(long, value_name = "DIR")]
    info_dir: Option<PathBuf>,
    /// The folder of retroarch.cfg [default: that of the RetroArch that has the core, or of all]
    #[arg(long, value_name = "DIR")]
    retroarch_dir: Option<PathBuf>,
    /// Where RetroArch's folders for cores are read-only, point retroarch.cfg at yours, after a backup
    #[arg(long)]
    edit_config: bool,
    /// The wrapper's library [default: the one that came with this command]
    #[arg(long, value_name = "FILE")]
    wrapper: Option<PathBuf>,
    /// Replace files of the same names that this command did not write
    #[arg(long)]
    force: bool,
}

pub fn run(args: Args) -> Result<()> {
    if args.core.to_str().is_some_and(CoreSource::names_builtin) {
        return Err(usage("a built-in core is no file; give the path of a core's library"));
    }
    let summary = CoreSummary::read(&args.core)?;
    let core = path::absolute(&args.core)?;
    ensure!(!is_wrapper(&core), "{} is a wrapper already; wrap the core itself", core.display());
    let name = core.file_name().and_then(|name| name.to_str());
    let name = wrapping::wrapper_name(name.context("the core's file name is not Unicode")?);
    let dir = args.dir.as_deref().map(path::absolute).transpose()?;
    let beside = output::folder_of(&core);
    let names_retroarch = args.retroarch_dir.is_some() || args.edit_config;
    let (mut listings, absence) = match Listing::find(
        args.retroarch_dir.as_deref(),
        &[beside, dir.as_deref().unwrap_or(beside)],
    ) {
        Err(error) if !names_retroarch => (Vec::new(), Some(error)),
        found => (found?, None),
    };
    let original = listings.iter().find_map(|it| it.info_of(&core)).or_else(|| info_file(&core));
    let text = info::text(original.as_deref(), &summary)?;
    let is_for_retroarch = args.info_dir.is_none() || names_retroarch;
    listings.retain(|_| is_for_retroarch);

    let fallback =
        listings.first().map(|it| it.cores.path.clone()).filter(|_| !is_writable(beside));
    let wrapper = dir.or(fallback).unwrap_or_else(|| beside.into()).join(&name);
    let info = args.info_dir.map_or(wrapper.clone(), |dir| dir.join(&name)).with_extension("info");
    // The wrapper and its `.info` file, and then their copies in the folders that RetroArch reads.
    let mut paths = vec![wrapper, info];
    let place = |folder: &Folder, file: &str| {
        (folder.detour.is_none() || args.edit_config).then(|| folder.path.join(file))
    };
    for listing in &listings {
        add_if_new(&mut paths, place(&listing.cores, &name));
        add_if_new(&mut paths, place(&listing.info, &info_name(name.as_ref())));
    }

    let blank = args.wrapper.map_or_else(find_wrapper, Ok)?;
    let file = |path: PathBuf| match path.ends_with(&name) {
        true => {
            Ok(File { bytes: stamped(&blank, &core, &path)?, is_ours: is_wrapper(&path), path })
        }
        false => Ok(File { bytes: text.clone().into(), is_ours: info::is_ours(&path), path }),
    };
    let files = paths.into_iter().map(file).collect::<Result<Vec<_>>>()?;
    write(&files, &core, args.force)?;

    if let Some(error) = absence.filter(|_| is_for_retroarch) {
        log::warn!("RetroArch would give this core no save states, rewind or run-ahead: {error:#}");
    }
    listings.iter().try_for_each(|listing| listing.finish(args.edit_config))
}

struct File {
    path: PathBuf,
    bytes: Vec<u8>,
    /// Whether what is there now was written by this command.
    is_ours: bool,
}

fn add_if_new(paths: &mut Vec<PathBuf>, path: Option<PathBuf>) {
    let is_twin = |a: &Path, b: &Path| {
        a == b
            || a.file_name() == b.file_name() && is_same(output::folder_of(a), output::folder_of(b))
    };
    let path = path.filter(|path| !paths.iter().any(|other| is_twin(other, path)));
    paths.extend(path);
}

/// The wrapper's library, tied to `core` and to the place where it is to lie.
fn stamped(blank: &Path, core: &Path, wrapper: &Path) -> Result<Vec<u8>> {
    let name = blank.display();
    let mut library = fs::read(blank).with_context(|| format!("cannot read the wrapper {name}"))?;
    let stamp = Stamp { core: core.into(), wrapper: wrapper.into() };
    stamp.write(&mut library).map_err(|why| anyhow!("cannot use {name}: {why}"))?;
    Ok(library)
}

/// Writes all of the files or none, and prints their paths.
fn write(files: &[File], core: &Path, force: bool) -> Result<()> {
    for File { path, is_ours, .. } in files {
        output::make_folder(output::folder_of(path))?;
        output::check(path, [core]).map_err(|error| match error.is::<io::Error>() {
            true => anyhow!("{error:#}; choose another folder with --dir or --info-dir"),
            false => error,
        })?;
        if path.exists() && !is_ours && !force {
            bail!("{} exists, and is not retrocut's; pass --force to replace it", path.display());
        }
    }
    // A new file takes the old one's name, so a frontend that has that one loaded is not disturbed.
    files.iter().try_for_each(|file| output::write_file(&file.path, &file.bytes))?;
    output::print(
        &files.iter().map(|file| format!("{}\n", file.path.display())).collect::<String>(),
    )
}

fn is_wrapper(path: &Path) -> bool {
    path.is_file() && fs::read(path).is_ok_and(|bytes| wrapping::is_wrapper(&bytes))
}

fn find_wrapper() -> Result<PathBuf> {
    let file = format!("{}{}{}", consts::DLL_PREFIX, wrapping::LIBRARY, consts::DLL_SUFFIX);
    companion::find(&file).with_context(|| {
        format!(
            "this command came without {file}; take it from a release, or from target/release \
             after `cargo build --release -p retrocut-wrapper`, and name it with --wrapper"
        )
    })
}
