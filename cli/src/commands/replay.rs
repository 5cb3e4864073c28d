//! `retrocut replay` checks that a core draws the same frames again after it loads a state.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use crate::args::PlayArgs;
use crate::files::output;
use crate::{console, picture};

pub const DEFAULT_FRAMES: &str = "61-180";
/// What is wrong with the frame that a replay reports.
pub const DIFFERS: &str = "differs after the state is loaded, which breaks run-ahead and netplay";
/// What is printed about the frames of a replay that succeeds.
pub const SAME: &str = "are the same after the state is loaded";
/// The names of the two pictures of that frame, between its number and `.png`.
pub const PICTURES: [&str; 2] = ["expected", "actual"];

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    play: PlayArgs,
    /// The frames to play twice. The state is saved just before the first
    #[arg(long, value_name = "FIRST-LAST", default_value = DEFAULT_FRAMES, value_parser = frame_range)]
    frames: RangeInclusive<u64>,
    /// A folder for both versions of the first frame that differs
    #[arg(long, value_name = "DIR")]
    failures: Option<PathBuf>,
}

pub fn frame_range(text: &str) -> Result<RangeInclusive<u64>, &'static str> {
    let number = |text: &str| text.trim().parse().ok().filter(|number| *number > 0);
    let range =
        text.split_once(['-', '–']).and_then(|(first, last)| Some(number(first)?..=number(last)?));
    range
        .filter(|range| !range.is_empty())
        .ok_or("it must be a range of frames from 1, such as 61-180")
}

pub fn run(args: Args) -> Result<()> {
    let (mut session, script) = args.play.start()?;
    let (first, last) = (*args.frames.start(), *args.frames.end());
    for number in 1..first {
        script.apply(number, &mut session)?;
        // The last picture is needed, as the frames after it may repeat it.
        let ran =
            if number + 1 == first { session.run_frame() } else { session.run_frame_unseen() };
        ran.with_context(|| format!("in frame {number}"))?;
    }
    let Some(divergence) = session.replay(&script, args.frames)? else {
        let core = &session.info().name;
        ensure!(session.frame().is_some(), "{core} drew nothing that soon; try later frames");
        // What a core prints as it ends must not follow the result.
        drop(session);
        return console::print(&format!("Frames {first} to {last} {SAME}.\n"));
    };
    let frame = divergence.frame;
    if let Some(folder) = &args.failures {
        output::make_folder(folder)?;
        let inputs = args.play.files()?;
        for (name, picture) in PICTURES.into_iter().zip([divergence.expected, divergence.actual]) {
            let path = folder.join(format!("{frame}.{name}.png"));
            output::check(&path, inputs.iter().map(Path::new))?;
            picture.map_or(Ok(()), |picture| picture::save(picture.as_frame(), &path))?;
        }
    }
    bail!("frame {frame} {DIFFERS}")
}
