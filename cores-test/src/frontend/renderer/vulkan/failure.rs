//! Keeps the first Vulkan error or broken rule until the session asks for it.
//!
//! Most failures happen inside a function that the core calls, which cannot return an error.

use std::sync::Mutex;

use retrocut_libretro::lock;

use crate::Error;

pub(super) enum Failure {
    /// The core broke a rule of libretro's Vulkan interface.
    Rule(String),
    Vulkan(retrocut::Error),
}

impl Failure {
    pub fn rule(text: impl Into<String>) -> Self {
        Self::Rule(text.into())
    }

    pub fn into_error(self, core: &str) -> Error {
        match self {
            Self::Rule(rule) => Error::VulkanRule { core: core.into(), rule },
            Self::Vulkan(cause) => Error::Video { core: core.into(), cause },
        }
    }
}

impl From<retrocut::Error> for Failure {
    fn from(error: retrocut::Error) -> Self {
        Self::Vulkan(error)
    }
}

static FIRST: Mutex<Option<Failure>> = Mutex::new(None);

/// Records the error of `result`, unless one is recorded already: later ones tend to follow from it.
pub(super) fn report<T>(result: Result<T, impl Into<Failure>>) -> Option<T> {
    result.map_err(|failure| _ = lock(&FIRST).get_or_insert(failure.into())).ok()
}

pub(super) fn report_broken_rule(rule: &str) {
    report::<()>(Err(Failure::rule(rule)));
}

/// How a session treats the broken rules that RetroArch tolerates.
struct Tolerance {
    is_strict: bool,
    warned_of: Vec<String>,
}

static TOLERANCE: Mutex<Tolerance> =
    Mutex::new(Tolerance { is_strict: false, warned_of: Vec::new() });

pub(super) fn set_strict(is_strict: bool) {
    lock(&TOLERANCE).is_strict = is_strict;
}

pub(super) fn forget_warnings() {
    lock(&TOLERANCE).warned_of.clear();
}

/// Warns once of a broken rule that does no harm here, or fails if the session is strict.
pub(super) fn tolerate(rule: &str) -> Result<(), Failure> {
    let mut tolerance = lock(&TOLERANCE);
    if tolerance.is_strict {
        return Err(Failure::rule(rule));
    }
    if !tolerance.warned_of.iter().any(|known| known == rule) {
        tolerance.warned_of.push(rule.into());
        log::warn!(
            "the core broke a rule of libretro's Vulkan interface: {rule}; its frames are right \
             here, but may not be in every frontend"
        );
    }
    Ok(())
}

pub(super) fn take() -> Option<Failure> {
    lock(&FIRST).take()
}
