//! The video, audio and input callbacks.

use std::ffi::c_void;
use std::slice;

use libretro_rs::sys::*;
use retrocut::{Frame, PixelFormat, Size};

use super::host::in_callback;

/// `RETRO_HW_FRAME_BUFFER_VALID`, which is no address.
const HARDWARE_FRAME: usize = usize::MAX;

pub(super) unsafe extern "C" fn video(data: *const c_void, width: u32, height: u32, pitch: usize) {
    // Some cores send an empty frame while their display is off.
    if data.is_null() || data.addr() == HARDWARE_FRAME || width == 0 || height == 0 {
        return;
    }
    in_callback(|host| {
        let format = host.format.unwrap_or(PixelFormat::Xrgb1555);
        let mut copy = || {
            let size = Size::new(width, height)?.as_input()?;
            let extent = Frame::extent(size, pitch, format)?;
            if isize::try_from(extent).is_err() {
                return Err(retrocut::Error::Buffer { size, actual: 0, needed: extent });
            }
            // SAFETY: the core passes `height` rows, `pitch` bytes apart.
            let bytes = unsafe { slice::from_raw_parts(data.cast(), extent) };
            let frame = Frame::new(bytes, size, pitch, format)?;
            match &mut host.canvas {
                Some(canvas) => canvas.copy_from(frame),
                None => host.canvas = Some(frame.into()),
            }
            Ok(())
        };
        host.video = Some(copy());
    });
}

/// Sound is accepted and dropped.
pub(super) extern "C" fn audio_sample(_: i16, _: i16) {}

pub(super) extern "C" fn audio_samples(_: *const i16, frames: usize) -> usize {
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
