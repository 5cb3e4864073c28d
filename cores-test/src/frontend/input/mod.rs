//! The input devices: what the players do, and what the core has said about its ports.

mod controls;
mod devices;
mod keyboard;

use std::mem;

use libretro_rs::sys::{RETRO_DEVICE_JOYPAD, retro_keyboard_event_t};
use retrocut::Size;

pub use self::controls::Controls;
pub(super) use self::devices::CAPABILITIES;
pub use self::devices::Device;
use self::keyboard::KeyEvent;
pub use self::keyboard::Keys;
use super::host::PORTS;

pub(super) struct Input {
    pub controls: [Controls; PORTS],
    /// The device that is plugged into each port.
    pub plugged: [u32; PORTS],
    /// The devices that the core lists for each of its ports.
    pub offered: Vec<Vec<Device>>,
    /// The size of the picture that positions refer to, once a game runs.
    pub picture: Option<Size>,
    pub keyboard_callback: retro_keyboard_event_t,
    /// The keys that are down as far as the keyboard callback knows.
    announced_keys: Keys,
}

impl Default for Input {
    fn default() -> Self {
        Self {
            controls: Default::default(),
            plugged: [RETRO_DEVICE_JOYPAD; PORTS],
            offered: Vec::new(),
            picture: None,
            keyboard_callback: None,
            announced_keys: Keys::default(),
        }
    }
}

impl Input {
    /// Answers the input callback.
    pub fn read(&self, port: u32, device: u32, index: u32, id: u32) -> Option<i16> {
        self.controls.get(port as usize)?.read(device, index, id, self.picture?)
    }

    /// The key events since the last call. They name no port, so they cover all ports.
    pub fn take_key_events(&mut self) -> Vec<KeyEvent> {
        let keys = self.controls.iter().fold(Keys::default(), |all, port| all.union(port.keys));
        mem::replace(&mut self.announced_keys, keys).events_until(keys)
    }
}
