//! Encoding frames as PNG, JPEG or BMP.

use anyhow::Result;
use image::codecs::png::{CompressionType, FilterType, PngEncoder};
use image::codecs::{bmp::BmpEncoder, jpeg::JpegEncoder};
use image::{ColorType, ImageEncoder, ImageFormat};
use retrocut::Frame;

const JPEG_QUALITY: u8 = 95;

/// Encodes an opaque frame with no colour profile.
pub fn encode(frame: Frame<'_>, format: ImageFormat) -> Result<Vec<u8>> {
    encode_with(frame, None, None, format)
}

/// JPEG has no alpha channel, so there the picture is composited over white. BMP gets no profile.
pub(super) fn encode_with(
    frame: Frame<'_>,
    alpha: Option<&[u8]>,
    profile: Option<&[u8]>,
    format: ImageFormat,
) -> Result<Vec<u8>> {
    let rgb = frame.to_rgb8();
    let (pixels, layout) = match alpha.map(|alpha| rgb.as_chunks().0.iter().zip(alpha)) {
        None => (rgb, ColorType::Rgb8),
        Some(pixels) if format == ImageFormat::Jpeg => {
            let on_white = |level: u8, alpha| !super::alpha::premultiply(!level, alpha);
            let pixels = pixels.flat_map(|(rgb, &alpha)| rgb.map(|level| on_white(level, alpha)));
            (pixels.collect(), ColorType::Rgb8)
        }
        Some(pixels) => {
            (pixels.flat_map(|(&[r, g, b], &alpha)| [r, g, b, alpha]).collect(), ColorType::Rgba8)
        }
    };
    let (mut file, image) = (Vec::new(), Image { frame, pixels, layout, profile });
    match format {
        ImageFormat::Jpeg => image.write(JpegEncoder::new_with_quality(&mut file, JPEG_QUALITY)),
        ImageFormat::Bmp => image.write(BmpEncoder::new(&mut file)),
        _ => image.write(PngEncoder::new(&mut file)),
    }?;
    Ok(file)
}

/// Encodes a PNG for keeping in a repository. It takes longer than [`encode`], and is several times
/// smaller.
pub fn encode_small(frame: Frame<'_>) -> Result<Vec<u8>> {
    let image = Image { frame, pixels: frame.to_rgb8(), layout: ColorType::Rgb8, profile: None };
    let encode = |filter| {
        let mut file = Vec::new();
        let encoder = PngEncoder::new_with_quality(&mut file, CompressionType::Default, filter);
        image.write(encoder).map(|()| file)
    };
    // Pixel art compresses best without PNG's prediction filters, and smooth shading best with
    // them.
    let (plain, predicted) = (encode(FilterType::NoFilter)?, encode(FilterType::Adaptive)?);
    Ok(if plain.len() < predicted.len() { plain } else { predicted })
}

struct Image<'a> {
    frame: Frame<'a>,
    pixels: Vec<u8>,
    layout: ColorType,
    profile: Option<&'a [u8]>,
}

impl Image<'_> {
    fn write(&self, mut encoder: impl ImageEncoder) -> Result<()> {
        if let Some(profile) = self.profile {
            _ = encoder.set_icc_profile(profile.into());
        }
        let size = self.frame.size();
        Ok(encoder.write_image(&self.pixels, size.width(), size.height(), self.layout.into())?)
    }
}
