//! Decoding the frames of an animated WebP.
//!
//! Each frame is wrapped as a still image, which the `image` crate decodes. That crate's own player
//! clears the whole canvas when a full-size frame follows a smaller one that is disposed of.

use std::fs::File;
use std::io::{BufReader, Cursor, Read, Seek};

use anyhow::{Context, Result, ensure};
use image::ImageFormat;

use super::canvas::{Disposal, Patch};
use super::{Animation, still};

/// Bits of the first byte of the `VP8X` chunk.
const IS_ANIMATED: u8 = 0x02;
const HAS_ALPHA: u8 = 0x10;
/// Bits of a frame's flags.
const DISPOSES: u8 = 0x01;
const REPLACES: u8 = 0x02;

const CUT_SHORT: &str = "it ends before the picture does";

pub struct WebP {
    file: BufReader<File>,
    /// The offset at which the RIFF container ends.
    end: u64,
    canvas: [u32; 2],
    plays: u32,
}

impl WebP {
    /// Gives `None` for a WebP that is not animated.
    pub fn open(mut file: BufReader<File>) -> Result<Option<Self>> {
        let mut start = [0; 21];
        file.read_exact(&mut start).context(CUT_SHORT)?;
        if &start[12..16] != b"VP8X" || start[20] & IS_ANIMATED == 0 {
            return Ok(None);
        }
        file.seek_relative(-9)?;
        let end = 8 + u64::from(number(&start[4..8]));
        let mut webp = Self { file, end, canvas: [0; 2], plays: 0 };
        let header = webp.next_chunk(b"VP8X", 10)?.context("it has no header")?;
        webp.canvas = [4, 7].map(|at| number(&header[at..at + 3]) + 1);
        webp.plays = number(&webp.next_chunk(b"ANIM", 6)?.context("it has no frames")?[4..6]);
        Ok(Some(webp))
    }

    /// The data of the next chunk of this name. Other chunks are skipped.
    fn next_chunk(&mut self, name: &[u8; 4], min_length: usize) -> Result<Option<Vec<u8>>> {
        while self.file.stream_position()? + 8 <= self.end {
            let mut header = [0; 8];
            self.file.read_exact(&mut header).context(CUT_SHORT)?;
            let length = u64::from(number(&header[4..]));
            if header.starts_with(name) {
                let mut data = Vec::new();
                self.file.by_ref().take(length).read_to_end(&mut data)?;
                ensure!(data.len() as u64 == length && data.len() >= min_length, CUT_SHORT);
                self.file.seek_relative(length as i64 % 2)?;
                return Ok(Some(data));
            }
            self.file.seek_relative(length.next_multiple_of(2) as i64)?;
        }
        Ok(None)
    }
}

impl Animation for WebP {
    fn plays(&self) -> u32 {
        self.plays
    }

    fn next_patch(&mut self) -> Result<Option<Patch>> {
        let Some(frame) = self.next_chunk(b"ANMF", 16)? else { return Ok(None) };
        let [left, top, last_column, last_row, milliseconds] =
            [0, 3, 6, 9, 12].map(|at| number(&frame[at..at + 3]));
        let (sides, flags, bitstream) = (&frame[6..12], frame[15], &frame[16..]);
        let fits = last_column < self.canvas[0] && last_row < self.canvas[1];
        ensure!(fits, "the frame is larger than the picture");

        let features = if bitstream.starts_with(b"VP8 ") { 0 } else { HAS_ALPHA };
        let chunks = [b"WEBPVP8X\x0A\0\0\0", &[features, 0, 0, 0][..], sides, bitstream].concat();
        let file = [b"RIFF", &(chunks.len() as u32).to_le_bytes()[..], &chunks].concat();
        let decoder = still::decoder(Cursor::new(file), ImageFormat::WebP)?;
        let image = still::pixels(decoder)?;
        Ok(Some(Patch {
            // Offsets are stored halved.
            left: 2 * left,
            top: 2 * top,
            width: image.width(),
            pixels: image.as_chunks().0.to_vec(),
            blends: flags & REPLACES == 0,
            disposal: if flags & DISPOSES == 0 { Disposal::Keep } else { Disposal::Clear },
            seconds: f64::from(milliseconds) / 1000.0,
        }))
    }
}

/// A little-endian number of up to four bytes.
fn number(bytes: &[u8]) -> u32 {
    bytes.iter().rfold(0, |number, &byte| number << 8 | u32::from(byte))
}
