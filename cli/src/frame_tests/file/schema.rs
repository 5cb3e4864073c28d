//! The tables and keys of a test file, as serde reads them.

use std::collections::BTreeMap;

use serde::{Deserialize, Deserializer};
use toml::Spanned;

// Every table refuses unknown keys. A misspelt key would otherwise change nothing, and its test
// would still pass.

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct TestFile {
    pub version: Option<Field>,
    #[serde(default)]
    pub defaults: CaseTable,
    #[serde(default, rename = "case")]
    pub cases: Vec<Spanned<CaseTable>>,
}

/// A `[[case]]`, or `[defaults]`, which takes every key but `name` and `check`.
#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct CaseTable {
    pub name: Option<Field>,
    pub check: Option<Vec<Spanned<CheckTable>>>,
    pub core: Option<Field>,
    pub content: Option<Field>,
    pub system_dir: Option<Field>,
    pub options: Option<Field<Entries>>,
    pub options_file: Option<Field>,
    pub strict: Option<Field>,
    pub renderer: Option<Field>,
    pub state: Option<Field>,
    pub input: Option<Field>,
    pub script: Option<Field>,
    pub filter: Option<Field>,
    pub scale: Option<Field>,
    pub size: Option<Field>,
    pub set: Option<Field<Entries>>,
    pub backend: Option<Field>,
    pub threads: Option<Field>,
    pub frames: Option<Vec<Field>>,
    pub tolerance: Option<Field>,
    pub outliers: Option<Field>,
    pub replay: Option<Field>,
    pub timeout: Option<Field>,
    pub needs: Option<Vec<Field>>,
    pub optional: Option<Field>,
}

/// One item of a case's `check` list.
#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct CheckTable {
    pub frame: Option<Field>,
    pub hash: Option<Field>,
    pub image: Option<Field>,
    pub sound: Option<Field>,
    pub tolerance: Option<Field>,
    pub outliers: Option<Field>,
}

/// A value with its position in the file. Numbers and booleans arrive as text too.
pub type Field<T = String> = Spanned<Unchecked<T>>;

/// A table whose keys the user chooses, such as a core's options.
pub type Entries = BTreeMap<String, Field>;

/// A value, or `None` if it has the wrong type. That becomes an error only when a case uses the
/// value, because version 1 accepts anything in a default that every case overrides.
pub struct Unchecked<T>(pub Option<T>);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Unchecked<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(Self(T::deserialize(deserializer).ok()))
    }
}
