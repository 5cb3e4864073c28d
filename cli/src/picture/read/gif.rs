//! Decoding the frames of a GIF.

use std::fs::File;
use std::io::{BufReader, Chain, Read};

use anyhow::Result;
use gif::{ColorOutput, DecodeOptions, Decoder, DisposalMethod, Repeat};
use retrocut::Size;

use super::Animation;
use super::canvas::{Disposal, Patch};
use crate::picture::check_input_size;
use crate::picture::write::gif::{MIN_DELAY, SLOWED_DELAY};

/// The byte that ends a file. Some writers leave it out, so it is added to every input.
const TRAILER: &[u8] = b";";

pub struct Gif(Decoder<Chain<BufReader<File>, &'static [u8]>>);

impl Gif {
    pub fn open(file: BufReader<File>) -> Result<Self> {
        let mut options = DecodeOptions::new();
        options.set_color_output(ColorOutput::RGBA);
        Ok(Self(options.read_info(file.chain(TRAILER))?))
    }

    pub fn dimensions(&self) -> (u32, u32) {
        (self.0.width().into(), self.0.height().into())
    }

    pub fn profile(&self) -> Option<Vec<u8>> {
        self.0.icc_profile().map(Vec::from)
    }
}

impl Animation for Gif {
    /// GIF counts the repeats after the first play.
    fn plays(&self) -> u32 {
        match self.0.repeat() {
            Repeat::Infinite => 0,
            Repeat::Finite(repeats) => u32::from(repeats) + 1,
        }
    }

    fn next_patch(&mut self) -> Result<Option<Patch>> {
        let Some(frame) = self.0.next_frame_info()? else { return Ok(None) };
        // A frame may be larger than the canvas, whose size alone has been checked.
        let (width, height) = (u32::from(frame.width), u32::from(frame.height));
        check_input_size(Size::new(width.max(1), height.max(1))?)?;
        let delay = if frame.delay < MIN_DELAY { SLOWED_DELAY } else { frame.delay };
        let mut patch = Patch {
            left: frame.left.into(),
            top: frame.top.into(),
            width,
            pixels: vec![[0; 4]; (width * height) as usize],
            blends: true,
            disposal: match frame.dispose {
                DisposalMethod::Any | DisposalMethod::Keep => Disposal::Keep,
                DisposalMethod::Background => Disposal::Clear,
                DisposalMethod::Previous => Disposal::Restore,
            },
            seconds: f64::from(delay) / 100.0,
        };
        if !patch.pixels.is_empty() {
            self.0.read_into_buffer(patch.pixels.as_flattened_mut())?;
        }
        Ok(Some(patch))
    }
}
