//! Encoding YUV4MPEG2, the raw video format that ffmpeg and most encoders read from a pipe.

use std::fs::File;
use std::io::Write;

use anyhow::Result;
use retrocut::Size;

use crate::picture::{Encoder, Raster};

const FRAME: &[u8] = b"FRAME\n";

/// The weights of red, green and blue in 1/65536, and the offset, for Y, Cb and Cr. The format
/// cannot name a matrix, and readers assume this one: BT.601 in the limited range.
const MATRIX: [([i32; 3], i32); 3] =
    [([16829, 33039, 6416], 16), ([-9714, -19070, 28784], 128), ([28784, -24103, -4681], 128)];

pub struct Y4m {
    file: File,
    bytes: Vec<u8>,
}

impl Y4m {
    /// The video is 4:4:4, because with subsampled chroma single pixels would lose their colour.
    pub fn new(mut file: File, size: Size, rate: f64) -> Result<Self> {
        const UNIT: f64 = 1e6;
        let (width, height, rate) = (size.width(), size.height(), (rate * UNIT).round().max(1.0));
        let header = format!(
            "YUV4MPEG2 W{width} H{height} F{rate}:{UNIT} Ip A1:1 C444 XCOLORRANGE=LIMITED\n"
        );
        file.write_all(header.as_bytes())?;
        let mut bytes = FRAME.to_vec();
        bytes.resize(FRAME.len() + 3 * size.pixels(), 0);
        Ok(Self { file, bytes })
    }
}

impl Encoder for Y4m {
    fn write(&mut self, raster: &mut Raster<'_>, _: f64) -> Result<()> {
        let (size, planes) = (raster.size(), &mut self.bytes[FRAME.len()..]);
        for y in 0..size.height() {
            let (row, start) = (raster.row(y)?, (y * size.width()) as usize);
            for (plane, ([red, green, blue], offset)) in
                planes.chunks_exact_mut(size.pixels()).zip(MATRIX)
            {
                for (level, pixel) in plane[start..].iter_mut().zip(row) {
                    let channel = |shift: u32| i32::from_le_bytes(*pixel) >> shift & 0xFF;
                    let sum = red * channel(0) + green * channel(8) + blue * channel(16);
                    *level = (((sum + (1 << 15)) >> 16) + offset) as u8;
                }
            }
        }
        Ok(self.file.write_all(&self.bytes)?)
    }

    fn finish(self: Box<Self>) -> Result<()> {
        Ok(())
    }
}
