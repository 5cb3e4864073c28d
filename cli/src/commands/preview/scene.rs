//! What the window shows, and recording it.

use std::time::Duration;

use anyhow::Result;
use retrocut::vulkan::{Input, Recorder, Target, ash::vk, parts::Device};
use retrocut::{Chain, Frame, FrameBuf, PixelFormat, Size};

use super::{layout::Layout, status, stopwatch::Stopwatch};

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

    /// Fills `window`. Returns what the stopwatch last measured.
    ///
    /// # Safety
    /// As for [`Recorder::record`].
    pub unsafe fn paint(
        &mut self,
        commands: vk::CommandBuffer,
        slot: u32,
        window: Target,
        scene: &Scene<'_>,
        mut stopwatch: Option<&mut Stopwatch>,
    ) -> Result<Option<Duration>> {
        let layout = Layout::new(window.size, scene.aspect_ratio, scene.scale_factor);
        let [before, after, divider] = layout.sides(scene.split);
        let bar = status::draw(layout.bar.extent.width / layout.dot, scene.status)?;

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
            let time = stopwatch.as_mut().and_then(|stopwatch| stopwatch.start(commands));
            self.filtered.record(commands, slot, frame, &part(layout.picture, after))?;
            stopwatch.inspect(|stopwatch| stopwatch.stop(commands));
            self.plain.record(commands, 3 * slot + 1, white, &part(divider, layout.picture))?;
            self.plain.record(commands, 3 * slot + 2, Input::Frame(bar.as_frame()), &last)?;
            Ok(time)
        }
    }
}
