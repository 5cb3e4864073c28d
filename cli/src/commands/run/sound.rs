//! Recording a core's sound as a WAV file.

use std::fs::File;
use std::io::BufWriter;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use hound::{SampleFormat, WavSpec, WavWriter};
use retrocut_harness::Session;

use crate::files::output::{self, AtomicFile};

/// A WAV file holds under 4 GB.
const MAX_SAMPLES: usize = (1 << 31) - 1024;

pub struct SoundRecorder {
    path: PathBuf,
    writer: WavWriter<BufWriter<File>>,
    file: AtomicFile,
    /// How many samples there are after each frame.
    lengths: Vec<u32>,
    has_warned: bool,
}

impl SoundRecorder {
    /// The file gets the rate that the core has now.
    pub fn new(path: &Path, session: &Session) -> Result<Self> {
        let (sample_rate, sample_format) = (sample_rate(session), SampleFormat::Int);
        let spec = WavSpec { channels: 2, sample_rate, bits_per_sample: 16, sample_format };
        let open = || {
            let file = AtomicFile::new(path)?;
            anyhow::Ok((WavWriter::new(BufWriter::new(file.file.try_clone()?), spec)?, file))
        };
        let (writer, file) = open().with_context(|| cannot_write(path))?;
        Ok(Self { path: path.into(), writer, file, lengths: Vec::new(), has_warned: false })
    }

    /// Adds the sound of the last frame.
    pub fn take(&mut self, session: &Session) -> Result<()> {
        let (samples, rate) = (session.audio(), self.writer.spec().sample_rate);
        let path = self.path.display();
        if sample_rate(session) != rate && !std::mem::replace(&mut self.has_warned, true) {
            log::warn!(
                "the core has changed its sample rate, but all of {path} plays at {rate} Hz"
            );
        }
        let length = self.writer.len() as usize + samples.len();
        ensure!(length <= MAX_SAMPLES, "{path} would pass the 4 GB that a WAV file can hold");
        self.lengths.push(length as u32);
        let written = samples.iter().try_for_each(|sample| self.writer.write_sample(*sample));
        written.with_context(|| cannot_write(&self.path))
    }

    /// Also writes the number of samples after each frame to `index`, one on a line.
    pub fn finish(self, index: Option<&Path>) -> Result<()> {
        if let Some(index) = index {
            let lines: Vec<_> = self.lengths.iter().map(u32::to_string).collect();
            output::write_file(index, lines.join("\n").as_bytes())?;
        }
        self.writer.finalize().with_context(|| cannot_write(&self.path))?;
        self.file.commit().with_context(|| cannot_write(&self.path))
    }
}

/// The core's rate, or a usual one for a silent core that leaves it unset.
fn sample_rate(session: &Session) -> u32 {
    Some(session.info().sample_rate)
        .filter(|rate| (1.0..1e8).contains(rate))
        .unwrap_or(48_000.0)
        .round() as u32
}

fn cannot_write(path: &Path) -> String {
    format!("cannot write {}", path.display())
}
