//! Drawing a frame on the frontend's device, and handing it over.

use std::collections::{BTreeMap, btree_map::Entry};

use retrocut::vulkan::parts::{Commands, Image, OrFail, Owned};
use retrocut::vulkan::{Input, Recorder, RetroImage, Target, ash::vk};
use retrocut::{Error, Frame, Result, Size};
use retrocut_libretro::vulkan::FrontendDevice;

use super::odd_image::{Kind, OddImage};
use super::options;
use crate::libretro::Settings;

/// The core options that decide how a frame is handed to the frontend.
pub(super) struct PresentOptions {
    pub scale: u32,
    pub fault: &'static str,
    sync: &'static str,
    layout: vk::ImageLayout,
    odd_kind: Option<Kind>,
}

impl PresentOptions {
    pub fn new(settings: &Settings) -> Self {
        let layouts = [vk::ImageLayout::SHADER_READ_ONLY_OPTIMAL, vk::ImageLayout::GENERAL];
        Self {
            scale: settings.index(&options::SCALE) as u32 + 1,
            fault: settings.get(&options::FAULT),
            sync: settings.get(&options::SYNC),
            layout: layouts[settings.index(&options::LAYOUT)],
            odd_kind: Kind::new(settings),
        }
    }
}

pub(super) struct Presenter {
    slots: BTreeMap<u32, Slot>,
    recorder: Recorder,
    frontend: FrontendDevice,
}

/// The resources of one frame in flight. There is a slot for each of the frontend's sync indices.
struct Slot {
    commands: Commands,
    image: Image,
    /// If there is one, it gets a copy of `image`, and is handed over in its place.
    odd_image: Option<OddImage>,
    /// Boxed, because the frontend keeps its address.
    description: Box<RetroImage>,
    drawn: Owned<vk::Semaphore>,
    released: Owned<vk::Semaphore>,
    /// Whether the frontend was asked to signal `released`.
    awaits_release: bool,
}

// SAFETY: the only pointer, in the description, is null.
unsafe impl Send for Slot {}

impl Presenter {
    pub fn new(frontend: FrontendDevice) -> Result<Self> {
        // SAFETY: `drop` waits for the GPU, while the context lasts.
        let recorder = unsafe { Recorder::new(&frontend.device.handles, &"nearest".parse()?) }?;
        Ok(Self { slots: BTreeMap::new(), recorder, frontend })
    }

    pub fn draw(&mut self, frame: Frame<'_>, options: &PresentOptions) -> Result<()> {
        let Self { slots, recorder, frontend } = self;
        let shortfall = u32::from(options.fault == "small_image");
        let (width, height) = (frame.size().width(), frame.size().height());
        let size = Size::new(width * options.scale - shortfall, height * options.scale)?;
        let index = frontend.begin_frame();
        let kind = |slot: &Slot| slot.odd_image.as_ref().map(|image| image.kind);
        if slots.values().any(|slot| slot.image.size != size || kind(slot) != options.odd_kind) {
            frontend.wait_idle()?;
            slots.clear();
        }
        let slot = match slots.entry(index) {
            Entry::Occupied(slot) => slot.into_mut(),
            Entry::Vacant(entry) => entry.insert(Slot::new(frontend, size, options.odd_kind)?),
        };

        let commands = slot.commands.begin()?;
        let layout = options.odd_kind.map_or(options.layout, |_| OddImage::SOURCE_LAYOUT);
        let target = Target::new(*slot.image.view, Image::FORMAT, size, layout);
        // SAFETY: the frontend and `begin` have waited for the slot's last frame.
        unsafe {
            recorder.record(commands, index, Input::Frame(frame), &target)?;
            if let Some(odd) = &slot.odd_image {
                odd.copy_from(&frontend.device, commands, &slot.image, options.layout);
            }
            slot.hand_over(frontend, commands, options)?;
        }
        if options.fault == "destroyed_image" {
            frontend.wait_idle()?;
            let spare = Slot::new(frontend, size, options.odd_kind)?;
            (slot.image, slot.odd_image) = (spare.image, spare.odd_image);
        }
        Ok(())
    }
}

impl Drop for Presenter {
    fn drop(&mut self) {
        _ = self.frontend.wait_idle();
    }
}

impl Slot {
    fn new(frontend: &FrontendDevice, size: Size, odd_kind: Option<Kind>) -> Result<Self> {
        let device = &frontend.device;
        // SAFETY: a presenter waits for the GPU before it drops a slot.
        unsafe {
            let semaphore = || {
                let made = device.raw.create_semaphore(&vk::SemaphoreCreateInfo::default(), None);
                Owned::new(device, made, "make a semaphore")
            };
            let image = Image::new(device, size, vk::ImageUsageFlags::COLOR_ATTACHMENT)?;
            let odd_image = odd_kind.map(|kind| OddImage::new(device, size, kind)).transpose()?;
            let usual = RetroImage::of(&image, vk::ImageLayout::UNDEFINED);
            Ok(Self {
                commands: Commands::new(device)?,
                description: Box::new(odd_image.as_ref().map_or(usual, OddImage::description)),
                image,
                odd_image,
                drawn: semaphore()?,
                released: semaphore()?,
                awaits_release: false,
            })
        }
    }

    /// Submits the commands, or passes them to the frontend, and gives the frontend the image.
    ///
    /// # Safety
    /// `commands` must be the slot's own, with the frame recorded.
    unsafe fn hand_over(
        &mut self,
        frontend: &FrontendDevice,
        commands: vk::CommandBuffer,
        options: &PresentOptions,
    ) -> Result<()> {
        let interface = frontend.interface();
        let missing = || Error::Null("a function of the frontend");
        let ready = (options.sync == "semaphores").then_some(*self.drawn);
        self.description.image_layout = match options.fault {
            "wrong_layout" => vk::ImageLayout::COLOR_ATTACHMENT_OPTIMAL,
            _ => options.layout,
        };
        // SAFETY: the caller's promise. The slot outlives the frontend's use of it, and each
        // semaphore is waited for before it is signalled again.
        unsafe {
            if options.sync == "command_buffers" {
                frontend
                    .device
                    .raw
                    .end_command_buffer(commands)
                    .or_fail_to("end a command buffer")?;
                interface.set_command_buffers.ok_or_else(missing)?(interface.handle, 1, &commands);
            } else {
                let released = self.awaits_release.then_some(*self.released);
                let mut submit = || self.commands.submit(released, ready);
                if options.fault == "unlocked_queue" {
                    submit()
                } else {
                    frontend.with_queue(submit)
                }?;
                self.awaits_release = ready.is_some();
            }
            if ready.is_some() {
                let set = interface.set_signal_semaphore.ok_or_else(missing)?;
                set(interface.handle, *self.released);
            }
            if options.fault != "no_image" {
                frontend.set_image(&self.description, ready.as_slice());
            }
            if options.fault == "queue_left_locked" {
                interface.lock_queue.ok_or_else(missing)?(interface.handle);
            }
        }
        Ok(())
    }
}
