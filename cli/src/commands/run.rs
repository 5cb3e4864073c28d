//! `retrocut run`: a core's frames through a filter.

use std::path::PathBuf;

use anyhow::{Result, bail};

use crate::filter::FilterArgs;
use crate::game::GameArgs;
use crate::{output, picture};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    game: GameArgs,
    /// How many frames to run
    #[arg(long, value_name = "N", default_value_t = 60, value_parser = clap::value_parser!(u64).range(1..))]
    frames: u64,
    /// Where to write the last frame: .png, .jpg or .bmp
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    #[command(flatten)]
    filter: FilterArgs,
}

pub fn run(args: Args) -> Result<()> {
    picture::format_of(&args.output)?;
    output::check(
        &args.output,
        args.game.content.as_deref().into_iter().chain(args.filter.filter.path()),
    )?;
    let mut filter = args.filter.open()?;
    let mut session = args.game.start()?;
    let stays_on_gpu = filter.attach(&mut session)?;

    // A filter may remember earlier frames, so it sees each new one, as it would in a frontend.
    let mut waiting = false;
    for number in 1..=args.frames {
        match stays_on_gpu && number < args.frames {
            true => session.run_frame_unseen()?,
            false => session.run_frame()?,
        }
        if let Some(frame) = session.frame().filter(|_| !session.frame_is_repeat()) {
            if waiting {
                filter.run_unseen()?;
            }
            filter.load(frame)?;
            waiting = true;
        }
    }
    if !waiting {
        bail!("{} drew nothing in {} frames; try more --frames", session.info().name, args.frames);
    }
    picture::save(filter.run()?, &args.output)
}
