//! The values of the options, and the chain that they stand for.

use std::ffi::CStr;

use retrocut::{Chain, Result};
use retrocut_libretro::Environment;

use super::menu;

/// What the user chose. An option that the frontend does not have is at its default.
#[derive(Clone, PartialEq)]
pub struct Settings {
    filter: String,
    /// Keys and values for the chain.
    values: Vec<(&'static str, String)>,
    pub wants_vulkan: bool,
    pub is_threaded: bool,
    /// A message for each of those two that has a value it does not take.
    pub mistakes: Vec<String>,
}

impl Settings {
    pub(super) fn read(environment: Environment) -> Self {
        let get = |key: &_| {
            let value = environment.option(key)?.trim().to_lowercase();
            Some(value).filter(|value| !value.is_empty() && value != menu::UNSET)
        };
        let scale = get(menu::SCALE).map(|value| ("scale", value));
        let parameters = (menu::parameters().into_iter())
            .filter_map(|parameter| Some((parameter.name, get(&menu::key(parameter))?)));
        let mut mistakes = Vec::new();
        let mut is_second = |key: &CStr, [first, second]: [&str; 2]| {
            let value = get(key).unwrap_or_else(|| first.into());
            if value != first && value != second {
                let key = key.to_string_lossy();
                mistakes.push(format!("{key} is {value:.40}; it must be {first} or {second}"));
            }
            value == second
        };
        Self {
            filter: get(menu::FILTER).unwrap_or_else(|| menu::DEFAULT_FILTER.into()),
            values: scale.into_iter().chain(parameters).collect(),
            wants_vulkan: is_second(menu::BACKEND, menu::BACKENDS),
            is_threaded: is_second(menu::THREADED, menu::SWITCH),
            mistakes,
        }
    }

    /// `None` if the filter is off. A frontend that passes any text can name any chain.
    pub fn chain(&self) -> Result<Option<Chain>> {
        if self.filter == menu::NO_FILTER {
            return Ok(None);
        }
        let mut chain = Chain::ready_made(&self.filter)?;
        for (key, value) in &self.values {
            let mut own = chain.stages().iter().flat_map(|stage| stage.filter().parameters);
            if *key == "scale" || own.any(|parameter| parameter.name == *key) {
                chain.set(key, value)?;
            }
        }
        Ok(Some(chain))
    }
}
