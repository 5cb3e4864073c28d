//! Core options, and their values as the frontend gives them.

use std::ffi::CStr;

/// An option with a list of values, of which the first is the default.
pub(crate) struct CoreOption {
    pub key: &'static CStr,
    pub label: &'static CStr,
    pub help: &'static CStr,
    pub values: &'static [&'static CStr],
}

/// The value of each of a core's options.
pub(crate) struct Settings(pub(super) Vec<(&'static CStr, &'static CStr)>);

impl Settings {
    /// Returns `None` if a key or a value is not among `options`.
    pub fn from_pairs(options: &[CoreOption], pairs: &[(&str, &str)]) -> Option<Self> {
        let find = |(key, value): &(&str, &str)| {
            let option = options.iter().find(|option| option.key.to_bytes() == key.as_bytes())?;
            let value = option.values.iter().find(|known| known.to_bytes() == value.as_bytes())?;
            Some((option.key, *value))
        };
        pairs.iter().map(find).collect::<Option<_>>().map(Self)
    }

    /// The option's value, or its default if the frontend gave no valid one.
    pub fn get(&self, option: &CoreOption) -> &'static str {
        let found = self.0.iter().find(|(key, _)| *key == option.key);
        found.map_or(option.values[0], |(_, value)| value).to_str().unwrap_or_default()
    }

    /// The position of the value in the option's list.
    pub fn index(&self, option: &CoreOption) -> usize {
        let chosen = self.get(option).as_bytes();
        option.values.iter().position(|value| value.to_bytes() == chosen).unwrap_or(0)
    }

    pub fn is_on(&self, option: &CoreOption) -> bool {
        self.get(option) == "on"
    }
}
