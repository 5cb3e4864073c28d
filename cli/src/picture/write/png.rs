//! Encoding PNG and animated PNG. Each frame after the first holds only the rectangle that changed.
//!
//! The `png` crate writes the chunks, but the rows are compressed here. Its own way to take them
//! one at a time cannot write an animation, and panics when the disk is full.

use std::io::Write;

use anyhow::Result;
use flate2::{Compression, write::ZlibEncoder};
use png::{ColorType, chunk};
use retrocut::Size;

use super::changes::{Area, Changes};
use super::{Encoder, Output};
use crate::picture::{Header, Raster, Rgba};

/// Higher levels take much longer, and gain little on filtered frames.
const COMPRESSION_LEVEL: u32 = 2;
/// Compressed data is written once there is this much of it.
const CHUNK_BYTES: usize = 1 << 16;
/// The filter type that predicts each byte from the one above it, which suits an enlarged picture.
const FILTER_UP: u8 = 2;

pub struct Png<'a> {
    writer: png::Writer<Output<'a>>,
    channels: usize,
    is_animated: bool,
    is_first_frame: bool,
    /// The number of the next chunk of the animation.
    sequence: u32,
    changes: Changes,
}

impl<'a> Png<'a> {
    pub fn new(output: Output<'a>, size: Size, header: &Header) -> Result<Self> {
        let mut info = png::Info::with_size(size.width(), size.height());
        info.color_type = if header.has_alpha() { ColorType::Rgba } else { ColorType::Rgb };
        info.icc_profile = header.profile.as_deref().map(Into::into);
        let (channels, is_animated) = (info.color_type.samples(), header.frames > 1);
        let mut writer = png::Encoder::with_info(output, info)?.write_header()?;
        if is_animated {
            let control = [header.frames, header.plays].map(u32::to_be_bytes);
            writer.write_chunk(chunk::acTL, control.as_flattened())?;
        }
        let changes = Changes::new(size, is_animated);
        Ok(Self { writer, channels, is_animated, is_first_frame: true, sequence: 0, changes })
    }

    /// Writes a chunk of the animation, which starts with its number.
    fn write_numbered(&mut self, kind: chunk::ChunkType, data: &[u8]) -> Result<()> {
        self.writer.write_chunk(kind, &[&self.sequence.to_be_bytes()[..], data].concat())?;
        self.sequence += 1;
        Ok(())
    }

    fn write_frame_control(&mut self, Area { columns, rows }: &Area, seconds: f64) -> Result<()> {
        let place = [columns.len() as u32, rows.len() as u32, columns.start as u32, rows.start];
        let (place, delay) = (place.map(u32::to_be_bytes), fraction(seconds).map(u16::to_be_bytes));
        // The rectangle replaces what was there, alpha included.
        let operations = [png::DisposeOp::None as u8, png::BlendOp::Source as u8];
        let control = [place.as_flattened(), delay.as_flattened(), &operations].concat();
        self.write_numbered(chunk::fcTL, &control)
    }

    fn write_compressed(&mut self, data: &[u8]) -> Result<()> {
        match self.is_first_frame {
            true => Ok(self.writer.write_chunk(chunk::IDAT, data)?),
            false => self.write_numbered(chunk::fdAT, data),
        }
    }
}

impl Encoder for Png<'_> {
    fn write(&mut self, raster: &mut Raster<'_>, seconds: f64) -> Result<()> {
        let area = self.changes.update(raster)?;
        if self.is_animated {
            self.write_frame_control(&area, seconds)?;
        }
        let mut zlib = ZlibEncoder::new(Vec::new(), Compression::new(COMPRESSION_LEVEL));
        let mut above = vec![[0; 4]; area.columns.len()];
        let mut line = vec![FILTER_UP; 1 + self.channels * area.columns.len()];
        for y in area.rows {
            let row = &raster.row(y)?[area.columns.clone()];
            match self.channels {
                3 => subtract::<3>(row, &above, &mut line[1..]),
                _ => subtract::<4>(row, &above, &mut line[1..]),
            }
            above.copy_from_slice(row);
            zlib.write_all(&line)?;
            if zlib.get_ref().len() >= CHUNK_BYTES {
                self.write_compressed(zlib.get_ref())?;
                zlib.get_mut().clear();
            }
        }
        self.write_compressed(&zlib.finish()?)?;
        self.is_first_frame = false;
        Ok(())
    }

    fn finish(self: Box<Self>) -> Result<()> {
        Ok(self.writer.finish()?)
    }
}

/// Stores the differences of the first `CHANNELS` channels of two rows.
fn subtract<const CHANNELS: usize>(row: &[Rgba], above: &[Rgba], line: &mut [u8]) {
    for (to, (pixel, above)) in
        line.as_chunks_mut::<CHANNELS>().0.iter_mut().zip(row.iter().zip(above))
    {
        *to = std::array::from_fn(|c| pixel[c].wrapping_sub(above[c]));
    }
}

/// A delay as the numerator and the denominator that APNG stores. It is the last convergent of the
/// continued fraction that fits 16 bits, so a delay that came from such a fraction is exact.
fn fraction(seconds: f64) -> [u16; 2] {
    let limit = f64::from(u16::MAX);
    let (mut earlier, mut best, mut rest) = ([0.0, 1.0], [1.0, 0.0], seconds.min(limit));
    while rest.is_finite() {
        let whole = rest.floor();
        let next = [0, 1].map(|i| whole * best[i] + earlier[i]);
        if next.iter().any(|part| *part > limit) {
            break;
        }
        (earlier, best, rest) = (best, next, (rest - whole).recip());
    }
    best.map(|part| part as u16)
}
