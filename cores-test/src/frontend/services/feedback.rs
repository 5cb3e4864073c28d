//! Rumble and LEDs. There is no pad to shake, so their state is kept for the caller to read.

use std::collections::BTreeMap;
use std::ffi::c_int;

use libretro_rs::sys::*;

use crate::frontend::host::{PORTS, in_callback};

/// No machine has more, so a higher number is a mistake that should not use up memory.
const MAX_LEDS: c_int = 256;

pub const RUMBLE: retro_rumble_interface =
    retro_rumble_interface { set_rumble_state: Some(rumble) };
pub const LEDS: retro_led_interface = retro_led_interface { set_led_state: Some(set_led) };

/// How hard the two motors of a pad run, from 0 to 65535.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rumble {
    /// The heavy, low-frequency motor.
    pub strong: u16,
    /// The light, high-frequency motor.
    pub weak: u16,
}

#[derive(Default)]
pub struct Feedback {
    pub rumble: [Rumble; PORTS],
    pub leds: BTreeMap<u32, bool>,
}

extern "C" fn rumble(port: u32, effect: retro_rumble_effect, strength: u16) -> bool {
    let set = in_callback(|host| {
        let motors = host.feedback.rumble.get_mut(port as usize)?;
        let (name, motor) = match effect {
            _ if effect == retro_rumble_effect_RETRO_RUMBLE_STRONG => {
                ("strong", &mut motors.strong)
            }
            _ if effect == retro_rumble_effect_RETRO_RUMBLE_WEAK => ("weak", &mut motors.weak),
            _ => return None,
        };
        if std::mem::replace(motor, strength) != strength {
            log::debug!("the {name} rumble motor of p{} is at {strength}", port + 1);
        }
        Some(())
    });
    set.flatten().is_some()
}

extern "C" fn set_led(led: c_int, state: c_int) {
    let is_on = state != 0;
    if (0..MAX_LEDS).contains(&led)
        && in_callback(|host| host.feedback.leds.insert(led as u32, is_on)) != Some(Some(is_on))
    {
        log::debug!("LED {led} is {}", if is_on { "on" } else { "off" });
    }
}
