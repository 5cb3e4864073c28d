//! The images of a pass that reads what it drew in the previous frame, as the history pass does.

use std::sync::Arc;

use ash::vk;

use super::{device::Device, image::Image};
use crate::{Result, Size};

/// Two images that swap roles after each frame. Frames in flight share them: the render passes'
/// dependencies order each frame's drawing after the reads of the frame before.
///
/// A slot keeps a clone while the GPU may use the images, so this can be dropped at any time.
#[derive(Clone)]
pub(super) struct Feedback {
    /// What this frame draws into.
    pub present: Arc<Image>,
    previous: Arc<Image>,
    has_previous: bool,
}

impl Feedback {
    /// # Safety
    /// The GPU must be done with the images when the last clone is dropped.
    pub unsafe fn new(device: &Arc<Device>, size: Size) -> Result<Self> {
        // SAFETY: the caller's promise.
        let image = || unsafe { Image::new(device, size, vk::ImageUsageFlags::COLOR_ATTACHMENT) };
        Ok(Self { present: image()?.into(), previous: image()?.into(), has_previous: false })
    }

    /// What the previous frame drew, if it drew into these images.
    pub fn previous(&self) -> Option<&Image> {
        self.has_previous.then_some(&self.previous)
    }

    /// Call it once a frame has been recorded.
    pub fn swap(&mut self) {
        std::mem::swap(&mut self.present, &mut self.previous);
        self.has_previous = true;
    }
}
