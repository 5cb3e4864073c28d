//! The size of filtered frames, and the maximum size that the frontend is told to expect.
//!
//! The wrapper changes only the maximum. The base size stays the core's, as it does with the
//! plugin, so the window and the aspect ratio are the same as without the wrapper. RetroArch 1.20's
//! integer scaling does change, because it uses the size of the last frame.

use libretro_rs::sys::{retro_game_geometry, retro_system_av_info};
use retrocut::{Chain, Result, Size};

use crate::minarch::{self, Screen};

/// The plugin's default cap on each side. Past it, RetroArch's textures take 64 MB each.
const MAX_SIDE: u32 = 2048;

pub(super) struct Geometry {
    /// What the core last announced.
    core: Option<retro_system_av_info>,
    /// The maximum width and height that the frontend has accepted.
    frontend_max: [u32; 2],
}

impl Geometry {
    pub const UNKNOWN: Self = Self { core: None, frontend_max: [0; 2] };

    pub fn is_known(&self) -> bool {
        self.core.is_some()
    }

    /// The state after the core asked for `core`, and the frontend accepted `announced`.
    pub fn agreed(core: retro_system_av_info, announced: retro_system_av_info) -> Self {
        Self {
            core: Some(core),
            frontend_max: [announced.geometry.max_width, announced.geometry.max_height],
        }
    }

    /// `info`, with its maximum size raised to fit the output of `chain`. The maximum never shrinks
    /// during a game: each change restarts the frontend's video driver, and a frame of the old size
    /// may still be in flight.
    pub fn enlarged_for(
        &self,
        mut info: retro_system_av_info,
        chain: Option<&Chain>,
    ) -> retro_system_av_info {
        let geometry = &mut info.geometry;
        let mut largest = [geometry.max_width, geometry.max_height];
        if let Some(screen) = minarch::screen() {
            // MinUI refuses a new maximum during a game, so the first must do for every setting.
            largest = [0, 1].map(|axis| largest[axis].max(screen.size[axis]));
        } else if let Some(chain) = chain {
            // Some cores declare a maximum below their base size.
            let sides = [largest[0].max(geometry.base_width), largest[1].max(geometry.base_height)];
            let mut filtered = scaled(chain, sides);
            // The core may turn its frames at any time, which swaps the sides of a fixed size.
            if chain.has_fixed_size() {
                filtered = [filtered[0].max(filtered[1]); 2];
            }
            largest = [0, 1].map(|axis| filtered[axis].max(sides[axis]));
        }
        geometry.max_width = largest[0].max(self.frontend_max[0]);
        geometry.max_height = largest[1].max(self.frontend_max[1]);
        info
    }

    /// The core's AV info, if it must be announced again because `chain` needs a larger maximum.
    pub fn outgrown_av_info(&self, chain: Option<&Chain>) -> Option<retro_system_av_info> {
        self.core.filter(|core| {
            Self::agreed(*core, self.enlarged_for(*core, chain)).frontend_max != self.frontend_max
        })
    }

    /// Records the core's `SET_GEOMETRY`, and returns what to pass on. That command cannot change
    /// the maximum, but some frontends copy the whole struct, so it carries the accepted maximum.
    pub fn update(&mut self, new: retro_game_geometry) -> retro_game_geometry {
        let Some(core) = &mut self.core else { return new };
        let retro_game_geometry { max_width, max_height, .. } = core.geometry;
        core.geometry = retro_game_geometry { max_width, max_height, ..new };
        retro_game_geometry {
            max_width: self.frontend_max[0],
            max_height: self.frontend_max[1],
            ..new
        }
    }

    /// The size of a filtered frame. It fits the frontend's maximum even if the core exceeds its
    /// own.
    pub fn output_size(&self, chain: &Chain, input: Size, view: View) -> Result<Size> {
        let mut sides = scaled(chain, [input.width(), input.height()]);
        if let Some(screen) = minarch::screen().filter(|_| chain.has_scaler()) {
            sides =
                self.sides_in_minarch(screen, sides, chain.has_fixed_size() && view.fits_screen);
        } else if chain.has_fixed_size() {
            let aspect_ratio = self.aspect_ratio().filter(|_| view.fits_screen);
            sides = aspect_ratio.map_or(sides, |aspect_ratio| fitted(sides, aspect_ratio as f32));
            if view.is_sideways {
                sides.reverse();
            }
        }
        // A maximum of 0 means that the core has declared no size at all.
        let cap = |axis: usize| Some(self.frontend_max[axis]).filter(|max| *max > 0);
        let [width, height] = [0, 1].map(|axis| sides[axis].min(cap(axis).unwrap_or(u32::MAX)));
        Size::new(width, height)
    }

    fn sides_in_minarch(&self, screen: Screen, sides: [u32; 2], keeps_aspect: bool) -> [u32; 2] {
        let aspect_ratio = self.aspect_ratio().unwrap_or(f64::from(sides[0]) / f64::from(sides[1]));
        let wanted = if keeps_aspect { screen.fitted(sides, aspect_ratio) } else { sides };
        screen.limited(wanted, aspect_ratio)
    }

    /// The shape of the game on the screen, by libretro's rule.
    fn aspect_ratio(&self) -> Option<f64> {
        let retro_game_geometry { base_width, base_height, aspect_ratio, .. } = self.core?.geometry;
        let ratios = [aspect_ratio.into(), f64::from(base_width) / f64::from(base_height)];
        ratios.into_iter().find(|ratio| ratio.is_finite() && *ratio > 0.0)
    }
}

/// How the frontend shows a frame.
#[derive(Clone, Copy, Default)]
pub(super) struct View {
    /// Whether the chain's size is that of the screen, in which the game keeps its aspect ratio.
    pub fits_screen: bool,
    /// Whether the core has asked for its frames to be turned by a quarter.
    pub is_sideways: bool,
}

/// The largest picture of this aspect ratio that fits `screen`. It is rounded as RetroArch rounds.
fn fitted([width, height]: [u32; 2], aspect_ratio: f32) -> [u32; 2] {
    let [across, down] = [height as f32 * aspect_ratio, width as f32 / aspect_ratio];
    [(across.round() as u32).clamp(1, width), (down.round() as u32).clamp(1, height)]
}

/// The sides after filtering, each capped at [`MAX_SIDE`] or at its unfiltered length, whichever is
/// greater.
fn scaled(chain: &Chain, [width, height]: [u32; 2]) -> [u32; 2] {
    // Each side is asked for alone, as the two together may exceed a limit.
    let wanted = |width, height| Size::new(width, height).and_then(|size| chain.output_size(size));
    [
        wanted(width, 1).map_or(u32::MAX, Size::width).min(MAX_SIDE.max(width)),
        wanted(1, height).map_or(u32::MAX, Size::height).min(MAX_SIDE.max(height)),
    ]
}
