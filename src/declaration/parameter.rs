//! Parameters, and their values as people write them.

use crate::{Error, Result};

/// One setting of a filter. Its name is the same in every host.
#[derive(Debug, PartialEq)]
#[non_exhaustive]
pub struct Parameter {
    /// The key.
    pub name: &'static str,
    /// Its label in RetroArch's shader menu. RGUI shows 24 characters of it.
    pub label: &'static str,
    /// What it does, in one line.
    pub summary: &'static str,
    /// The values that it takes.
    pub kind: ParameterKind,
    /// The number itself, 0 or 1 for a switch, or the index of a choice.
    pub default: f32,
}

/// The values that a [`Parameter`] takes.
#[derive(Debug, PartialEq)]
#[non_exhaustive]
pub enum ParameterKind {
    /// Any number in a range.
    Number {
        /// The lowest value.
        min: f32,
        /// The highest value.
        max: f32,
        /// A good step for a menu.
        step: f32,
    },
    /// `on` or `off`.
    Switch,
    /// One of some words.
    Choice(&'static [&'static str]),
}

impl Parameter {
    /// The values that it takes, in words.
    pub fn allowed(&self) -> String {
        match self.kind {
            ParameterKind::Number { min, max, .. } => format!("between {min} and {max}"),
            ParameterKind::Switch => "on or off".into(),
            ParameterKind::Choice(words) => crate::suggestion::alternatives(words),
        }
    }

    /// A value as a user would write it.
    pub fn format(&self, value: f32) -> String {
        match self.kind {
            ParameterKind::Number { .. } => value.to_string(),
            ParameterKind::Switch => if value == 0.0 { "off" } else { "on" }.into(),
            ParameterKind::Choice(words) => words[(value as usize).min(words.len() - 1)].into(),
        }
    }

    fn parse(&self, text: &str) -> Result<f32> {
        let word = text.trim().to_lowercase().replace("center", "centre");
        let value = match self.kind {
            ParameterKind::Number { min, max, .. } => {
                parse_number(&word).map(|n| n as f32).filter(|n| (min..=max).contains(n))
            }
            ParameterKind::Switch => match word.as_str() {
                "on" | "true" | "yes" | "enabled" => Some(1.0),
                "off" | "false" | "no" | "disabled" => Some(0.0),
                _ => parse_number(&word).map(|n| n as f32).filter(|n| [0.0, 1.0].contains(n)),
            },
            ParameterKind::Choice(words) => words.iter().position(|w| *w == word).map(|i| i as f32),
        };
        value.ok_or_else(|| Error::value(self.name, text, self.allowed()))
    }
}

/// Reads a finite number, with a decimal point or a decimal comma, whatever the locale.
pub(crate) fn parse_number(text: &str) -> Option<f64> {
    // Adding zero turns -0 into 0.
    text.trim().replace(',', ".").parse().ok().filter(|n: &f64| n.is_finite()).map(|n| n + 0.0)
}

/// A key as declared, however the user wrote it.
pub(crate) fn normal_key(key: &str) -> String {
    key.trim().to_lowercase().replace('-', "_")
}

/// A valid value for each parameter of one filter.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Values(Vec<(&'static Parameter, f32)>);

impl Values {
    pub fn defaults(parameters: &'static [Parameter]) -> Self {
        Self(parameters.iter().map(|parameter| (parameter, parameter.default)).collect())
    }

    /// Sets the parameter called `key`. False if there is none.
    pub fn set(&mut self, key: &str, text: &str) -> Result<bool> {
        let Some((parameter, value)) = self.0.iter_mut().find(|(p, _)| p.name == key) else {
            return Ok(false);
        };
        *value = parameter.parse(text)?;
        Ok(true)
    }

    pub fn iter(&self) -> impl Iterator<Item = (&'static Parameter, f32)> {
        self.0.iter().copied()
    }

    /// The value of a parameter, or its default if this filter does not declare it.
    pub fn number(&self, parameter: &Parameter) -> f32 {
        self.iter().find(|(p, _)| p.name == parameter.name).map_or(parameter.default, |(_, v)| v)
    }

    /// The index of the chosen word.
    pub fn choice(&self, parameter: &Parameter) -> usize {
        self.number(parameter) as usize
    }

    pub fn is_on(&self, parameter: &Parameter) -> bool {
        self.number(parameter) != 0.0
    }
}
