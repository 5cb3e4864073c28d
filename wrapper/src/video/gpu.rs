//! Drawing on the frontend's Vulkan device, and handing the image over.

use std::collections::{BTreeMap, btree_map::Entry};
use std::mem;

use retrocut::vulkan::parts::{Commands, Image};
use retrocut::vulkan::{Input, Recorder, RetroImage, Target, ash::vk};
use retrocut::{Chain, Frame, Result, Size};
use retrocut_libretro::vulkan::FrontendDevice;
use retrocut_libretro::{Environment, HARDWARE_FRAME};

use crate::frontend::Picture;

const LAYOUT: vk::ImageLayout = vk::ImageLayout::SHADER_READ_ONLY_OPTIMAL;

pub(super) struct Gpu {
    /// By sync index.
    slots: BTreeMap<u32, Slot>,
    /// The image that the last frame replaced. The frontend may still draw from it in that frame.
    replaced: Option<Box<Screen>>,
    recorder: Recorder,
    link: FrontendDevice,
}

struct Slot {
    commands: Commands,
    /// Boxed, because the frontend keeps the address of the description.
    screen: Option<Box<Screen>>,
    /// An image that the frontend was done submitting before `commands` was submitted. The fence
    /// of `commands` covers all earlier work on the queue, so the image can go once that is waited for.
    retired: Option<Box<Screen>>,
}

struct Screen {
    image: Image,
    description: RetroImage,
}

// SAFETY: the only pointer, in the description, is null.
unsafe impl Send for Screen {}

impl Gpu {
    /// # Safety
    /// As for [`FrontendDevice::new`].
    pub unsafe fn new(environment: Environment) -> Result<Self> {
        // SAFETY: the caller's promise, and `drop` waits for the GPU.
        unsafe {
            let link = FrontendDevice::new(environment)?;
            let recorder = Recorder::new(&link.device.handles, &Chain::default())?;
            Ok(Self { slots: BTreeMap::new(), replaced: None, recorder, link })
        }
    }

    /// After an error the old chain stays.
    pub fn set_chain(&mut self, chain: &Chain) -> Result<()> {
        self.recorder.set_chain(chain)
    }

    /// Draws a frame at `size`. After an error, the image that the frontend has is still there.
    pub fn draw(&mut self, frame: Frame<'_>, size: Size) -> Result<Picture> {
        let Self { slots, replaced, recorder, link } = self;
        let index = link.begin_frame();
        let slot = match slots.entry(index) {
            Entry::Occupied(slot) => slot.into_mut(),
            Entry::Vacant(place) => place.insert(Slot {
                commands: Commands::new(&link.device)?,
                screen: None,
                retired: None,
            }),
        };
        let commands = slot.commands.begin()?;
        slot.retired = None;
        let mut resized = None;
        let screen = match slot.screen.as_ref().filter(|screen| screen.image.size == size) {
            Some(same) => same,
            None => {
                let usage = vk::ImageUsageFlags::COLOR_ATTACHMENT;
                // SAFETY: an image is dropped unused, or after a wait for its last reader.
                let image = unsafe { Image::new(&link.device, size, usage) }?;
                &*resized
                    .insert(Box::new(Screen { description: RetroImage::of(&image, LAYOUT), image }))
            }
        };
        // The render pass orders the drawing after the frontend's earlier reads and before its
        // later ones, so no semaphore is needed.
        let target = Target::new(*screen.image.view, Image::FORMAT, size, LAYOUT);
        // SAFETY: `begin` has waited for the slot, the queue is locked, and the slot keeps the image.
        unsafe {
            recorder.record(commands, index, Input::Frame(frame), &target)?;
            link.with_queue(|| slot.commands.submit(None, None))?;
            slot.retired = replaced.take();
            if resized.is_some() {
                *replaced = mem::replace(&mut slot.screen, resized);
            }
            slot.screen.iter().for_each(|screen| link.set_image(&screen.description, &[]));
        }
        Ok(Picture { data: HARDWARE_FRAME, width: size.width(), height: size.height(), pitch: 0 })
    }
}

impl Drop for Gpu {
    fn drop(&mut self) {
        // A lost device has stopped, so failure is as good as success.
        _ = self.link.wait_idle();
    }
}
