//! Drawing on the frontend's Vulkan device, and handing the image over.

use std::collections::{BTreeMap, btree_map::Entry};
use std::mem;

use retrocut::vulkan::parts::{Commands, Image};
use retrocut::vulkan::{Input, Recorder, RetroImage, Target, ash::vk};
use retrocut::{Chain, Frame, Result, Size};
use retrocut_libretro::vulkan::FrontendDevice;
use retrocut_libretro::{Environment, HARDWARE_FRAME};

use crate::frontend::RawFrame;

const LAYOUT: vk::ImageLayout = vk::ImageLayout::SHADER_READ_ONLY_OPTIMAL;

pub(super) struct Gpu {
    /// One slot for each frame in flight, by the frontend's sync index.
    slots: BTreeMap<u32, Slot>,
    /// The image that a change of size replaced in the last frame. The frontend may still draw from
    /// it during that frame, so it is retired only in the next.
    replaced: Option<Box<OutputImage>>,
    recorder: Recorder,
    frontend: FrontendDevice,
}

struct Slot {
    commands: Commands,
    /// Boxed, because the frontend keeps the address of the description.
    output: Option<Box<OutputImage>>,
    /// An old image that is waiting to be freed. The frontend submitted its last use of it before
    /// `commands` was submitted. The fence of `commands` covers all earlier work on the queue, so
    /// the image can be freed after a wait for that fence.
    retired: Option<Box<OutputImage>>,
}

struct OutputImage {
    image: Image,
    description: RetroImage,
}

// SAFETY: the only pointer, in the description, is null.
unsafe impl Send for OutputImage {}

impl Gpu {
    /// # Safety
    /// As for [`FrontendDevice::new`].
    pub unsafe fn new(environment: Environment) -> Result<Self> {
        // SAFETY: the caller's promise, and `drop` waits for the GPU.
        unsafe {
            let frontend = FrontendDevice::new(environment)?;
            let recorder = Recorder::new(&frontend.device.handles, &Chain::default())?;
            Ok(Self { slots: BTreeMap::new(), replaced: None, recorder, frontend })
        }
    }

    /// After an error the old chain stays.
    pub fn set_chain(&mut self, chain: &Chain) -> Result<()> {
        self.recorder.set_chain(chain)
    }

    /// Draws a frame at `size`. After an error, the image that the frontend has is still there.
    pub fn draw(&mut self, frame: Frame<'_>, size: Size) -> Result<RawFrame> {
        let Self { slots, replaced, recorder, frontend } = self;
        let index = frontend.begin_frame();
        let slot = match slots.entry(index) {
            Entry::Occupied(slot) => slot.into_mut(),
            Entry::Vacant(place) => place.insert(Slot {
                commands: Commands::new(&frontend.device)?,
                output: None,
                retired: None,
            }),
        };
        let commands = slot.commands.begin()?;
        slot.retired = None;
        let mut resized = None;
        let output = match slot.output.as_ref().filter(|output| output.image.size == size) {
            Some(same) => same,
            None => {
                let usage = vk::ImageUsageFlags::COLOR_ATTACHMENT;
                // SAFETY: an image is dropped unused, or after a wait for its last reader.
                let image = unsafe { Image::new(&frontend.device, size, usage) }?;
                &*resized.insert(Box::new(OutputImage {
                    description: RetroImage::of(&image, LAYOUT),
                    image,
                }))
            }
        };
        // The render pass orders the drawing after the frontend's earlier reads and before its
        // later ones, so no semaphore is needed.
        let target = Target::new(*output.image.view, Image::FORMAT, size, LAYOUT);
        // SAFETY: `begin` has waited for the slot, the queue is locked, and the slot keeps the image.
        unsafe {
            recorder.record(commands, index, Input::Frame(frame), &target)?;
            frontend.with_queue(|| slot.commands.submit(None, None))?;
            slot.retired = replaced.take();
            if resized.is_some() {
                *replaced = mem::replace(&mut slot.output, resized);
            }
            slot.output.iter().for_each(|output| frontend.set_image(&output.description, &[]));
        }
        Ok(RawFrame { data: HARDWARE_FRAME, width: size.width(), height: size.height(), pitch: 0 })
    }
}

impl Drop for Gpu {
    fn drop(&mut self) {
        // The wait fails only on a lost device, which no longer uses the images either.
        _ = self.frontend.wait_idle();
    }
}
