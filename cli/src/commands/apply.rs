//! `retrocut apply`: image files through a filter.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use crate::filter::FilterArgs;
use crate::usage::usage;
use crate::{output, picture};

#[derive(clap::Args)]
pub struct Args {
    /// PNG, JPEG or BMP images
    #[arg(required = true, value_name = "IN")]
    inputs: Vec<PathBuf>,
    /// A .png, .jpg or .bmp file; or a folder, which gets a PNG named after each image
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    #[command(flatten)]
    filter: FilterArgs,
}

pub fn run(args: Args) -> Result<()> {
    // Bad settings are reported once, before any image is read.
    args.filter.open()?;
    let inputs = || args.inputs.iter().map(PathBuf::as_path);
    let names_a_folder = args.output.to_string_lossy().ends_with(std::path::is_separator);
    if let [input] = &args.inputs[..]
        && !names_a_folder
        && !args.output.is_dir()
    {
        picture::format_of(&args.output)?;
        output::check(&args.output, inputs())?;
        return apply(input, &args.output, &args.filter);
    }

    let outputs = outputs(&args.inputs, &args.output)?;
    fs::create_dir_all(&args.output)
        .with_context(|| format!("cannot make the folder {}", args.output.display()))?;
    outputs.iter().try_for_each(|path| output::check(path, inputs().filter(|_| path.exists())))?;
    let results = inputs().zip(&outputs).map(|(input, output)| apply(input, output, &args.filter));
    let failures = results.filter_map(Result::err).inspect(crate::command_line::report).count();
    ensure!(failures == 0, "{failures} of {} images failed", outputs.len());
    Ok(())
}

/// Each image gets a new filter, so that none remembers another.
fn apply(input: &Path, output: &Path, filter: &FilterArgs) -> Result<()> {
    let image = picture::load(input)?;
    let mut filter = filter.open()?;
    let filtered = filter.process(image.as_frame());
    picture::save(filtered.with_context(|| format!("cannot filter {}", input.display()))?, output)
}

/// A file in `folder` for each input, all different.
fn outputs(inputs: &[PathBuf], folder: &Path) -> Result<Vec<PathBuf>> {
    if !folder.is_dir() && (folder.exists() || picture::format_of(folder).is_ok()) {
        return Err(usage(format!(
            "with several images, -o must be a folder; {} is a file",
            folder.display()
        )));
    }
    let mut sources = HashMap::new();
    let name = |input: &PathBuf| {
        let path = folder.join(input.file_name().unwrap_or("image".as_ref())).with_extension("png");
        // Some file systems ignore letter case.
        match sources.insert(path.to_string_lossy().to_lowercase(), input.clone()) {
            None => Ok(path),
            Some(other) => Err(usage(format!(
                "{} and {} would both become {}",
                other.display(),
                input.display(),
                path.display()
            ))),
        }
    };
    inputs.iter().map(name).collect()
}
