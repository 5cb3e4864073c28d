//! Reading test files.

use std::collections::{HashMap, HashSet};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use anyhow::{Result, ensure};
use retrocut_harness::InputScript;

use super::arguments::flag;
use super::case::{Case, Check, Golden, Tolerance};
use super::golden;
use super::place::{Places, Variables};
use super::source::Source;
use super::table::{self, Field, Table};

const VERSION: u64 = 1;
/// The keys that a case can leave to `[defaults]`.
const SHARED_KEYS: [&str; 19] = [
    "core",
    "content",
    "system_dir",
    "options",
    "state",
    "input",
    "script",
    "filter",
    "scale",
    "size",
    "set",
    "backend",
    "threads",
    "frames",
    "tolerance",
    "outliers",
    "timeout",
    "needs",
    "optional",
];
const CHECK_KEYS: [&str; 5] = ["frame", "hash", "image", "tolerance", "outliers"];
const DEFAULT_TIMEOUT: u64 = 60;

/// The cases of all the files, in order.
pub fn load(files: &[PathBuf], variables: &Variables) -> Result<Vec<Case>> {
    let mut cases = Vec::new();
    for file in files {
        cases.extend(cases_of(&Arc::new(Source::read(file)?), variables)?);
    }
    let (mut ids, mut owners) = (HashSet::new(), HashMap::new());
    for case in &mut cases {
        // Names become file names, and some file systems ignore letter case.
        let (id, file, line) = (case.id(), case.source.path.display(), case.line);
        ensure!(ids.insert(id.to_lowercase()), "{file}:{line}: there is already a case {id}");
        if case.skipped().is_some() {
            continue;
        }
        for check in &mut case.checks {
            if let Golden::Image { path, owner, .. } = &mut check.golden {
                let image = golden::identity(path);
                *owner = owners.get(&image).cloned();
                owners.entry(image).or_insert_with(|| id.clone());
            }
        }
    }
    Ok(cases)
}

fn cases_of(source: &Arc<Source>, variables: &Variables) -> Result<Vec<Case>> {
    let document = table::parse(source)?;
    let top = Table::new(source, &document);
    // Before the keys, since a later version may have others.
    if let Some(version) = top.get("version")
        && version.whole(1..=u64::MAX)? > VERSION
    {
        return Err(version.error("the file is for a newer retrocut; this one reads version 1"));
    }
    let top = top.with_only(&["version", "defaults", "case"])?;
    let defaults = top.get("defaults").map(|field| field.table()?.with_only(&SHARED_KEYS));
    let defaults = defaults.transpose()?.unwrap_or_default();
    let cases = top.get("case").map(|field| field.items()).unwrap_or_default();
    ensure!(!cases.is_empty(), "{} has no [[case]]", source.path.display());
    let read = |field: Field<'_>| {
        let own = field.table()?.with_only(&[&["name", "check"][..], &SHARED_KEYS].concat())?;
        let places = Places { folder: &source.folder, variables, lacks: None };
        Reader { source, start: field, own, defaults: &defaults, places }.case()
    };
    cases.into_iter().map(read).collect()
}

/// Reads one case.
pub struct Reader<'a> {
    source: &'a Arc<Source>,
    pub start: Field<'a>,
    pub own: Table<'a>,
    pub defaults: &'a Table<'a>,
    pub places: Places<'a>,
}

impl<'a> Reader<'a> {
    fn case(mut self) -> Result<Case> {
        let name = self.name()?;
        let mut arguments = [self.game_arguments()?, self.filter_arguments()?].concat();
        let mut script = None;
        match self.either(["input", "script"])? {
            Some(field) if field.is("script") => {
                field.text()?.parse::<InputScript>().map_err(|error| field.error(error))?;
                script = Some(field.text()?.into());
            }
            Some(field) => arguments.push(flag("input", self.places.needed(field)?)),
            None => {}
        }
        for field in self.get("needs").iter().flat_map(Field::items) {
            self.places.needed(field)?;
        }
        let timeout = self.get("timeout").map(|field| field.whole(1..=86_400)).transpose()?;
        Ok(Case {
            source: self.source.clone(),
            line: self.source.line(self.start.span().start),
            checks: self.checks(name)?,
            name: name.into(),
            arguments,
            script,
            timeout: Duration::from_secs(timeout.unwrap_or(DEFAULT_TIMEOUT)),
            optional: self.get("optional").map_or(Ok(false), |field| field.switch())?,
            lacks: self.places.lacks,
        })
    }

    pub fn get(&self, key: &str) -> Option<Field<'a>> {
        self.own.get(key).or_else(|| self.defaults.get(key))
    }

    fn either(&self, keys: [&str; 2]) -> Result<Option<Field<'a>>> {
        Ok(self.own.either(keys)?.or(self.defaults.either(keys)?))
    }

    fn name(&self) -> Result<&'a str> {
        let field = self.own.get("name").ok_or_else(|| self.start.error("a case needs a name"))?;
        let name = field.text()?;
        let is_unfit = |c: char| c.is_control() || r#"/\:*?"<>|%"#.contains(c);
        if name.trim().is_empty() || name.len() > 200 || name.contains(is_unfit) {
            return Err(field.must_be(r#"fit for a file: 1 to 200 bytes, without /\:*?"<>|%"#));
        }
        Ok(name)
    }

    fn checks(&mut self, name: &str) -> Result<Vec<Check>> {
        let listed = self.own.get("check");
        let frames = self.own.get("frames").or(self.get("frames").filter(|_| listed.is_none()));
        let mut wanted = Vec::new();
        for field in frames.iter().flat_map(Field::items) {
            wanted.push((field, Table::default()));
        }
        for field in listed.iter().flat_map(Field::items) {
            let table = field.table()?.with_only(&CHECK_KEYS)?;
            let frame = table.get("frame").ok_or_else(|| field.error("a check needs a frame"))?;
            wanted.push((frame, table));
        }
        let (mut checks, mut seen) = (Vec::new(), HashSet::new());
        for (field, table) in wanted {
            let frame = field.whole(1..=u64::MAX)?;
            if !seen.insert(frame) {
                return Err(field.error(format!("frame {frame} is checked twice")));
            }
            checks.push(Check { frame, golden: self.golden(name, frame, &table)? });
        }
        if checks.is_empty() {
            return Err(self.start.error("the case checks nothing; add, say, `frames = [60]`"));
        }
        checks.sort_by_key(|check| check.frame);
        Ok(checks)
    }

    fn golden(&mut self, name: &str, frame: u64, check: &Table<'a>) -> Result<Golden> {
        let path = match check.either(["hash", "image"])? {
            Some(field) if field.is("hash") => {
                if let Some(extra) = check.get("tolerance").or(check.get("outliers")) {
                    return Err(extra.error(format!("{} needs an image, not a hash", extra.key)));
                }
                let hash = golden::parse_hash(field.text()?).ok_or_else(|| {
                    field.must_be("sha256: and 64 hexadecimal digits, or \"\" for --bless to fill")
                })?;
                return Ok(Golden::Hash { hash, span: field.span() });
            }
            Some(field) => Some(self.places.path(field)?)
                .filter(|path| path.extension().is_some_and(|end| end.eq_ignore_ascii_case("png")))
                .ok_or_else(|| field.must_be("a .png file"))?,
            None => (self.source.folder.join("golden"))
                .join(self.source.path.file_stem().unwrap_or_default())
                .join(format!("{name}.{frame}.png")),
        };
        let limit = |key, most| {
            check.get(key).or_else(|| self.get(key)).map_or(Ok(0), |field| field.whole(0..=most))
        };
        let tolerance = Tolerance {
            levels: limit("tolerance", 255)? as u8,
            outliers: limit("outliers", u64::MAX)?,
        };
        Ok(Golden::Image { path, tolerance, owner: None })
    }
}
