//! The options that a core declared, and the values that the user chose.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::{CString, c_char};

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
    /// Its value unless another is chosen.
    pub default: String,
    /// Its value now.
    pub value: String,
}

impl CoreOption {
    /// The core's own spelling of a value.
    fn spelling(&self, value: &str) -> Option<&String> {
        let exact = self.values.iter().find(|known| *known == value);
        exact.or_else(|| self.values.iter().find(|known| known.eq_ignore_ascii_case(value)))
    }
}

#[derive(Default)]
pub(super) struct Options {
    declared: Vec<CoreOption>,
    /// Kept apart, because a core may declare its options late, or again.
    chosen: BTreeMap<String, String>,
    /// Cores keep the pointers that they are given, so no value is ever freed.
    handed_out: BTreeSet<CString>,
    changed: bool,
}

impl Options {
    pub fn new(chosen: &[(String, String)]) -> Self {
        Self { chosen: chosen.iter().cloned().collect(), ..Self::default() }
    }

    pub fn declared(&self) -> &[CoreOption] {
        &self.declared
    }

    /// Replaces the whole set, as each declaration does in libretro.
    pub fn declare(&mut self, options: Vec<CoreOption>) {
        self.declared = options;
        self.apply_choices();
    }

    fn apply_choices(&mut self) {
        for option in &mut self.declared {
            let chosen = self.chosen.get(&option.key).and_then(|value| option.spelling(value));
            option.value = chosen.unwrap_or(&option.default).clone();
        }
    }

    pub fn choose(&mut self, core: &str, key: &str, value: &str) -> Result<()> {
        self.check(core, key, value)?;
        self.chosen.insert(key.into(), value.into());
        self.apply_choices();
        self.changed = true;
        Ok(())
    }

    /// The value for the core to read. Reading any clears the update flag, as in RetroArch.
    pub fn hand_out(&mut self, key: &str) -> Option<*const c_char> {
        self.changed = false;
        let value = c_text::from_bytes(&self.find(key)?.value);
        self.handed_out.insert(value.clone());
        self.handed_out.get(&value).map(|kept| kept.as_ptr())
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
