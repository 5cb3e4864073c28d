//! What runs in minarch in the place of a missing core.
//!
//! minarch starts a game even if loading it failed, and reads the buttons only when the core asks it
//! to. Without a core that does, the player could not even open the menu to quit.

use std::sync::Mutex;

use libretro_rs::sys::*;
use retrocut_libretro::lock;

use crate::frontend::{self, RawFrame};

const WIDTH: u32 = 160;
const HEIGHT: u32 = 120;

pub const AV_INFO: retro_system_av_info = retro_system_av_info {
    geometry: retro_game_geometry {
        base_width: WIDTH,
        base_height: HEIGHT,
        max_width: WIDTH,
        max_height: HEIGHT,
        aspect_ratio: 0.0,
    },
    timing: retro_system_timing { fps: 60.0, sample_rate: 48000.0 },
};

static INPUT_POLL: Mutex<retro_input_poll_t> = Mutex::new(None);

pub fn set_input_poll(callback: retro_input_poll_t) {
    *lock(&INPUT_POLL) = callback;
}

/// Shows a black frame, and lets minarch read the buttons.
pub fn run() {
    // minarch draws its debug text into the frame, and its Line effect reads a row past it.
    static PIXELS: Mutex<[[u16; WIDTH as usize]; HEIGHT as usize + 1]> = Mutex::new([[0; _]; _]);
    let (data, poll) = (lock(&PIXELS).as_mut_ptr().cast_const().cast(), *lock(&INPUT_POLL));
    // SAFETY: the pixels are static and in RGB565, and the callback is the frontend's.
    unsafe {
        frontend::show(RawFrame { data, width: WIDTH, height: HEIGHT, pitch: 2 * WIDTH as usize });
        poll.inspect(|poll| poll());
    }
}
