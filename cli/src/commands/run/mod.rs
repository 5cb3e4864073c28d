//! `retrocut run` plays a core with no window, and records its filtered frames.

mod images;
mod recorder;
mod selection;
mod sound;
mod video;
mod y4m;

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use self::images::Images;
use self::recorder::{Recorder, Sink};
use self::selection::Selection;
use self::sound::SoundRecorder;
use self::video::{Container, Video};
use crate::args::{PlayArgs, usage};
use crate::console::Progress;
use crate::files::output;
use crate::filter::FilterArgs;

const DEFAULT_FRAMES: u64 = 60;

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    play: PlayArgs,
    /// How many frames to run [default: 60, or up to the last of --keep]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    frames: Option<u64>,
    /// A .wav file for the sound of all the frames
    #[arg(long, value_name = "FILE")]
    sound: Option<PathBuf>,
    /// For frame tests: a file for the number of samples after each frame
    #[arg(long, hide = true, requires = "sound")]
    sound_index: Option<PathBuf>,
    /// For frame tests: a file for the name of the graphics API that the core chose
    #[arg(long, hide = true)]
    renderer_file: Option<PathBuf>,
    /// Where to write the state after the last frame
    #[arg(long, value_name = "FILE")]
    save_state: Option<PathBuf>,
    /// A .png, .jpg, .tga or .bmp for the last frame; a name with %d or %04d for an image per
    /// frame; a .gif, .apng or .y4m video; or - for Y4M on standard output
    #[arg(short, long, value_name = "OUT", required_unless_present_any = ["save_state", "sound"])]
    output: Option<PathBuf>,
    /// The frames to write, counted from 1: such as 60,120 or 100-400, or 100-/2 for every other one
    #[arg(long, value_name = "FRAMES", requires = "output")]
    keep: Option<Selection>,
    #[command(flatten)]
    filter: FilterArgs,
}

impl Args {
    /// The outputs other than the pictures.
    fn side_outputs(&self) -> impl Iterator<Item = &PathBuf> {
        self.save_state.iter().chain(&self.sound)
    }

    fn check_side_outputs(&self, inputs: &[&Path]) -> Result<()> {
        let is_wav =
            |path: &Path| path.extension().is_none_or(|end| end.eq_ignore_ascii_case("wav"));
        if self.sound.as_deref().is_some_and(|path| !is_wav(path)) {
            return Err(usage("--sound writes a WAV file, so its name must end in .wav"));
        }
        let mut names: Vec<_> = self.output.iter().collect();
        for path in self.side_outputs() {
            output::check(path, inputs.iter().copied())?;
            if names.contains(&path) {
                return Err(usage("the output, the state and the sound need different names"));
            }
            names.push(path);
        }
        Ok(())
    }
}

pub fn run(args: Args) -> Result<()> {
    let frames = args.frames.or(args.keep.as_ref().and_then(Selection::last));
    let frames = frames.unwrap_or(DEFAULT_FRAMES);
    if let Some(beyond) = args.keep.as_ref().map(Selection::highest).filter(|n| *n > frames) {
        return Err(usage(format!("--keep names frame {beyond}, but --frames is {frames}")));
    }
    let inputs = args.play.files()?;
    let inputs: Vec<_> = inputs.iter().map(Path::new).chain(args.filter.filter.path()).collect();
    args.check_side_outputs(&inputs)?;
    let sink = |path| open_sink(path, args.keep.clone(), frames, &inputs);
    let sink = args.output.as_deref().map(sink).transpose()?;
    let filter = args.filter.open()?;
    let mut recorder = sink.map(|(sink, kept)| Recorder::new(filter, sink, kept));

    let (mut session, script) = args.play.start()?;
    if let Some(path) = &args.renderer_file {
        output::write_file(path, session.info().renderer.to_string().as_bytes())?;
    }
    let mut sound =
        args.sound.as_deref().map(|path| SoundRecorder::new(path, &session)).transpose()?;
    recorder.iter_mut().try_for_each(|recorder| recorder.attach(&mut session))?;
    let mut progress = Progress::if_slow("running");
    for number in 1..=frames {
        script.apply(number, &mut session)?;
        let is_wanted = recorder.as_ref().is_some_and(|recorder| recorder.wants(number));
        let ran = if is_wanted { session.run_frame() } else { session.run_frame_unseen() };
        ran.with_context(|| format!("in frame {number}"))?;
        sound.iter_mut().try_for_each(|sound| sound.take(&session))?;
        match recorder.as_mut().map(|recorder| recorder.take(number, &session)) {
            // A reader may close the pipe early. That is an error only if a file was still to be
            // saved.
            Some(Err(error)) if is_closed_pipe(&error) && args.side_outputs().next().is_none() => {
                return Ok(());
            }
            result => _ = result.transpose()?,
        }
        progress.show(number as f64 / frames as f64);
    }
    // Each output is written even if another fails.
    let save = |path| output::write_file(path, &session.save_state()?);
    let saved = args.save_state.as_deref().map_or(Ok(()), save);
    let heard = sound.map_or(Ok(()), |sound| sound.finish(args.sound_index.as_deref()));
    recorder.map_or(Ok(()), |recorder| recorder.finish(&session)).and(saved).and(heard)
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
