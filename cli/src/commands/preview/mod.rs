//! `retrocut preview` shows a core or an image in a window, split into an unfiltered and a filtered
//! side.

mod app;
mod gpu_timer;
mod keys;
mod layout;
mod presenter;
mod scene;
mod selection;
mod source;
mod status;
mod surface;
mod swapchain;

use anyhow::{Result, anyhow};
use winit::event_loop::EventLoop;

use crate::args::GameArgs;
use crate::filter::ChainArgs;

/// With no --core, CONTENT is an image. --scale or --size sets the picture's size when the window
/// opens.
#[derive(clap::Args)]
#[command(after_help = keys::HELP)]
pub struct Args {
    #[command(flatten)]
    game: GameArgs,
    /// What to wait on for a swapchain image [default: semaphore on an integrated GPU, else fence]
    #[arg(long, value_enum)]
    acquire: Option<presenter::Acquire>,
    /// Close the window after showing this many frames
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
    frames: Option<u64>,
    #[command(flatten)]
    filter: ChainArgs,
}

pub fn run(args: Args) -> Result<()> {
    let selection = selection::Selection::new(args.filter.chain()?);
    let source = source::Source::open(&args.game)?;
    let mut app = app::App::new(&args, source, selection)?;
    let events = EventLoop::new().map_err(|error| {
        log::debug!("{error}");
        anyhow!("cannot reach a display; without one, use `retrocut run` or `retrocut apply`")
    })?;
    events.run_app(&mut app)?;
    app.finish()
}
