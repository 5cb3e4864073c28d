//! The sizes of filtered frames, and the room that the frontend has for them.
//!
//! Only the maximum is changed. The base size stays the core's, as it does with the plugin, so the
//! window and the aspect ratio are what they are without the wrapper. RetroArch 1.20's integer
//! scaling is not: it goes by the size of the last frame.

use libretro_rs::sys::{retro_game_geometry, retro_system_av_info};
use retrocut::{Chain, Result, Size};

/// The plugin's default cap on each side. Past it, RetroArch's textures take 64 MB each.
const LONGEST_SIDE: u32 = 2048;

pub(super) struct Geometry {
    /// What the core last announced.
    core: Option<retro_system_av_info>,
    /// The largest frame that the frontend has agreed to.
    room: [u32; 2],
}

impl Geometry {
    pub const UNKNOWN: Self = Self { core: None, room: [0; 2] };

    pub fn is_known(&self) -> bool {
        self.core.is_some()
    }

    pub fn agreed(core: retro_system_av_info, ours: retro_system_av_info) -> Self {
        Self { core: Some(core), room: [ours.geometry.max_width, ours.geometry.max_height] }
    }

    /// The room never shrinks during a game. Each change restarts the frontend's video, and a frame
    /// of the old size may still be on its way.
    pub fn with_room(
        &self,
        mut info: retro_system_av_info,
        chain: Option<&Chain>,
    ) -> retro_system_av_info {
        let geometry = &mut info.geometry;
        let mut largest = [geometry.max_width, geometry.max_height];
        if let Some(chain) = chain {
            // Some cores declare a maximum below their base size.
            let sides = [largest[0].max(geometry.base_width), largest[1].max(geometry.base_height)];
            largest = sides.map(|side| scaled(chain, side).max(side));
        }
        geometry.max_width = largest[0].max(self.room[0]);
        geometry.max_height = largest[1].max(self.room[1]);
        info
    }

    /// The core's announcement, if it must be made again for this chain.
    pub fn outgrown(&self, chain: Option<&Chain>) -> Option<retro_system_av_info> {
        self.core.filter(|core| Self::agreed(*core, self.with_room(*core, chain)).room != self.room)
    }

    /// This call cannot change the maximum, but some frontends copy the whole struct.
    pub fn reshape(&mut self, new: retro_game_geometry) -> retro_game_geometry {
        let Some(core) = &mut self.core else { return new };
        let retro_game_geometry { max_width, max_height, .. } = core.geometry;
        core.geometry = retro_game_geometry { max_width, max_height, ..new };
        retro_game_geometry { max_width: self.room[0], max_height: self.room[1], ..new }
    }

    /// The size of a filtered frame. It fits the room even if the core breaks its own maximum.
    pub fn output(&self, chain: &Chain, input: Size) -> Result<Size> {
        let side = |side, room| match room {
            // The core has declared no size at all.
            0 => scaled(chain, side),
            _ => scaled(chain, side).min(room),
        };
        Size::new(side(input.width(), self.room[0]), side(input.height(), self.room[1]))
    }
}

/// One side of a filtered frame. The cap never makes it shorter than it was.
fn scaled(chain: &Chain, side: u32) -> u32 {
    let wanted = Size::new(side, 1).and_then(|row| chain.output_size(row));
    wanted.map_or(u32::MAX, Size::width).min(LONGEST_SIDE.max(side))
}
