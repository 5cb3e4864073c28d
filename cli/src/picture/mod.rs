//! Reading images and animations into frames, and writing frames to such files.
//!
//! A [`Reader`] gives one [`Picture`] at a time, and a [`Writer`] takes one [`Raster`] at a time,
//! so an animation of any length needs the memory of one frame. A raster is a view of the filter's
//! own output, which the encoders read row by row and never copy.

mod format;
mod raster;
mod read;
mod sample;
mod transparency;
mod write;

use std::path::Path;

use anyhow::Result;
use retrocut::{Frame, FrameBuf, PixelFormat, Size};

pub use self::format::{OUTPUT_ENDINGS, format_of, has_image_ending, looks_like_an_image};
pub use self::raster::Raster;
pub use self::read::Reader;
pub use self::sample::sample_frame;
pub use self::transparency::{MatteMaker, Pass};
pub use self::write::{Encoder, Writer, encode, encode_small, encoder};

/// Red, green, blue and an alpha that is not premultiplied.
pub type Rgba = [u8; 4];

/// A still image, or one frame of an animation.
pub struct Picture {
    pub colour: FrameBuf,
    /// One byte for each pixel, or `None` if all are opaque.
    alpha: Option<Vec<u8>>,
    /// How long an animation shows it.
    pub seconds: f64,
}

impl Picture {
    /// `pixels` go row by row.
    pub fn new(size: Size, pixels: &[Rgba], seconds: f64) -> Self {
        let colour = FrameBuf::from_fn(size, PixelFormat::Xrgb8888, |x, y| {
            let [red, green, blue, _] = pixels[(y * size.width() + x) as usize];
            [red, green, blue]
        });
        let alpha = (Transparency::of(pixels) != Transparency::Opaque)
            .then(|| pixels.iter().map(|pixel| pixel[3]).collect());
        Self { colour, alpha, seconds }
    }

    pub fn rgba(&self, x: u32, y: u32) -> Rgba {
        let [red, green, blue] = self.colour.as_frame().rgb(x, y);
        let at = (y * self.colour.size().width() + x) as usize;
        [red, green, blue, self.alpha.as_ref().map_or(255, |alpha| alpha[at])]
    }
}

/// What holds for all the frames of a file.
#[derive(Clone)]
pub struct Header {
    /// It is 1 for a still image.
    pub frames: u32,
    /// How many times an animation is shown in all, or 0 if it loops for ever.
    pub plays: u32,
    pub transparency: Transparency,
    /// The ICC profile.
    pub profile: Option<Vec<u8>>,
}

impl Header {
    /// For opaque frames that loop for ever and have no colour profile.
    pub fn plain(frames: u32) -> Self {
        Self { frames, plays: 0, transparency: Transparency::Opaque, profile: None }
    }

    fn has_alpha(&self) -> bool {
        self.transparency != Transparency::Opaque
    }
}

/// Which levels the alpha channel takes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Transparency {
    Opaque,
    /// Each pixel is opaque or fully transparent.
    Binary,
    Translucent,
}

impl Transparency {
    fn of(pixels: &[Rgba]) -> Self {
        let kinds = pixels.iter().map(|pixel| match pixel[3] {
            255 => Self::Opaque,
            0 => Self::Binary,
            _ => Self::Translucent,
        });
        kinds.max().unwrap_or(Self::Opaque)
    }
}

/// Refuses an image that is too large to filter.
pub fn check_input_size(size: Size) -> Result<()> {
    Ok(size.as_input().map(drop)?)
}

/// Reads an image as a filter's input. It warns if that drops transparency or further frames.
pub fn load(path: &Path) -> Result<FrameBuf> {
    first_frame(path, check_input_size)
}

/// As [`load`], but with the higher size limit of a filter's output.
pub fn load_output(path: &Path) -> Result<FrameBuf> {
    first_frame(path, |_| Ok(()))
}

fn first_frame(path: &Path, check_size: fn(Size) -> Result<()>) -> Result<FrameBuf> {
    let mut reader = Reader::open(path, check_size)?;
    let frames = reader.header().frames;
    if frames > 1 {
        log::warn!("{} has {frames} frames, of which only the first is used", path.display());
    }
    let picture = reader.next().expect("a reader has a first frame")?;
    if picture.alpha.is_some() {
        log::warn!("{} has transparency, which is dropped", path.display());
    }
    Ok(picture.colour)
}

/// Writes an opaque frame in the format that the file's extension asks for.
pub fn save(frame: Frame<'_>, path: &Path) -> Result<()> {
    let mut writer = Writer::new(path, &Header::plain(1))?;
    writer.write(&mut frame.into(), 0.0)?;
    writer.finish()
}
