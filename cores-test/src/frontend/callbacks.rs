//! The video, audio and input callbacks.

use std::ffi::c_void;
use std::{ptr, slice};

use retrocut_libretro::guarded;

use super::host::in_callback;
use super::renderer::VideoFrame;

pub(super) unsafe extern "C" fn video(data: *const c_void, width: u32, height: u32, pitch: usize) {
    // Some cores send an empty frame while their display is off.
    let data = if width == 0 || height == 0 { ptr::null() } else { data };
    guarded(|| {
        let (renderer, format) = in_callback(|host| (host.renderer.clone(), host.format))?;
        // SAFETY: a core that sends pixels passes `height` rows, `pitch` bytes apart.
        unsafe { renderer.video_refresh(VideoFrame { data, width, height, pitch, format }) };
        Some(())
    });
}

pub(super) extern "C" fn audio_sample(left: i16, right: i16) {
    in_callback(|host| host.audio.extend([left, right]));
}

pub(super) unsafe extern "C" fn audio_samples(samples: *const i16, frames: usize) -> usize {
    // This is minutes of sound, so a larger count must be a negative number cast to unsigned.
    const MAX_FRAMES: usize = 1 << 24;
    if !samples.is_null() && frames <= MAX_FRAMES {
        // SAFETY: the core passes two samples for each frame.
        let samples = unsafe { slice::from_raw_parts(samples, 2 * frames) };
        in_callback(|host| host.audio.extend_from_slice(samples));
    }
    frames
}

/// The controls change only between frames, so there is nothing to poll.
pub(super) extern "C" fn poll_input() {}

pub(super) extern "C" fn input(port: u32, device: u32, index: u32, id: u32) -> i16 {
    in_callback(|host| host.input.read(port, device, index, id)).flatten().unwrap_or(0)
}
