//! Decoding still images, and the metadata of any format but GIF.

use std::fs;
use std::io::{BufRead, Seek};
use std::path::Path;

use anyhow::{Result, ensure};
use image::{DynamicImage, ImageDecoder, ImageFormat, ImageReader, RgbaImage};

/// Reads only the header.
pub fn decoder<'a>(
    file: impl BufRead + Seek + 'a,
    format: ImageFormat,
) -> Result<Box<dyn ImageDecoder + 'a>> {
    Ok(Box::new(ImageReader::with_format(file, format).into_decoder()?))
}

pub fn pixels(decoder: impl ImageDecoder) -> Result<RgbaImage> {
    Ok(match DynamicImage::from_decoder(decoder)? {
        // The commonest case is converted here, as the `image` crate is built without optimisation.
        DynamicImage::ImageRgb8(rgb) => {
            let opaque = |&[red, green, blue]: &[u8; 3]| [red, green, blue, 255];
            let pixels: Vec<_> = rgb.as_chunks().0.iter().map(opaque).collect();
            RgbaImage::from_raw(rgb.width(), rgb.height(), pixels.into_flattened())
                .expect("as many pixels as before")
        }
        image => image.into_rgba8(),
    })
}

/// As [`pixels`], with the checks and corrections that a whole file needs.
pub fn decode(decoder: impl ImageDecoder, path: &Path, format: ImageFormat) -> Result<RgbaImage> {
    let mut image = pixels(decoder)?;
    if format == ImageFormat::Jpeg {
        ensure!(jpeg_is_whole(&fs::read(path)?), "it ends before the picture does");
    }
    // Screenshots in 32-bit TGA often have a fourth byte that is unused, and zero.
    if format == ImageFormat::Tga && image.pixels().all(|pixel| pixel[3] == 0) {
        image.pixels_mut().for_each(|pixel| pixel[3] = 255);
    }
    Ok(image)
}

/// Whether an end marker follows the image data. The decoder does not report a truncated file; it
/// fills the missing part with grey.
fn jpeg_is_whole(bytes: &[u8]) -> bool {
    // Skip the header segments by their lengths, as one can hold a thumbnail with its own end
    // marker.
    let mut rest = bytes.get(2..).unwrap_or_default();
    while let [0xFF, 0xC0..=0xD9 | 0xDB..=0xFE, high, low, ..] = *rest {
        rest = rest.get(2 + usize::from(u16::from_be_bytes([high, low]))..).unwrap_or_default();
    }
    rest.windows(2).any(|marker| marker == [0xFF, 0xD9])
}
