//! Writing an image or an animation.

mod changes;
pub(super) mod gif;
mod jpeg;
mod palette;
mod png;
mod uncompressed;

use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use image::codecs::png::{CompressionType, FilterType, PngEncoder};
use image::{ExtendedColorType, ImageEncoder, ImageFormat};
use retrocut::{Frame, Size};

use super::{Header, Raster, Transparency, format_of};
use crate::files::output::AtomicFile;

const BUFFER_BYTES: usize = 1 << 16;

/// Writes frames that are all of one size.
pub trait Encoder {
    /// `seconds` is how long the frame is shown.
    fn write(&mut self, raster: &mut Raster<'_>, seconds: f64) -> Result<()>;

    fn finish(self: Box<Self>) -> Result<()>;
}

/// What the encoders write to. It must be flushed, as dropping it would hide an error.
type Output<'a> = BufWriter<Box<dyn Write + 'a>>;

/// Starts a file, which must then get exactly the header's number of frames. A format without
/// animation keeps only the first.
pub fn encoder<'a>(
    file: impl Write + 'a,
    format: ImageFormat,
    size: Size,
    header: &Header,
) -> Result<Box<dyn Encoder + 'a>> {
    let output: Output<'a> = BufWriter::with_capacity(BUFFER_BYTES, Box::new(file));
    let encode: EncodeStill = match format {
        ImageFormat::Gif => return Ok(Box::new(gif::Gif::new(output, size, header)?)),
        ImageFormat::Jpeg => jpeg::encode,
        ImageFormat::Bmp => uncompressed::encode_bmp,
        ImageFormat::Tga => uncompressed::encode_tga,
        _ => return Ok(Box::new(png::Png::new(output, size, header)?)),
    };
    Ok(Box::new(Still { output, header: header.clone(), encode: Some(encode) }))
}

type EncodeStill = fn(&mut Output<'_>, &mut Raster<'_>, &Header) -> Result<()>;

/// The encoder of a format that holds one picture.
struct Still<'a> {
    output: Output<'a>,
    header: Header,
    /// It is `None` after the first frame.
    encode: Option<EncodeStill>,
}

impl Encoder for Still<'_> {
    fn write(&mut self, raster: &mut Raster<'_>, _: f64) -> Result<()> {
        self.encode.take().map_or(Ok(()), |encode| encode(&mut self.output, raster, &self.header))
    }

    fn finish(mut self: Box<Self>) -> Result<()> {
        Ok(self.output.flush()?)
    }
}

/// Writes a file completely or not at all, in the format that its extension asks for.
pub struct Writer {
    path: PathBuf,
    format: ImageFormat,
    header: Header,
    /// The first frame starts the file, and decides its size.
    started: Option<(Box<dyn Encoder>, AtomicFile, Size)>,
}

impl Writer {
    pub fn new(path: &Path, header: &Header) -> Result<Self> {
        let (format, mut header) = (format_of(path)?, header.clone());
        if header.frames > 1 && !matches!(format, ImageFormat::Png | ImageFormat::Gif) {
            log::warn!(
                "{} gets only the first of {} frames; a .png or a .gif keeps them all",
                path.display(),
                header.frames
            );
            header.frames = 1;
        }
        Ok(Self { path: path.into(), format, header, started: None })
    }

    /// How many frames it takes.
    pub fn frames(&self) -> usize {
        self.header.frames as usize
    }

    pub fn write(&mut self, raster: &mut Raster<'_>, seconds: f64) -> Result<()> {
        let mut write = || {
            let started = self.started.take().map_or_else(|| self.start(raster.size()), Ok)?;
            let (encoder, _, size) = self.started.insert(started);
            ensure!(raster.size() == *size, "its frames are {size} and then {}", raster.size());
            encoder.write(raster, seconds)
        };
        write().with_context(|| cannot_write(&self.path))
    }

    fn start(&self, size: Size) -> Result<(Box<dyn Encoder>, AtomicFile, Size)> {
        let atomic = AtomicFile::new(&self.path)?;
        Ok((encoder(atomic.file.try_clone()?, self.format, size, &self.header)?, atomic, size))
    }

    pub fn finish(self) -> Result<()> {
        let Self { path, format, header, started } = self;
        let (encoder, atomic, _) = started.context("there was no frame to write")?;
        encoder
            .finish()
            .and_then(|()| Ok(atomic.commit()?))
            .with_context(|| cannot_write(&path))?;
        if format == ImageFormat::Jpeg && header.has_alpha() {
            log::warn!("JPEG has no transparency, so {} has a white background", path.display());
        }
        if format == ImageFormat::Gif && header.transparency == Transparency::Translucent {
            let path = path.display();
            log::warn!("GIF has no translucency, so each pixel of {path} is opaque or transparent");
        }
        Ok(())
    }
}

fn cannot_write(path: &Path) -> String {
    format!("cannot write {}", path.display())
}

/// Encodes an opaque frame with no colour profile.
pub fn encode(frame: Frame<'_>, format: ImageFormat) -> Result<Vec<u8>> {
    let mut file = Vec::new();
    let mut encoder = encoder(&mut file, format, frame.size(), &Header::plain(1))?;
    encoder.write(&mut frame.into(), 0.0)?;
    encoder.finish()?;
    Ok(file)
}

/// Encodes a PNG for keeping in a repository. It takes longer than [`encode`], and is smaller.
pub fn encode_small(frame: Frame<'_>) -> Result<Vec<u8>> {
    let (rgb, size) = (frame.to_rgb8(), frame.size());
    let encode = |filter| {
        let mut file = Vec::new();
        let encoder = PngEncoder::new_with_quality(&mut file, CompressionType::Default, filter);
        let written =
            encoder.write_image(&rgb, size.width(), size.height(), ExtendedColorType::Rgb8);
        written.map(|()| file)
    };
    // Pixel art compresses best without PNG's prediction filters, and smooth shading best with
    // them.
    let (plain, predicted) = (encode(FilterType::NoFilter)?, encode(FilterType::Adaptive)?);
    Ok(if plain.len() < predicted.len() { plain } else { predicted })
}
