//! `retrocut export` writes a chain as shaders or as a preset for another program.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail, ensure};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use retrocut_export::{File, Form, Target, nextui};

use crate::console;
use crate::files::output;
use crate::filter::ChainArgs;

/// NextUI cuts a shader's path, with its folders, at 255 bytes.
const MAX_NEXTUI_NAME: usize = 200;

#[derive(clap::Args)]
pub struct Args {
    /// The program to write for. With no chain, nextui writes its whole set of presets
    #[arg(long, value_parser = target())]
    target: Target,
    /// The folder for the files, created if it is missing; for nextui, the root of the card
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
    let is_nextui = args.target == Target::NextUi;
    let chain = if is_nextui { args.filter.chain_with_scaler()? } else { args.filter.chain()? };
    let prefix = if is_nextui { nextui::PREFIX } else { "" };
    let default_name = || format!("{prefix}{}", args.filter.names().collect::<Vec<_>>().join("+"));
    let name = args.name.clone().unwrap_or_else(default_name);
    ensure!(
        !is_nextui || name.len() <= MAX_NEXTUI_NAME,
        "NextUI cannot open a shader with so long a name; give --name at most {MAX_NEXTUI_NAME} bytes"
    );
    let form = if args.standalone { Form::Standalone } else { Form::Stackable };
    let files = if is_nextui && !args.filter.is_given() && args.name.is_none() {
        nextui::files()
    } else {
        args.target.export_as(form, &chain, &name)?
    };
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

    let replaces_shader = |file: &File| {
        file.path.ends_with(".glsl") && holds_other_text(&args.output.join(&file.path), &file.text)
    };
    if is_nextui && args.force && files.iter().any(replaces_shader) {
        log::warn!(
            "NextUI keeps running a shader that it has compiled under the same name; delete the \
             folder .shadercache on the card"
        );
    }
    write(files, &args.output, args.force)
}

/// Writes the files and prints their paths. All are checked before any is written.
fn write(files: Vec<File>, folder: &Path, force: bool) -> Result<()> {
    let files: Vec<_> = files.into_iter().map(|file| (folder.join(file.path), file.text)).collect();
    for (path, text) in &files {
        output::make_folder(output::folder_of(path))?;
        output::check(path, [])?;
        if !force && holds_other_text(path, text) {
            bail!("{} exists; pass --force to replace it, or choose a --name", path.display());
        }
    }
    // The preset comes last, so that it never names a shader that is not there.
    files.iter().rev().try_for_each(|(path, text)| output::write_file(path, text.as_bytes()))?;
    console::print(
        &files.iter().map(|(path, _)| format!("{}\n", path.display())).collect::<String>(),
    )
}

fn holds_other_text(path: &Path, text: &str) -> bool {
    path.exists() && fs::read(path).ok().as_deref() != Some(text.as_bytes())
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
