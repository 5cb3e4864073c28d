//! The paths in a test file, which must serve on any machine and from any folder.

use std::env::{self, consts::DLL_SUFFIX};
use std::ffi::OsString;
use std::path::{self, Path, PathBuf};

use anyhow::Result;
use retrocut_harness::shown;

use super::table::Field;

/// Names and values that go before those of the environment.
pub type Variables = [(String, OsString)];

/// Finds the files of one case.
pub struct Places<'a> {
    pub folder: &'a Path,
    pub variables: &'a Variables,
    /// The first thing that is not there.
    pub lacks: Option<String>,
}

impl Places<'_> {
    /// An absolute path, with each `${NAME}` and `${NAME:-default}` filled in.
    pub fn path(&mut self, field: Field<'_>) -> Result<PathBuf> {
        let text = field.text()?.replace('\\', "/");
        if text.is_empty() || text.contains(char::is_control) {
            return Err(field.must_be("a path, written with / or in 'single quotes'"));
        }
        let (mut filled, mut rest, mut base) = (OsString::new(), text.as_str(), self.folder);
        while let Some((before, after)) = rest.split_once("${") {
            let inside;
            (inside, rest) = after.split_once('}').ok_or_else(|| field.error("${ lacks its }"))?;
            filled.push(before);
            let fallback = inside.split_once(":-");
            match (self.variable(fallback.map_or(inside, |(name, _)| name)), fallback) {
                (Some(value), _) => {
                    // Whoever sets a variable means a path from where they are.
                    base = if filled.is_empty() { Path::new("") } else { base };
                    filled.push(value);
                }
                (None, Some((_, default))) => filled.push(default),
                (None, None) => self.lack(format!("the variable {} is not set", shown(inside))),
            }
        }
        filled.push(rest);
        Ok(path::absolute(base.join(filled))?)
    }

    /// A file or a folder that the case cannot run without.
    pub fn needed(&mut self, field: Field<'_>) -> Result<PathBuf> {
        let path = self.path(field)?;
        Ok(self.need(path))
    }

    /// As [`needed`](Self::needed), but the system's ending may be left out.
    pub fn library(&mut self, field: Field<'_>) -> Result<PathBuf> {
        let mut path = self.path(field)?;
        if !path.is_file() && path.extension().is_none() {
            path.as_mut_os_string().push(DLL_SUFFIX);
        }
        Ok(self.need(path))
    }

    fn need(&mut self, path: PathBuf) -> PathBuf {
        // The game in an archive follows its name, after a `#`.
        let archive = path.to_str().and_then(|text| text.rsplit_once('#'));
        if !path.exists() && !archive.is_some_and(|(file, _)| Path::new(file).is_file()) {
            self.lack(format!("{} does not exist", path.display()));
        }
        path
    }

    fn lack(&mut self, what: String) {
        self.lacks.get_or_insert(what);
    }

    fn variable(&self, name: &str) -> Option<OsString> {
        let given = self.variables.iter().rfind(|(key, _)| key == name);
        given
            .map(|(_, value)| value.clone())
            .or_else(|| env::var_os(name))
            .filter(|v| !v.is_empty())
    }
}
