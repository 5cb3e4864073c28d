//! The physical limit: writing the output and nothing else.

use std::hint::black_box;

use anyhow::Result;
use retrocut::{Frame, PixelFormat, Size};

use crate::filter::FrameFilter;

/// One `memset` of a whole frame, on one thread.
pub struct Fill {
    bytes: Vec<u8>,
    size: Size,
    format: PixelFormat,
}

impl Fill {
    pub fn new(size: Size, format: PixelFormat) -> Self {
        Self { bytes: vec![0; size.pixels() * format.bytes()], size, format }
    }
}

impl FrameFilter for Fill {
    fn load(&mut self, _: Frame<'_>) -> Result<()> {
        Ok(())
    }

    fn run(&mut self) -> Result<Frame<'_>> {
        self.bytes.fill(black_box(0x55));
        let stride = self.size.width() as usize * self.format.bytes();
        Ok(Frame::new(&self.bytes, self.size, stride, self.format)?)
    }
}
