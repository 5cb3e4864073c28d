//! Running a chain on someone else's device.

use std::{fmt, sync::Arc};

use ash::vk::{self, Handle};

use super::slot::{PassResources, Slot};
use super::{Handles, Input, Target, device::Device, input::Texture};
use super::{constants, draw::Draw, feedback::Feedback};
use super::{pipelines::Pipelines, plan::Plan, upload::Upload};
use crate::{Chain, Error, Result, Size};

/// Records a [`Chain`] into a frontend's command buffers. It never submits and never waits.
///
/// Stages with no shader form, such as `undouble`, run on the CPU as a frame is copied, with all
/// the stages before them.
///
/// If the chain [is temporal](Chain::is_temporal), a frame reads what the one before it drew.
/// Submit the recordings in order to one queue, and call [`reset`](Self::reset) if one is discarded.
pub struct Recorder {
    chain: Chain,
    plan: Plan,
    slots: Vec<Slot>,
    pipelines: Pipelines,
    /// The draws of the frame being recorded, kept as a field to reuse the allocation.
    draws: Vec<Draw>,
    /// For each pass with feedback, in the order that they run.
    feedback: Vec<Feedback>,
    /// The first stage that ran on the GPU in the latest frame.
    first_stage: usize,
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
            feedback: Vec::new(),
            first_stage: 0,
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
        (self.plan, self.chain) = (Plan::new(chain)?, chain.clone());
        self.reset();
        Ok(())
    }

    /// Forgets the earlier frames, as [`Renderer::reset`](crate::Renderer::reset) does. Frames may
    /// be in flight.
    pub fn reset(&mut self) {
        self.plan.cpu.reset();
        self.feedback.clear();
        self.frames = 0;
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
        self.feedback.iter_mut().for_each(Feedback::swap);
        self.frames += 1;
        Ok(())
    }

    /// Checks the input, and makes it a texture. A refused input leaves the history as it was.
    unsafe fn take_input(&mut self, slot: usize, input: Input<'_>) -> Result<(Texture, Size)> {
        match input {
            Input::Frame(frame) => {
                let size = self.plan.upload_size(frame)?;
                self.pipelines.device.check(size)?;
                self.start_gpu_at(self.plan.cpu_stages);
                let (upload, device) = (&mut self.slots[slot].upload, &self.pipelines.device);
                // SAFETY: the promises made to `record`.
                let upload =
                    unsafe { Upload::fill(upload, device, &mut self.plan.cpu, frame, size) }?;
                Ok((Texture::drawn(&upload.image), size))
            }
            Input::Image(image, size) => {
                self.plan.check_all_on_gpu()?;
                let (size, slot) = (size.as_input()?, &mut self.slots[slot]);
                slot.upload = None;
                // SAFETY: the promises made to `record`.
                let texture = unsafe {
                    Texture::of_core(&self.pipelines.device, image, &mut slot.core_view)
                }?;
                self.start_gpu_at(0);
                Ok((texture, size))
            }
        }
    }

    /// A stage that moves between the CPU and the GPU cannot take its history along, so a change
    /// of `first_stage` resets the chain.
    fn start_gpu_at(&mut self, first_stage: usize) {
        if std::mem::replace(&mut self.first_stage, first_stage) != first_stage {
            self.reset();
        }
    }

    /// Makes the images, descriptors and pipelines that the frame's draws need.
    unsafe fn prepare(
        &mut self,
        slot: usize,
        (mut source, input): (Texture, Size),
        output: Size,
        target: &Target,
    ) -> Result<()> {
        let Self { plan, pipelines, draws, feedback, first_stage, frames, .. } = self;
        let passes = &mut self.slots[slot].passes;
        let (mut stage_input, mut feedback_index) = (source, 0);
        draws.clear();
        plan.for_each_step(*first_stage, [input, output], |step| {
            if step.starts_stage {
                stage_input = source;
            }
            if passes.len() == draws.len() {
                passes.push(PassResources::new(pipelines)?);
            }
            let pass = &mut passes[draws.len()];
            pass.feedback = None;
            if step.pass.feedback {
                // SAFETY: each slot that uses the images keeps a clone until it is reused.
                let new = || unsafe { Feedback::new(&pipelines.device, step.output) };
                match feedback.get_mut(feedback_index) {
                    Some(old) if old.present.size == step.output => {}
                    Some(old) => *old = new()?,
                    None => feedback.push(new()?),
                }
                pass.feedback = Some(feedback[feedback_index].clone());
                feedback_index += 1;
            }
            let previous = pass.feedback.as_ref().and_then(Feedback::previous).map(Texture::drawn);
            let constants = constants::of_step(&step, *frames, previous.is_some());
            let textures = [source, previous.unwrap_or(stage_input)];
            // SAFETY: the promises made to `record`.
            draws.push(unsafe { pass.prepare(pipelines, &step, textures, target, constants) }?);
            source = pass.output().map_or(source, Texture::drawn);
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
