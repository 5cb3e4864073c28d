//! Reading image files into frames, and writing frames to image files.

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

/// An image's colours as a frame, with the alpha channel and colour profile that a frame cannot
/// hold.
pub struct Picture {
    pub colour: FrameBuf,
    /// One byte for each pixel, or `None` if all are opaque.
    alpha: Option<Vec<u8>>,
    /// Its ICC profile.
    profile: Option<Vec<u8>>,
}

impl Picture {
    /// Reads an image and applies its EXIF orientation. Its content decides the format, not its
    /// name.
    ///
    /// `check_size` can refuse the image before it is decoded.
    pub fn read(path: &Path, check_size: impl Fn(Size) -> Result<()>) -> Result<Self> {
        decode::decode(path, &check_size)
            .with_context(|| format!("cannot use the image {}", path.display()))
    }

    /// Calls `filter` on the colours. An image with transparency takes up to four more calls.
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

    fn into_opaque(self, path: &Path) -> FrameBuf {
        if self.alpha.is_some() {
            log::warn!("{} has transparency, which is dropped", path.display());
        }
        self.colour
    }
}

/// Refuses an image that is too large to filter.
pub fn check_input_size(size: Size) -> Result<()> {
    Ok(size.as_input().map(drop)?)
}

/// Reads an image as a filter's input, dropping any transparency.
pub fn load(path: &Path) -> Result<FrameBuf> {
    Ok(Picture::read(path, check_input_size)?.into_opaque(path))
}

/// As [`load`], but with the higher size limit of a filter's output.
pub fn load_output(path: &Path) -> Result<FrameBuf> {
    Ok(Picture::read(path, |_| Ok(()))?.into_opaque(path))
}

/// The image format that a file's extension asks for.
pub fn format_of(path: &Path) -> Result<ImageFormat> {
    let format = ImageFormat::from_path(path).ok().filter(|format| FORMATS.contains(format));
    format.ok_or_else(|| {
        usage(format!("the output {} must end in .png, .jpg or .bmp", path.display()))
    })
}

pub fn save(frame: Frame<'_>, path: &Path) -> Result<()> {
    output::write_file(path, &encode(frame, format_of(path)?)?)
}
