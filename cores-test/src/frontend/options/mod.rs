//! The options that a core declared, and the values that the user chose.

mod declarations;
mod file;

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::{CString, c_char};

pub(super) use self::declarations::read_declaration;
use self::file::OptionsFile;
use super::Launch;
use crate::suggestion::suggest;
use crate::{Error, Result, c_text};

/// An option of a core.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CoreOption {
    /// The name to set it by.
    pub key: String,
    /// Its name in a menu.
    pub label: String,
    /// What it does. Empty if the core does not say.
    pub description: String,
    /// The values that it takes.
    pub values: Vec<String>,
    /// Its default value.
    pub default: String,
    /// Its current value.
    pub value: String,
}

impl CoreOption {
    /// Finds `value` among the option's values in any letter case, and returns the core's spelling.
    fn spelling(&self, value: &str) -> Option<&String> {
        let exact = self.values.iter().find(|known| *known == value);
        exact.or_else(|| self.values.iter().find(|known| known.eq_ignore_ascii_case(value)))
    }
}

#[derive(Default)]
pub(super) struct Options {
    declared: Vec<CoreOption>,
    /// The user's choices are stored separately, because a core may declare its options late or
    /// more than once.
    chosen: BTreeMap<String, String>,
    /// It gives the values of the options that are not chosen.
    file: Option<OptionsFile>,
    /// Every value that the core has read. Cores keep the pointers, so none is ever freed.
    c_strings: BTreeSet<CString>,
    changed: bool,
}

impl Options {
    pub fn new(launch: &Launch) -> Result<Self> {
        let file = launch.options_file.as_deref().map(OptionsFile::read).transpose()?;
        Ok(Self { chosen: launch.options.iter().cloned().collect(), file, ..Self::default() })
    }

    pub fn declared(&self) -> &[CoreOption] {
        &self.declared
    }

    /// Replaces all declared options, as each declaration does in libretro.
    pub fn declare(&mut self, options: Vec<CoreOption>) {
        self.declared = options;
        self.apply_choices();
    }

    fn apply_choices(&mut self) {
        for option in &mut self.declared {
            let chosen = self.chosen.get(&option.key).and_then(|value| option.spelling(value));
            let saved = || self.file.as_ref()?.value(option);
            option.value = chosen.or_else(saved).unwrap_or(&option.default).clone();
        }
    }

    pub fn choose(&mut self, core: &str, key: &str, value: &str) -> Result<()> {
        self.check(core, key, value)?;
        self.chosen.insert(key.into(), value.into());
        self.apply_choices();
        self.changed = true;
        Ok(())
    }

    /// Answers `GET_VARIABLE`. As in RetroArch, reading any option clears the flag of
    /// `GET_VARIABLE_UPDATE`.
    pub fn value_for_core(&mut self, key: &str) -> Option<*const c_char> {
        self.changed = false;
        let value = c_text::from_bytes(&self.find(key)?.value);
        self.c_strings.insert(value.clone());
        self.c_strings.get(&value).map(|kept| kept.as_ptr())
    }

    pub fn take_changed(&mut self) -> bool {
        std::mem::take(&mut self.changed)
    }

    /// Checks the choices for the options that are declared so far.
    pub fn check_values(&self, core: &str) -> Result<()> {
        let mut known = self.chosen.iter().filter(|(key, _)| self.find(key).is_some());
        known.try_for_each(|(key, value)| self.check(core, key, value))
    }

    /// Checks every choice, once the core has had its chance to declare options.
    pub fn check_all(&self, core: &str) -> Result<()> {
        if let Some(file) = &self.file {
            file.warn_of_unused(core, &self.declared, |key| self.chosen.contains_key(key));
        }
        self.chosen.iter().try_for_each(|(key, value)| self.check(core, key, value))
    }

    fn find(&self, key: &str) -> Option<&CoreOption> {
        self.declared.iter().find(|option| option.key == key)
    }

    fn check(&self, core: &str, key: &str, value: &str) -> Result<()> {
        let option = self.find(key).ok_or_else(|| {
            let keys: Vec<_> = self.declared.iter().map(|option| option.key.as_str()).collect();
            let hint = suggest(key, &keys, "options");
            Error::UnknownOption { owner: core.into(), key: key.into(), hint }
        })?;
        option.spelling(value).map(drop).ok_or_else(|| Error::OptionValue {
            key: key.into(),
            value: value.into(),
            allowed: option.values.join(", "),
        })
    }
}
