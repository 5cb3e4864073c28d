//! One filter of a chain, with its values.

use crate::declaration::{Needs, Values};
use crate::{Filter, Parameter};

/// One filter of a [`Chain`](crate::Chain), with its values.
#[derive(Clone, Debug)]
pub struct Stage {
    name: &'static str,
    filter: &'static Filter,
    pub(crate) values: Values,
    /// Whether it is a stage that measures its size, and came with a ready-made chain. Such a stage
    /// moves to the front of a longer chain, and is left out where a host cannot run it.
    pub(super) is_implied: bool,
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

    /// What the filter needs with these values.
    #[doc(hidden)]
    pub fn needs(&self) -> Needs {
        (self.filter.needs)(&self.values)
    }

    /// A filter with its defaults.
    pub(crate) fn new(filter: &'static Filter) -> Self {
        Self {
            name: filter.name,
            filter,
            values: Values::defaults(filter.parameters),
            is_implied: false,
        }
    }

    /// The stage that `name` stands for, if it is the name of `filter` or of one of its profiles.
    pub(crate) fn named(filter: &'static Filter, name: &str) -> Option<Self> {
        let Some(profile) = filter.profiles.iter().find(|profile| profile.name == name) else {
            return (filter.name == name).then(|| Self::new(filter));
        };
        let mut stage = Self { name: profile.name, ..Self::new(filter) };
        for (key, value) in profile.settings {
            stage.values.set(key, value).expect("a profile's values are valid");
        }
        Some(stage)
    }
}
