//! `retrocut wrap`: a copy of the wrapper core, tied to one core.

mod files;
mod info;
mod listing;

use std::env::consts;
use std::path::{self, PathBuf};

use anyhow::{Context, Result, ensure};
use retrocut_harness::{CoreSource, CoreSummary, info_file};
use retrocut_libretro::wrapping;

use self::files::{Files, is_wrapper};
use self::listing::Listing;
use crate::args::usage;
use crate::files::{bundled, output};
use crate::retroarch::is_writable;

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
    // `uninstall` removes the links that `--edit-config` made, and the wrapper must outlast them.
    let real_core = listings.iter().find_map(|it| it.target_of(&core)).unwrap_or(core.clone());
    let is_for_retroarch = args.info_dir.is_none() || names_retroarch;
    listings.retain(|_| is_for_retroarch);

    let fallback =
        listings.first().map(|it| it.cores.path.clone()).filter(|_| !is_writable(beside));
    let wrapper = dir.or(fallback).unwrap_or_else(|| beside.into()).join(&name);
    let info = args.info_dir.map_or(wrapper.clone(), |dir| dir.join(&name)).with_extension("info");
    let blank = args.wrapper.map_or_else(find_wrapper, Ok)?;
    let files = Files { core: real_core, blank, info: text, force: args.force };
    listings.iter().try_for_each(|listing| listing.remove_link(&wrapper))?;
    files.write(Some(&wrapper), Some(&info))?;

    // The wrapper is made, so trouble with a RetroArch that was not named is no failure.
    let entered = listings.iter().map(|it| it.enter(&files, [&wrapper, &info], args.edit_config));
    for error in entered.filter_map(Result::err).chain(absence.filter(|_| is_for_retroarch)) {
        if names_retroarch {
            return Err(error);
        }
        log::warn!("RetroArch would give this core no save states, rewind or run-ahead: {error:#}");
    }
    Ok(())
}

fn find_wrapper() -> Result<PathBuf> {
    let file = format!("{}{}{}", consts::DLL_PREFIX, wrapping::LIBRARY, consts::DLL_SUFFIX);
    bundled::find_library(&file).with_context(|| {
        format!(
            "this command came without {file}; take it from a release, or from target/release \
             after `cargo build --release -p retrocut-wrapper`, and name it with --wrapper"
        )
    })
}
