//! The memory of a filtered frame, which the frontend gets to see.

use retrocut::{Frame, FrameMut, PixelFormat, Renderer, Result, Size};

use crate::frontend::Picture;

/// A vector store that straddles two cache lines costs as much as two.
const ALIGNMENT: usize = 64;

/// It only grows. Its rows are packed, as some frontends take no other pitch.
#[derive(Default)]
pub(super) struct Canvas {
    bytes: Vec<u8>,
    /// Of what was last drawn.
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

    /// LibretroDroid writes to the pixels that it is given, so they can be given only once.
    pub fn hand_over(&mut self) -> Option<Picture> {
        let (size, format) = self.shape.take()?;
        let start = self.start();
        let data = self.bytes[start..].as_mut_ptr().cast_const().cast();
        Some(Picture {
            data,
            width: size.width(),
            height: size.height(),
            pitch: pitch(size, format),
        })
    }

    fn start(&self) -> usize {
        self.bytes.as_ptr().addr().wrapping_neg() % ALIGNMENT
    }
}

fn pitch(size: Size, format: PixelFormat) -> usize {
    size.width() as usize * format.bytes()
}
