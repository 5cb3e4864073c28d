//! The buffer that holds a filtered frame for the frontend.

use retrocut::{Frame, FrameMut, PixelFormat, Renderer, Result, Size};

use crate::frontend::RawFrame;
use crate::minarch;

/// Frames start on a cache line, as a vector store that straddles two lines costs as much as two.
const ALIGNMENT: usize = 64;
/// Black rows that follow a frame, because minarch's Line effect reads this far past it.
const SPARE_ROWS: usize = 2;

/// A frame buffer that grows as needed and never shrinks. Its rows have no padding, as some
/// frontends accept no other pitch.
#[derive(Default)]
pub(super) struct Canvas {
    bytes: Vec<u8>,
    /// The size and format of the frame in it, if there is one.
    shape: Option<(Size, PixelFormat)>,
}

impl Canvas {
    /// Filters `input` to `size`, in the same format.
    pub fn draw(&mut self, renderer: &mut Renderer, input: Frame<'_>, size: Size) -> Result<()> {
        let format = input.format();
        self.shape = None;
        let [used, spare] =
            [size.height() as usize, SPARE_ROWS].map(|rows| rows * pitch(size, format));
        // minarch's menu shows the last frame that it did not skip, so the buffer must not move. It
        // starts at the size of the screen, which no scaled frame there exceeds.
        let least = minarch::screen().map_or(0, |screen| {
            screen.size[0] as usize * (screen.size[1] as usize + SPARE_ROWS) * format.bytes()
        });
        let needed = least.max(used + spare) + ALIGNMENT;
        if self.bytes.len() < needed {
            self.bytes = vec![0; needed];
        }
        let start = self.start();
        self.bytes[start + used..][..spare].fill(0);
        let output = FrameMut::new(&mut self.bytes[start..], size, pitch(size, format), format)?;
        renderer.render(input, output)?;
        self.shape = Some((size, format));
        Ok(())
    }

    pub fn frame(&self) -> Option<Frame<'_>> {
        let (size, format) = self.shape?;
        Frame::new(&self.bytes[self.start()..], size, pitch(size, format), format).ok()
    }

    /// The frame, for the frontend. It can be taken only once, as LibretroDroid overwrites the
    /// pixels that it is given.
    pub fn take_frame(&mut self) -> Option<RawFrame> {
        let (size, format) = self.shape.take()?;
        let start = self.start();
        let data = self.bytes[start..].as_mut_ptr().cast_const().cast();
        let (width, height) = (size.width(), size.height());
        let frame = RawFrame { data, width, height, pitch: pitch(size, format) };
        Some(minarch::screen().map_or(frame, |screen| screen.trimmed(frame)))
    }

    /// The offset of the first aligned byte.
    fn start(&self) -> usize {
        self.bytes.as_ptr().addr().wrapping_neg() % ALIGNMENT
    }
}

fn pitch(size: Size, format: PixelFormat) -> usize {
    size.width() as usize * format.bytes()
}
