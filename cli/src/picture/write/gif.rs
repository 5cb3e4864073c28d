//! Encoding GIF. Each frame has a palette of its own.
//!
//! In an opaque animation, a frame holds only the pixels that changed, and the rest are
//! transparent. An animation that has transparency of its own needs whole frames, each cleared
//! before the next.
//!
//! The `gif` crate writes all but the pixels, which it would take only as a whole frame.

use std::io::{self, Write};
use std::ops::Range;

use anyhow::Result;
use gif::{AnyExtension, DisposalMethod, Extension, ExtensionData, Repeat};
use retrocut::Size;
use weezl::{BitOrder, encode::Encoder as Lzw};

use super::changes::{Area, Changes};
use super::palette::{Histogram, MAX_COLOURS, Palette};
use super::{Encoder, Output};
use crate::picture::{Header, Raster, Rgba};

/// Delays are in hundredths of a second. Browsers show a frame with less than `MIN_DELAY` for
/// `SLOWED_DELAY`.
pub const MIN_DELAY: u16 = 2;
pub const SLOWED_DELAY: u16 = 10;
/// A pixel with less alpha than this is transparent, and any other is opaque.
const MIN_ALPHA: u8 = 128;
const LZW_BUFFER_BYTES: usize = 1 << 16;

pub struct Gif<'a> {
    encoder: gif::Encoder<Output<'a>>,
    has_alpha: bool,
    clock: Clock,
    changes: Changes,
    /// Whether every pixel that a viewer now shows has its exact colour.
    is_exact: bool,
}

impl<'a> Gif<'a> {
    pub fn new(output: Output<'a>, size: Size, header: &Header) -> Result<Self> {
        let mut encoder =
            gif::Encoder::new(output, size.width() as u16, size.height() as u16, &[])?;
        if header.frames > 1 {
            // GIF counts the repeats after the first play.
            encoder.set_repeat(match header.plays.checked_sub(1) {
                Some(repeats) => Repeat::Finite(repeats.try_into().unwrap_or(u16::MAX)),
                None => Repeat::Infinite,
            })?;
        }
        if let Some(profile) = &header.profile {
            let application = AnyExtension(Extension::Application as u8);
            encoder.write_raw_extension(application, &[b"ICCRGBG1012", profile])?;
        }
        Ok(Self {
            encoder,
            has_alpha: header.has_alpha(),
            clock: Clock { frames: header.frames, ..Clock::default() },
            changes: Changes::new(size, header.frames > 1 && !header.has_alpha()),
            is_exact: true,
        })
    }

    /// Chooses the part of the frame to store, its palette, and the index that is transparent.
    fn plan(&mut self, raster: &mut Raster<'_>) -> Result<(Area, Palette, Option<u8>)> {
        let whole = Area::whole(raster.size());
        let (mut histogram, mut has_holes) = count(raster, &whole, None)?;
        let can_be_exact = histogram.colours() <= MAX_COLOURS;
        if can_be_exact && !self.is_exact {
            self.changes.forget();
        }
        let area = self.changes.update(raster)?;
        // Only the changed pixels need a share of the palette, if it is too small for all.
        if !can_be_exact && self.changes.is_known() {
            (histogram, has_holes) = count(raster, &area, Some(&self.changes))?;
        }
        // Some viewers clear a frame that has no transparent index to an opaque colour.
        let limit = MAX_COLOURS - usize::from(has_holes || self.has_alpha && !can_be_exact);
        let palette = histogram.into_palette(limit);
        self.is_exact = can_be_exact && palette.is_exact();
        let spare_index = u8::try_from(palette.colours.len()).ok();
        Ok((area, palette, spare_index.filter(|_| self.has_alpha || self.changes.is_known())))
    }
}

impl Encoder for Gif<'_> {
    fn write(&mut self, raster: &mut Raster<'_>, seconds: f64) -> Result<()> {
        const IMAGE_DESCRIPTOR: u8 = 0x2C;
        const HAS_PALETTE: u8 = 0x80;
        let Some(delay) = self.clock.next_delay(seconds) else { return Ok(()) };
        let (Area { columns, rows }, palette, transparent) = self.plan(raster)?;
        let disposal =
            if self.has_alpha { DisposalMethod::Background } else { DisposalMethod::Keep };
        let control = ExtensionData::new_control_ext(delay, disposal, false, transparent);
        self.encoder.write_extension(control)?;

        // LZW needs indices of at least 2 bits.
        let mut table = palette.colours.clone();
        let entries = table.len() + usize::from(transparent.is_some());
        table.resize(entries.max(4).next_power_of_two(), [0; 3]);
        let (output, bits) = (self.encoder.get_mut(), table.len().ilog2() as u8);
        let place = [columns.start, rows.start as usize, columns.len(), rows.len()];
        output.write_all(&[IMAGE_DESCRIPTOR])?;
        output.write_all(place.map(|number| (number as u16).to_le_bytes()).as_flattened())?;
        output.write_all(&[HAS_PALETTE | (bits - 1)])?;
        output.write_all(table.as_flattened())?;
        output.write_all(&[bits])?;

        let (mut lzw, mut indices) = (Lzw::new(BitOrder::Lsb, bits), Vec::new());
        let mut stream = lzw.into_stream(SubBlocks(&mut *output));
        stream.set_buffer_size(LZW_BUFFER_BYTES);
        let changes = transparent.map(|_| &self.changes);
        for y in rows {
            indices.clear();
            for_each_run(raster.row(y)?, y, &columns, changes, |colour, length| {
                let index = colour.map(|colour| palette.index(colour)).or(transparent);
                indices.resize(indices.len() + length, index.unwrap_or(0));
            });
            stream.encode(&indices[..]).status?;
        }
        stream.encode_all(io::empty()).status?;
        // An empty sub-block ends the frame.
        Ok(output.write_all(&[0])?)
    }

    fn finish(self: Box<Self>) -> Result<()> {
        let Clock { frames, dropped, .. } = self.clock;
        self.encoder.into_inner()?.flush()?;
        if dropped > 0 {
            log::warn!(
                "a GIF shows at most 50 frames a second, so {dropped} of {frames} frames are left \
                 out to keep its speed; an .apng keeps them all"
            );
        }
        Ok(())
    }
}

/// Counts the colours to store in an area, and tells whether any of its pixels is left transparent.
fn count(
    raster: &mut Raster<'_>,
    area: &Area,
    changes: Option<&Changes>,
) -> Result<(Histogram, bool)> {
    let (mut histogram, mut has_holes) = (Histogram::new(), false);
    for y in area.rows.clone() {
        for_each_run(raster.row(y)?, y, &area.columns, changes, |colour, length| match colour {
            Some(colour) => histogram.add(colour, length as u32),
            None => has_holes = true,
        });
    }
    Ok((histogram, has_holes))
}

/// Calls `visit` with the colour and the length of each run of equal pixels in some columns of row
/// `y`. Pixels that are transparent, or the same as before according to `changes`, have no colour.
fn for_each_run(
    row: &[Rgba],
    y: u32,
    columns: &Range<usize>,
    changes: Option<&Changes>,
    mut visit: impl FnMut(Option<[u8; 3]>, usize),
) {
    let (mut current, mut start) = (None, columns.start);
    for (x, &[red, green, blue, alpha]) in columns.clone().zip(&row[columns.clone()]) {
        let is_stored = alpha >= MIN_ALPHA && !changes.is_some_and(|changes| changes.is_same(x, y));
        let colour = is_stored.then_some([red, green, blue]);
        if colour != current && x > start {
            visit(current, x - start);
            start = x;
        }
        current = colour;
    }
    visit(current, columns.end - start);
}

/// Turns the frames' durations into delays. Each delay makes up for the rounding of those before
/// it, so that the animation does not drift.
#[derive(Clone, Copy, Default)]
struct Clock {
    frames: u32,
    seen: u32,
    dropped: u32,
    /// How far the frames seen so far reach past the delays written, in hundredths of a second.
    owed: f64,
}

impl Clock {
    /// Gives `None` for a frame that must be left out, because the shortest delay is too long. The
    /// first and the last frame always stay.
    fn next_delay(&mut self, seconds: f64) -> Option<u16> {
        self.seen += 1;
        if self.frames == 1 {
            return Some(0);
        }
        // Browsers slow down a frame with no duration in every format.
        let duration = if seconds > 0.0 { 100.0 * seconds } else { SLOWED_DELAY.into() };
        self.owed += duration;
        let (shortest, mut delay) = (f64::from(MIN_DELAY), self.owed.round() as u16);
        if duration < shortest && self.seen < self.frames {
            // The last frame but one makes room for the last, which is likely to be as short.
            let is_due = match self.seen + 1 == self.frames {
                true => (self.owed + duration).round() >= 2.0 * shortest,
                false => self.owed > shortest / 2.0,
            };
            if !is_due && self.seen > 1 {
                self.dropped += 1;
                return None;
            }
            // Equal delays look smoother than a mixture.
            delay = MIN_DELAY;
        }
        delay = delay.max(MIN_DELAY);
        self.owed -= f64::from(delay);
        Some(delay)
    }
}

/// Writes data as GIF's sub-blocks, each of which starts with its length.
struct SubBlocks<W>(W);

impl<W: Write> Write for SubBlocks<W> {
    fn write(&mut self, data: &[u8]) -> io::Result<usize> {
        for block in data.chunks(u8::MAX.into()) {
            self.0.write_all(&[block.len() as u8])?;
            self.0.write_all(block)?;
        }
        Ok(data.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
