//! The colours of the scene. Ramps run from dark to light.

use crate::image::{Colour, TRANSPARENT};

pub(super) const INK: Colour = 0x201838;
pub(super) const WHITE: Colour = 0xFFFFFF;
pub(super) const FUR: [Colour; 3] = [0xC04820, 0xF88030, 0xFFB058];
pub(super) const CLOTH: [Colour; 3] = [0x283888, 0x3868D8, 0x68A8F8];
pub(super) const RED: [Colour; 3] = [0xA02040, 0xE83850, 0xFF8080];
pub(super) const GOLD: [Colour; 3] = [0xD08018, 0xFFC828, 0xFFF498];
pub(super) const JELLY: [Colour; 3] = [0x7838B0, 0xB060E0, 0xE0A0F8];
pub(super) const WOOD: [Colour; 3] = [0x683828, 0xA86438, 0xE0A058];
pub(super) const EARTH: [Colour; 4] = [0x502C38, 0x804438, 0xA86440, 0xCC8C50];
pub(super) const STONE: [Colour; 3] = [0x586088, 0x9098B8, 0xD0D8E8];
pub(super) const GRASS: [Colour; 3] = [0x208848, 0x58C038, 0xB8F058];
pub(super) const LEAF: [Colour; 3] = [0x186848, 0x309C48, 0x78D050];
pub(super) const LEAF_INK: Colour = 0x103838;
pub(super) const WATER: [Colour; 3] = [0x2050B0, 0x3088E0, 0x80D0F8];
pub(super) const LINEN: [Colour; 3] = [0xC8A898, 0xF0DCC0, 0xFFF8E8];

/// The colour that a letter stands for in the ASCII art.
pub(super) fn letter(letter: u8) -> Colour {
    match letter {
        b'k' => INK,
        b'w' => WHITE,
        b'c' => LINEN[1],
        b'f' => FUR[0],
        b'o' => FUR[1],
        b'O' => FUR[2],
        b'n' => CLOTH[0],
        b'b' => CLOTH[1],
        b'B' => CLOTH[2],
        b'm' => RED[0],
        b'r' => RED[1],
        b'R' => RED[2],
        b'a' => GOLD[0],
        b'y' => GOLD[1],
        b'Y' => GOLD[2],
        b'd' => WOOD[0],
        b'g' => GRASS[0],
        b'G' => GRASS[1],
        b'i' => WATER[2],
        _ => TRANSPARENT,
    }
}
