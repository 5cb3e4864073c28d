//! Reading an image or an animation, with errors that say what is wrong with the file.

mod apng;
mod canvas;
mod gif;
mod still;
mod webp;

use std::fs::File;
use std::io::BufReader;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use image::{DynamicImage, ImageFormat, RgbaImage, metadata::Orientation};
use retrocut::Size;

use self::canvas::{Canvas, Patch};
use super::{Header, Picture, Transparency, format};

const BROKEN: &str = "it is broken";

/// The decoder of an animated format.
trait Animation {
    /// As [`Header::plays`].
    fn plays(&self) -> u32;

    /// Gives `None` after the last frame.
    fn next_patch(&mut self) -> Result<Option<Patch>>;
}

/// Gives the frames of a file in order, turned as its EXIF orientation says. There is at least one.
pub struct Reader {
    path: PathBuf,
    header: Header,
    orientation: Orientation,
    frames: Frames,
}

enum Frames {
    /// It is `None` once it has been read.
    Still(Option<RgbaImage>),
    Animated(Box<dyn Animation>, Canvas),
}

impl Reader {
    /// The file's content decides its format, not its name. `check_size` gets the size after
    /// rotation, and can refuse the image before any memory is allocated for its pixels.
    pub fn open(path: &Path, check_size: impl Fn(Size) -> Result<()>) -> Result<Self> {
        Self::try_open(path, &check_size).with_context(|| cannot_use(path))
    }

    fn try_open(path: &Path, check_size: &dyn Fn(Size) -> Result<()>) -> Result<Self> {
        ensure!(path.exists(), "it does not exist");
        ensure!(!path.is_dir(), "it is a folder");
        // Opening a pipe would block, and a device may never end.
        ensure!(path.is_file(), "it is not a regular file");
        let format = format::detect(path)?;
        let (mut header, mut orientation) = (Header::plain(1), Orientation::NoTransforms);
        let mut decoder = None;
        let (width, height) = if format == ImageFormat::Gif {
            let gif = gif::Gif::open(buffered(path)?).context(BROKEN)?;
            header.profile = gif.profile();
            gif.dimensions()
        } else {
            let decoder = decoder.insert(still::decoder(buffered(path)?, format).context(BROKEN)?);
            // Damaged metadata is no reason to refuse the pixels.
            orientation = decoder.orientation().unwrap_or(orientation);
            header.profile = decoder.icc_profile().ok().flatten();
            decoder.dimensions()
        };
        // A grey or CMYK profile no longer applies once the pixels are converted to RGB.
        header.profile.take_if(|profile| profile.get(16..20) != Some(b"RGB "));
        let size = Size::new(width, height)?;
        check_size(if orientation.to_exif() >= 5 { Size::new(height, width)? } else { size })?;

        let frames = if let Some(first_reading) = animation(path, format).context(BROKEN)? {
            survey(first_reading, size, &mut header).context(BROKEN)?;
            let animation = animation(path, format)?.context("it changed while it was read")?;
            Frames::Animated(animation, Canvas::new(size))
        } else {
            let decoder = decoder.expect("a GIF is always read as an animation");
            let image = still::decode(decoder, path, format).context(BROKEN)?;
            header.transparency = Transparency::of(image.as_chunks().0);
            Frames::Still(Some(image))
        };
        Ok(Self { path: path.into(), header, orientation, frames })
    }

    pub fn header(&self) -> &Header {
        &self.header
    }

    fn next_picture(&mut self) -> Result<Option<Picture>> {
        let (image, seconds) = match &mut self.frames {
            Frames::Still(image) => (image.take(), 0.0),
            Frames::Animated(animation, canvas) => match animation.next_patch().context(BROKEN)? {
                Some(patch) => (Some(canvas.draw(&patch).clone()), patch.seconds),
                None => (None, 0.0),
            },
        };
        let Some(mut image) = image.map(DynamicImage::ImageRgba8) else { return Ok(None) };
        if self.header.frames == 1 {
            // This frees the canvas of a GIF that is not animated.
            self.frames = Frames::Still(None);
        }
        image.apply_orientation(self.orientation);
        let size = Size::new(image.width(), image.height())?;
        Ok(Some(Picture::new(size, image.as_bytes().as_chunks().0, seconds)))
    }
}

impl Iterator for Reader {
    type Item = Result<Picture>;

    fn next(&mut self) -> Option<Self::Item> {
        self.next_picture().with_context(|| cannot_use(&self.path)).transpose()
    }
}

fn cannot_use(path: &Path) -> String {
    format!("cannot use the image {}", path.display())
}

fn buffered(path: &Path) -> Result<BufReader<File>> {
    Ok(BufReader::new(File::open(path)?))
}

/// Gives `None` for a still image.
fn animation(path: &Path, format: ImageFormat) -> Result<Option<Box<dyn Animation>>> {
    fn boxed(animation: impl Animation + 'static) -> Box<dyn Animation> {
        Box::new(animation)
    }
    Ok(match format {
        ImageFormat::Gif => Some(boxed(gif::Gif::open(buffered(path)?)?)),
        ImageFormat::Png => apng::Apng::open(buffered(path)?)?.map(boxed),
        ImageFormat::WebP => webp::WebP::open(buffered(path)?)?.map(boxed),
        _ => None,
    })
}

/// Plays an animation through once to complete its header. An encoder needs the number of frames
/// and their transparency before the first one, and damage is found before any work is done.
fn survey(mut animation: Box<dyn Animation>, size: Size, header: &mut Header) -> Result<()> {
    let mut canvas = Canvas::new(size);
    (header.frames, header.plays) = (0, animation.plays());
    while let Some(patch) =
        animation.next_patch().with_context(|| format!("in frame {}", header.frames + 1))?
    {
        let transparency = Transparency::of(canvas.draw(&patch).as_chunks().0);
        header.transparency = header.transparency.max(transparency);
        header.frames += 1;
    }
    ensure!(header.frames > 0, "it has no frames");
    Ok(())
}
