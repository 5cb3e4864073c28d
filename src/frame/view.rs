//! Borrowed frames with any stride and alignment.

use std::ops::Range;

use crate::{Error, PixelFormat, Result, Size};

/// Where the pixels of a frame lie in its bytes.
#[derive(Clone, Copy, Debug)]
struct Layout {
    size: Size,
    stride: usize,
    format: PixelFormat,
}

impl Layout {
    fn row_bytes(self) -> usize {
        self.size.width() as usize * self.format.bytes()
    }

    /// The number of bytes from the first pixel to the end of the last. The last row needs no
    /// padding.
    fn extent(self) -> Result<usize> {
        let row = self.row_bytes();
        if self.stride < row {
            return Err(Error::Stride { stride: self.stride, row });
        }
        Ok(self.stride.saturating_mul(self.size.height() as usize - 1).saturating_add(row))
    }

    /// Checks that a buffer of `actual` bytes holds the frame.
    fn fit(self, actual: usize) -> Result<Self> {
        let needed = self.extent()?;
        if actual < needed {
            return Err(Error::Buffer { size: self.size, actual, needed });
        }
        Ok(self)
    }

    /// The extent of a frame at `pixels`. It fails for a null pointer, or if no slice can be so
    /// long.
    fn raw_extent(self, pixels: *const u8) -> Result<usize> {
        if pixels.is_null() {
            return Err(Error::Null("the pointer to the pixels"));
        }
        self.fit(isize::MAX as usize)?.extent()
    }

    #[inline]
    fn row(self, y: u32) -> Range<usize> {
        assert!(y < self.size.height(), "row outside the frame");
        let start = y as usize * self.stride;
        start..start + self.row_bytes()
    }
}

/// A read-only view of a frame's pixels.
#[derive(Clone, Copy)]
pub struct Frame<'a> {
    bytes: &'a [u8],
    layout: Layout,
}

impl<'a> Frame<'a> {
    /// Views `bytes` as a frame whose rows start `stride` bytes apart.
    pub fn new(bytes: &'a [u8], size: Size, stride: usize, format: PixelFormat) -> Result<Self> {
        Ok(Self { bytes, layout: Layout { size, stride, format }.fit(bytes.len())? })
    }

    /// Views memory that C code owns. A null pointer or an impossible stride is an error.
    ///
    /// # Safety
    /// [`extent`](Self::extent) bytes from `pixels` on must be readable and unchanged for `'a`.
    pub unsafe fn from_raw(
        pixels: *const u8,
        size: Size,
        stride: usize,
        format: PixelFormat,
    ) -> Result<Self> {
        let extent = Layout { size, stride, format }.raw_extent(pixels)?;
        // SAFETY: the pointer is not null, and the caller guarantees `extent` bytes behind it.
        Self::new(unsafe { std::slice::from_raw_parts(pixels, extent) }, size, stride, format)
    }

    /// How many bytes a frame spans, from its first pixel to its last.
    pub fn extent(size: Size, stride: usize, format: PixelFormat) -> Result<usize> {
        Layout { size, stride, format }.extent()
    }

    /// The size in pixels.
    pub fn size(&self) -> Size {
        self.layout.size
    }

    /// The bytes from the start of one row to the start of the next.
    pub fn stride(&self) -> usize {
        self.layout.stride
    }

    /// The pixel format.
    pub fn format(&self) -> PixelFormat {
        self.layout.format
    }

    /// The pixels of row `y`, without padding. Panics outside the frame.
    #[inline]
    pub fn row(&self, y: u32) -> &'a [u8] {
        &self.bytes[self.layout.row(y)]
    }

    /// One pixel as 8-bit RGB. Panics outside the frame.
    #[inline]
    pub fn rgb(&self, x: u32, y: u32) -> [u8; 3] {
        let format = self.format();
        format.unpack(format.read(&self.row(y)[x as usize * format.bytes()..]))
    }

    /// The whole frame as packed 8-bit RGB, as image files hold it.
    pub fn to_rgb8(&self) -> Vec<u8> {
        let format = self.format();
        let mut rgb = Vec::with_capacity(self.size().pixels() * 3);
        for y in 0..self.size().height() {
            for pixel in self.row(y).chunks_exact(format.bytes()) {
                rgb.extend_from_slice(&format.unpack(format.read(pixel)));
            }
        }
        rgb
    }
}

/// A writable view of a frame's pixels. The padding between its rows is never touched.
pub struct FrameMut<'a> {
    bytes: &'a mut [u8],
    layout: Layout,
}

impl<'a> FrameMut<'a> {
    /// Views `bytes` as a frame whose rows start `stride` bytes apart.
    pub fn new(
        bytes: &'a mut [u8],
        size: Size,
        stride: usize,
        format: PixelFormat,
    ) -> Result<Self> {
        let layout = Layout { size, stride, format }.fit(bytes.len())?;
        Ok(Self { bytes, layout })
    }

    /// Views memory that C code owns. A null pointer or an impossible stride is an error.
    ///
    /// # Safety
    /// [`Frame::extent`] bytes from `pixels` on must be writable and otherwise unused for `'a`.
    pub unsafe fn from_raw(
        pixels: *mut u8,
        size: Size,
        stride: usize,
        format: PixelFormat,
    ) -> Result<Self> {
        let extent = Layout { size, stride, format }.raw_extent(pixels)?;
        // SAFETY: the pointer is not null, and the caller guarantees `extent` bytes behind it.
        Self::new(unsafe { std::slice::from_raw_parts_mut(pixels, extent) }, size, stride, format)
    }

    /// The size in pixels.
    pub fn size(&self) -> Size {
        self.layout.size
    }

    /// The pixel format.
    pub fn format(&self) -> PixelFormat {
        self.layout.format
    }

    /// The pixels of row `y`, without padding. Panics outside the frame.
    #[inline]
    pub fn row_mut(&mut self, y: u32) -> &mut [u8] {
        &mut self.bytes[self.layout.row(y)]
    }

    /// Sets one pixel to the nearest colour of the format. Panics outside the frame.
    #[inline]
    pub fn set_rgb(&mut self, x: u32, y: u32, rgb: [u8; 3]) {
        let format = self.format();
        format.write(format.pack(rgb), &mut self.row_mut(y)[x as usize * format.bytes()..]);
    }

    /// The bytes from the first pixel on, and the stride.
    #[inline]
    pub(crate) fn raw_mut(&mut self) -> (&mut [u8], usize) {
        (self.bytes, self.layout.stride)
    }

    /// Each row's pixels, without padding.
    pub(crate) fn into_rows(self) -> impl Iterator<Item = &'a mut [u8]> {
        let layout = self.layout;
        let rows = self.bytes.chunks_mut(layout.stride).take(layout.size.height() as usize);
        rows.map(move |row| &mut row[..layout.row_bytes()])
    }

    /// Some of the rows, as a frame of their own.
    pub(crate) fn rows_mut(&mut self, rows: Range<u32>) -> FrameMut<'_> {
        let bytes = self.layout.row(rows.start).start..self.layout.row(rows.end - 1).end;
        let size = self.size().with_rows(rows.end - rows.start);
        FrameMut { bytes: &mut self.bytes[bytes], layout: Layout { size, ..self.layout } }
    }

    /// The first `rows` rows, and the rest if there is any.
    pub(crate) fn split_rows(self, rows: u32) -> (Self, Option<Self>) {
        let layout = self.layout;
        if rows >= layout.size.height() {
            return (self, None);
        }
        let (top, bottom) = self.bytes.split_at_mut(layout.row(rows).start);
        let part = |bytes, rows| Self {
            bytes,
            layout: Layout { size: layout.size.with_rows(rows), ..layout },
        };
        (part(top, rows), Some(part(bottom, layout.size.height() - rows)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_last_row_needs_no_padding() {
        let size = Size::new(3, 2).unwrap();
        assert!(Frame::new(&[0; 13], size, 7, PixelFormat::Rgb565).is_ok());
        let short = Frame::new(&[0; 12], size, 7, PixelFormat::Rgb565).err();
        assert_eq!(short, Some(Error::Buffer { size, actual: 12, needed: 13 }));
    }

    #[test]
    fn impossible_strides_are_refused() {
        let size = Size::new(3, 3).unwrap();
        let view = |stride| Frame::new(&[0; 64], size, stride, PixelFormat::Xrgb8888).err();
        assert_eq!(view(11), Some(Error::Stride { stride: 11, row: 12 }));
        assert!(matches!(view(usize::MAX), Some(Error::Buffer { .. })));
    }
}
