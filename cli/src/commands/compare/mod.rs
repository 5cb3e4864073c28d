//! `retrocut compare` shows filters side by side, times them, and scores them against a ground
//! truth (the "truth"), which is the picture that a perfect scaler would make.

mod candidates;
mod comparison;
mod crops;
mod edges;
mod files;
mod page;
mod report;
mod scene;
mod score;
mod sheet;

use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::Result;
use clap::value_parser;
use retrocut_measurements::{Results, vulkan_driver};

use self::candidates::{Candidate, CandidateArgs};
use self::comparison::Comparison;
use self::edges::EdgeReport;
use self::page::Page;
use self::report::Report;
use self::sheet::{Sheet, SheetArgs};
use crate::args::{GameArgs, usage};
use crate::files::output;
use crate::filter::timing;
use crate::text::table;
use crate::{console, picture};

#[derive(clap::Args)]
#[command(mut_arg("content", |arg| arg.index(1).value_name("INPUT").help("An image or a folder of images; with --core, its game")))]
pub struct Args {
    #[command(flatten)]
    game: GameArgs,
    /// More images or folders
    #[arg(index = 2, value_name = "MORE", conflicts_with = "core")]
    more: Vec<PathBuf>,
    /// How many frames the core runs; the last is compared [default: 60]
    #[arg(long, value_name = "N", value_parser = value_parser!(u64).range(1..))]
    frames: Option<u64>,
    /// Scores against an image, a folder of NAME.truth.png files, or the scene3d core drawn larger
    #[arg(long, value_name = "FILE|FOLDER|scene3d", group = "figures")]
    truth: Option<PathBuf>,
    /// Measures how crisp, straight and steady edges are, on built-in cards at this scale
    #[arg(long, value_name = "SCALE", num_args = 0..=1, default_missing_value = "9", group = "figures")]
    #[arg(value_parser = value_parser!(u32).range(2..=24))]
    #[arg(conflicts_with_all = ["content", "core", "frames", "output", "scale", "size", "crops", "zoom"])]
    edges: Option<u32>,
    /// A contact sheet (an image, such as a .png), or a page with a slider (.html)
    #[arg(short, long, value_name = "FILE", required_unless_present = "figures")]
    output: Option<PathBuf>,
    /// How to print the results
    #[arg(long, value_enum, default_value_t)]
    format: table::Format,
    /// Also writes the mean scores or the edge figures, the command and the machine to a JSON file
    #[arg(long, value_name = "FILE", requires = "figures")]
    record: Option<PathBuf>,
    /// How long to time each filter on each picture
    #[arg(long, value_name = "SECONDS", default_value = "0.05", value_parser = timing::seconds)]
    time: Duration,
    #[command(flatten)]
    candidates: CandidateArgs,
    #[command(flatten)]
    sheet: SheetArgs,
}

/// The file that shows the pictures. Each comparison is added as soon as it is made, so that only
/// one is in memory at a time.
enum PictureOutput {
    Sheet(Sheet),
    Page(Page),
}

pub fn run(mut args: Args) -> Result<()> {
    if let Some(scale) = args.edges {
        return run_edges(&args, scale);
    }
    let truth_is_scene = args.truth.as_deref().is_some_and(scene::is_named);
    if truth_is_scene && args.game.core.is_none() {
        args.game.core = Some(scene::CORE.into());
    }
    let truth = args.truth.as_deref().filter(|_| !truth_is_scene);
    let candidates = args.candidates.list()?;
    let pairs = image_pairs(&args, truth)?;
    let truth_file = match truth {
        Some(folder) if pairs.is_empty() && folder.is_dir() => {
            return Err(usage(
                "the truth for a core's frame is one image or scene3d, not a folder",
            ));
        }
        other => other,
    };

    let images = pairs.iter().flat_map(|pair| [Some(&*pair.image), pair.truth.as_deref()]);
    let presets = candidates.iter().map(|candidate| candidate.spec.path());
    let inputs = images.chain(presets).chain([args.game.content.as_deref(), truth]).flatten();
    for path in args.output.iter().chain(&args.record) {
        output::check(path, inputs.clone())?;
    }
    if args.record.is_some() && args.record == args.output {
        return Err(usage("--record and --output name the same file; give each its own"));
    }
    let mut pictures_out = None;
    if let Some(path) = &args.output {
        let views = usize::from(!candidates.iter().any(Candidate::shows_the_input))
            + candidates.len()
            + usize::from(args.truth.is_some());
        pictures_out = Some(PictureOutput::new(path, &args.sheet, pairs.len().max(1), views)?);
    }

    let mut report = Report::default();
    let mut add = |comparison: Comparison| {
        report.add(&comparison);
        pictures_out.as_mut().map_or(Ok(()), |pictures_out| pictures_out.add(&comparison))
    };
    if pairs.is_empty() {
        let frames = args.frames.unwrap_or(60);
        let run = comparison::CoreRun { game: &args.game, frames, truth_file, truth_is_scene };
        add(Comparison::of_core(&run, &candidates, args.time)?)?;
    }
    for pair in &pairs {
        add(Comparison::of_image(pair, &candidates, args.time)?)?;
    }
    if let (Some(pictures_out), Some(path)) = (pictures_out, &args.output) {
        pictures_out.save(path)?;
    }
    record(&args, report.scores(), &candidates)?;
    console::print(&report.render(args.format))
}

fn run_edges(args: &Args, scale: u32) -> Result<()> {
    let candidates = args.candidates.list()?;
    if let Some(path) = &args.record {
        output::check(path, candidates.iter().filter_map(|candidate| candidate.spec.path()))?;
    }
    let report = EdgeReport::measure(&candidates, scale)?;
    record(args, report.results(), &candidates)?;
    console::print(&report.render(args.format))
}

/// Writes the file of `--record`, if there is one.
fn record(args: &Args, mut results: Results, candidates: &[Candidate]) -> Result<()> {
    let Some(path) = &args.record else { return Ok(()) };
    if candidates.iter().any(Candidate::runs_on_vulkan) {
        results.machine.graphics = vulkan_driver();
    }
    output::write_file(path, results.to_json().as_bytes())
}

/// The images to compare. The list is empty if the picture is a core's frame.
fn image_pairs(args: &Args, truth: Option<&Path>) -> Result<Vec<files::ImagePair>> {
    let given: Vec<_> = args.game.content.iter().chain(&args.more).map(PathBuf::as_path).collect();
    let wants_core = args.frames.is_some() || args.game.sets_up_a_core();
    let is_image = |path: &&Path| path.is_dir() || picture::has_image_ending(path);
    let pairs = match (&given[..], truth) {
        (_, None) if args.truth.is_some() && (given.len() > 1 || given.iter().any(is_image)) => {
            return Err(usage("scene3d is no truth for images"));
        }
        _ if args.game.core.is_some() => Vec::new(),
        ([], Some(folder)) if folder.is_dir() && !wants_core => files::pairs(&[folder], truth)?,
        ([], _) => Vec::new(),
        _ if wants_core => {
            return Err(usage(
                "--frames, --option, --options-file, --system-dir and --strict are for a core; \
                 name it with --core",
            ));
        }
        _ => files::pairs(&given, truth)?,
    };
    Ok(pairs)
}

impl PictureOutput {
    fn new(path: &Path, args: &SheetArgs, pictures: usize, views: usize) -> Result<Self> {
        let extension = path.extension().unwrap_or_default();
        if extension.eq_ignore_ascii_case("html") || extension.eq_ignore_ascii_case("htm") {
            args.refuse_for_html()?;
            return Ok(Self::Page(Page::default()));
        }
        picture::format_of(path).map_err(|_| {
            let (name, endings) = (path.display(), picture::OUTPUT_ENDINGS);
            usage(format!("the output {name} must end in {endings} or .html"))
        })?;
        Sheet::new(args, pictures, views).map(Self::Sheet)
    }

    fn add(&mut self, comparison: &Comparison) -> Result<()> {
        match self {
            Self::Sheet(sheet) => sheet.add(comparison),
            Self::Page(page) => page.add(comparison),
        }
    }

    fn save(self, path: &Path) -> Result<()> {
        match self {
            Self::Sheet(sheet) => picture::save(sheet.frame(), path),
            Self::Page(page) => output::write_file(path, page.finish().as_bytes()),
        }
    }
}
