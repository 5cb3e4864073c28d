//! Running a chain on someone else's device.

use std::{fmt, sync::Arc};

use ash::vk::{self, Handle};

use super::plan::{Origin, Plan};
use super::slot::{PassResources, Slot};
use super::{Handles, Input, Target, device::Device, input::Texture};
use super::{constants, draw::Draw, feedback::Feedback};
use super::{pipelines::Pipelines, upload::Upload};
use crate::chain::{Layer, Layout};
use crate::{Chain, Error, Frame, PixelFormat, Result, Size};

/// The texture that each layer of a frame starts from. Only a frame that mixes two resolutions has
/// a second layer.
type Sources = [Option<(Texture, Size)>; 2];

/// Records a [`Chain`] into a frontend's command buffers. It never submits and never waits.
///
/// Stages that look at the whole frame, such as `undouble`, run on the CPU as a frame in memory is
/// copied, with all the stages before them.
///
/// If the chain [is temporal](Chain::is_temporal), a frame reads what the one before it drew.
/// Submit the recordings in order to one queue, and call [`reset`](Self::reset) if one is discarded.
pub struct Recorder {
    chain: Chain,
    plan: Plan,
    /// For each frame in flight, the resources of its two layers.
    slots: Vec<[Slot; 2]>,
    pipelines: Pipelines,
    /// For each layer, the draws of the frame being recorded. A field, to reuse the allocations.
    draws: [Vec<Draw>; 2],
    /// For each layer, the images of each pass with feedback, in the order that they run.
    feedback: [Vec<Feedback>; 2],
    /// That of the latest frame.
    origin: Origin,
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
            draws: Default::default(),
            feedback: Default::default(),
            origin: Origin::Upload,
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
        self.plan.layout = Layout::new(&self.chain);
        self.plan.cpu.iter_mut().for_each(Layer::reset);
        self.feedback.iter_mut().for_each(Vec::clear);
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
            self.slots.resize_with(slot + 1, Default::default);
        }
        // SAFETY: the caller's promises.
        unsafe {
            let sources = self.take_input(slot, input, output)?;
            let (_, coarse) = sources[0].expect("a coarse layer");
            for (layer, source) in sources.into_iter().enumerate() {
                self.draws[layer].clear();
                match source {
                    Some((texture, input)) => {
                        self.prepare([slot, layer], texture, [coarse, input, output], target)?
                    }
                    None => {
                        self.slots[slot][layer] = Slot::default();
                        self.feedback[layer].clear();
                    }
                }
            }
            self.record_prepared(commands, slot);
        }
        self.feedback.iter_mut().flatten().for_each(Feedback::swap);
        self.frames += 1;
        Ok(())
    }

    /// Records the uploads and the draws. The last draws of both layers share one render pass.
    unsafe fn record_prepared(&self, commands: vk::CommandBuffer, slot: usize) {
        let [coarse, fine] = self.draws.each_ref().map(|draws| draws.split_last());
        let overlay = fine.map(|(last, _)| (last, &self.plan.layout.fine_rows[..]));
        // SAFETY: the promises made to `record`.
        unsafe {
            let uploads = self.slots[slot].iter().filter_map(|layer| layer.upload.as_ref());
            uploads.for_each(|upload| upload.record(commands));
            for draw in [coarse, fine].into_iter().flatten().flat_map(|(_, earlier)| earlier) {
                draw.record(&self.pipelines, commands, None);
            }
            coarse.expect("a draw").0.record(&self.pipelines, commands, overlay);
        }
    }

    /// Checks the input, and makes textures of it. A refused image leaves the history as it was.
    unsafe fn take_input(
        &mut self,
        slot: usize,
        input: Input<'_>,
        output: Size,
    ) -> Result<Sources> {
        match input {
            // SAFETY: the promises made to `record`.
            Input::Frame(frame) => unsafe { self.upload(slot, frame, output) },
            Input::Image(image, size) => {
                self.plan.check_all_on_gpu()?;
                let (size, slot) = (size.as_input()?, &mut self.slots[slot][0]);
                slot.upload = None;
                // SAFETY: the promises made to `record`.
                let texture = unsafe {
                    Texture::of_core(&self.pipelines.device, image, &mut slot.core_view)
                }?;
                self.start_from(Origin::Image);
                Ok([Some((texture, size)), None])
            }
        }
    }

    /// Copies each layer of a frame for the GPU, through the stages that run on the CPU.
    unsafe fn upload(&mut self, slot: usize, frame: Frame<'_>, output: Size) -> Result<Sources> {
        self.pipelines.device.check(frame.size().as_input()?)?;
        self.start_from(Origin::Upload);
        let Plan { layout, cpu, cpu_stages, .. } = &mut self.plan;
        layout.update(&self.chain, frame, (output, PixelFormat::Xrgb8888))?;
        let mut sources = [None; 2];
        for (index, layer) in cpu.iter_mut().enumerate() {
            let Some(passes) = &layout.layers[index] else {
                layer.skip_frame();
                continue;
            };
            let (passes, size) = self.chain.head(passes, *cpu_stages);
            let (upload, device) = (&mut self.slots[slot][index].upload, &self.pipelines.device);
            // SAFETY: the promises made to `record`.
            let upload = unsafe {
                Upload::fill_with(upload, device, size, |copy| {
                    layer.render(frame, passes, copy);
                    Ok(())
                })
            }?;
            sources[index] = Some((Texture::drawn(&upload.image), size));
        }
        Ok(sources)
    }

    /// A stage that moves between the CPU and the GPU cannot take its history along, so the chain
    /// is then reset.
    fn start_from(&mut self, origin: Origin) {
        if std::mem::replace(&mut self.origin, origin) != origin && self.plan.cpu_stages > 0 {
            self.reset();
        }
    }

    /// Makes the images, descriptors and pipelines that the draws of one layer need. `sizes` are as
    /// for [`Plan::for_each_step`].
    unsafe fn prepare(
        &mut self,
        [slot, layer]: [usize; 2],
        mut source: Texture,
        sizes: [Size; 3],
        target: &Target,
    ) -> Result<()> {
        let Self { plan, pipelines, draws, feedback, origin, frames, .. } = self;
        let (draws, feedback) = (&mut draws[layer], &mut feedback[layer]);
        let passes = &mut self.slots[slot][layer].passes;
        let (mut stage_input, mut feedback_index) = (source, 0);
        plan.for_each_step(*origin, sizes, |step| {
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
