//! The state of a joypad.

use std::ops::BitOr;

use libretro_rs::sys::*;

/// A set of RetroPad buttons, with the bit numbers of libretro. Join sets with `|`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Buttons(pub u16);

#[allow(missing_docs)]
impl Buttons {
    pub const NONE: Self = Self(0);
    pub const B: Self = Self(1 << RETRO_DEVICE_ID_JOYPAD_B);
    pub const Y: Self = Self(1 << RETRO_DEVICE_ID_JOYPAD_Y);
    pub const SELECT: Self = Self(1 << RETRO_DEVICE_ID_JOYPAD_SELECT);
    pub const START: Self = Self(1 << RETRO_DEVICE_ID_JOYPAD_START);
    pub const UP: Self = Self(1 << RETRO_DEVICE_ID_JOYPAD_UP);
    pub const DOWN: Self = Self(1 << RETRO_DEVICE_ID_JOYPAD_DOWN);
    pub const LEFT: Self = Self(1 << RETRO_DEVICE_ID_JOYPAD_LEFT);
    pub const RIGHT: Self = Self(1 << RETRO_DEVICE_ID_JOYPAD_RIGHT);
    pub const A: Self = Self(1 << RETRO_DEVICE_ID_JOYPAD_A);
    pub const X: Self = Self(1 << RETRO_DEVICE_ID_JOYPAD_X);
    pub const L: Self = Self(1 << RETRO_DEVICE_ID_JOYPAD_L);
    pub const R: Self = Self(1 << RETRO_DEVICE_ID_JOYPAD_R);
    pub const L2: Self = Self(1 << RETRO_DEVICE_ID_JOYPAD_L2);
    pub const R2: Self = Self(1 << RETRO_DEVICE_ID_JOYPAD_R2);
    pub const L3: Self = Self(1 << RETRO_DEVICE_ID_JOYPAD_L3);
    pub const R3: Self = Self(1 << RETRO_DEVICE_ID_JOYPAD_R3);

    /// Whether any of `buttons` is in the set.
    pub fn any(self, buttons: Self) -> bool {
        self.0 & buttons.0 != 0
    }

    /// The buttons that are held now and were not held in `before`.
    pub(crate) fn pressed_since(self, before: Self) -> Self {
        Self(self.0 & !before.0)
    }

    /// Reads two buttons as an axis: 1 if `positive` is held, -1 if `negative` is, and 0 for both
    /// or neither.
    pub(crate) fn axis(self, negative: Self, positive: Self) -> i32 {
        i32::from(self.any(positive)) - i32::from(self.any(negative))
    }
}

impl BitOr for Buttons {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}
