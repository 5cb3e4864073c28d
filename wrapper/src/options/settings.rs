//! The values of the options, and the chain that they stand for.

use retrocut::{Chain, Result};
use retrocut_export::READY_MADE;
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
        Self {
            filter: get(menu::FILTER).unwrap_or_else(|| menu::DEFAULT_FILTER.into()),
            values: scale.into_iter().chain(parameters).collect(),
            wants_vulkan: get(menu::BACKEND).is_some_and(|value| value == "vulkan"),
            is_threaded: get(menu::THREADED).is_some_and(|value| value == "on"),
        }
    }

    /// `None` if the filter is off. A frontend that passes any text can name any chain.
    pub fn chain(&self) -> Result<Option<Chain>> {
        if self.filter == menu::NO_FILTER {
            return Ok(None);
        }
        let ready = READY_MADE.iter().find(|ready| ready.name == self.filter);
        let mut chain: Chain = ready.map_or(&*self.filter, |ready| ready.chain).parse()?;
        for (key, value) in &self.values {
            let mut own = chain.stages().iter().flat_map(|stage| stage.filter().parameters);
            if *key == "scale" || own.any(|parameter| parameter.name == *key) {
                chain.set(key, value)?;
            }
        }
        Ok(Some(chain))
    }
}
