//! The image formats, and how a file's name or content tells which it has.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use anyhow::{Result, bail};
use image::ImageFormat::{self, Bmp, Gif, Jpeg, Png, Tga, WebP};

use crate::args::usage;

const INPUTS: [ImageFormat; 6] = [Png, Jpeg, Bmp, Gif, WebP, Tga];
const INPUT_NAMES: &str = "PNG, JPEG, BMP, GIF, WebP or TGA";
const OUTPUTS: [ImageFormat; 5] = [Png, Jpeg, Bmp, Gif, Tga];
/// The output formats as a list for messages, to which the caller adds the last.
pub const OUTPUT_ENDINGS: &str = ".png, .jpg, .gif, .tga, .bmp";

/// The length of a TGA header, which also covers the other formats' signatures.
const START_LENGTH: u64 = 18;

/// The image format that an output's extension asks for.
pub fn format_of(path: &Path) -> Result<ImageFormat> {
    let format = ImageFormat::from_path(path).ok().filter(|format| OUTPUTS.contains(format));
    format.ok_or_else(|| {
        usage(format!("the output {} must end in {OUTPUT_ENDINGS} or .apng", path.display()))
    })
}

/// Whether a file's extension is that of a format that we read.
pub fn has_image_ending(path: &Path) -> bool {
    ImageFormat::from_path(path).is_ok_and(|format| INPUTS.contains(&format))
}

/// Whether a file looks like an image, by its extension or its first bytes. Formats that we cannot
/// read count too, so that they are reported instead of being silently skipped.
pub fn looks_like_an_image(path: &Path) -> bool {
    // Other formats' signatures are so short that a text file could start with one.
    let has_signature =
        |start: Vec<u8>| matches!(image::guess_format(&start), Ok(Png | Jpeg | Gif | WebP));
    path.is_file() && (ImageFormat::from_path(path).is_ok() || start(path).is_ok_and(has_signature))
}

/// The format of an input. Its content decides, as far as it can.
pub(super) fn detect(path: &Path) -> Result<ImageFormat> {
    let start = start(path)?;
    match image::guess_format(&start) {
        Ok(format) if INPUTS.contains(&format) => Ok(format),
        _ if is_tga_header(&start) => Ok(Tga),
        Ok(format) => bail!("it is {format:?}; an image must be {INPUT_NAMES}"),
        Err(_) if start.is_empty() => bail!("it is empty"),
        Err(_) => bail!("it is not a {INPUT_NAMES} image"),
    }
}

fn start(path: &Path) -> io::Result<Vec<u8>> {
    let mut start = Vec::new();
    File::open(path)?.take(START_LENGTH).read_to_end(&mut start)?;
    Ok(start)
}

/// TGA has no signature, but few other files have valid values in all the fields of its header.
fn is_tga_header(start: &[u8]) -> bool {
    let &[_, has_palette, kind, _, _, _, _, palette_depth, .., depth, _] = start else {
        return false;
    };
    // Adding 8 to a kind means that it is run-length encoded.
    let suits_its_kind = match kind & !8 {
        1 => has_palette == 1 && matches!(palette_depth, 15 | 16 | 24 | 32),
        2 | 3 => has_palette <= 1,
        _ => false,
    };
    start.len() as u64 == START_LENGTH && suits_its_kind && matches!(depth, 8 | 15 | 16 | 24 | 32)
}
