//! The renderer for a core that draws into memory. It copies each frame as it arrives, because the
//! core's pixels are valid only during the video callback.

use std::mem;
use std::sync::Mutex;

use libretro_rs::sys::retro_hw_render_callback;
use retrocut::{Frame, FrameBuf, Result, Size};
use retrocut_libretro::{HARDWARE_FRAME, lock};

use super::{GraphicsApi, Renderer, VideoFrame};

#[derive(Default)]
pub(super) struct Software(Mutex<BackBuffer>);

/// Receives the next frame. It is swapped with the caller's buffer, so a frame allocates nothing.
#[derive(Default)]
struct BackBuffer {
    pixels: Option<FrameBuf>,
    /// The result of the last copy, or `None` if the core has sent nothing since the last swap.
    copied: Option<Result<()>>,
}

impl Software {
    /// Checks the size of a frame that the core has sent, and has `copy` write its pixels.
    pub fn receive(&self, frame: VideoFrame, copy: impl FnOnce(Size, &mut FrameBuf) -> Result<()>) {
        let back = &mut *lock(&self.0);
        back.copied =
            Some(Size::new(frame.width, frame.height).and_then(Size::as_input).and_then(|size| {
                copy(size, back.pixels.get_or_insert_with(|| FrameBuf::new(size, frame.format)))
            }));
    }
}

impl Renderer for Software {
    fn api(&self) -> GraphicsApi {
        GraphicsApi::Software
    }

    fn update_request(&self, request: &mut retro_hw_render_callback) -> bool {
        request.context_type == GraphicsApi::Software.context_type()
    }

    unsafe fn video_refresh(&self, frame @ VideoFrame { data, pitch, format, .. }: VideoFrame) {
        if data.is_null() || data == HARDWARE_FRAME {
            return;
        }
        self.receive(frame, |size, pixels| {
            // SAFETY: the caller guarantees `height` rows, `pitch` bytes apart.
            pixels.copy_from(unsafe { Frame::from_raw(data.cast(), size, pitch, format) }?);
            Ok(())
        });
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
