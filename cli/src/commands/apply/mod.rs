//! `retrocut apply` filters images and animations.

mod batch;
mod enlargement;
mod file;

use std::path::PathBuf;
use std::sync::Mutex;

use anyhow::{Result, ensure};
use rayon::prelude::*;
use retrocut::{FrameBuf, PixelFormat, Size};

use self::enlargement::Grid;
use self::file::Recipe;
use crate::console::{self, Progress};
use crate::files::output;
use crate::filter::{FilterArgs, Spec, processors, thread_pool};
use crate::picture;

#[derive(clap::Args)]
pub struct Args {
    /// PNG, JPEG, BMP, GIF, WebP or TGA images or animations, or folders to search for them
    #[arg(required = true, value_name = "IN")]
    inputs: Vec<PathBuf>,
    /// A .png or .gif file, which keeps an animation; a .jpg, .tga or .bmp file; or a folder, which
    /// gets a PNG named after each image
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// How many images to filter at once [default: one per processor]
    #[arg(short, long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=256))]
    jobs: Option<u32>,
    /// Undoes an enlargement first: each block of N by N pixels, or W by H, becomes one pixel.
    /// +X+Y is the corner of any block
    #[arg(long, value_name = "N|WxH[+X+Y]")]
    grid: Option<Grid>,
    #[command(flatten)]
    filter: FilterArgs,
}

pub fn run(args: Args) -> Result<()> {
    let (spec, settings) = (&args.filter.filter, args.filter.settings());
    // The filter is opened here so that bad settings are reported once, before any image is read. A
    // softfilter reads its settings only when it gets a frame.
    let mut filter = spec.open(&settings)?;
    if let Spec::Filt(_) = spec {
        filter.load(FrameBuf::new(Size::new(16, 16)?, PixelFormat::Xrgb8888).as_frame())?;
    }
    drop(filter);
    let mut recipe = Recipe { spec, settings, grid: args.grid };
    let names_a_folder = args.output.to_string_lossy().ends_with(std::path::is_separator);
    if let [input] = &args.inputs[..]
        && !(names_a_folder || args.output.is_dir() || input.is_dir())
    {
        picture::format_of(&args.output)?;
        output::check(&args.output, [input.as_path()])?;
        return recipe.apply(input, &args.output, Some(Progress::if_slow("filtering")));
    }

    let jobs = batch::plan(&args.inputs, &args.output)?;
    output::make_folder(&args.output)?;
    let workers = jobs.len().min(args.jobs.unwrap_or_else(processors) as usize);
    if workers > 1 {
        recipe.settings.threads.get_or_insert(1);
    }
    let (total, progress) = (jobs.len(), Mutex::new((Progress::if_slow("filtering"), 0)));
    let fails = |job: &&batch::Job| {
        let result = recipe.apply(&job.input, &job.output, None).inspect_err(console::print_error);
        let (progress, done) = &mut *progress.lock().expect("no report panics");
        *done += 1;
        progress.show(f64::from(*done) / total as f64);
        result.is_err()
    };
    let pool = thread_pool(workers)?;
    let failures = pool.install(|| jobs.par_iter().with_max_len(1).filter(fails).count());
    drop(progress);
    ensure!(failures == 0, "{failures} of {total} images failed");
    let noun = if total == 1 { "image" } else { "images" };
    console::print(&format!("Wrote {total} {noun} to {}\n", args.output.display()))
}
