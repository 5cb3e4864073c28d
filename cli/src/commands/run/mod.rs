//! `retrocut run` plays a core with no window, and records its filtered frames.

mod images;
mod recorder;
mod selection;
mod video;
mod y4m;

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use retrocut_harness::{InputScript, read_state};

use self::images::Images;
use self::recorder::{Recorder, Sink};
use self::selection::Selection;
use self::video::{Container, Video};
use crate::args::{GameArgs, usage};
use crate::console::Progress;
use crate::files::output;
use crate::filter::FilterArgs;

const DEFAULT_FRAMES: u64 = 60;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    game: GameArgs,
    /// How many frames to run [default: 60, or up to the last of --keep]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    frames: Option<u64>,
    /// A script of buttons to hold, with lines such as `60-90 right a`
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,
    /// A state to start from: one of --save-state, or of RetroArch
    #[arg(long, value_name = "FILE")]
    state: Option<PathBuf>,
    /// Where to write the state after the last frame
    #[arg(long, value_name = "FILE")]
    save_state: Option<PathBuf>,
    /// A .png, .jpg, .tga or .bmp for the last frame; a name with %d or %04d for an image per
    /// frame; a .gif, .apng or .y4m video; or - for Y4M on standard output
    #[arg(short, long, value_name = "OUT", required_unless_present = "save_state")]
    output: Option<PathBuf>,
    /// The frames to write, counted from 1: such as 60,120 or 100-400, or 100-/2 for every other one
    #[arg(long, value_name = "FRAMES", requires = "output")]
    keep: Option<Selection>,
    #[command(flatten)]
    filter: FilterArgs,
}

pub fn run(args: Args) -> Result<()> {
    let frames = args.frames.or(args.keep.as_ref().and_then(Selection::last));
    let frames = frames.unwrap_or(DEFAULT_FRAMES);
    if let Some(beyond) = args.keep.as_ref().map(Selection::highest).filter(|n| *n > frames) {
        return Err(usage(format!("--keep names frame {beyond}, but --frames is {frames}")));
    }
    let inputs = [&args.game.content, &args.game.core, &args.input, &args.state];
    let inputs: Vec<_> = inputs
        .into_iter()
        .flatten()
        .map(PathBuf::as_path)
        .chain(args.filter.filter.path())
        .collect();
    if let Some(path) = &args.save_state {
        output::check(path, inputs.iter().copied())?;
        if args.output.as_ref() == Some(path) {
            return Err(usage("the output and the state need different names"));
        }
    }
    let script = args.input.as_deref().map(InputScript::read).transpose()?.unwrap_or_default();
    let state = args.state.as_deref().map(read_state).transpose()?;
    let sink = |path| open_sink(path, args.keep.clone(), frames, &inputs);
    let sink = args.output.as_deref().map(sink).transpose()?;
    let filter = args.filter.open()?;
    let mut recorder = sink.map(|(sink, kept)| Recorder::new(filter, sink, kept));

    let mut session = args.game.start()?;
    if let (Some(state), Some(path)) = (state, &args.state) {
        session.load_state(&state).with_context(|| path.display().to_string())?;
    }
    recorder.iter_mut().try_for_each(|recorder| recorder.attach(&mut session))?;
    let mut progress = Progress::if_slow("running");
    for number in 1..=frames {
        script.apply(number, &mut session)?;
        let is_wanted = recorder.as_ref().is_some_and(|recorder| recorder.wants(number));
        let ran = if is_wanted { session.run_frame() } else { session.run_frame_unseen() };
        ran.with_context(|| format!("in frame {number}"))?;
        match recorder.as_mut().map(|recorder| recorder.take(number, &session)) {
            // A reader may close the pipe early. That is an error only if a state was still to be
            // saved.
            Some(Err(error)) if is_closed_pipe(&error) && args.save_state.is_none() => {
                return Ok(());
            }
            result => _ = result.transpose()?,
        }
        progress.show(number as f64 / frames as f64);
    }
    // The state and the recording are each written even if the other fails.
    let save = |path| output::write_file(path, &session.save_state()?);
    let saved = args.save_state.as_deref().map_or(Ok(()), save);
    recorder.map_or(Ok(()), |recorder| recorder.finish(&session)).and(saved)
}

/// Opens the kind of output that the file name asks for, and chooses the frames that it gets.
fn open_sink(
    path: &Path,
    keep: Option<Selection>,
    frames: u64,
    inputs: &[&Path],
) -> Result<(Box<dyn Sink>, Selection)> {
    if let Some(container) = Container::of(path) {
        let kept = keep.unwrap_or_else(Selection::all);
        return Ok((Box::new(Video::new(path, container, &kept, frames, inputs)?), kept));
    }
    let images = Images::new(path, inputs)?;
    let kept = match keep {
        Some(kept) if !images.is_sequence() && kept.count(frames) > 1 => {
            return Err(usage(
                "several frames need a name with %d in it, or a .gif, .apng or .y4m",
            ));
        }
        Some(kept) => kept,
        None if images.is_sequence() => Selection::all(),
        None => Selection::only(frames),
    };
    Ok((Box::new(images), kept))
}

fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.downcast_ref::<io::Error>().is_some_and(|cause| cause.kind() == ErrorKind::BrokenPipe)
}
