//! `retrocut export` writes a chain as shaders or as a preset for another program.

use std::fs;
use std::path::PathBuf;

use anyhow::{Result, bail};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use retrocut_export::{Form, Target};

use crate::console;
use crate::files::output;
use crate::filter::ChainArgs;

#[derive(clap::Args)]
pub struct Args {
    /// The program to write for
    #[arg(long, value_parser = target())]
    target: Target,
    /// The folder for the files, created if it is missing
    #[arg(short, long, value_name = "DIR", default_value = ".")]
    output: PathBuf,
    /// What the files' names start with [default: the chain]
    #[arg(long, value_parser = name)]
    name: Option<String>,
    /// Write a cheaper slang or GLSL preset, which cannot be stacked with other presets
    #[arg(long)]
    standalone: bool,
    /// Replace files of the same names
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    filter: ChainArgs,
}

pub fn run(args: Args) -> Result<()> {
    let chain = args.filter.chain()?;
    let name = args.name.unwrap_or_else(|| args.filter.names().collect::<Vec<_>>().join("+"));
    let form = if args.standalone { Form::Standalone } else { Form::Stackable };
    let files = args.target.export_as(form, &chain, &name)?;
    if args.standalone && ![Target::Slang, Target::Glsl].contains(&args.target) {
        log::warn!("--standalone counts only for slang and glsl");
    }
    if args.target != Target::Filt && args.filter.is_sized() {
        log::warn!("a shader fills the frontend's screen, so the scale or size is left out");
    }
    let reads_history = chain.stages().iter().any(|stage| stage.needs().history > 0);
    if args.target == Target::Glsl && reads_history {
        log::warn!(
            "load this preset alone: RetroArch's gl driver keeps no earlier frames for a preset \
             that is prepended or appended to another"
        );
    }

    let folder = &args.output;
    output::make_folder(folder)?;
    let files: Vec<_> = files.into_iter().map(|file| (folder.join(file.path), file.text)).collect();
    for (path, text) in &files {
        output::check(path, [])?;
        if !args.force && path.exists() && fs::read(path).ok().as_deref() != Some(text.as_bytes()) {
            bail!("{} exists; pass --force to replace it, or choose a --name", path.display());
        }
    }
    // The preset comes last, so that it never names a shader that is not there.
    files.iter().rev().try_for_each(|(path, text)| output::write_file(path, text.as_bytes()))?;
    console::print(
        &files.iter().map(|(path, _)| format!("{}\n", path.display())).collect::<String>(),
    )
}

fn target() -> impl TypedValueParser<Value = Target> {
    PossibleValuesParser::new(Target::ALL.map(Target::name)).map(|name| {
        Target::ALL.into_iter().find(|target| target.name() == name).expect("a listed name")
    })
}

/// The name goes inside presets and C++, where quotes and `#` would break them.
fn name(text: &str) -> Result<String, &'static str> {
    let is_plain = text.chars().all(|c| c.is_alphanumeric() || "-_+.".contains(c));
    if is_plain && text.starts_with(char::is_alphanumeric) {
        return Ok(text.into());
    }
    Err("it must start with a letter or digit, and hold only those and - _ + .")
}
