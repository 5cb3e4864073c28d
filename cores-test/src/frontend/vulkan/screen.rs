//! What stands in for a swapchain: each frame is drawn, through the filter, into an image of ours.

use std::sync::Arc;

use retrocut::vulkan::ash::vk::{self, PipelineStageFlags as Stage};
use retrocut::vulkan::parts::{Commands, Device, Image, Offscreen};
use retrocut::vulkan::{Input, Recorder, RetroImage, Target};
use retrocut::{Chain, FrameBuf, PixelFormat, Result, Size};

use super::exchange::{Failure, Handover, SYNC_INDICES, with_queue};

const READABLE: vk::ImageLayout = vk::ImageLayout::SHADER_READ_ONLY_OPTIMAL;

/// The fields that wait for the GPU when they are dropped come first.
pub(super) struct Screen {
    slots: Vec<(Commands, Option<Image>)>,
    offscreen: Offscreen,
    filter: Recorder,
    copier: Recorder,
    /// The slot with the newest picture, until that is fetched.
    newest: Option<usize>,
    device: Arc<Device>,
}

impl Screen {
    pub fn new(device: &Arc<Device>, chain: Option<&Chain>) -> Result<Self> {
        let mut copy: Chain = "nearest".parse()?;
        copy.set("scale", "1")?;
        // SAFETY: the device and the commands are dropped after and before the recorders.
        let recorder = |chain| unsafe { Recorder::new(&device.handles, chain) };
        let slot = |_| Ok((Commands::new(device)?, None));
        Ok(Self {
            slots: (0..SYNC_INDICES).map(slot).collect::<Result<_>>()?,
            offscreen: Offscreen::new(device)?,
            filter: recorder(chain.unwrap_or(&copy))?,
            copier: recorder(&copy)?,
            newest: None,
            device: device.clone(),
        })
    }

    /// After an error the old chain stays.
    pub fn set_chain(&mut self, chain: &Chain) -> Result<()> {
        self.filter.set_chain(chain)
    }

    pub fn wait(&mut self, index: u32) -> Result<()> {
        self.slots[index as usize].0.wait()
    }

    /// Submits a frame, with the core's own commands and semaphores, and does not wait for it.
    pub fn show(&mut self, frame: &Handover) -> Result<(), Failure> {
        let index = frame.index as usize;
        let commands = self.slots[index].0.begin()?;
        // Even after a failure here the rest is submitted, or the core would wait for ever.
        let drawn = frame.picture.as_ref().map(|(image, size)| {
            // SAFETY: `begin` has waited for the slot, and the core vouches for its image.
            unsafe { self.draw(commands, frame, image, *size) }
        });
        let buffers = [&frame.commands[..], &[commands]].concat();
        let stages = vec![Stage::FRAGMENT_SHADER; frame.waits.len()];
        let batch = vk::SubmitInfo::default()
            .command_buffers(&buffers)
            .wait_semaphores(&frame.waits)
            .wait_dst_stage_mask(&stages)
            .signal_semaphores(frame.signal.as_slice());
        // SAFETY: the queue is locked, and the core vouches for what it gave.
        with_queue(|| unsafe { self.slots[index].0.submit_in(batch) })??;
        if drawn.transpose()?.is_some() {
            self.newest = Some(index);
        }
        Ok(())
    }

    unsafe fn draw(
        &mut self,
        commands: vk::CommandBuffer,
        frame: &Handover,
        image: &RetroImage,
        size: Size,
    ) -> Result<()> {
        let (device, index) = (&self.device, frame.index as usize);
        let output = self.filter.chain().output_size(size)?;
        self.newest = self.newest.filter(|newest| *newest != index);
        // SAFETY: the promises made by `show`.
        unsafe {
            let place = &mut self.slots[index].1;
            let ours = match place.take().filter(|image| image.size == output) {
                Some(same) => place.insert(same),
                None => {
                    place.insert(Image::new(device, output, vk::ImageUsageFlags::COLOR_ATTACHMENT)?)
                }
            };
            let target = Target::new(*ours.view, Image::FORMAT, output, READABLE);
            let is_lent = !frame.waits.is_empty()
                && ![device.queue_family, vk::QUEUE_FAMILY_IGNORED].contains(&frame.family);
            if is_lent {
                pass_on(device, commands, image, [frame.family, device.queue_family]);
            }
            let drawn =
                self.filter.record(commands, frame.index, Input::Image(image, size), &target);
            if is_lent {
                pass_on(device, commands, image, [device.queue_family, frame.family]);
            }
            drawn
        }
    }

    /// Copies the newest picture to `frame`, unless that was done before.
    pub fn fetch(&mut self, frame: &mut Option<FrameBuf>) -> Result<bool, Failure> {
        let newest = self.newest.take().and_then(|index| self.slots[index].1.as_ref());
        let Some(image @ &Image { size, .. }) = newest else { return Ok(false) };
        log::debug!("fetching {size} from the GPU");
        let pixels = frame.get_or_insert_with(|| FrameBuf::new(size, PixelFormat::Xrgb8888));
        pixels.reshape(size, PixelFormat::Xrgb8888);
        let source = RetroImage::of(image, READABLE);
        // SAFETY: the queue is locked, `draw` waits, and the target is its image as it asks.
        with_queue(|| unsafe {
            self.offscreen.draw(size, Some(pixels.as_frame_mut()), |commands, copy| {
                let target = Target::new(*copy.view, Image::FORMAT, size, Offscreen::LAYOUT);
                self.copier.record(commands, 0, Input::Image(&source, size), &target)
            })
        })??;
        Ok(true)
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        self.slots.iter_mut().for_each(|(commands, _)| _ = commands.wait());
    }
}

/// Records our half of the passing of a core's image from one queue family to another.
unsafe fn pass_on(
    device: &Device,
    commands: vk::CommandBuffer,
    image: &RetroImage,
    [from, to]: [u32; 2],
) {
    let barriers = [vk::ImageMemoryBarrier::default()
        .image(image.create_info.image)
        .subresource_range(image.create_info.subresource_range)
        .old_layout(image.image_layout)
        .new_layout(image.image_layout)
        .dst_access_mask(vk::AccessFlags::SHADER_READ)
        .src_queue_family_index(from)
        .dst_queue_family_index(to)];
    let (stage, flags) = (Stage::FRAGMENT_SHADER, vk::DependencyFlags::empty());
    // SAFETY: the promises made by `show`.
    unsafe { device.raw.cmd_pipeline_barrier(commands, stage, stage, flags, &[], &[], &barriers) }
}
