//! A frame whose pixels' neighbours can be read without a test for the border.

use crate::{Frame, PixelFormat, Size};

/// How many copies of the edge pixel lie at each end of a padded row. Pixel `x` is thus at index
/// `x + 1`, and the left corner of cell `i` at index `i`.
pub(crate) const PADDING: usize = 1;

/// XRGB8888 pixels whose unused byte is zero, in rows with [`PADDING`] at both ends.
pub(crate) struct PaddedFrame {
    bytes: Vec<u8>,
    size: Size,
}

impl PaddedFrame {
    const FORMAT: PixelFormat = PixelFormat::Xrgb8888;
    /// Bytes after the last row, so that a vector can be loaded from any pixel.
    const SPARE: usize = 128;

    pub fn new() -> Self {
        let mut frame = Self { bytes: Vec::new(), size: Size::ONE };
        frame.resize(Size::ONE);
        frame
    }

    pub fn size(&self) -> Size {
        self.size
    }

    /// Changes the size, reusing the memory. The pixels are left unspecified.
    pub fn resize(&mut self, size: Size) {
        self.size = size;
        let length = self.stride() * size.height() as usize + Self::SPARE;
        if length > self.bytes.capacity() {
            // A zeroed allocation is not resident until it is written. A still picture fills only
            // one of the frames of a stage's history.
            self.bytes = vec![0; length];
        } else {
            self.bytes.resize(length, 0);
        }
    }

    /// The pixels without their padding.
    pub fn as_frame(&self) -> Frame<'_> {
        let pixels = &self.bytes[PADDING * Self::FORMAT.bytes()..];
        Frame::new(pixels, self.size, self.stride(), Self::FORMAT).expect("sized to fit")
    }

    /// The bytes from the left padding of row `y` on. Past the border, the edge row repeats.
    #[inline(always)]
    pub fn padded_row(&self, y: i32) -> &[u8] {
        &self.bytes[y.clamp(0, self.size.height() as i32 - 1) as usize * self.stride()..]
    }

    /// Has `write` fill each row, given its number, and then pads the row.
    #[inline(always)]
    pub fn fill(&mut self, mut write: impl FnMut(u32, &mut [u8])) {
        let (stride, padding) = (self.stride(), PADDING * Self::FORMAT.bytes());
        for (y, row) in (0..self.size.height()).zip(self.bytes.chunks_exact_mut(stride)) {
            write(y, &mut row[padding..stride - padding]);
            repeat_edges::<4>(row);
        }
    }

    #[inline(always)]
    fn stride(&self) -> usize {
        (self.size.width() as usize + 2 * PADDING) * Self::FORMAT.bytes()
    }
}

/// Fills the padding at both ends of a row with its edge pixels.
pub(crate) fn repeat_edges<const PIXEL_BYTES: usize>(row: &mut [u8]) {
    let (pixels, _) = row.as_chunks_mut::<PIXEL_BYTES>();
    let end = pixels.len() - PADDING;
    let (left, right) = (pixels[PADDING], pixels[end - 1]);
    pixels[..PADDING].fill(left);
    pixels[end..].fill(right);
}
