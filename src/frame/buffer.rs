//! A frame that owns its memory.

use std::fmt;

use crate::{Error, Frame, FrameMut, PixelFormat, Result, Size};

/// An owned frame with no padding between its rows.
#[derive(Clone, PartialEq, Eq)]
pub struct FrameBuf {
    bytes: Vec<u8>,
    size: Size,
    format: PixelFormat,
}

impl FrameBuf {
    /// A black frame.
    pub fn new(size: Size, format: PixelFormat) -> Self {
        Self { bytes: vec![0; size.pixels() * format.bytes()], size, format }
    }

    /// A frame with the colour `rgb(x, y)` at each pixel.
    pub fn from_fn(
        size: Size,
        format: PixelFormat,
        mut rgb: impl FnMut(u32, u32) -> [u8; 3],
    ) -> Self {
        let mut buffer = Self::new(size, format);
        let mut frame = buffer.as_frame_mut();
        for y in 0..size.height() {
            for x in 0..size.width() {
                frame.set_rgb(x, y, rgb(x, y));
            }
        }
        buffer
    }

    /// A frame made from packed 8-bit RGB, as image files hold it.
    pub fn from_rgb8(rgb: &[u8], size: Size, format: PixelFormat) -> Result<Self> {
        let (pixels, _) = rgb.as_chunks();
        if pixels.len() < size.pixels() {
            return Err(Error::Buffer { size, actual: rgb.len(), needed: size.pixels() * 3 });
        }
        Ok(Self::from_fn(size, format, |x, y| pixels[(y * size.width() + x) as usize]))
    }

    /// Changes the size and the format, reusing the memory. The pixels are left unspecified.
    pub fn reshape(&mut self, size: Size, format: PixelFormat) {
        self.bytes.resize(size.pixels() * format.bytes(), 0);
        (self.size, self.format) = (size, format);
    }

    /// Copies `frame` with its size and format, reusing the memory.
    pub fn copy_from(&mut self, frame: Frame<'_>) {
        self.reshape(frame.size(), frame.format());
        let stride = self.stride();
        for (y, row) in (0..).zip(self.bytes.chunks_exact_mut(stride)) {
            row.copy_from_slice(frame.row(y));
        }
    }

    /// The size in pixels.
    pub fn size(&self) -> Size {
        self.size
    }

    /// The pixel format.
    pub fn format(&self) -> PixelFormat {
        self.format
    }

    /// All the pixels, row after row.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// A read-only view of the frame.
    pub fn as_frame(&self) -> Frame<'_> {
        Frame::new(&self.bytes, self.size, self.stride(), self.format).expect("sized to fit")
    }

    /// A writable view of the frame.
    pub fn as_frame_mut(&mut self) -> FrameMut<'_> {
        let stride = self.stride();
        FrameMut::new(&mut self.bytes, self.size, stride, self.format).expect("sized to fit")
    }

    fn stride(&self) -> usize {
        self.size.width() as usize * self.format.bytes()
    }
}

impl From<Frame<'_>> for FrameBuf {
    fn from(frame: Frame<'_>) -> Self {
        let mut buffer = Self::new(frame.size(), frame.format());
        buffer.copy_from(frame);
        buffer
    }
}

impl fmt::Debug for FrameBuf {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "FrameBuf({} {})", self.size, self.format)
    }
}
