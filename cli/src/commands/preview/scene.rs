//! Recording the Vulkan commands that draw the window's contents.

use std::time::Duration;

use anyhow::Result;
use retrocut::vulkan::{Input, Recorder, Target, ash::vk, parts::Device};
use retrocut::{Chain, Frame, FrameBuf, PixelFormat, Size};

use super::{gpu_timer::GpuTimer, layout::Layout, status};

/// What the window shows in one frame.
pub struct Scene<'a> {
    pub frame: Frame<'a>,
    pub aspect_ratio: f64,
    pub scale_factor: f64,
    /// How much of the picture, from the left, is unfiltered.
    pub split: f64,
    pub status: &'a str,
}

pub struct Painter {
    filtered: Recorder,
    /// For the unfiltered side, the divider and the status bar.
    plain: Recorder,
    white: FrameBuf,
}

impl Painter {
    /// # Safety
    /// As for [`Recorder::new`].
    pub unsafe fn new(device: &Device, chain: &Chain) -> Result<Self> {
        // SAFETY: the caller's promise.
        let recorder = |chain| unsafe { Recorder::new(&device.handles, chain) };
        let (nearest, white) = ("nearest".parse()?, |_, _| [255; 3]);
        let white = FrameBuf::from_fn(Size::new(1, 1)?, PixelFormat::Xrgb8888, white);
        Ok(Self { filtered: recorder(chain)?, plain: recorder(&nearest)?, white })
    }

    pub fn set_chain(&mut self, chain: &Chain) -> Result<()> {
        Ok(self.filtered.set_chain(chain)?)
    }

    /// Records the draws that fill `window`. Returns the timer's previous measurement.
    ///
    /// # Safety
    /// As for [`Recorder::record`].
    pub unsafe fn paint(
        &mut self,
        commands: vk::CommandBuffer,
        slot: u32,
        window: Target,
        scene: &Scene<'_>,
        mut timer: Option<&mut GpuTimer>,
    ) -> Result<Option<Duration>> {
        let layout = Layout::new(window.size, scene.aspect_ratio, scene.scale_factor);
        let [before, after, divider] = layout.sides(scene.split);
        let bar = status::draw(layout.bar.extent.width / layout.ui_scale, scene.status)?;

        // The first draw clears the window, and the last leaves it ready to present.
        let drawing = vk::ImageLayout::COLOR_ATTACHMENT_OPTIMAL;
        let part = |viewport, scissor| {
            let mut part = window;
            (part.viewport, part.scissor) = (viewport, scissor);
            (part.initial_layout, part.final_layout) = (drawing, drawing);
            part
        };
        let (mut first, mut last) = (part(layout.picture, before), part(layout.bar, layout.bar));
        (first.initial_layout, last.final_layout) = (window.initial_layout, window.final_layout);
        let (frame, white) = (Input::Frame(scene.frame), Input::Frame(self.white.as_frame()));
        // SAFETY: the caller's promise; each plain draw has a slot of its own within the frame's.
        unsafe {
            self.plain.record(commands, 3 * slot, frame, &first)?;
            let time = timer.as_mut().and_then(|timer| timer.start(commands));
            self.filtered.record(commands, slot, frame, &part(layout.picture, after))?;
            timer.inspect(|timer| timer.stop(commands));
            self.plain.record(commands, 3 * slot + 1, white, &part(divider, layout.picture))?;
            self.plain.record(commands, 3 * slot + 2, Input::Frame(bar.as_frame()), &last)?;
            Ok(time)
        }
    }
}
