//! The video, audio and input callbacks.

use std::ffi::c_void;
use std::{ptr, slice};

use libretro_rs::sys::*;
use retrocut::{Frame, PixelFormat, Size};
use retrocut_libretro::{HARDWARE_FRAME, guarded};

use super::host::in_callback;
use super::vulkan;

pub(super) unsafe extern "C" fn video(data: *const c_void, width: u32, height: u32, pitch: usize) {
    // Some cores send an empty frame while their display is off.
    let data = if width == 0 || height == 0 { ptr::null() } else { data };
    if guarded(|| vulkan::refresh(data, width, height)).is_some() {
        return;
    }
    if data.is_null() || data == HARDWARE_FRAME {
        return;
    }
    in_callback(|host| {
        let format = host.format.unwrap_or(PixelFormat::Xrgb1555);
        let mut copy = || {
            let size = Size::new(width, height)?.as_input()?;
            // SAFETY: the core passes `height` rows, `pitch` bytes apart.
            let frame = unsafe { Frame::from_raw(data.cast(), size, pitch, format) }?;
            match &mut host.canvas {
                Some(canvas) => canvas.copy_from(frame),
                None => host.canvas = Some(frame.into()),
            }
            Ok(())
        };
        host.video = Some(copy());
    });
}

pub(super) extern "C" fn audio_sample(left: i16, right: i16) {
    in_callback(|host| host.audio.extend([left, right]));
}

pub(super) unsafe extern "C" fn audio_samples(samples: *const i16, frames: usize) -> usize {
    // Minutes of sound. More than that is a negative count.
    const MOST_FRAMES: usize = 1 << 24;
    if !samples.is_null() && frames <= MOST_FRAMES {
        // SAFETY: the core passes two samples for each frame.
        let samples = unsafe { slice::from_raw_parts(samples, 2 * frames) };
        in_callback(|host| host.audio.extend_from_slice(samples));
    }
    frames
}

/// The pads change only between frames, so there is nothing to poll.
pub(super) extern "C" fn poll_input() {}

pub(super) extern "C" fn input(port: u32, device: u32, _index: u32, id: u32) -> i16 {
    let pad = in_callback(|host| host.pads.get(port as usize).copied()).flatten();
    match (pad, device & RETRO_DEVICE_MASK, id) {
        (Some(pad), RETRO_DEVICE_JOYPAD, RETRO_DEVICE_ID_JOYPAD_MASK) => pad.0 as i16,
        (Some(pad), RETRO_DEVICE_JOYPAD, 0..16) => (pad.0 >> id & 1) as i16,
        _ => 0,
    }
}
