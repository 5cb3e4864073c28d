//! The kinds of controller that a core lets a player plug into a port.

use libretro_rs::sys::*;

use crate::c_text;

/// libretro's own kinds, which a core may know without listing them.
const STANDARD: [(&str, u32); 7] = [
    ("none", RETRO_DEVICE_NONE),
    ("joypad", RETRO_DEVICE_JOYPAD),
    ("mouse", RETRO_DEVICE_MOUSE),
    ("keyboard", RETRO_DEVICE_KEYBOARD),
    ("lightgun", RETRO_DEVICE_LIGHTGUN),
    ("analog", RETRO_DEVICE_ANALOG),
    ("pointer", RETRO_DEVICE_POINTER),
];

/// The answer to `GET_INPUT_DEVICE_CAPABILITIES`: a bit for every kind but "none".
pub const CAPABILITIES: u64 = (1 << STANDARD.len()) - 2;

/// A kind of controller.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Device {
    /// Its name in a frontend's menu.
    pub name: String,
    /// Its number for `retro_set_controller_port_device`.
    pub id: u32,
}

impl Device {
    /// Reads the devices of each port from `SET_CONTROLLER_INFO`.
    ///
    /// # Safety
    /// `first` must be null, or a valid list that ends with an entry whose `types` is null.
    pub(in crate::frontend) unsafe fn read_ports(
        first: *const retro_controller_info,
    ) -> Vec<Vec<Self>> {
        // SAFETY: the caller's guarantee. Some cores count an entry that has no name.
        unsafe {
            let read_device = |entry: &retro_controller_description| {
                Some(Self { name: c_text::read(entry.desc)?.trim().into(), id: entry.id })
            };
            let read_port = |port: &retro_controller_info| {
                let entries = std::slice::from_raw_parts(port.types, port.num_types as usize);
                entries.iter().filter_map(read_device).collect()
            };
            c_text::list(first, |port| port.types.is_null()).iter().map(read_port).collect()
        }
    }

    /// The devices that a port lists, followed by the standard kinds. A standard name stands for
    /// the port's first device of that kind, if it has one.
    pub(in crate::frontend) fn with_standard(listed: &[Self]) -> Vec<Self> {
        let standard = STANDARD.map(|(name, kind)| {
            let own = listed.iter().find(|device| device.id & RETRO_DEVICE_MASK == kind);
            let id = own.filter(|_| kind != RETRO_DEVICE_JOYPAD).map_or(kind, |device| device.id);
            Self { name: name.into(), id }
        });
        [listed, &standard].concat()
    }
}
