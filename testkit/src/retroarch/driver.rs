//! The builds and video drivers of RetroArch that tests run on.

use std::fmt;
use std::path::PathBuf;

use crate::paths;

/// A version of RetroArch and its video driver.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Driver {
    /// `gl` in the system's own RetroArch, which is 1.14 on Debian 12 and has no slang.
    SystemGl,
    /// `gl` in RetroArch 1.20.
    Gl,
    /// `glcore` in RetroArch 1.20.
    GlCore,
    /// `vulkan` in RetroArch 1.20.
    Vulkan,
}

impl Driver {
    /// Every driver.
    pub const ALL: [Self; 4] = [Self::SystemGl, Self::Gl, Self::GlCore, Self::Vulkan];
    /// Those of RetroArch 1.20.
    pub const OF_1_20: [Self; 3] = [Self::Gl, Self::GlCore, Self::Vulkan];

    /// The programs that a run needs, for [`Suite::add`](crate::suite::Suite::add).
    pub fn needs(self) -> Vec<PathBuf> {
        vec![self.program(), paths::program("Xvfb")]
    }

    /// The extension of the shader presets that it runs.
    pub fn preset_extension(self) -> &'static str {
        match self {
            Self::SystemGl | Self::Gl => "glslp",
            Self::GlCore | Self::Vulkan => "slangp",
        }
    }

    pub(super) fn program(self) -> PathBuf {
        match self {
            Self::SystemGl => paths::program("retroarch"),
            _ => paths::retroarch_1_20("run"),
        }
    }

    /// The value of `video_driver`.
    pub(super) fn setting(self) -> &'static str {
        match self {
            Self::SystemGl | Self::Gl => "gl",
            Self::GlCore => "glcore",
            Self::Vulkan => "vulkan",
        }
    }
}

/// As it appears in the names of tests.
impl fmt::Display for Driver {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let version = if *self == Self::SystemGl { "" } else { "_1_20" };
        write!(f, "retroarch{version}_{}", self.setting())
    }
}
