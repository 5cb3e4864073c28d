//! Image files as frames.

mod alpha;
mod decode;
mod encode;
mod sample;

use std::path::Path;

use anyhow::{Context, Result};
use image::ImageFormat;
use retrocut::{Frame, FrameBuf, Size};

pub use self::encode::{encode, encode_small};
pub use self::sample::sample_frame;
use crate::args::usage;
use crate::files::output;

const FORMATS: [ImageFormat; 3] = [ImageFormat::Png, ImageFormat::Jpeg, ImageFormat::Bmp];

/// An image with what a frame cannot hold.
pub struct Picture {
    pub colour: FrameBuf,
    /// A level for each pixel, unless all are opaque.
    alpha: Option<Vec<u8>>,
    /// Its ICC profile.
    profile: Option<Vec<u8>>,
}

impl Picture {
    /// Reads an image by its content, whatever its name, and turns it upright.
    ///
    /// `accept` is asked about its size first.
    pub fn read(path: &Path, accept: impl Fn(Size) -> Result<()>) -> Result<Self> {
        decode::decode(path, &accept)
            .with_context(|| format!("cannot use the image {}", path.display()))
    }

    /// `filter` is called for the colours, and with transparency up to four times more.
    pub fn filter(self, mut filter: impl FnMut(Frame<'_>) -> Result<FrameBuf>) -> Result<Self> {
        let (colour, alpha) = match self.alpha {
            None => (filter(self.colour.as_frame())?, None),
            Some(alpha) => alpha::filter(self.colour, &alpha, &mut filter)
                .map(|(colour, alpha)| (colour, Some(alpha)))?,
        };
        Ok(Self { colour, alpha, profile: self.profile })
    }

    pub fn save(&self, path: &Path) -> Result<()> {
        let (format, alpha) = (format_of(path)?, self.alpha.as_deref());
        if format == ImageFormat::Jpeg && alpha.is_some() {
            log::warn!("JPEG has no transparency, so {} has a white background", path.display());
        }
        let profile = self.profile.as_deref();
        output::write_file(
            path,
            &encode::encode_with(self.colour.as_frame(), alpha, profile, format)?,
        )
    }

    fn opaque(self, path: &Path) -> FrameBuf {
        if self.alpha.is_some() {
            log::warn!("{} has transparency, which is dropped", path.display());
        }
        self.colour
    }
}

/// Refuses an image that is too large to filter.
pub fn as_input(size: Size) -> Result<()> {
    Ok(size.as_input().map(drop)?)
}

/// The colours of an image, as a filter's input.
pub fn load(path: &Path) -> Result<FrameBuf> {
    Ok(Picture::read(path, as_input)?.opaque(path))
}

/// As [`load`], for an image that a filter made and so may be larger.
pub fn load_output(path: &Path) -> Result<FrameBuf> {
    Ok(Picture::read(path, |_| Ok(()))?.opaque(path))
}

/// The format that a file name asks for.
pub fn format_of(path: &Path) -> Result<ImageFormat> {
    let format = ImageFormat::from_path(path).ok().filter(|format| FORMATS.contains(format));
    format.ok_or_else(|| {
        usage(format!("the output {} must end in .png, .jpg or .bmp", path.display()))
    })
}

pub fn save(frame: Frame<'_>, path: &Path) -> Result<()> {
    output::write_file(path, &encode(frame, format_of(path)?)?)
}
