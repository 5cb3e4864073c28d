//! The text of a test file. It is kept so that errors can name a line, and so that blessing can
//! rewrite a hash in place.

use std::ops::Range;
use std::path::{self, Component, Path, PathBuf};
use std::sync::Mutex;
use std::{env, fmt};

use anyhow::{Context, Result, anyhow, ensure};
use retrocut_harness::TextFile;

use crate::files::output;

const ROLE: &str = "test file";

pub struct Source {
    pub path: PathBuf,
    /// The absolute path of the file's folder.
    pub folder: PathBuf,
    /// The file's name in case ids: its path from the working folder, without the extension or any
    /// `..`.
    pub label: String,
    pub text: String,
    line_starts: Vec<usize>,
    /// The values that have been replaced in the file since it was read.
    edits: Mutex<Vec<(Range<usize>, String)>>,
}

impl Source {
    pub fn read(path: &Path) -> Result<Self> {
        let text = TextFile::read(ROLE, path)?.text;
        let absolute = path::absolute(path)?;
        let short = env::current_dir().ok().and_then(|here| absolute.strip_prefix(here).ok());
        let label = short.unwrap_or(path).with_extension("");
        let names = label.components().filter(|part| matches!(part, Component::Normal(_)));
        let names: Vec<_> = names.map(|part| part.as_os_str().to_string_lossy()).collect();
        let ends = text.match_indices('\n').map(|(at, _)| at + 1);
        Ok(Self {
            path: path.into(),
            folder: absolute.with_file_name(""),
            label: names.join("/"),
            line_starts: [0].into_iter().chain(ends).collect(),
            text,
            edits: Mutex::default(),
        })
    }

    /// The number, from 1, of the line that holds this byte offset.
    pub fn line(&self, at: usize) -> usize {
        self.line_starts.partition_point(|start| *start <= at)
    }

    pub fn error(&self, at: usize, problem: impl fmt::Display) -> anyhow::Error {
        anyhow!("{}:{}: {problem}", self.path.display(), self.line(at))
    }

    /// Replaces one value in the file on disk, keeping every other byte and the encoding. `span` is
    /// a position in the text as it was first read.
    pub fn replace(&self, span: Range<usize>, value: String) -> Result<()> {
        let mut edits = self.edits.lock().expect("no edit panics");
        let (mut file, name) = (TextFile::read(ROLE, &self.path)?, self.path.display());
        ensure!(file.text == self.edited(&edits), "{name} changed during the run; bless again");
        let mut with_new = [&edits[..], &[(span, value)]].concat();
        with_new.sort_by_key(|(span, _)| span.start);
        file.text = self.edited(&with_new);
        let bytes = file.encode().with_context(|| format!("save {name} as UTF-8 to bless it"))?;
        output::write_file(&self.path, &bytes)?;
        *edits = with_new;
        Ok(())
    }

    fn edited(&self, edits: &[(Range<usize>, String)]) -> String {
        let (mut text, mut done) = (String::new(), 0);
        for (span, value) in edits {
            text.extend([&self.text[done..span.start], value]);
            done = span.end;
        }
        text + &self.text[done..]
    }
}
