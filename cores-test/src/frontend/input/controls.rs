//! What a player does on one port, and how a core's queries read it.

use libretro_rs::sys::*;
use retrocut::Size;

use super::Keys;
use crate::Buttons;

/// The state of every input device on one port. The default is a player who touches nothing.
///
/// Positions are pixels of the picture that [`Session::frame`](crate::Session::frame) returns,
/// counted from 0 at its top left.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Controls {
    /// The joypad's buttons.
    pub buttons: Buttons,
    /// How far each button is pressed, up to 32767, in the order of the bits of [`Buttons`]. With
    /// 0, a button that is held counts as fully pressed.
    pub pressures: [i16; 16],
    /// The left and the right stick, each as x and y from -32767 (left or up) to 32767.
    pub sticks: [[i16; 2]; 2],
    /// Where the pointer is while nothing touches the screen. `None` is the centre.
    pub pointer: Option<[i32; 2]>,
    /// Where each finger touches the screen. The first also aims and fires a light gun.
    pub touches: Vec<[i32; 2]>,
    /// How far the mouse moves in each frame, to the right and down.
    pub mouse_motion: [i16; 2],
    /// The mouse's buttons and wheels, with a bit for each `RETRO_DEVICE_ID_MOUSE_*`.
    pub mouse_buttons: u16,
    /// The keys that are down.
    pub keys: Keys,
}

impl Controls {
    /// Answers the input callback, or returns `None` for a control that does not exist.
    pub(super) fn read(&self, device: u32, index: u32, id: u32, picture: Size) -> Option<i16> {
        let bit = |bits: u16| Some((bits.checked_shr(id)? & 1) as i16);
        let (index, at) = (index as usize, id as usize);
        let touch = self.touches.get(index);
        let position = touch.or(self.pointer.as_ref().filter(|_| index == 0));
        let sides = [picture.width(), picture.height()];
        let coordinate = |axis: usize| Some(to_screen(position?[axis], sides[axis]));
        match (device & RETRO_DEVICE_MASK, id) {
            (RETRO_DEVICE_JOYPAD, RETRO_DEVICE_ID_JOYPAD_MASK) => Some(self.buttons.0 as i16),
            (RETRO_DEVICE_JOYPAD, _) => bit(self.buttons.0),
            (RETRO_DEVICE_ANALOG, _) if index == RETRO_DEVICE_INDEX_ANALOG_BUTTON as usize => {
                match *self.pressures.get(at)? {
                    0 => Some(bit(self.buttons.0)? * i16::MAX),
                    pressure => Some(pressure),
                }
            }
            (RETRO_DEVICE_ANALOG, _) => self.sticks.get(index)?.get(at).copied(),
            (RETRO_DEVICE_MOUSE, _) => {
                self.mouse_motion.get(at).copied().or(bit(self.mouse_buttons))
            }
            (RETRO_DEVICE_KEYBOARD, _) => Some(self.keys.contains(id).into()),
            (RETRO_DEVICE_POINTER, RETRO_DEVICE_ID_POINTER_X)
            | (RETRO_DEVICE_LIGHTGUN, RETRO_DEVICE_ID_LIGHTGUN_SCREEN_X) => coordinate(0),
            (RETRO_DEVICE_POINTER, RETRO_DEVICE_ID_POINTER_Y)
            | (RETRO_DEVICE_LIGHTGUN, RETRO_DEVICE_ID_LIGHTGUN_SCREEN_Y) => coordinate(1),
            (RETRO_DEVICE_POINTER, RETRO_DEVICE_ID_POINTER_PRESSED)
            | (RETRO_DEVICE_LIGHTGUN, RETRO_DEVICE_ID_LIGHTGUN_TRIGGER) => {
                Some(touch.is_some().into())
            }
            (RETRO_DEVICE_POINTER, RETRO_DEVICE_ID_POINTER_COUNT) => {
                self.touches.len().try_into().ok()
            }
            (RETRO_DEVICE_POINTER, POINTER_IS_OFFSCREEN)
            | (RETRO_DEVICE_LIGHTGUN, RETRO_DEVICE_ID_LIGHTGUN_IS_OFFSCREEN) => {
                let is_inside = |(at, side): (&i32, u32)| (0..side as i32).contains(at);
                Some((!position?.iter().zip(sides).all(is_inside)).into())
            }
            _ => None,
        }
    }
}

/// `RETRO_DEVICE_ID_POINTER_IS_OFFSCREEN`, which is newer than the header in libretro-rs.
const POINTER_IS_OFFSCREEN: u32 = 15;

/// The centre of a pixel on libretro's scale, where the picture spans -32767 to 32767.
fn to_screen(pixel: i32, side: u32) -> i16 {
    let from_centre = (2.0 * f64::from(pixel) + 1.0) / f64::from(side) - 1.0;
    (from_centre.clamp(-1.0, 1.0) * f64::from(i16::MAX)).round() as i16
}
