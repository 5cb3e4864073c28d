//! Resolving the paths in a test file, so that it works on any machine and from any folder.

use std::env;
use std::ffi::OsString;
use std::path::{self, Path, PathBuf};

use anyhow::Result;
use retrocut_harness::shown;

use super::document::Document;
use super::schema::Field;
use crate::retroarch::find_core;

/// Variables that take precedence over those of the environment.
pub type Variables = [(String, OsString)];

/// Resolves the paths of one case, and notes whether anything that it requires is missing.
pub struct PathResolver<'a> {
    pub document: &'a Document<'a>,
    pub variables: &'a Variables,
    /// A message about the first file or variable that is missing.
    pub missing: Option<String>,
}

impl<'a> PathResolver<'a> {
    /// An absolute path, with each `${NAME}` and `${NAME:-default}` filled in.
    pub fn resolve(&mut self, field: &Field) -> Result<PathBuf> {
        let (base, path) = self.fill_in(field)?;
        Ok(path::absolute(base.join(path))?)
    }

    /// The folder at which a relative path starts, and the path with its variables filled in.
    fn fill_in(&mut self, field: &Field) -> Result<(&'a Path, PathBuf)> {
        let document = self.document;
        let text = document.text(field)?.replace('\\', "/");
        if text.is_empty() || text.contains(char::is_control) {
            return Err(document.must_be(field, "a path, written with / or in 'single quotes'"));
        }
        let (mut filled, mut rest, mut base) =
            (OsString::new(), text.as_str(), &*document.source.folder);
        while let Some((before, after)) = rest.split_once("${") {
            let inside;
            (inside, rest) =
                after.split_once('}').ok_or_else(|| document.error(field, "${ lacks its }"))?;
            filled.push(before);
            let fallback = inside.split_once(":-");
            match (self.variable(fallback.map_or(inside, |(name, _)| name)), fallback) {
                (Some(value), _) => {
                    // A path that starts with a variable is relative to the working folder, as
                    // whoever set the variable would expect.
                    base = if filled.is_empty() { Path::new("") } else { base };
                    filled.push(value);
                }
                (None, Some((_, default))) => filled.push(default),
                (None, None) => {
                    self.note_missing(format!("the variable {} is not set", shown(inside)))
                }
            }
        }
        filled.push(rest);
        Ok((base, filled.into()))
    }

    /// Resolves a file or folder that the case cannot run without.
    pub fn required(&mut self, field: &Field) -> Result<PathBuf> {
        let path = self.resolve(field)?;
        Ok(self.check_exists(path))
    }

    /// As [`required`](Self::required), but for a core, which may also be given by its name.
    pub fn required_core(&mut self, field: &Field) -> Result<PathBuf> {
        let (base, given) = self.fill_in(field)?;
        let path = find_core(&given, base, None).unwrap_or_else(|error| {
            self.note_missing(format!("{error:#}"));
            base.join(given)
        });
        Ok(self.check_exists(path::absolute(path)?))
    }

    fn check_exists(&mut self, path: PathBuf) -> PathBuf {
        // `games.zip#game.nes` names a file inside an archive.
        let archive = path.to_str().and_then(|text| text.rsplit_once('#'));
        if !path.exists() && !archive.is_some_and(|(file, _)| Path::new(file).is_file()) {
            self.note_missing(format!("{} does not exist", path.display()));
        }
        path
    }

    fn note_missing(&mut self, what: String) {
        self.missing.get_or_insert(what);
    }

    fn variable(&self, name: &str) -> Option<OsString> {
        let given = self.variables.iter().rfind(|(key, _)| key == name);
        given
            .map(|(_, value)| value.clone())
            .or_else(|| env::var_os(name))
            .filter(|v| !v.is_empty())
    }
}
