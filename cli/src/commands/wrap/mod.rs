//! `retrocut wrap`: a copy of the wrapper core, tied to one core.

mod info;

use std::env::consts;
use std::path::{self, Path, PathBuf};
use std::{fs, io};

use anyhow::{Context, Result, anyhow, bail, ensure};
use retrocut_harness::{CoreSource, CoreSummary};
use retrocut_libretro::wrapping::{self, Stamp};

use crate::usage::usage;
use crate::{companion, output};

#[derive(clap::Args)]
pub struct Args {
    /// The core's library, which is left as it is
    core: PathBuf,
    /// The folder for the new core and its .info file, made if need be [default: the core's]
    #[arg(long, value_name = "DIR")]
    dir: Option<PathBuf>,
    /// Another folder for the .info file, such as RetroArch's Core Info folder
    #[arg(long, value_name = "DIR")]
    info_dir: Option<PathBuf>,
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
    let wrapper = match &args.dir {
        Some(folder) => path::absolute(folder)?.join(&name),
        None => core.with_file_name(&name),
    };
    let info = args.info_dir.map_or(wrapper.clone(), |dir| dir.join(&name)).with_extension("info");

    let blank = args.wrapper.map_or_else(find_wrapper, Ok)?;
    let mut library =
        fs::read(&blank).with_context(|| format!("cannot read the wrapper {}", blank.display()))?;
    let stamp = Stamp { core: core.clone(), wrapper: wrapper.clone() };
    stamp.write(&mut library).map_err(|why| anyhow!("cannot use {}: {why}", blank.display()))?;
    let text = info::text(&core, &summary)?;

    for (path, is_ours) in [(&wrapper, is_wrapper(&wrapper)), (&info, info::is_ours(&info))] {
        output::make_folder(output::folder_of(path))?;
        output::check(path, [&*core]).map_err(|error| match error.is::<io::Error>() {
            true => anyhow!("{error:#}; choose another folder with --dir or --info-dir"),
            false => error,
        })?;
        if path.exists() && !is_ours && !args.force {
            bail!("{} exists, and is not retrocut's; pass --force to replace it", path.display());
        }
    }
    // A new file takes the old one's name, so a frontend that has that one loaded is not disturbed.
    output::write_file(&wrapper, &library)?;
    output::write_file(&info, text.as_bytes())?;
    output::print(&format!("{}\n{}\n", wrapper.display(), info.display()))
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
