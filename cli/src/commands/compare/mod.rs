//! `retrocut compare`: filters side by side, to the eye and against the true picture.

mod contenders;
mod crops;
mod files;
mod page;
mod report;
mod scene;
mod score;
mod sheet;
mod trial;

use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::Result;
use clap::value_parser;

use self::contenders::ContenderArgs;
use self::page::Page;
use self::report::Report;
use self::sheet::{Sheet, SheetArgs};
use self::trial::Trial;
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
    #[arg(long, value_name = "FILE|FOLDER|scene3d")]
    truth: Option<PathBuf>,
    /// A contact sheet (.png, .jpg or .bmp), or a page with a slider (.html)
    #[arg(short, long, value_name = "FILE", required_unless_present = "truth")]
    output: Option<PathBuf>,
    /// How to print the results
    #[arg(long, value_enum, default_value_t)]
    format: table::Format,
    /// How long to time each filter on each picture
    #[arg(long, value_name = "SECONDS", default_value = "0.05", value_parser = timing::seconds)]
    time: Duration,
    #[command(flatten)]
    contenders: ContenderArgs,
    #[command(flatten)]
    sheet: SheetArgs,
}

/// Where the pictures go. Each is added as it is made, so that only one is held at a time.
enum Exhibit {
    Sheet(Sheet),
    Page(Page),
}

pub fn run(mut args: Args) -> Result<()> {
    let truth_is_scene = args.truth.as_deref().is_some_and(scene::is_named);
    if truth_is_scene && args.game.core.is_none() {
        args.game.core = Some(scene::CORE.into());
    }
    let truth = args.truth.as_deref().filter(|_| !truth_is_scene);
    let contenders = args.contenders.list()?;
    let pairs = image_pairs(&args, truth)?;
    let truth_file = match truth {
        Some(folder) if pairs.is_empty() && folder.is_dir() => {
            return Err(usage(
                "the truth for a core's frame is one image or scene3d, not a folder",
            ));
        }
        other => other,
    };

    let mut exhibit = None;
    if let Some(path) = &args.output {
        let images = pairs.iter().flat_map(|pair| [Some(&*pair.image), pair.truth.as_deref()]);
        let presets = contenders.iter().map(|contender| contender.spec.path());
        output::check(
            path,
            images.chain(presets).chain([args.game.content.as_deref(), truth]).flatten(),
        )?;
        let views = 1 + contenders.len() + usize::from(args.truth.is_some());
        exhibit = Some(Exhibit::new(path, &args.sheet, pairs.len().max(1), views)?);
    }

    let mut report = Report::default();
    let mut record = |trial: Trial| {
        report.add(&trial);
        exhibit.as_mut().map_or(Ok(()), |exhibit| exhibit.add(&trial))
    };
    if pairs.is_empty() {
        let frames = args.frames.unwrap_or(60);
        let run = trial::Run { game: &args.game, frames, truth_file, truth_is_scene };
        record(Trial::of_core(&run, &contenders, args.time)?)?;
    }
    for pair in &pairs {
        record(Trial::of_image(pair, &contenders, args.time)?)?;
    }
    if let (Some(exhibit), Some(path)) = (exhibit, &args.output) {
        exhibit.save(path)?;
    }
    console::print(&report.render(args.format))
}

/// The images to compare, or none if it is a core's frame.
fn image_pairs(args: &Args, truth: Option<&Path>) -> Result<Vec<files::Pair>> {
    let given: Vec<_> = args.game.content.iter().chain(&args.more).map(PathBuf::as_path).collect();
    let wants_core = args.frames.is_some() || args.game.sets_up_a_core();
    let is_image = |path: &&Path| path.is_dir() || picture::format_of(path).is_ok();
    let pairs = match (&given[..], truth) {
        (_, None) if args.truth.is_some() && (given.len() > 1 || given.iter().any(is_image)) => {
            return Err(usage("scene3d is no truth for images"));
        }
        _ if args.game.core.is_some() => Vec::new(),
        ([], Some(folder)) if folder.is_dir() && !wants_core => files::pairs(&[folder], truth)?,
        ([], _) => Vec::new(),
        _ if wants_core => {
            return Err(usage(
                "--frames, --option and --system-dir are for a core; name it with --core",
            ));
        }
        _ => files::pairs(&given, truth)?,
    };
    Ok(pairs)
}

impl Exhibit {
    fn new(path: &Path, args: &SheetArgs, pictures: usize, views: usize) -> Result<Self> {
        let extension = path.extension().unwrap_or_default();
        if extension.eq_ignore_ascii_case("html") || extension.eq_ignore_ascii_case("htm") {
            args.refuse_for_a_page()?;
            return Ok(Self::Page(Page::default()));
        }
        picture::format_of(path).map_err(|_| {
            usage(format!("the output {} must end in .png, .jpg, .bmp or .html", path.display()))
        })?;
        Sheet::new(args, pictures, views).map(Self::Sheet)
    }

    fn add(&mut self, trial: &Trial) -> Result<()> {
        match self {
            Self::Sheet(sheet) => sheet.add(trial),
            Self::Page(page) => page.add(trial),
        }
    }

    fn save(self, path: &Path) -> Result<()> {
        match self {
            Self::Sheet(sheet) => picture::save(sheet.frame(), path),
            Self::Page(page) => output::write_file(path, page.finish().as_bytes()),
        }
    }
}
