//! The sample frame that `retrocut` and `retrocut bench` use when they are given no image.

use anyhow::{Context, Result};
use retrocut::FrameBuf;
use retrocut_harness::{Launch, Session};

/// A frame of the `sprites` core in which the player is in mid-jump and both slopes are in view.
pub fn sample_frame() -> Result<FrameBuf> {
    const FRAMES: u32 = 115;
    let mut session = Session::start(&Launch::new("builtin:sprites".parse()?))?;
    (0..FRAMES).try_for_each(|_| session.run_frame())?;
    session.frame().map(FrameBuf::from).context("the built-in core drew nothing")
}
