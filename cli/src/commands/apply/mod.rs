//! `retrocut apply` filters image files.

mod batch;

use std::path::{Path, PathBuf};
use std::sync::Mutex;

use anyhow::{Context, Result, ensure};
use rayon::prelude::*;
use retrocut::{FrameBuf, PixelFormat, Size};

use crate::console::{self, Progress};
use crate::files::output;
use crate::filter::{FilterArgs, Settings, Spec, processors};
use crate::picture::{self, Picture};

#[derive(clap::Args)]
pub struct Args {
    /// PNG, JPEG or BMP images, or folders to search for them
    #[arg(required = true, value_name = "IN")]
    inputs: Vec<PathBuf>,
    /// A .png, .jpg or .bmp file; or a folder, which gets a PNG named after each image
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// How many images to filter at once [default: one per processor]
    #[arg(short, long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=256))]
    jobs: Option<u32>,
    #[command(flatten)]
    filter: FilterArgs,
}

pub fn run(args: Args) -> Result<()> {
    let (spec, mut settings) = (&args.filter.filter, args.filter.settings());
    // The filter is opened here so that bad settings are reported once, before any image is read. A
    // softfilter reads its settings only when it gets a frame.
    let mut filter = spec.open(&settings)?;
    if let Spec::Filt(_) = spec {
        filter.load(FrameBuf::new(Size::new(16, 16)?, PixelFormat::Xrgb8888).as_frame())?;
    }
    drop(filter);
    let names_a_folder = args.output.to_string_lossy().ends_with(std::path::is_separator);
    if let [input] = &args.inputs[..]
        && !(names_a_folder || args.output.is_dir() || input.is_dir())
    {
        picture::format_of(&args.output)?;
        output::check(&args.output, [input.as_path()])?;
        return apply(input, &args.output, spec, &settings);
    }

    let jobs = batch::plan(&args.inputs, &args.output)?;
    output::make_folder(&args.output)?;
    let workers = jobs.len().min(args.jobs.unwrap_or_else(processors) as usize);
    if workers > 1 {
        settings.threads.get_or_insert(1);
    }
    let (total, progress) = (jobs.len(), Mutex::new((Progress::if_slow("filtering"), 0)));
    let fails = |job: &&batch::Job| {
        let result =
            apply(&job.input, &job.output, spec, &settings).inspect_err(console::print_error);
        let (progress, done) = &mut *progress.lock().expect("no report panics");
        *done += 1;
        progress.show(f64::from(*done) / total as f64);
        result.is_err()
    };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(workers).build()?;
    let failures = pool.install(|| jobs.par_iter().with_max_len(1).filter(fails).count());
    drop(progress);
    ensure!(failures == 0, "{failures} of {total} images failed");
    let noun = if total == 1 { "image" } else { "images" };
    console::print(&format!("Wrote {total} {noun} to {}\n", args.output.display()))
}

fn apply(input: &Path, output: &Path, spec: &Spec, settings: &Settings) -> Result<()> {
    let mut filter = spec.open(settings)?;
    let image = Picture::read(input, |size| filter.check_size(size))?;
    // Transparency takes several passes, and a temporal filter must not see them as a sequence.
    let mut has_run = false;
    let filtered = image.filter(|frame| {
        if std::mem::replace(&mut has_run, true) && filter.is_temporal() {
            filter = spec.open(settings)?;
        }
        Ok(filter.process(frame)?.into())
    });
    let filtered = filtered.with_context(|| format!("cannot filter {}", input.display()))?;
    output::make_folder(output::folder_of(output))?;
    filtered.save(output)
}
