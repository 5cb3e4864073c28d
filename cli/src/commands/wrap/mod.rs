//! `retrocut wrap` makes a copy of the wrapper core that is tied to one core, and registers it with
//! RetroArch.

mod core_folders;
mod files;
mod info;
mod same_name;
mod signature;

use std::env::consts;
use std::path::{self, Path, PathBuf};

use anyhow::{Context, Result, ensure};
use retrocut_harness::{CoreSource, CoreSummary, info_file};
use retrocut_libretro::stamp;

use self::core_folders::CoreFolders;
use self::files::{WrapperFiles, is_wrapper};
use crate::args::usage;
use crate::files::{bundled::Library, output};
use crate::retroarch::{find_core, is_writable};

#[derive(clap::Args)]
pub struct Args {
    /// The name of an installed core, such as nestopia, or the path of its library. It is left as
    /// it is
    core: PathBuf,
    /// The folder for the new core and its .info file, created if missing [default: the core's, or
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
    /// If RetroArch's folders for cores are read-only, back up retroarch.cfg and point it at your own
    #[arg(long)]
    edit_config: bool,
    /// Give the wrapper the core's own file name, as MinUI and NextUI need to find your states and
    /// settings. No .info file is written, and the core may be for another processor
    #[arg(long, requires = "dir", conflicts_with_all = ["info_dir", "retroarch_dir", "edit_config"])]
    keep_name: bool,
    /// The wrapper's library [default: the one that came with this command]
    #[arg(long, value_name = "FILE")]
    wrapper: Option<PathBuf>,
    /// Replace files of the same names that this command did not write
    #[arg(long)]
    force: bool,
}

pub fn run(args: Args, embedded: Option<&'static [u8]>) -> Result<()> {
    if args.core.to_str().is_some_and(CoreSource::names_builtin) {
        return Err(usage("a built-in core is no file; give the path of a core's library"));
    }
    let core = find_core(&args.core, Path::new(""), args.retroarch_dir.as_deref())?;
    if let Some(dir) = args.dir.as_deref().filter(|_| args.keep_name) {
        let template = find_wrapper(args.wrapper.as_deref(), embedded)?;
        return same_name::wrap(&core, dir, template, args.force);
    }
    let summary = CoreSummary::read(&core)?;
    let core = path::absolute(&core)?;
    ensure!(!is_wrapper(&core), "{} is a wrapper already; wrap the core itself", core.display());
    let name = core.file_name().and_then(|name| name.to_str());
    let name = stamp::wrapper_name(name.context("the core's file name is not Unicode")?);
    let dir = args.dir.as_deref().map(path::absolute).transpose()?;
    let core_folder = output::folder_of(&core);
    let names_retroarch = args.retroarch_dir.is_some() || args.edit_config;
    let (mut installations, not_found) = match CoreFolders::find(
        args.retroarch_dir.as_deref(),
        &[core_folder, dir.as_deref().unwrap_or(core_folder)],
    ) {
        Err(error) if !names_retroarch => (Vec::new(), Some(error)),
        found => (found?, None),
    };
    let original =
        installations.iter().find_map(|it| it.info_of(&core)).or_else(|| info_file(&core));
    let text = info::text(original.as_deref(), &summary)?;
    // The core's path may be a link that `--edit-config` made and `uninstall` will remove, so the
    // wrapper is tied to the link's target.
    let real_core = installations.iter().find_map(|it| it.target_of(&core)).unwrap_or(core.clone());
    let is_for_retroarch = args.info_dir.is_none() || names_retroarch;
    installations.retain(|_| is_for_retroarch);

    let fallback =
        installations.first().map(|it| it.cores.path.clone()).filter(|_| !is_writable(core_folder));
    let wrapper = dir.or(fallback).unwrap_or_else(|| core_folder.into()).join(&name);
    let info = args.info_dir.map_or(wrapper.clone(), |dir| dir.join(&name)).with_extension("info");
    let template = find_wrapper(args.wrapper.as_deref(), embedded)?;
    let files = WrapperFiles { core: real_core, template, info: text, force: args.force };
    installations.iter().try_for_each(|installation| installation.remove_link(&wrapper))?;
    files.write(Some(&wrapper), Some(&info))?;

    // The wrapper now exists. A problem with a RetroArch that the user did not name is only a
    // warning.
    let registered =
        installations.iter().map(|it| it.register(&files, [&wrapper, &info], args.edit_config));
    for error in registered.filter_map(Result::err).chain(not_found.filter(|_| is_for_retroarch)) {
        if names_retroarch {
            return Err(error);
        }
        log::warn!("RetroArch would give this core no save states, rewind or run-ahead: {error:#}");
    }
    Ok(())
}

fn find_wrapper(given: Option<&Path>, embedded: Option<&'static [u8]>) -> Result<Library> {
    let file = format!("{}{}{}", consts::DLL_PREFIX, stamp::LIBRARY, consts::DLL_SUFFIX);
    Library::find(given, embedded, &file)?.with_context(|| {
        format!(
            "this command came without {file}; take it from a release, or from target/release \
             after `cargo build --release -p retrocut-wrapper`, and name it with --wrapper"
        )
    })
}
