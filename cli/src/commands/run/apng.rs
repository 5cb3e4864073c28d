//! Encoding animated PNG. Each frame after the first holds only the rectangle that changed.

use std::fs::File;
use std::ops::Range;

use anyhow::{Context, Result};
use retrocut::{FrameBuf, Size};

use super::encoder::Encoder;

pub struct Apng {
    writer: png::Writer<File>,
    /// The last frame as RGB. Empty before the first.
    previous: Vec<u8>,
}

impl Apng {
    pub fn new(file: File, size: Size, rate: f64, count: u64) -> Result<Self> {
        let mut encoder = png::Encoder::new(file, size.width(), size.height());
        encoder.set_color(png::ColorType::Rgb);
        encoder.set_deflate_compression(png::DeflateCompression::Level(2));
        encoder.set_filter(png::Filter::Up);
        encoder.set_animated(count.try_into().ok().context("it would have too many frames")?, 0)?;
        // A delay is a fraction of two 16-bit numbers, and larger ones are more exact.
        let seconds = (f64::from(u16::MAX) / rate.max(1.0)).floor();
        encoder.set_frame_delay(seconds as u16, (seconds * rate).round().max(1.0) as u16)?;
        Ok(Self { writer: encoder.write_header()?, previous: Vec::new() })
    }
}

impl Encoder for Apng {
    fn write(&mut self, frame: &FrameBuf) -> Result<()> {
        let (rgb, width) = (frame.as_frame().to_rgb8(), frame.size().width() as usize);
        let (columns, rows) = match self.previous.is_empty() {
            true => (0..width, 0..frame.size().height() as usize),
            // The format has no empty frames, so an unchanged one repeats a single pixel.
            false => changed(&self.previous, &rgb, width).unwrap_or((0..1, 0..1)),
        };
        self.writer.reset_frame_position()?;
        self.writer.set_frame_dimension(columns.len() as u32, rows.len() as u32)?;
        self.writer.set_frame_position(columns.start as u32, rows.start as u32)?;
        let part = |y| &rgb[3 * (y * width + columns.start)..][..3 * columns.len()];
        self.writer.write_image_data(&rows.map(part).collect::<Vec<_>>().concat())?;
        self.previous = rgb;
        Ok(())
    }

    fn finish(self: Box<Self>) -> Result<()> {
        Ok(self.writer.finish()?)
    }
}

/// The bounding box of all differences, as columns and rows.
fn changed(old: &[u8], new: &[u8], width: usize) -> Option<(Range<usize>, Range<usize>)> {
    let rows = old.chunks_exact(3 * width).zip(new.chunks_exact(3 * width)).enumerate();
    let spans = rows.filter(|(_, (old, new))| old != new).filter_map(|(y, (old, new))| {
        let differs = || old.iter().zip(new).map(|(old, new)| old != new);
        Some((differs().position(|is| is)? / 3..differs().rposition(|is| is)? / 3 + 1, y..y + 1))
    });
    spans.reduce(|(columns, rows), (more, row)| {
        (columns.start.min(more.start)..columns.end.max(more.end), rows.start..row.end)
    })
}
