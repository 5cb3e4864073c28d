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

pub(super) fn take() -> Option<Failure> {
    lock(&FIRST).take()
}
