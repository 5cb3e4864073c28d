//! One filter of a chain, with its values.

use crate::declaration::Values;
use crate::suggestion::{alternatives, nearest};
use crate::{Error, FILTERS, Filter, Parameter, Result};

/// One filter of a [`Chain`](crate::Chain), with its values.
#[derive(Clone, Debug)]
pub struct Stage {
    name: &'static str,
    filter: &'static Filter,
    pub(crate) values: Values,
}

impl Stage {
    /// The name of the filter or profile that the chain gave.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The filter.
    pub fn filter(&self) -> &'static Filter {
        self.filter
    }

    /// Each parameter with its value, in the form of [`Parameter::default`].
    pub fn values(&self) -> impl Iterator<Item = (&'static Parameter, f32)> {
        self.values.iter()
    }

    /// A filter with its defaults.
    pub(crate) fn new(filter: &'static Filter) -> Self {
        Self { name: filter.name, filter, values: Values::defaults(filter.parameters) }
    }

    pub(crate) fn named(text: &str) -> Result<Self> {
        let wanted = text.trim().to_lowercase().replace('_', "-");
        let mut names = Vec::new();
        for filter in FILTERS {
            let profiles = filter.profiles.iter().map(|profile| (profile.name, profile.settings));
            for (name, settings) in [(filter.name, &[][..])].into_iter().chain(profiles) {
                if name == wanted {
                    let mut stage = Self { name, ..Self::new(filter) };
                    for (key, value) in settings {
                        stage.values.set(key, value)?;
                    }
                    return Ok(stage);
                }
                names.push(name);
            }
        }
        let hint =
            nearest(text, &names).map_or(String::new(), |name| format!(" (did you mean {name}?)"));
        Err(Error::value(
            "chain",
            text,
            format!("made of filters and profiles{hint}: {}", alternatives(&names)),
        ))
    }
}
