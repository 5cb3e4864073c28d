//! Keeping the result of one pass while the filter runs the next.

use std::io::{BufWriter, Read, Seek, SeekFrom, Write};
use std::ops::Range;
use std::path::Path;

use anyhow::{Context, Result};
use retrocut::Frame;
use tempfile::SpooledTempFile;

use crate::picture::raster::unpack_row;

/// A plane of more bytes than this goes to a file.
const MAX_IN_MEMORY: usize = 1 << 20;

/// Some channels of a frame. A large plane is kept in a file with no name, as the passes together
/// would take nearly three times the memory of the picture.
pub struct Plane {
    bytes: SpooledTempFile,
    row: Vec<u8>,
}

impl Plane {
    /// `folder` gets the file. It should not be the system's temporary folder, which is often in
    /// memory.
    pub fn new(frame: Frame<'_>, channels: Range<usize>, folder: &Path) -> Result<Self> {
        let (width, height) = (frame.size().width() as usize, frame.size().height());
        let mut bytes = tempfile::spooled_tempfile_in(MAX_IN_MEMORY, folder);
        let (mut pixels, mut row) = (vec![[0; 4]; width], vec![0; width * channels.len()]);
        let mut store = || {
            if frame.size().pixels() * channels.len() > MAX_IN_MEMORY {
                bytes.roll()?;
            }
            let mut writer = BufWriter::new(&mut bytes);
            for y in 0..height {
                unpack_row(frame, y, &mut pixels);
                for (levels, pixel) in row.chunks_exact_mut(channels.len()).zip(&pixels) {
                    levels.iter_mut().zip(&pixel[channels.start..]).for_each(|(to, at)| *to = *at);
                }
                writer.write_all(&row)?;
            }
            writer.flush()
        };
        store()
            .with_context(|| format!("cannot write a temporary file in {}", folder.display()))?;
        Ok(Self { bytes, row })
    }

    pub fn row(&mut self, y: u32) -> Result<&[u8]> {
        self.bytes.seek(SeekFrom::Start(u64::from(y) * self.row.len() as u64))?;
        self.bytes.read_exact(&mut self.row).context("cannot read a temporary file")?;
        Ok(&self.row)
    }
}
