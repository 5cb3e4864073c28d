//! Turning a case's keys into the arguments of the `retrocut run` that plays it.

use std::ffi::OsString;

use anyhow::Result;
use retrocut_harness::{CoreSource, GraphicsApi, InputScript};

use super::reader::CaseReader;
use super::schema::{Entries, Field};
use crate::filter::Spec;
use crate::frame_tests::case::flag;

impl CaseReader<'_> {
    pub fn game_arguments(&mut self) -> Result<Vec<OsString>> {
        let core = self.get(|t| &t.core).ok_or_else(|| self.error("a case needs a core"))?;
        let mut arguments = vec![match self.document.text(core)? {
            name if CoreSource::names_builtin(name) => flag("core", name),
            _ => flag("core", self.paths.required_core(core)?),
        }];
        if let Some(content) = self.get(|t| &t.content) {
            arguments.push(self.paths.required(content)?.into());
        }
        if let Some(folder) = self.get(|t| &t.system_dir) {
            arguments.push(flag("system-dir", self.paths.required(folder)?));
        }
        if let Some(file) = self.get(|t| &t.options_file) {
            arguments.push(flag("options-file", self.paths.required(file)?));
        }
        if self.get(|t| &t.strict).map_or(Ok(false), |field| self.document.boolean(field))? {
            arguments.push("--strict".into());
        }
        if let Some(field) = self.get(|t| &t.renderer) {
            let name = self.document.text(field)?;
            name.parse::<GraphicsApi>().map_err(|error| self.document.error(field, error))?;
            arguments.push(flag("renderer", name));
        }
        if let Some(state) = self.get(|t| &t.state) {
            arguments.push(flag("state", self.paths.required(state)?));
        }
        for table in [self.defaults, self.own()] {
            arguments.extend(self.entry_flags("option", table.options.as_ref())?);
        }
        Ok(arguments)
    }

    /// Whether the case names no `renderer`, and its core is not built in. No built-in core had a
    /// choice of renderers before OpenGL was hosted.
    pub fn leaves_renderer_open(&self) -> Result<bool> {
        let core = self.get(|t| &t.core).map(|field| self.document.text(field)).transpose()?;
        Ok(self.get(|t| &t.renderer).is_none() && !core.is_some_and(CoreSource::names_builtin))
    }

    pub fn filter_arguments(&mut self) -> Result<Vec<OsString>> {
        let document = self.document;
        let (mut filter, mut tables) = (OsString::from("none"), vec![self.own()]);
        if let Some(field) = self.get(|t| &t.filter) {
            filter = document.text(field)?.into();
            let spec = Spec::from(filter.clone());
            if spec.path().is_some() {
                filter = self.paths.required(field)?.into();
            }
            // The default `scale`, `size` and `set` apply only to cases that have a filter.
            if !matches!(spec, Spec::None) {
                tables.insert(0, self.defaults);
            }
        }
        // The default is 1, as a softfilter's picture could otherwise differ between machines.
        let threads = self.get(|t| &t.threads).map_or(Ok(1), |n| document.integer(n, 1..=256))?;
        let mut arguments = vec![flag("filter", filter), flag("threads", threads.to_string())];
        let mut sizing = None;
        for table in tables {
            document.at_most_one(&table.scale, &table.size)?;
            sizing = table.scale.as_ref().or(table.size.as_ref()).or(sizing);
            arguments.extend(self.entry_flags("set", table.set.as_ref())?);
        }
        for field in [sizing, self.get(|t| &t.backend)].into_iter().flatten() {
            let (name, value) = (document.key(field), document.text(field)?);
            arguments.push(flag(&name.to_lowercase(), value.to_lowercase()));
        }
        Ok(arguments)
    }

    /// Adds the flag for an `input` file to `arguments`, or returns the text of a `script`.
    pub fn input(&mut self, arguments: &mut Vec<OsString>) -> Result<Option<String>> {
        let (document, tables) = (self.document, [self.own(), self.defaults]);
        tables.iter().try_for_each(|table| document.at_most_one(&table.input, &table.script))?;
        for table in tables {
            if let Some(field) = &table.script {
                let text = document.text(field)?;
                text.parse::<InputScript>().map_err(|error| document.error(field, error))?;
                return Ok(Some(text.into()));
            }
            if let Some(field) = &table.input {
                arguments.push(flag("input", self.paths.required(field)?));
                break;
            }
        }
        Ok(None)
    }

    /// A `--NAME=KEY=VALUE` for each entry of a table.
    fn entry_flags(&self, name: &str, table: Option<&Field<Entries>>) -> Result<Vec<OsString>> {
        let entries = table.map_or(Ok(Vec::new()), |table| self.document.entries(table))?;
        Ok(entries.iter().map(|(key, value)| flag(name, format!("{key}={value}"))).collect())
    }
}
