//! Encoding BMP and TGA. Each is a header and then rows of blue, green, red and perhaps alpha, from
//! the bottom up. Neither gets a colour profile.

use std::io::Write;

use anyhow::Result;

use super::Output;
use crate::picture::{Header, Raster};

pub fn encode_bmp(output: &mut Output<'_>, raster: &mut Raster<'_>, header: &Header) -> Result<()> {
    const FILE_HEADER_BYTES: u32 = 14;
    const BIT_FIELDS: u32 = 3;
    let (size, channels) = (raster.size(), channels(header));
    let stride = (size.width() * channels).next_multiple_of(4);
    let pixel_bytes = stride * size.height();
    // These are the fields of a BITMAPINFOHEADER. One plane and the depth share the fourth.
    let planes_and_depth = 1 | (8 * channels) << 16;
    let mut info =
        vec![0, size.width(), size.height(), planes_and_depth, 0, pixel_bytes, 0, 0, 0, 0];
    if header.has_alpha() {
        // Alpha needs a BITMAPV4HEADER, which adds the channels' masks and a colour space.
        info[4] = BIT_FIELDS;
        info.extend([0xFF << 16, 0xFF << 8, 0xFF, 0xFF << 24, u32::from_be_bytes(*b"sRGB")]);
        info.extend([0; 12]);
    }
    info[0] = 4 * info.len() as u32;
    let offset = FILE_HEADER_BYTES + info[0];
    output.write_all(b"BM")?;
    for field in [offset + pixel_bytes, 0, offset].into_iter().chain(info) {
        output.write_all(&field.to_le_bytes())?;
    }
    write_rows(output, raster, channels, stride)
}

pub fn encode_tga(output: &mut Output<'_>, raster: &mut Raster<'_>, header: &Header) -> Result<()> {
    const TRUE_COLOUR: u8 = 2;
    let (size, channels) = (raster.size(), channels(header));
    // There is no identifier and no palette, and the origin is at 0,0.
    output.write_all(&[0, 0, TRUE_COLOUR, 0, 0, 0, 0, 0, 0, 0, 0, 0])?;
    let sides = [size.width(), size.height()].map(|side| (side as u16).to_le_bytes());
    output.write_all(sides.as_flattened())?;
    let (depth, alpha_bits) = (8 * channels as u8, 8 * u8::from(header.has_alpha()));
    output.write_all(&[depth, alpha_bits])?;
    write_rows(output, raster, channels, size.width() * channels)
}

fn channels(header: &Header) -> u32 {
    if header.has_alpha() { 4 } else { 3 }
}

fn write_rows(
    output: &mut Output<'_>,
    raster: &mut Raster<'_>,
    channels: u32,
    stride: u32,
) -> Result<()> {
    let mut line = vec![0; stride as usize];
    for y in (0..raster.size().height()).rev() {
        for (to, pixel) in line.chunks_exact_mut(channels as usize).zip(raster.row(y)?) {
            (to[0], to[1], to[2]) = (pixel[2], pixel[1], pixel[0]);
            if let Some(alpha) = to.get_mut(3) {
                *alpha = pixel[3];
            }
        }
        output.write_all(&line)?;
    }
    Ok(())
}
