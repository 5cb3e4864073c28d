//! Decoding the frames of an animated PNG.

use std::fs::File;
use std::io::BufReader;

use anyhow::Result;
use png::{AnimationControl, BlendOp, DisposeOp, InterlaceInfo, Transformations};

use super::Animation;
use super::canvas::{Disposal, Patch};

/// What the decoder may allocate besides the pixels. It is the limit that still images have.
const MAX_METADATA_BYTES: usize = 512 << 20;

pub struct Apng {
    reader: png::Reader<BufReader<File>>,
    control: AnimationControl,
    frames_read: u32,
}

impl Apng {
    /// Gives `None` for a PNG that is not animated.
    pub fn open(file: BufReader<File>) -> Result<Option<Self>> {
        let limits = png::Limits { bytes: MAX_METADATA_BYTES };
        let mut decoder = png::Decoder::new_with_limits(file, limits);
        decoder.set_transformations(Transformations::normalize_to_color8());
        decoder.set_ignore_text_chunk(true);
        let reader = decoder.read_info()?;
        let control = reader.info().animation_control.filter(|control| control.num_frames > 0);
        Ok(control.map(|control| Self { reader, control, frames_read: 0 }))
    }
}

impl Animation for Apng {
    fn plays(&self) -> u32 {
        self.control.num_plays
    }

    fn next_patch(&mut self) -> Result<Option<Patch>> {
        if self.frames_read == self.control.num_frames {
            return Ok(None);
        }
        // A first image with no frame control is only for viewers that know nothing of APNG.
        let frame = match self.reader.info().frame_control {
            Some(frame) if self.frames_read == 0 => frame,
            _ => *self.reader.next_frame_info()?,
        };
        self.frames_read += 1;

        let channels = self.reader.output_color_type().0.samples();
        let (stride, mut levels) = (frame.width as usize * channels, Vec::new());
        while let Some(row) = self.reader.next_interlaced_row()? {
            match row.interlace() {
                InterlaceInfo::Null(_) => levels.extend_from_slice(row.data()),
                InterlaceInfo::Adam7(pass) => {
                    levels.resize(stride * frame.height as usize, 0);
                    let bits = 8 * channels as u8;
                    png::expand_interlaced_row(&mut levels, stride, row.data(), pass, bits);
                }
            }
        }
        let pixels = levels.chunks_exact(channels).map(|pixel| match *pixel {
            [grey] => [grey, grey, grey, 255],
            [grey, alpha] => [grey, grey, grey, alpha],
            [red, green, blue] => [red, green, blue, 255],
            _ => [pixel[0], pixel[1], pixel[2], pixel[3]],
        });
        // The format defines a denominator of 0 as 100.
        let denominator = if frame.delay_den == 0 { 100 } else { frame.delay_den };
        Ok(Some(Patch {
            left: frame.x_offset,
            top: frame.y_offset,
            width: frame.width,
            pixels: pixels.collect(),
            blends: frame.blend_op == BlendOp::Over,
            disposal: match frame.dispose_op {
                DisposeOp::None => Disposal::Keep,
                DisposeOp::Background => Disposal::Clear,
                DisposeOp::Previous => Disposal::Restore,
            },
            seconds: f64::from(frame.delay_num) / f64::from(denominator),
        }))
    }
}
