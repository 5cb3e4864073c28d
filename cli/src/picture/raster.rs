//! A filtered picture, as the encoders read it.

use anyhow::Result;
use retrocut::{Frame, PixelFormat, Size};

use super::Rgba;
use super::transparency::Matte;

/// A filter's output and its transparency. They are joined one row at a time, so that the whole
/// picture is never in memory twice.
pub struct Raster<'a> {
    colour: Frame<'a>,
    matte: Option<Matte>,
    row: Vec<Rgba>,
}

impl<'a> Raster<'a> {
    pub fn new(colour: Frame<'a>, matte: Option<Matte>) -> Self {
        Self { colour, matte, row: vec![[0; 4]; colour.size().width() as usize] }
    }

    pub fn size(&self) -> Size {
        self.colour.size()
    }

    /// Rows may be read in any order, and more than once.
    pub fn row(&mut self, y: u32) -> Result<&[Rgba]> {
        unpack_row(self.colour, y, &mut self.row);
        if let Some(matte) = &mut self.matte {
            matte.apply(y, &mut self.row)?;
        }
        Ok(&self.row)
    }
}

impl<'a> From<Frame<'a>> for Raster<'a> {
    fn from(colour: Frame<'a>) -> Self {
        Self::new(colour, None)
    }
}

/// Fills `row` with a row of the frame, as opaque pixels.
pub(super) fn unpack_row(frame: Frame<'_>, y: u32, row: &mut [Rgba]) {
    if frame.format() == PixelFormat::Xrgb8888 {
        for (pixel, bytes) in row.iter_mut().zip(frame.row(y).as_chunks().0) {
            *pixel = (u32::from_ne_bytes(*bytes) << 8 | 0xFF).to_be_bytes();
        }
        return;
    }
    for (x, pixel) in (0..).zip(row) {
        let [red, green, blue] = frame.rgb(x, y);
        *pixel = [red, green, blue, 255];
    }
}
