//! The graphics APIs that a core can render with, and libretro's numbers for them.

use std::fmt;
use std::str::FromStr;

use libretro_rs::sys::*;

use crate::Error;

/// A way of rendering, for a core that has several. As text, it is `software`, `opengl`, `glcore`,
/// `gles` or `vulkan`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GraphicsApi {
    /// The core draws into memory.
    Software,
    /// Desktop OpenGL, in the compatibility profile.
    OpenGl,
    /// Desktop OpenGL, in the core profile.
    OpenGlCore,
    /// OpenGL ES 2 or 3.
    OpenGlEs,
    /// Vulkan.
    Vulkan,
}

/// Each API with the word that names it, and the context type that tells a core to prefer it.
const APIS: [(GraphicsApi, &str, retro_hw_context_type); 5] = [
    (GraphicsApi::Software, "software", retro_hw_context_type_RETRO_HW_CONTEXT_NONE),
    (GraphicsApi::OpenGl, "opengl", retro_hw_context_type_RETRO_HW_CONTEXT_OPENGL),
    (GraphicsApi::OpenGlCore, "glcore", retro_hw_context_type_RETRO_HW_CONTEXT_OPENGL_CORE),
    (GraphicsApi::OpenGlEs, "gles", retro_hw_context_type_RETRO_HW_CONTEXT_OPENGLES3),
    (GraphicsApi::Vulkan, "vulkan", retro_hw_context_type_RETRO_HW_CONTEXT_VULKAN),
];

impl GraphicsApi {
    /// The API of a context type, or the name of one that cannot run here.
    pub(super) fn of(context_type: retro_hw_context_type) -> Result<Self, &'static str> {
        // The numbers are those of `enum retro_hw_context_type`.
        match context_type {
            2 | 5 => Ok(Self::OpenGlEs),
            7..=11 => Err("Direct3D"),
            _ => (APIS.iter().find(|entry| entry.2 == context_type).map(|entry| entry.0))
                .ok_or("an unknown graphics API"),
        }
    }

    pub(super) fn context_type(self) -> retro_hw_context_type {
        APIS.iter().find(|entry| entry.0 == self).expect("the table has every API").2
    }

    /// Whether a core may use `other` when this API was chosen. Most desktop OpenGL cores know only
    /// one profile, so the profile is a preference.
    pub(in crate::frontend) fn allows(self, other: Self) -> bool {
        self == other
            || [self, other].iter().all(|api| matches!(api, Self::OpenGl | Self::OpenGlCore))
    }
}

impl FromStr for GraphicsApi {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        // RetroArch calls its driver for the compatibility profile `gl`.
        let word = if text.eq_ignore_ascii_case("gl") { "opengl" } else { text };
        let found = APIS.iter().find(|entry| entry.1.eq_ignore_ascii_case(word));
        found.map(|entry| entry.0).ok_or_else(|| Error::OptionValue {
            key: "the renderer".into(),
            value: text.into(),
            allowed: APIS.map(|entry| entry.1).join(", "),
        })
    }
}

impl fmt::Display for GraphicsApi {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Software => "software",
            Self::OpenGl | Self::OpenGlCore => "OpenGL",
            Self::OpenGlEs => "OpenGL ES",
            Self::Vulkan => "Vulkan",
        })
    }
}
