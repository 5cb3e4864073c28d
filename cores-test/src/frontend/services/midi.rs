//! MIDI with no device connected, which is RetroArch's default. Some cores refuse to start without
//! the interface.

use libretro_rs::sys::retro_midi_interface;

pub const INTERFACE: retro_midi_interface = retro_midi_interface {
    input_enabled: Some(no_device),
    output_enabled: Some(no_device),
    read: Some(read),
    write: Some(write),
    flush: Some(no_device),
};

extern "C" fn no_device() -> bool {
    false
}

extern "C" fn read(_byte: *mut u8) -> bool {
    false
}

extern "C" fn write(_byte: u8, _delta_time: u32) -> bool {
    false
}
