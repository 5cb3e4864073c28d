//! Parsing a test file, and reading its values with errors that name the line and the key.
//!
//! The format is more lenient than serde, so the parsed TOML is normalised first:
//!
//! - Keys become lower case, with `_` for `-`.
//! - A single value where a list belongs becomes a list of one.
//! - A number, boolean or date becomes the text that was typed, so that `1.50` reaches a core's
//!   option unchanged.

use std::collections::HashMap;
use std::fmt::Display;
use std::ops::{Range, RangeInclusive};

use anyhow::Result;
use retrocut_harness::shown;
use serde::Deserialize;
use toml::Spanned;
use toml::de::{DeTable, DeValue, Deserializer, ValueDeserializer};

use super::errors::{schema_error, syntax_error};
use super::schema::{Entries, Field, TestFile};
use crate::frame_tests::source::Source;

const VERSION: u64 = 1;
const A_TABLE: &str = "a table, { key = value }";

/// A parsed test file, through which its [`Field`]s are read.
pub struct Document<'a> {
    pub source: &'a Source,
    /// The key of each value as the user spelt it, by the value's position.
    keys: HashMap<Range<usize>, String>,
}

impl<'a> Document<'a> {
    pub fn parse(source: &'a Source) -> Result<(Self, TestFile)> {
        let root = DeTable::parse(&source.text).map_err(|error| syntax_error(source, &error))?;
        let mut document = Self { source, keys: HashMap::new() };
        // The version is checked on its own first, because a later one may have other keys.
        let header = root.get_ref().clone().into_iter();
        let header = header.filter(|(key, _)| key.get_ref().eq_ignore_ascii_case("version"));
        let header = Spanned::new(root.span(), header.collect());
        if let Some(version) = document.deserialize(header)?.version
            && document.integer(&version, 1..=u64::MAX)? > VERSION
        {
            let problem = "the file is for a newer retrocut; this one reads version 1";
            return Err(document.error(&version, problem));
        }
        let file = document.deserialize(root)?;
        Ok((document, file))
    }

    fn deserialize(&mut self, mut root: Spanned<DeTable<'a>>) -> Result<TestFile> {
        self.normalise_table(root.get_mut())?;
        TestFile::deserialize(Deserializer::from(root))
            .map_err(|error| schema_error(self.source, &error))
    }

    fn normalise_table(&mut self, table: &mut DeTable<'a>) -> Result<()> {
        // In the file's order, so that the second of two equal keys is the one reported.
        let mut entries: Vec<_> = std::mem::take(table).into_iter().collect();
        entries.sort_by_key(|(key, _)| key.span().start);
        for (mut key, mut value) in entries {
            let name = key.get_ref().replace('-', "_").to_ascii_lowercase();
            let is_list = matches!(&*name, "case" | "check" | "frames" | "needs");
            if is_list && !value.get_ref().is_array() {
                value = Spanned::new(value.span(), DeValue::Array([value].into_iter().collect()));
            }
            match value.get_mut() {
                DeValue::Array(items) if is_list => {
                    for item in items.iter_mut() {
                        self.normalise_value(&name, key.get_ref(), item)?;
                    }
                }
                _ => self.normalise_value(&name, key.get_ref(), &mut value)?,
            }
            *key.get_mut() = name.clone().into();
            if table.insert(key.clone(), value).is_some() {
                return Err(self.error(&key, format!("{} is set twice", shown(&name))));
            }
        }
        Ok(())
    }

    /// `name` is the normalised form of `key`, or empty for a key that is not in the schema.
    fn normalise_value(
        &mut self,
        name: &str,
        key: &str,
        value: &mut Spanned<DeValue<'a>>,
    ) -> Result<()> {
        self.keys.insert(value.span(), key.into());
        let written = self.written(value);
        match (name, value.get_mut()) {
            ("defaults" | "case" | "check", DeValue::Table(table)) => {
                self.normalise_table(table)?
            }
            ("defaults" | "case" | "check", _) => return Err(self.must_be(value, A_TABLE)),
            // These keys belong to a core or a filter, so they keep their spelling.
            ("options" | "set", DeValue::Table(table)) => {
                for (key, value) in table {
                    self.normalise_value("", key.get_ref(), value)?;
                }
            }
            (_, DeValue::String(_) | DeValue::Array(_) | DeValue::Table(_)) => {}
            (_, scalar) => *scalar = DeValue::String(written.into()),
        }
        Ok(())
    }

    pub fn text<'f>(&self, field: &'f Field) -> Result<&'f str> {
        let text = field.get_ref().0.as_deref().ok_or_else(|| self.must_be(field, "one value"))?;
        if text.contains(char::REPLACEMENT_CHARACTER) {
            let problem = format!("{} is garbled; save the file as UTF-8", self.key(field));
            return Err(self.error(field, problem));
        }
        Ok(text)
    }

    /// Reads a TOML integer in any base, or a decimal one in quotes.
    pub fn integer(&self, field: &Field, range: RangeInclusive<u64>) -> Result<u64> {
        let number = self.text(field).ok().and_then(|text| {
            let literal = ValueDeserializer::parse(self.written(field)).and_then(u64::deserialize);
            literal.ok().or_else(|| text.trim().parse().ok())
        });
        number.filter(|number| range.contains(number)).ok_or_else(|| {
            let end = Some(*range.end()).filter(|end| *end < u64::MAX);
            let end = end.map_or(String::new(), |end| format!(" to {end}"));
            self.must_be(field, &format!("a whole number from {}{end}", range.start()))
        })
    }

    pub fn boolean(&self, field: &Field) -> Result<bool> {
        self.text(field)?.to_lowercase().parse().map_err(|_| self.must_be(field, "true or false"))
    }

    /// The keys and values of a table in the file's order, because a later setting wins.
    pub fn entries<'f>(&self, field: &'f Field<Entries>) -> Result<Vec<(&'f str, &'f str)>> {
        let table = field.get_ref().0.as_ref().ok_or_else(|| self.must_be(field, A_TABLE))?;
        let mut entries: Vec<_> = table.iter().collect();
        entries.sort_by_key(|(_, value)| value.span().start);
        entries.into_iter().map(|(key, value)| Ok((key.as_str(), self.text(value)?))).collect()
    }

    /// Refuses a table that has both of two keys that exclude each other.
    pub fn at_most_one(&self, first: &Option<Field>, second: &Option<Field>) -> Result<()> {
        let (Some(first), Some(second)) = (first, second) else { return Ok(()) };
        let problem = format!("give {} or {}, not both", self.key(first), self.key(second));
        Err(self.error(second, problem))
    }

    pub fn key<T>(&self, value: &Spanned<T>) -> String {
        shown(&self.keys[&value.span()])
    }

    pub fn error<T>(&self, at: &Spanned<T>, problem: impl Display) -> anyhow::Error {
        self.source.error(at.span().start, problem)
    }

    /// The error "KEY is VALUE; it must be `allowed`".
    pub fn must_be<T>(&self, value: &Spanned<T>, allowed: &str) -> anyhow::Error {
        let (key, written) = (self.key(value), shown(self.written(value)));
        self.error(value, format!("{key} is {written}; it must be {allowed}"))
    }

    /// The value as it stands in the file, with any quotes.
    fn written<T>(&self, value: &Spanned<T>) -> &'a str {
        &self.source.text[value.span()]
    }
}
