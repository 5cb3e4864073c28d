//! Running a chain on someone else's device.

use std::{fmt, sync::Arc};

use ash::vk::{self, Handle};

use super::draw::{self, Draw};
use super::slot::{PassResources, Slot};
use super::{Handles, Input, Target, device::Device, input::Texture};
use super::{pipelines::Pipelines, plan::Plan, upload::Upload};
use crate::{Chain, Error, Result, Size};

/// Records a [`Chain`] into a frontend's command buffers. It never submits and never waits.
///
/// Stages with no shader form, such as `undouble`, run on the CPU as a frame is copied, with all
/// the stages before them.
pub struct Recorder {
    chain: Chain,
    plan: Plan,
    slots: Vec<Slot>,
    pipelines: Pipelines,
    /// The draws of the frame being recorded. Only its memory lasts from one frame to the next.
    draws: Vec<Draw>,
    frames: u64,
}

impl Recorder {
    /// The most frames in flight: one for each bit of libretro's sync index mask.
    pub const MAX_SLOTS: u32 = 32;

    /// Works on a frontend's device. [`RetroInterface::handles`](super::RetroInterface::handles)
    /// gives a libretro frontend's.
    ///
    /// # Safety
    /// The device must outlive the recorder, which must be dropped only when the GPU has finished
    /// all that it recorded.
    pub unsafe fn new(handles: &Handles, chain: &Chain) -> Result<Self> {
        // SAFETY: the caller's promise. A recorder uses no queue.
        Self::on(unsafe { Device::borrow(handles, vk::QUEUE_FAMILY_IGNORED) }?, chain)
    }

    pub(super) fn on(device: Arc<Device>, chain: &Chain) -> Result<Self> {
        Ok(Self {
            chain: chain.clone(),
            plan: Plan::new(chain)?,
            slots: Vec::new(),
            pipelines: Pipelines::new(device)?,
            draws: Vec::new(),
            frames: 0,
        })
    }

    /// The chain that it runs.
    pub fn chain(&self) -> &Chain {
        &self.chain
    }

    /// Runs another chain, or other settings, from the next frame on. Frames may be in flight.
    /// After an error the old chain stays.
    pub fn set_chain(&mut self, chain: &Chain) -> Result<()> {
        (self.plan, self.chain, self.frames) = (Plan::new(chain)?, chain.clone(), 0);
        Ok(())
    }

    /// Records the commands that filter `input` into `target`. After an error none was recorded.
    ///
    /// `slot` names the memory that this frame uses, such as libretro's sync index. The commands
    /// change the bound graphics pipeline, descriptor set, push constants, viewport and scissor.
    ///
    /// # Safety
    /// - `commands` must be a primary command buffer of a graphics queue family, recording and
    ///   outside a render pass.
    /// - The GPU must have finished what was last recorded with this `slot`.
    /// - The images must be as [`Input`] and [`Target`] describe them until it has finished this.
    pub unsafe fn record(
        &mut self,
        commands: vk::CommandBuffer,
        slot: u32,
        input: Input<'_>,
        target: &Target,
    ) -> Result<()> {
        if commands.is_null() {
            return Err(Error::Null("the command buffer"));
        }
        if slot >= Self::MAX_SLOTS {
            return Err(Error::value("slot", &slot.to_string(), "between 0 and 31"));
        }
        let output = target.check(&self.pipelines.device)?;
        let slot = slot as usize;
        if self.slots.len() <= slot {
            self.slots.resize_with(slot + 1, Slot::default);
        }
        // SAFETY: the caller's promises.
        unsafe {
            let source = self.take_input(slot, input)?;
            self.prepare(slot, source, output, target)?;
            if let Some(upload) = &self.slots[slot].upload {
                upload.record(commands);
            }
            for draw in &self.draws {
                draw.record(&self.pipelines, commands);
            }
        }
        self.frames += 1;
        Ok(())
    }

    unsafe fn take_input(&mut self, slot: usize, input: Input<'_>) -> Result<(Texture, Size)> {
        let (slot, device) = (&mut self.slots[slot], &self.pipelines.device);
        match input {
            Input::Frame(frame) => {
                let (size, cpu) = (self.plan.upload_size(frame)?, &mut self.plan.cpu);
                // SAFETY: the promises made to `record`.
                let upload = unsafe { Upload::fill(&mut slot.upload, device, cpu, frame, size) }?;
                Ok((Texture::drawn(&upload.image), size))
            }
            Input::Image(image, size) => {
                self.plan.check_all_on_gpu()?;
                slot.upload = None;
                // SAFETY: the promises made to `record`.
                let texture = unsafe { Texture::of_core(device, image, &mut slot.core_view) }?;
                Ok((texture, size.as_input()?))
            }
        }
    }

    /// Makes all that the frame's draws need.
    unsafe fn prepare(
        &mut self,
        slot: usize,
        (mut source, input): (Texture, Size),
        output: Size,
        target: &Target,
    ) -> Result<()> {
        let Self { plan, pipelines, draws, frames, .. } = self;
        let passes = &mut self.slots[slot].passes;
        let mut stage_input = (source, input);
        draws.clear();
        plan.for_each_step(input, output, |step| {
            if step.starts_stage {
                stage_input = (source, step.input);
            }
            if passes.len() == draws.len() {
                passes.push(PassResources::new(pipelines)?);
            }
            let pass = &mut passes[draws.len()];
            let constants = draw::constants(&step, stage_input.1, *frames);
            let textures = [source, stage_input.0];
            // SAFETY: the promises made to `record`.
            draws.push(unsafe { pass.prepare(pipelines, &step, textures, target, constants) }?);
            source = pass.image.as_ref().map_or(source, Texture::drawn);
            Ok(())
        })?;
        passes.truncate(draws.len());
        Ok(())
    }
}

impl fmt::Debug for Recorder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Recorder({} on {})", self.chain, self.pipelines.device.name())
    }
}
