//! The sound that a case's child process has recorded, and its hashes.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::files::hash::sha256;

/// The names of the child's two files in its folder.
pub const WAV: &str = "sound.wav";
pub const INDEX: &str = "sound.index";

pub struct Sound {
    pub file: PathBuf,
    /// The samples, little-endian.
    bytes: Vec<u8>,
    /// How many samples there are after each frame.
    lengths: Vec<usize>,
}

impl Sound {
    pub fn read(folder: &Path) -> Result<Self> {
        let file = folder.join(WAV);
        let mut bytes = Vec::new();
        for sample in hound::WavReader::open(&file)?.into_samples::<i16>() {
            bytes.extend(sample?.to_le_bytes());
        }
        let lengths = fs::read_to_string(folder.join(INDEX))?
            .lines()
            .map(str::parse)
            .collect::<Result<_, _>>()?;
        Ok(Self { file, bytes, lengths })
    }

    /// The SHA-256 of all the samples from frame 1 to the end of this frame.
    pub fn hash_until(&self, frame: u64) -> Result<String> {
        let bytes =
            self.lengths.get(frame as usize - 1).and_then(|length| self.bytes.get(..2 * length));
        Ok(sha256(&[bytes.context("the sound ends early")?]))
    }
}
