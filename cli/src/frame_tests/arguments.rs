//! The command line of `retrocut run` that plays a case.

use std::ffi::{OsStr, OsString};

use anyhow::Result;
use retrocut_harness::CoreSource;

use super::file::Reader;
use super::table::Field;
use crate::filter::Spec;

impl Reader<'_> {
    pub fn game_arguments(&mut self) -> Result<Vec<OsString>> {
        let core = self.get("core").ok_or_else(|| self.start.error("a case needs a core"))?;
        let mut arguments = vec![match core.text()? {
            name if CoreSource::names_builtin(name) => flag("core", name),
            _ => flag("core", self.places.library(core)?),
        }];
        if let Some(field) = self.get("content") {
            arguments.push(self.places.needed(field)?.into());
        }
        for (key, name) in [("system_dir", "system-dir"), ("state", "state")] {
            if let Some(field) = self.get(key) {
                arguments.push(flag(name, self.places.needed(field)?));
            }
        }
        for table in [self.defaults, &self.own] {
            arguments.extend(pairs("option", table.get("options"))?);
        }
        Ok(arguments)
    }

    pub fn filter_arguments(&mut self) -> Result<Vec<OsString>> {
        let (mut filter, mut layers) = (OsString::from("none"), vec![&self.own]);
        if let Some(field) = self.get("filter") {
            let spec = Spec::from(OsString::from(field.text()?));
            filter = match spec.path() {
                Some(_) => self.places.needed(field)?.into(),
                None => field.text()?.into(),
            };
            // The defaults' settings are for the cases that have a filter.
            if !matches!(spec, Spec::None) {
                layers.insert(0, self.defaults);
            }
        }
        // A thread count that followed the machine could change another filter's picture.
        let threads = self.get("threads").map_or(Ok(1), |field| field.whole(1..=256))?;
        let mut arguments = vec![flag("filter", filter), flag("threads", threads.to_string())];
        let mut sizing = None;
        for table in layers {
            sizing = table.either(["scale", "size"])?.or(sizing);
            arguments.extend(pairs("set", table.get("set"))?);
        }
        for field in [sizing, self.get("backend")].into_iter().flatten() {
            arguments.push(flag(&field.key.to_lowercase(), field.text()?.to_lowercase()));
        }
        Ok(arguments)
    }
}

/// One word, so that a value may start with a hyphen.
pub fn flag(name: &str, value: impl AsRef<OsStr>) -> OsString {
    let mut word = OsString::from(format!("--{name}="));
    word.push(value);
    word
}

/// A `--NAME=KEY=VALUE` for each entry of a table.
fn pairs(name: &str, field: Option<Field<'_>>) -> Result<Vec<OsString>> {
    let table = field.map(|field| field.table()).transpose()?.unwrap_or_default();
    let pair = |field: &Field<'_>| Ok(flag(name, format!("{}={}", field.key, field.text()?)));
    table.0.iter().map(pair).collect()
}
