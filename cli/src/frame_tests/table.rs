//! TOML's tables and values, read with messages that name the line.

use std::ops::{Range, RangeInclusive};

use anyhow::Result;
use retrocut_harness::{shown, suggest};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::source::Source;

pub fn parse(source: &Source) -> Result<DeTable<'_>> {
    DeTable::parse(&source.text).map(Spanned::into_inner).map_err(|error| {
        let at = error.span().map_or(0, |span| span.start);
        let line = source.text.split('\n').nth(source.line(at) - 1).unwrap_or_default();
        source.error(at, format!("{} in `{}`{}", error.message(), shown(line), advice(line)))
    })
}

/// For the slips that TOML's own message does not explain.
fn advice(line: &str) -> &'static str {
    let is_decimal = |three: &[u8]| matches!(three, [b'0'..=b'9', b',', b'0'..=b'9']);
    if line.trim_end().contains('\r') {
        "; save the file with LF or CRLF line ends"
    } else if line.contains(char::REPLACEMENT_CHARACTER) {
        "; save the file as UTF-8"
    } else if line.contains(['“', '”', '‘', '’']) {
        "; use straight quotes"
    } else if line.contains(|c: char| c.is_whitespace() && !c.is_ascii()) {
        "; it has a no-break space"
    } else if line.contains('\\') {
        "; write a path with / or in 'single quotes'"
    } else if !line.contains('[') && line.as_bytes().windows(3).any(is_decimal) {
        "; write a decimal point, not a comma"
    } else {
        ""
    }
}

/// A key with its value.
#[derive(Clone, Copy)]
pub struct Field<'a> {
    source: &'a Source,
    pub key: &'a str,
    value: &'a Spanned<DeValue<'a>>,
}

/// Keys match in any letter case, and with `-` for `_`.
#[derive(Clone, Default)]
pub struct Table<'a>(pub Vec<Field<'a>>);

impl<'a> Table<'a> {
    pub fn new(source: &'a Source, table: &'a DeTable<'a>) -> Self {
        let field = |(key, value): (&'a Spanned<_>, _)| Field {
            source,
            key: std::borrow::Cow::as_ref(key.get_ref()),
            value,
        };
        let mut fields: Vec<_> = table.iter().map(field).collect();
        fields.sort_by_key(|field| field.span().start);
        Self(fields)
    }

    /// Refuses any other key, as it would change nothing and its test would pass all the same.
    pub fn with_only(self, known: &[&str]) -> Result<Self> {
        for (index, field) in self.0.iter().enumerate() {
            let Some(key) = known.iter().find(|key| field.is(key)) else {
                let (key, hint) = (shown(field.key), suggest(field.key, known, "keys"));
                return Err(field.error(format!("there is no key \"{key}\" here; {hint}")));
            };
            if self.0[..index].iter().any(|earlier| earlier.is(key)) {
                return Err(field.error(format!("{key} is set twice")));
            }
        }
        Ok(self)
    }

    pub fn get(&self, key: &str) -> Option<Field<'a>> {
        self.0.iter().find(|field| field.is(key)).copied()
    }

    /// Whichever it has of two keys that exclude each other.
    pub fn either(&self, keys: [&str; 2]) -> Result<Option<Field<'a>>> {
        match keys.map(|key| self.get(key)) {
            [Some(_), Some(second)] => {
                Err(second.error(format!("give {} or {}, not both", keys[0], keys[1])))
            }
            [first, second] => Ok(first.or(second)),
        }
    }
}

impl<'a> Field<'a> {
    pub fn is(&self, key: &str) -> bool {
        self.key.replace('-', "_").eq_ignore_ascii_case(key)
    }

    pub fn span(&self) -> Range<usize> {
        self.value.span()
    }

    pub fn error(&self, problem: impl std::fmt::Display) -> anyhow::Error {
        self.source.error(self.span().start, problem)
    }

    pub fn must_be(&self, allowed: &str) -> anyhow::Error {
        let (key, value) = (shown(self.key), shown(&self.source.text[self.span()]));
        self.error(format!("{key} is {value}; it must be {allowed}"))
    }

    /// A string, or a number or a boolean as it is written.
    pub fn text(&self) -> Result<&'a str> {
        let text = match self.value.get_ref() {
            DeValue::String(text) => text,
            DeValue::Array(_) | DeValue::Table(_) => return Err(self.must_be("one value")),
            _ => &self.source.text[self.span()],
        };
        if text.contains(char::REPLACEMENT_CHARACTER) {
            return Err(
                self.error(format!("{} is garbled; save the file as UTF-8", shown(self.key)))
            );
        }
        Ok(text)
    }

    pub fn whole(&self, range: RangeInclusive<u64>) -> Result<u64> {
        let number = match self.value.get_ref() {
            DeValue::Integer(number) => u64::from_str_radix(number.as_str(), number.radix()).ok(),
            _ => self.text().ok().and_then(|text| text.trim().parse().ok()),
        };
        number.filter(|number| range.contains(number)).ok_or_else(|| {
            let end = Some(*range.end()).filter(|end| *end < u64::MAX);
            let end = end.map_or(String::new(), |end| format!(" to {end}"));
            self.must_be(&format!("a whole number from {}{end}", range.start()))
        })
    }

    pub fn switch(&self) -> Result<bool> {
        self.text()?.to_lowercase().parse().map_err(|_| self.must_be("true or false"))
    }

    pub fn table(&self) -> Result<Table<'a>> {
        let table = self.value.get_ref().as_table();
        Ok(Table::new(self.source, table.ok_or_else(|| self.must_be("a table, { key = value }"))?))
    }

    /// The items of an array. Anything else is a list of one.
    pub fn items(&self) -> Vec<Self> {
        match self.value.get_ref() {
            DeValue::Array(items) => items.iter().map(|value| Self { value, ..*self }).collect(),
            _ => vec![*self],
        }
    }
}
