//! Decoding PNG, JPEG and BMP files, with errors that say what is wrong with a file.

use std::fs::File;
use std::io::{BufReader, Read, Seek, SeekFrom};
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use image::{DynamicImage, ImageDecoder, ImageFormat, ImageReader, metadata::Orientation};
use retrocut::{FrameBuf, PixelFormat, Size};

use super::{FORMATS, Picture};

/// `check_size` gets the size after rotation, before any memory is allocated for the pixels.
pub fn decode(path: &Path, check_size: &dyn Fn(Size) -> Result<()>) -> Result<Picture> {
    ensure!(path.exists(), "it does not exist");
    ensure!(!path.is_dir(), "it is a folder");
    // Opening a pipe would block, and a device may never end.
    ensure!(path.is_file(), "it is not a regular file");
    let mut file = File::open(path)?;
    let reader = ImageReader::new(BufReader::new(&file)).with_guessed_format()?;
    let format = match reader.format() {
        Some(format) if FORMATS.contains(&format) => format,
        Some(format) => bail!("it is {format:?}; only PNG, JPEG and BMP are read"),
        None if file.metadata()?.len() == 0 => bail!("it is empty"),
        None => bail!("it is not a PNG, JPEG or BMP image"),
    };
    const BROKEN: &str = "it is broken";
    let mut decoder = reader.into_decoder().context(BROKEN)?;
    let (width, height) = decoder.dimensions();
    // Damaged EXIF data is no reason to refuse the pixels.
    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
    let size = match orientation.to_exif() {
        5..=8 => Size::new(height, width)?,
        _ => Size::new(width, height)?,
    };
    check_size(size)?;
    // A grey or CMYK profile no longer applies once the pixels are converted to RGB.
    let is_rgb = |profile: &Vec<u8>| profile.get(16..20) == Some(b"RGB ");
    let profile = decoder.icc_profile().ok().flatten().filter(is_rgb);
    let mut image = DynamicImage::from_decoder(decoder).context(BROKEN)?;
    if format == ImageFormat::Jpeg && !jpeg_is_whole(&mut file)? {
        bail!("{BROKEN}: it ends before the picture does");
    }
    image.apply_orientation(orientation);
    let alpha = (image.color().has_alpha())
        .then(|| image.to_rgba8().pixels().map(|pixel| pixel[3]).collect::<Vec<_>>())
        .filter(|alpha| alpha.iter().any(|level| *level < 255));
    let colour = FrameBuf::from_rgb8(&image.into_rgb8(), size, PixelFormat::Xrgb8888)?;
    Ok(Picture { colour, alpha, profile })
}

/// Whether an end marker follows the image data. The decoder does not report a truncated file; it
/// fills the missing part with grey.
fn jpeg_is_whole(file: &mut File) -> Result<bool> {
    let mut bytes = Vec::new();
    file.seek(SeekFrom::Start(0))?;
    file.read_to_end(&mut bytes)?;
    // Skip the header segments by their lengths, as one can hold a thumbnail with its own end
    // marker.
    let mut rest = &bytes[2..];
    while let [0xFF, 0xC0..=0xD9 | 0xDB..=0xFE, high, low, ..] = *rest {
        rest = rest.get(2 + usize::from(u16::from_be_bytes([high, low]))..).unwrap_or_default();
    }
    Ok(rest.windows(2).any(|marker| marker == [0xFF, 0xD9]))
}
