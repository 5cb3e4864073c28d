//! The values of the options, and the chain that they stand for.

use std::ffi::CStr;

use retrocut::{Chain, Result};
use retrocut_libretro::Environment;

use super::menu;
use crate::minarch;

/// What the user chose. An option that the frontend does not have is at its default.
#[derive(Clone, PartialEq)]
pub struct Settings {
    /// The choice for each part of the chain, without those that are off.
    parts: Vec<String>,
    /// Keys and values for the chain.
    values: Vec<(&'static str, String)>,
    /// Whether the fixed size is a screen, in which the frame keeps the game's aspect ratio.
    pub fits_screen: bool,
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
        let scale = get(menu::SCALE);
        let screen =
            minarch::screen().filter(|_| scale.as_ref().is_none_or(|it| it == menu::TO_SCREEN));
        let scale = scale.map(|value| ("scale", value));
        let size = get(menu::SIZE).filter(|size| size != menu::BY_SCALE);
        let size = size.or(screen.map(|screen| format!("{}{screen}", menu::FIT)));
        let fits_screen = size.as_ref().is_some_and(|size| size.starts_with(menu::FIT));
        let size = size.map(|size| ("size", size.trim_start_matches(menu::FIT).to_owned()));
        let filter = get(menu::FILTER).or_else(|| Some(menu::default_filter().into()));
        let parts = [get(menu::PREPARE), filter, get(menu::FINISH)].into_iter().flatten();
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
            parts: parts.filter(|name| name != menu::NO_FILTER).collect(),
            values: size.or(scale).into_iter().chain(parameters).collect(),
            fits_screen,
            wants_vulkan: !minarch::is_frontend() && is_second(menu::BACKEND, menu::BACKENDS),
            is_threaded: is_second(menu::THREADED, menu::SWITCH),
            mistakes,
        }
    }

    /// `None` if every part is off. A frontend that passes any text can name any chain.
    pub fn chain(&self) -> Result<Option<Chain>> {
        if self.parts.is_empty() {
            return Ok(None);
        }
        let names: Vec<_> = self.parts.iter().map(String::as_str).collect();
        let mut chain = Chain::from_menu(&names)?;
        for (key, value) in &self.values {
            let mut own = chain.stages().iter().flat_map(|stage| stage.filter().parameters);
            if ["scale", "size"].contains(key) || own.any(|parameter| parameter.name == *key) {
                chain.set(key, value)?;
            }
        }
        Ok(Some(chain))
    }
}
