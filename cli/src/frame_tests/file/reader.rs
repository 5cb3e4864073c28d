//! What is at hand while one case is read: its table, the file's defaults, and its paths.

use anyhow::Result;
use toml::Spanned;

use super::document::Document;
use super::paths::PathResolver;
use super::schema::CaseTable;

pub struct CaseReader<'a> {
    pub document: &'a Document<'a>,
    pub case: &'a Spanned<CaseTable>,
    pub defaults: &'a CaseTable,
    pub paths: PathResolver<'a>,
}

impl<'a> CaseReader<'a> {
    /// The case's own table, without the defaults.
    pub fn own(&self) -> &'a CaseTable {
        self.case.get_ref()
    }

    /// The case's value for a key, or else the default.
    pub fn get<T>(&self, key: impl Fn(&CaseTable) -> &Option<T>) -> Option<&'a T> {
        key(self.own()).as_ref().or(key(self.defaults).as_ref())
    }

    /// The case's name, which must be usable as a file name on any system.
    pub fn name(&self) -> Result<&'a str> {
        let field = self.own().name.as_ref().ok_or_else(|| self.error("a case needs a name"))?;
        let name = self.document.text(field)?;
        let is_unfit = |c: char| c.is_control() || r#"/\:*?"<>|%"#.contains(c);
        if name.trim().is_empty() || name.len() > 200 || name.contains(is_unfit) {
            let allowed = r#"fit for a file: 1 to 200 bytes, without /\:*?"<>|%"#;
            return Err(self.document.must_be(field, allowed));
        }
        Ok(name)
    }

    /// An error at the first line of the case.
    pub fn error(&self, problem: &str) -> anyhow::Error {
        self.document.error(self.case, problem)
    }
}
