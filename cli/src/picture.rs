//! Image files as frames.

use std::fs::File;
use std::io::{BufReader, Cursor, Read, Seek, SeekFrom};
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use image::codecs::png::{CompressionType, FilterType, PngEncoder};
use image::{ColorType, DynamicImage, ImageDecoder, ImageEncoder, ImageFormat, ImageReader};
use retrocut::{Frame, FrameBuf, PixelFormat, Size};

use crate::output;
use crate::usage::usage;

const FORMATS: [ImageFormat; 3] = [ImageFormat::Png, ImageFormat::Jpeg, ImageFormat::Bmp];

/// Reads an image by its content, whatever its name, and turns it upright.
pub fn load(path: &Path) -> Result<FrameBuf> {
    read(path, Size::MAX_INPUT_SIDE)
}

/// As [`load`], for an image that a filter made and so may be larger.
pub fn load_output(path: &Path) -> Result<FrameBuf> {
    read(path, Size::MAX_SIDE)
}

fn read(path: &Path, max_side: u32) -> Result<FrameBuf> {
    decode(path, max_side).with_context(|| format!("cannot read the image {}", path.display()))
}

fn decode(path: &Path, max_side: u32) -> Result<FrameBuf> {
    ensure!(path.exists(), "it does not exist");
    ensure!(!path.is_dir(), "it is a folder");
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
    ensure!(
        width.max(height) <= max_side,
        "it is {width}x{height}; the limit for input is {max_side} per side"
    );
    Size::new(width, height)?;
    let orientation = decoder.orientation().context(BROKEN)?;
    let mut image = DynamicImage::from_decoder(decoder).context(BROKEN)?;
    if format == ImageFormat::Jpeg && !jpeg_is_whole(&mut file)? {
        bail!("{BROKEN}: it ends before the picture does");
    }
    image.apply_orientation(orientation);
    if image.color().has_alpha() && image.to_rgba8().pixels().any(|pixel| pixel[3] < 255) {
        log::warn!("{} has transparency, which is dropped", path.display());
    }
    let size = Size::new(image.width(), image.height())?;
    Ok(FrameBuf::from_rgb8(&image.into_rgb8(), size, PixelFormat::Xrgb8888)?)
}

/// The decoder paints a missing end grey, so look for the end marker after the last scan begins.
fn jpeg_is_whole(file: &mut File) -> Result<bool> {
    let mut bytes = Vec::new();
    file.seek(SeekFrom::Start(0))?;
    file.read_to_end(&mut bytes)?;
    // Step over the headers by their lengths: they can hold a whole thumbnail.
    let mut rest = &bytes[2..];
    while let [0xFF, 0xC0..=0xD9 | 0xDB..=0xFE, high, low, ..] = *rest {
        rest = rest.get(2 + usize::from(u16::from_be_bytes([high, low]))..).unwrap_or_default();
    }
    Ok(rest.windows(2).any(|marker| marker == [0xFF, 0xD9]))
}

/// The format that a file name asks for.
pub fn format_of(path: &Path) -> Result<ImageFormat> {
    let format = ImageFormat::from_path(path).ok().filter(|format| FORMATS.contains(format));
    format.ok_or_else(|| {
        usage(format!("the output {} must end in .png, .jpg or .bmp", path.display()))
    })
}

/// The bytes of an image file.
pub fn encode(frame: Frame<'_>, format: ImageFormat) -> Result<Vec<u8>> {
    const JPEG_QUALITY: u8 = 95;
    let (rgb, width, height) = (frame.to_rgb8(), frame.size().width(), frame.size().height());
    let mut file = Cursor::new(Vec::new());
    if format == ImageFormat::Jpeg {
        let mut encoder =
            image::codecs::jpeg::JpegEncoder::new_with_quality(&mut file, JPEG_QUALITY);
        encoder.encode(&rgb, width, height, ColorType::Rgb8.into())?;
    } else {
        image::write_buffer_with_format(&mut file, &rgb, width, height, ColorType::Rgb8, format)?;
    }
    Ok(file.into_inner())
}

/// A PNG that is to be kept in a repository: slower to make, and several times smaller.
pub fn encode_small(frame: Frame<'_>) -> Result<Vec<u8>> {
    let (rgb, size) = (frame.to_rgb8(), frame.size());
    let encode = |filter| {
        let mut file = Vec::new();
        let encoder = PngEncoder::new_with_quality(&mut file, CompressionType::Default, filter);
        encoder
            .write_image(&rgb, size.width(), size.height(), ColorType::Rgb8.into())
            .map(|()| file)
    };
    // Pixel art packs best as it is, and smooth shading as differences.
    let (plain, predicted) = (encode(FilterType::NoFilter)?, encode(FilterType::Adaptive)?);
    Ok(if plain.len() < predicted.len() { plain } else { predicted })
}

pub fn save(frame: Frame<'_>, path: &Path) -> Result<()> {
    output::write_file(path, &encode(frame, format_of(path)?)?)
}
