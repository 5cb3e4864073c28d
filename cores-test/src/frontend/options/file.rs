//! The options that RetroArch saved in an `.opt` file, or in `retroarch-core-options.cfg`.
//!
//! Such a file also holds other cores' options, and those of earlier versions of the core. So, as
//! in RetroArch, what the core does not offer is left out and is no error.

use std::path::{Path, PathBuf};

use super::CoreOption;
use crate::suggestion::shown;
use crate::{ConfigFile, Result};

pub(super) struct OptionsFile {
    path: PathBuf,
    saved: ConfigFile,
}

impl OptionsFile {
    pub fn read(path: &Path) -> Result<Self> {
        Ok(Self { path: path.into(), saved: ConfigFile::read_core_options(path)? })
    }

    /// The saved value of an option, if the core still offers it.
    pub fn value<'a>(&self, option: &'a CoreOption) -> Option<&'a String> {
        option.spelling(self.saved.get(&option.key)?)
    }

    /// Warns of the lines that are meant for this core and have no effect. `is_overridden` tells
    /// whether the user has set an option in another way.
    pub fn warn_of_unused(
        &self,
        core: &str,
        declared: &[CoreOption],
        is_overridden: impl Fn(&str) -> bool,
    ) {
        let path = self.path.display();
        for option in declared.iter().filter(|option| !is_overridden(&option.key)) {
            let CoreOption { key, default, values, .. } = option;
            if let (Some(value), None) = (self.saved.get(key), self.value(option)) {
                let (value, values) = (shown(value), shown(&values.join(", ")));
                log::warn!("{path}: {key} stays {default}, as \"{value}\" is not one of: {values}");
            }
        }

        let has = |is_match: &dyn Fn(&str) -> bool| declared.iter().any(|it| is_match(&it.key));
        let is_stale = |key: &&str| {
            has(&|own| prefix(own).eq_ignore_ascii_case(prefix(key)))
                && !has(&|own| own.to_lowercase() == *key)
        };
        let stale: Vec<_> = self.saved.iter().map(|(key, _)| key).filter(is_stale).collect();
        if !stale.is_empty() {
            let keys = shown(&stale.join(", "));
            log::warn!("{path}: these are ignored, as {core} has no such options: {keys}");
        } else if !has(&|own| self.saved.get(own).is_some()) {
            log::warn!("{path} sets none of the options of {core}");
        }
    }
}

/// The first word of a key, which by custom is the name of its core.
fn prefix(key: &str) -> &str {
    key.split(['_', '-']).next().unwrap_or(key)
}
