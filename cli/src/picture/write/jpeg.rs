//! Encoding JPEG. It has no alpha channel, so the picture is composited over white.

use std::cell::RefCell;

use anyhow::Result;
use image::codecs::jpeg::JpegEncoder;
use image::{GenericImageView, ImageEncoder, Rgb};
use retrocut::Size;

use super::Output;
use crate::picture::transparency::premultiply;
use crate::picture::{Header, Raster};

const QUALITY: u8 = 95;
/// The height of a JPEG block.
const STRIP_ROWS: u32 = 8;

pub fn encode(output: &mut Output<'_>, raster: &mut Raster<'_>, header: &Header) -> Result<()> {
    let mut encoder = JpegEncoder::new_with_quality(output, QUALITY);
    if let Some(profile) = &header.profile {
        encoder.set_icc_profile(profile.clone())?;
    }
    let size = raster.size();
    let strip = RefCell::new(Strip { raster, top: None, pixels: Vec::new(), outcome: Ok(()) });
    let view = View { size, strip };
    encoder.encode_image(&view)?;
    view.strip.into_inner().outcome
}

/// The raster as the encoder wants it. It asks for single pixels, one row of blocks after another.
struct View<'a, 'b> {
    size: Size,
    strip: RefCell<Strip<'a, 'b>>,
}

/// The row of blocks that is being encoded.
struct Strip<'a, 'b> {
    raster: &'a mut Raster<'b>,
    top: Option<u32>,
    pixels: Vec<[u8; 3]>,
    /// Holds an error until the encoder is done, as it cannot be told of one.
    outcome: Result<()>,
}

impl Strip<'_, '_> {
    fn load(&mut self, top: u32) -> Result<()> {
        let (width, height) = (self.raster.size().width(), self.raster.size().height());
        self.top = Some(top);
        self.pixels.resize((STRIP_ROWS * width) as usize, [0; 3]);
        for (y, row) in (top..height).zip(self.pixels.chunks_exact_mut(width as usize)) {
            for (on_white, &[red, green, blue, alpha]) in row.iter_mut().zip(self.raster.row(y)?) {
                *on_white = [red, green, blue].map(|level| !premultiply(!level, alpha));
            }
        }
        Ok(())
    }
}

impl GenericImageView for View<'_, '_> {
    type Pixel = Rgb<u8>;

    fn dimensions(&self) -> (u32, u32) {
        (self.size.width(), self.size.height())
    }

    fn get_pixel(&self, x: u32, y: u32) -> Rgb<u8> {
        let (mut strip, row) = (self.strip.borrow_mut(), y % STRIP_ROWS);
        if strip.top != Some(y - row)
            && let Err(error) = strip.load(y - row)
        {
            strip.outcome = Err(error);
        }
        Rgb(strip.pixels[(row * self.size.width() + x) as usize])
    }
}
