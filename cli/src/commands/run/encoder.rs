//! The interface of a video format.

use anyhow::Result;
use retrocut::FrameBuf;

/// Writes frames that are all of one size, in XRGB8888.
pub trait Encoder {
    fn write(&mut self, frame: &FrameBuf) -> Result<()>;

    fn finish(self: Box<Self>) -> Result<()> {
        Ok(())
    }
}
