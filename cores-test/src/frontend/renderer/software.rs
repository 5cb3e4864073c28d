//! The renderer for a core that draws into memory. It copies each frame as it arrives, because the
//! core's pixels are valid only during the video callback.

use std::mem;
use std::sync::Mutex;

use libretro_rs::sys::retro_hw_render_callback;
use retrocut::{Frame, FrameBuf, Result, Size};
use retrocut_libretro::{HARDWARE_FRAME, lock};

use super::{NO_CONTEXT, Renderer, VideoFrame};

#[derive(Default)]
pub(super) struct Software(Mutex<BackBuffer>);

/// Receives the next frame. It is swapped with the caller's buffer, so a frame allocates nothing.
#[derive(Default)]
struct BackBuffer {
    pixels: Option<FrameBuf>,
    /// The result of the last copy, or `None` if the core has sent nothing since the last swap.
    copied: Option<Result<()>>,
}

impl Renderer for Software {
    fn name(&self) -> &'static str {
        "software"
    }

    fn update_request(&self, request: &mut retro_hw_render_callback) -> bool {
        request.context_type == NO_CONTEXT
    }

    unsafe fn video_refresh(&self, VideoFrame { data, width, height, pitch, format }: VideoFrame) {
        if data.is_null() || data == HARDWARE_FRAME {
            return;
        }
        let mut back = lock(&self.0);
        let mut copy = || {
            let size = Size::new(width, height)?.as_input()?;
            // SAFETY: the caller guarantees `height` rows, `pitch` bytes apart.
            let frame = unsafe { Frame::from_raw(data.cast(), size, pitch, format) }?;
            match &mut back.pixels {
                Some(pixels) => pixels.copy_from(frame),
                None => back.pixels = Some(frame.into()),
            }
            Ok(())
        };
        back.copied = Some(copy());
    }

    fn take_pixels(&self, frame: &mut Option<FrameBuf>) -> Result<bool> {
        let mut back = lock(&self.0);
        let is_new = back.copied.take().transpose()?.is_some();
        if is_new {
            mem::swap(frame, &mut back.pixels);
        }
        Ok(is_new)
    }
}
