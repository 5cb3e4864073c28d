//! Running a chain on a device of retrocut's own.

use std::{fmt, sync::Arc};

use super::{Input, Recorder, Target, device::Device, image::Image, offscreen::Offscreen};
use crate::{Chain, Frame, FrameBuf, FrameMut, Result, Size};

/// Runs a [`Chain`] on a headless Vulkan device, from memory to memory.
///
/// Each call waits for its frame. To show frames without fetching them, use a [`Recorder`].
pub struct Renderer {
    // First, so that it waits for the GPU before the recorder is dropped.
    offscreen: Offscreen,
    recorder: Recorder,
    device_name: String,
}

impl Renderer {
    /// Opens the fastest kind of device, among those whose name contains `RETROCUT_VULKAN_DEVICE`.
    pub fn new(chain: &Chain) -> Result<Self> {
        // SAFETY: nothing else has the new device.
        unsafe { Self::on(Device::headless()?, chain) }
    }

    /// # Safety
    /// No other thread may use the device's queue while the renderer does.
    #[doc(hidden)]
    pub unsafe fn on(device: Arc<Device>, chain: &Chain) -> Result<Self> {
        Ok(Self {
            offscreen: Offscreen::new(&device)?,
            device_name: device.name(),
            recorder: Recorder::on(device, chain)?,
        })
    }

    /// The chain that it runs.
    pub fn chain(&self) -> &Chain {
        self.recorder.chain()
    }

    /// Runs another chain, or other settings, on the same device.
    pub fn set_chain(&mut self, chain: &Chain) -> Result<()> {
        self.recorder.set_chain(chain)
    }

    /// Forgets the earlier frames, as [`Renderer::reset`](crate::Renderer::reset) does.
    pub fn reset(&mut self) {
        self.recorder.reset();
    }

    /// The name that the driver gives the device.
    pub fn device_name(&self) -> &str {
        &self.device_name
    }

    /// Filters a frame into a new one of the same format and of [`Chain::output_size`].
    pub fn apply(&mut self, input: Frame<'_>) -> Result<FrameBuf> {
        let mut output = FrameBuf::new(self.chain().output_size(input.size())?, input.format());
        self.render(input, output.as_frame_mut())?;
        Ok(output)
    }

    /// Filters a frame into `output`, whatever its size and format.
    pub fn render(&mut self, input: Frame<'_>, output: FrameMut<'_>) -> Result<()> {
        self.draw(input, output.size(), Some(output))
    }

    /// Filters a frame, and fetches it only if there is an `output`. For timing.
    #[doc(hidden)]
    pub fn draw(
        &mut self,
        input: Frame<'_>,
        size: Size,
        output: Option<FrameMut<'_>>,
    ) -> Result<()> {
        let mut is_recorded = false;
        // SAFETY: the queue is ours, each frame is finished before the next, and the target is
        // the offscreen image as it asks to be left.
        let result = unsafe {
            self.offscreen.draw(size, output, |commands, image| {
                let target = Target::new(*image.view, Image::FORMAT, size, Offscreen::LAYOUT);
                let result = self.recorder.record(commands, 0, Input::Frame(input), &target);
                is_recorded = result.is_ok();
                result
            })
        };
        // The next frame must not read a history that was recorded but never drawn.
        if is_recorded && result.is_err() {
            self.recorder.reset();
        }
        result
    }
}

impl fmt::Debug for Renderer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Renderer({} on {})", self.chain(), self.device_name)
    }
}
