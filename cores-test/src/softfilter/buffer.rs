//! Memory for a frame, with margins for filters that read or write past its ends.

use retrocut::{Frame, FrameMut, PixelFormat, Size};

/// Stock filters read up to two rows past either end, and some write past the last.
const SPARE_ROWS: usize = 8;
/// Some also assume a fixed width, so the margins have a minimum size.
const SPARE_BYTES: usize = 16 << 10;

/// Holds one unpadded frame at a time, at the alignment of `malloc`.
pub(super) struct Buffer {
    words: Vec<u32>,
    /// Where the frame starts, in bytes.
    start: usize,
    pub format: PixelFormat,
}

impl Buffer {
    pub fn new(size: Size, format: PixelFormat) -> Self {
        let mut buffer = Self { words: Vec::new(), start: 0, format };
        buffer.reserve(size);
        buffer
    }

    /// Makes room for a frame. If that takes new memory, the pixels are lost.
    pub fn reserve(&mut self, size: Size) {
        let margin = (SPARE_ROWS * self.stride(size) + SPARE_BYTES).next_multiple_of(64);
        self.start = self.start.max(margin);
        let words = (2 * self.start + size.pixels() * self.format.bytes()).div_ceil(4);
        if words > self.words.len() {
            self.words = vec![0; words];
        }
    }

    pub fn stride(&self, size: Size) -> usize {
        size.width() as usize * self.format.bytes()
    }

    /// A pointer to the first pixel, which is also valid for the margins.
    pub fn origin(&mut self) -> *mut u8 {
        self.words.as_mut_ptr().cast::<u8>().wrapping_add(self.start)
    }

    pub fn frame(&self, size: Size) -> Frame<'_> {
        let bytes = &bytemuck::cast_slice(&self.words)[self.start..];
        Frame::new(bytes, size, self.stride(size), self.format).expect("room was reserved")
    }

    /// Copies a frame in, converting its format if need be.
    pub fn store(&mut self, frame: Frame<'_>) {
        let size = frame.size();
        self.reserve(size);
        let (stride, format) = (self.stride(size), self.format);
        let bytes = &mut bytemuck::cast_slice_mut(&mut self.words)[self.start..];
        // What a filter reads below the frame must not depend on earlier, larger frames.
        bytes[stride * size.height() as usize..][..self.start].fill(0);
        let mut copy = FrameMut::new(bytes, size, stride, format).expect("room was reserved");
        for y in 0..size.height() {
            if frame.format() == format {
                copy.row_mut(y).copy_from_slice(frame.row(y));
            } else {
                (0..size.width()).for_each(|x| copy.set_rgb(x, y, frame.rgb(x, y)));
            }
        }
    }
}
