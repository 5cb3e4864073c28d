//! The buffer that holds a filtered frame for the frontend.

use retrocut::{Frame, FrameMut, PixelFormat, Renderer, Result, Size};

use crate::frontend::RawFrame;

/// Frames start on a cache line, as a vector store that straddles two lines costs as much as two.
const ALIGNMENT: usize = 64;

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
        let needed = size.pixels() * format.bytes() + ALIGNMENT;
        if self.bytes.len() < needed {
            self.bytes = vec![0; needed];
        }
        let start = self.start();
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
        Some(RawFrame {
            data,
            width: size.width(),
            height: size.height(),
            pitch: pitch(size, format),
        })
    }

    /// The offset of the first aligned byte.
    fn start(&self) -> usize {
        self.bytes.as_ptr().addr().wrapping_neg() % ALIGNMENT
    }
}

fn pitch(size: Size, format: PixelFormat) -> usize {
    size.width() as usize * format.bytes()
}
