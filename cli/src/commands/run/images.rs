//! Writing frames as image files: a single image, or a numbered sequence.

use std::path::{Path, PathBuf};

use anyhow::Result;
use retrocut::{Frame, FrameBuf};

use super::recorder::Sink;
use crate::args::usage;
use crate::files::output;
use crate::picture::{self, OUTPUT_ENDINGS};

pub struct Images {
    path: PathBuf,
    pattern: Option<Pattern>,
    inputs: Vec<PathBuf>,
    /// A single image is held until the end, so that a run that fails later leaves no output.
    single: Option<FrameBuf>,
}

/// A file name with `%d` or `%04d` in it, split at that point.
struct Pattern {
    before: String,
    digits: usize,
    after: String,
}

/// Whether a path names a numbered sequence of images.
pub fn is_pattern(path: &Path) -> bool {
    Pattern::of(path).is_some()
}

impl Pattern {
    fn of(path: &Path) -> Option<Self> {
        let name = path.file_name()?.to_str()?;
        name.match_indices('%').find_map(|(at, _)| {
            let (digits, after) = name[at + 1..].split_once('d')?;
            let digits = match digits.as_bytes() {
                [] => 0,
                [b'0', digit @ b'1'..=b'9'] | [digit @ b'1'..=b'9'] => usize::from(digit - b'0'),
                _ => return None,
            };
            Some(Self { before: name[..at].into(), digits, after: after.into() })
        })
    }
}

impl Images {
    pub fn new(path: &Path, inputs: &[&Path]) -> Result<Self> {
        picture::format_of(path).map_err(|_| {
            let name = path.display();
            usage(format!("the output {name} must end in {OUTPUT_ENDINGS}, .apng or .y4m, or be -"))
        })?;
        let pattern = Pattern::of(path);
        if pattern.is_none() {
            output::check(path, inputs.iter().copied())?;
        }
        let inputs = inputs.iter().map(PathBuf::from).collect();
        Ok(Self { path: path.into(), pattern, inputs, single: None })
    }

    pub fn is_sequence(&self) -> bool {
        self.pattern.is_some()
    }
}

impl Sink for Images {
    fn put(&mut self, number: u64, frame: Option<Frame<'_>>, _: f64) -> Result<()> {
        let (Some(frame), Some(Pattern { before, digits, after })) = (frame, &self.pattern) else {
            self.single = frame.map(FrameBuf::from);
            return Ok(());
        };
        let path = self.path.with_file_name(format!("{before}{number:0digits$}{after}"));
        output::make_folder(output::folder_of(&path))?;
        output::check(&path, self.inputs.iter().map(PathBuf::as_path))?;
        picture::save(frame, &path)
    }

    fn finish(self: Box<Self>) -> Result<()> {
        self.single.map_or(Ok(()), |frame| picture::save(frame.as_frame(), &self.path))
    }
}
