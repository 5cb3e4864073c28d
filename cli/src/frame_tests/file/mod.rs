//! Reading test files into cases.

mod arguments;
mod checks;
mod document;
mod errors;
mod paths;
mod reader;
mod schema;

use std::collections::{HashMap, HashSet};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use anyhow::{Result, ensure};
use toml::Spanned;

use self::document::Document;
use self::paths::{PathResolver, Variables};
use self::reader::CaseReader;
use super::case::{Case, Golden};
use super::golden;
use super::source::Source;

const DEFAULT_TIMEOUT_SECONDS: u64 = 60;

/// Reads the cases of all the files, in order. A golden image that several cases name belongs to
/// the first of them that is not skipped.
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
        if case.skip_reason().is_some() {
            continue;
        }
        for check in &mut case.checks {
            if let Golden::Image { path, owner, .. } = &mut check.golden {
                let image = golden::normalised(path);
                *owner = owners.get(&image).cloned();
                owners.entry(image).or_insert_with(|| id.clone());
            }
        }
    }
    Ok(cases)
}

fn cases_of(source: &Arc<Source>, variables: &Variables) -> Result<Vec<Case>> {
    let (document, file) = Document::parse(source)?;
    let (document, defaults) = (&document, &file.defaults);
    let name = defaults.name.as_ref().map(|name| ("name", name.span()));
    let check = defaults.check.as_ref().map(|list| list.first().map_or(0..0, Spanned::span));
    if let Some((key, span)) = name.or(check.map(|span| ("check", span))) {
        return Err(source.error(span.start, format!("{key} belongs in a case, not in [defaults]")));
    }
    ensure!(!file.cases.is_empty(), "{} has no [[case]]", source.path.display());
    let read = |case| {
        let paths = PathResolver { document, variables, missing: None };
        read_case(source, CaseReader { document, case, defaults, paths })
    };
    file.cases.iter().map(read).collect()
}

fn read_case(source: &Arc<Source>, mut reader: CaseReader<'_>) -> Result<Case> {
    let (document, name) = (reader.document, reader.name()?);
    let (mut game_arguments, filter_arguments) =
        (reader.game_arguments()?, reader.filter_arguments()?);
    let script = reader.input(&mut game_arguments)?;
    for field in reader.get(|t| &t.needs).into_iter().flatten() {
        reader.paths.required(field)?;
    }
    let timeout = reader.get(|t| &t.timeout).map(|field| document.integer(field, 1..=86_400));
    let timeout = Duration::from_secs(timeout.unwrap_or(Ok(DEFAULT_TIMEOUT_SECONDS))?);
    let mut case = Case {
        source: source.clone(),
        line: source.line(reader.case.span().start),
        checks: reader.checks(name)?,
        sounds: reader.sounds()?,
        replay: None,
        may_predate_opengl: false,
        name: name.into(),
        game_arguments,
        filter_arguments,
        script,
        timeout,
        optional: reader.get(|t| &t.optional).map_or(Ok(false), |field| document.boolean(field))?,
        missing: reader.paths.missing.take(),
    };
    case.replay = reader.replay(case.last_frame())?;
    case.may_predate_opengl =
        case.replay.is_none() && case.sounds.is_empty() && reader.leaves_renderer_open()?;
    if case.last_frame().is_none() && case.replay.is_none() {
        return Err(reader.error("the case checks nothing; add, say, `frames = [60]`"));
    }
    Ok(case)
}
