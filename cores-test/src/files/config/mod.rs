//! Reads RetroArch's settings files, such as `.filt`.
//!
//! Common slips that RetroArch would misread are read as their author meant them, with a warning.

mod line;

use std::collections::BTreeMap;
use std::path::Path;

use retrocut_cores::text::Encoding;

use self::line::Line;
pub use self::line::split_setting;
use super::text::TextFile;
use crate::suggestion::shown;
use crate::{Error, Result, files};

const MAX_BYTES: u64 = 1 << 20;
const MAX_DEPTH: usize = 16;
const MAX_WARNINGS: usize = 20;

/// The keys and values of a settings file. Keys are held in lower case.
#[derive(Clone, Debug, Default)]
pub struct ConfigFile {
    values: BTreeMap<String, String>,
    warnings: Vec<String>,
    /// Cores choose the keys of their options, and some use capitals.
    holds_core_options: bool,
}

impl ConfigFile {
    /// Reads a file and those that it includes, and logs its [`warnings`](Self::warnings).
    ///
    /// Together they may hold 1 MB, and nest 16 deep. The first of two equal keys wins.
    pub fn read(path: &Path) -> Result<Self> {
        Self::read_quietly(path).inspect(Self::log_warnings)
    }

    pub(crate) fn read_core_options(path: &Path) -> Result<Self> {
        let mut config = Self { holds_core_options: true, ..Self::default() };
        config.include(path, 0, &mut { MAX_BYTES })?;
        config.log_warnings();
        Ok(config)
    }

    fn log_warnings(&self) {
        self.warnings.iter().for_each(|warning| log::warn!("{warning}"));
    }

    pub(crate) fn read_quietly(path: &Path) -> Result<Self> {
        let mut config = Self::default();
        config.include(path, 0, &mut { MAX_BYTES })?;
        Ok(config)
    }

    /// The value of a key in any letter case.
    pub fn get(&self, key: &str) -> Option<&str> {
        self.values.get(&key.to_lowercase()).map(String::as_str)
    }

    /// Adds a key, or replaces its value.
    pub fn set(&mut self, key: &str, value: &str) {
        self.values.insert(key.to_lowercase(), value.into());
    }

    /// Every key and its value, in the order of the keys.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.values.iter().map(|(key, value)| (key.as_str(), value.as_str()))
    }

    /// The first 20 warnings, each about a line that is ignored or that RetroArch would read
    /// differently.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Adds the keys of one file. `budget` is the number of bytes left for it and its includes.
    fn include(&mut self, path: &Path, depth: usize, budget: &mut u64) -> Result<()> {
        let refusal = |problem: &str| Error::File { path: path.into(), problem: problem.into() };
        if depth > MAX_DEPTH {
            return Err(refusal("includes nest more than 16 deep; does a file include itself?"));
        }
        let role = if depth == 0 { "settings file" } else { "included file" };
        let bytes = files::read(role, path, *budget)?
            .ok_or_else(|| refusal("too large; the limit for settings is 1 MB with includes"))?;
        *budget -= bytes.len() as u64;

        let mut notes = Vec::new();
        let file = TextFile::decode(bytes).ok_or_else(|| refusal("not a text file"))?;
        let text = normalise(file, &mut notes);
        for (number, text) in (1..).zip(text.lines()) {
            let line = line::parse(text, self.holds_core_options, &mut notes);
            if let Line::Pair(key, _) = &line
                && self.values.contains_key(key)
            {
                notes.push(format!("{} is already set, and the first value wins", shown(key)));
            }
            let room = MAX_WARNINGS - self.warnings.len();
            let placed = |note| format!("{}:{number}: {note}", path.display());
            self.warnings.extend(notes.drain(..).take(room).map(placed));
            match line {
                Line::Nothing => {}
                Line::Include(name) => {
                    self.include(&path.with_file_name("").join(name), depth + 1, budget)?
                }
                Line::Pair(key, value) => {
                    _ = self.values.entry(key).or_insert_with(|| value.into())
                }
            }
        }
        Ok(())
    }
}

impl<K: AsRef<str>, V: AsRef<str>> FromIterator<(K, V)> for ConfigFile {
    /// As with [`set`](Self::set), the last of two equal keys wins.
    fn from_iter<I: IntoIterator<Item = (K, V)>>(pairs: I) -> Self {
        let mut config = Self::default();
        pairs.into_iter().for_each(|(key, value)| config.set(key.as_ref(), value.as_ref()));
        config
    }
}

/// Converts the line ends to LF, and adds a note for each thing that RetroArch cannot read.
fn normalise(TextFile { text, encoding, has_bom }: TextFile, notes: &mut Vec<String>) -> String {
    if encoding != Encoding::Utf8 {
        notes.push("RetroArch cannot read UTF-16; save as UTF-8".into());
    } else if has_bom {
        notes.push(
            "RetroArch loses this line to the byte order mark; save as UTF-8 without BOM".into(),
        );
    }
    let text = text.replace("\r\n", "\n");
    if text.contains('\r') {
        notes.push("RetroArch does not end a line at a lone CR; save with LF or CRLF".into());
    }
    text.replace('\r', "\n")
}
