//! The built-in frame that shows filters off.

use anyhow::{Context, Result};
use retrocut::FrameBuf;
use retrocut_harness::{Launch, Session};

/// The `sprites` core in mid-jump, with both slopes in view.
pub fn sample_frame() -> Result<FrameBuf> {
    const FRAMES: u32 = 115;
    let mut session = Session::start(&Launch::new("builtin:sprites".parse()?))?;
    (0..FRAMES).try_for_each(|_| session.run_frame())?;
    session.frame().map(FrameBuf::from).context("the built-in core drew nothing")
}
