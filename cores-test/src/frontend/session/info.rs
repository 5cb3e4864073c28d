//! What a running core says about itself and its picture.

use libretro_rs::sys::retro_system_av_info;
use retrocut::{PixelFormat, Size};

use crate::frontend::host::Host;
use crate::frontend::loaded_core::LoadedCore;
use crate::frontend::rotation::turned;
use crate::{Error, GraphicsApi, Result};

/// A running core's name, geometry and timing. All but the name and version can change with any
/// frame. The sizes are those of the picture after its rotation.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct CoreInfo {
    /// The name of the core.
    pub name: String,
    /// Its version, in its own form.
    pub version: String,
    /// The format of its frames.
    pub format: PixelFormat,
    /// The usual size of a frame.
    pub base_size: Size,
    /// The largest size that the core declares. Some cores send larger frames anyway.
    pub max_size: Size,
    /// The width of the displayed picture divided by its height.
    pub aspect_ratio: f32,
    /// Frames a second.
    pub fps: f64,
    /// Stereo sample pairs a second.
    pub sample_rate: f64,
    /// Whether its frames are Vulkan images.
    pub uses_vulkan: bool,
    /// What it renders with.
    pub renderer: GraphicsApi,
    /// How many quarter turns counter-clockwise the core has asked for, from 0 to 3.
    pub quarter_turns: u32,
}

impl CoreInfo {
    /// The rate to play at: [`fps`](Self::fps), or 60 for a core that leaves it unset or absurd.
    pub fn frame_rate(&self) -> f64 {
        if (1.0..=1000.0).contains(&self.fps) { self.fps } else { 60.0 }
    }
}

pub(super) fn describe(core: &LoadedCore, host: &Host) -> Result<CoreInfo> {
    let retro_system_av_info { geometry, timing } = host.av_info.expect("set with the game");
    let size = |width, height| match Size::new(width, height) {
        Ok(size) => Ok(turned(size, host.quarter_turns)),
        Err(cause) => Err(Error::Video { core: core.name.clone(), cause }),
    };
    let (width, height) = (geometry.base_width, geometry.base_height);
    let base_size = size(width, height)?;
    let square_pixels = base_size.width() as f32 / base_size.height() as f32;
    Ok(CoreInfo {
        name: core.name.clone(),
        version: core.version.clone(),
        format: host.renderer.frame_format(host.format),
        base_size,
        max_size: size(geometry.max_width.max(width), geometry.max_height.max(height))?,
        // A core that turns its picture gives the ratio of the turned one.
        aspect_ratio: if geometry.aspect_ratio > 0.0 {
            geometry.aspect_ratio
        } else {
            square_pixels
        },
        fps: timing.fps,
        sample_rate: timing.sample_rate,
        uses_vulkan: host.renderer.as_vulkan().is_some(),
        renderer: host.renderer.api(),
        quarter_turns: host.quarter_turns,
    })
}
