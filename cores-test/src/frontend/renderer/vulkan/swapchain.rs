//! A headless stand-in for a swapchain.
//!
//! Each sync index has a command buffer and an image. A frame of the core is drawn into that image
//! through the filter chain, and is copied to memory only if the caller asks for it.

use std::sync::Arc;

use retrocut::vulkan::ash::vk::{self, PipelineStageFlags as Stage};
use retrocut::vulkan::parts::{Commands, Device, Image, Offscreen};
use retrocut::vulkan::{Input, Recorder, RetroImage, Target};
use retrocut::{Chain, FrameBuf, PixelFormat, Result, Size};

use super::failure::Failure;
use super::queue::with_queue;

/// The number of frames that can be in flight.
pub(super) const SYNC_INDICES: usize = 3;
const READABLE: vk::ImageLayout = vk::ImageLayout::SHADER_READ_ONLY_OPTIMAL;

/// Everything that the core has set for one call to the video callback.
#[derive(Default)]
pub(super) struct Submission {
    pub sync_index: u32,
    /// The image, and the size of the frame at its top left. `None` repeats the last frame.
    pub picture: Option<(RetroImage, Size)>,
    pub wait_semaphores: Vec<vk::Semaphore>,
    /// The queue family that owns the image.
    pub queue_family: u32,
    pub commands: Vec<vk::CommandBuffer>,
    pub signal_semaphore: Option<vk::Semaphore>,
}

/// The fields that wait for the GPU when they are dropped come first, so that they are dropped
/// first.
pub(super) struct Swapchain {
    slots: Vec<(Commands, Option<Image>)>,
    offscreen: Offscreen,
    /// Draws the core's image into a slot, with the caller's chain or as a plain copy.
    filter: Recorder,
    /// Copies a slot's image to `offscreen`, which can be read from the CPU.
    copier: Recorder,
    /// The slot that holds the newest picture, until that is read back.
    newest: Option<usize>,
    device: Arc<Device>,
}

impl Swapchain {
    pub fn new(device: &Arc<Device>, chain: Option<&Chain>) -> Result<Self> {
        let mut copy: Chain = "nearest".parse()?;
        copy.set("scale", "1")?;
        // SAFETY: the recorders are dropped after the commands have finished, and before the
        // device.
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

    /// Changes the filter chain. After an error the old chain stays.
    pub fn set_chain(&mut self, chain: &Chain) -> Result<()> {
        self.filter.set_chain(chain)
    }

    pub fn wait(&mut self, index: u32) -> Result<()> {
        self.slots[index as usize].0.wait()
    }

    /// Submits a frame, with the core's own commands and semaphores, and does not wait for it.
    pub fn present(&mut self, frame: &Submission) -> Result<(), Failure> {
        let index = frame.sync_index as usize;
        let commands = self.slots[index].0.begin()?;
        // If drawing fails, the batch is still submitted, or the core would wait for its semaphore
        // for ever.
        let drawn = frame.picture.as_ref().map(|(image, size)| {
            // SAFETY: `begin` has waited for the slot, and the core guarantees that its image is valid.
            unsafe { self.draw(commands, frame, image, *size) }
        });
        let buffers = [&frame.commands[..], &[commands]].concat();
        let stages = vec![Stage::FRAGMENT_SHADER; frame.wait_semaphores.len()];
        let batch = vk::SubmitInfo::default()
            .command_buffers(&buffers)
            .wait_semaphores(&frame.wait_semaphores)
            .wait_dst_stage_mask(&stages)
            .signal_semaphores(frame.signal_semaphore.as_slice());
        // SAFETY: the queue is locked, and the core guarantees that its handles are valid.
        with_queue(|| unsafe { self.slots[index].0.submit_in(batch) })??;
        if drawn.transpose()?.is_some() {
            self.newest = Some(index);
        }
        Ok(())
    }

    unsafe fn draw(
        &mut self,
        commands: vk::CommandBuffer,
        frame: &Submission,
        image: &RetroImage,
        size: Size,
    ) -> Result<()> {
        let (device, index) = (&self.device, frame.sync_index as usize);
        let output = self.filter.chain().output_size(size)?;
        self.newest = self.newest.filter(|newest| *newest != index);
        // SAFETY: `present` passes a command buffer that is recording, and a valid image.
        unsafe {
            let slot_image = &mut self.slots[index].1;
            let target_image = match slot_image.take().filter(|image| image.size == output) {
                Some(same) => slot_image.insert(same),
                None => slot_image.insert(Image::new(
                    device,
                    output,
                    vk::ImageUsageFlags::COLOR_ATTACHMENT,
                )?),
            };
            let target = Target::new(*target_image.view, Image::FORMAT, output, READABLE);
            let changes_family = !frame.wait_semaphores.is_empty()
                && ![device.queue_family, vk::QUEUE_FAMILY_IGNORED].contains(&frame.queue_family);
            if changes_family {
                transfer_ownership(
                    device,
                    commands,
                    image,
                    [frame.queue_family, device.queue_family],
                );
            }
            let drawn =
                self.filter.record(commands, frame.sync_index, Input::Image(image, size), &target);
            if changes_family {
                transfer_ownership(
                    device,
                    commands,
                    image,
                    [device.queue_family, frame.queue_family],
                );
            }
            drawn
        }
    }

    /// Copies the newest picture to `frame`, unless that was done before.
    pub fn read_back(&mut self, frame: &mut Option<FrameBuf>) -> Result<bool, Failure> {
        let newest = self.newest.take().and_then(|index| self.slots[index].1.as_ref());
        let Some(image @ &Image { size, .. }) = newest else { return Ok(false) };
        log::debug!("fetching {size} from the GPU");
        let pixels = frame.get_or_insert_with(|| FrameBuf::new(size, PixelFormat::Xrgb8888));
        pixels.reshape(size, PixelFormat::Xrgb8888);
        let source = RetroImage::of(image, READABLE);
        // SAFETY: the queue is locked, `Offscreen::draw` waits for the GPU, and its image is left
        // in the layout that it requires.
        with_queue(|| unsafe {
            self.offscreen.draw(size, Some(pixels.as_frame_mut()), |commands, copy| {
                let target = Target::new(*copy.view, Image::FORMAT, size, Offscreen::LAYOUT);
                self.copier.record(commands, 0, Input::Image(&source, size), &target)
            })
        })??;
        Ok(true)
    }
}

impl Drop for Swapchain {
    fn drop(&mut self) {
        self.slots.iter_mut().for_each(|(commands, _)| _ = commands.wait());
    }
}

/// Records the frontend's half of a queue family ownership transfer of the core's image.
unsafe fn transfer_ownership(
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
    // SAFETY: `present` passes a command buffer that is recording, and a valid image.
    unsafe { device.raw.cmd_pipeline_barrier(commands, stage, stage, flags, &[], &[], &barriers) }
}
