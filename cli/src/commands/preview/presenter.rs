//! Presenting frames to the window, with two frames in flight.

use std::{sync::Arc, time::Duration};

use anyhow::Result;
use retrocut::Chain;
use retrocut::vulkan::parts::{Commands, Device, OrFail, Owned};
use retrocut::vulkan::{Target, ash::vk};
use winit::window::Window;

use super::scene::{Painter, Scene};
use super::swapchain::{self, Swapchain};
use super::{gpu_timer::GpuTimer, surface::Surface};

const FRAMES_IN_FLIGHT: usize = 2;
/// A hidden window may never get an image, and must still answer its events.
const ACQUIRE_TIMEOUT: Duration = Duration::from_millis(100);

/// How to wait until a swapchain image is free.
#[derive(Clone, Copy, Debug, clap::ValueEnum)]
pub enum Acquire {
    /// The GPU waits, and the CPU goes on
    Semaphore,
    /// The CPU waits, which keeps it from running ahead of the screen
    Fence,
}

/// What became of a frame.
pub enum Outcome {
    /// Holds the GPU time that the filter took for a recent frame, if that is known.
    Shown(Option<Duration>),
    Skipped,
}

/// The resources of one frame in flight. They are not tied to a swapchain image, as there may be
/// more images than frames.
struct Frame {
    commands: Commands,
    semaphore: Owned<vk::Semaphore>,
    fence: Owned<vk::Fence>,
    timer: Option<GpuTimer>,
}

/// The fields are dropped in this order, and the first two wait for the GPU.
pub struct Presenter {
    swapchain: Option<Swapchain>,
    frames: Vec<Frame>,
    painter: Painter,
    device: Arc<Device>,
    surface: Surface,
    acquire: Acquire,
    next: usize,
    needs_new_swapchain: bool,
}

impl Presenter {
    pub fn new(window: Window, chain: &Chain, acquire: Option<Acquire>) -> Result<Self> {
        let surface = Surface::new(window)?;
        let device = surface.open_device()?;
        let is_integrated = device.properties.device_type == vk::PhysicalDeviceType::INTEGRATED_GPU;
        let acquire =
            acquire.unwrap_or(if is_integrated { Acquire::Semaphore } else { Acquire::Fence });
        log::info!("presenting on {}, acquiring with a {acquire:?}", device.name());
        // SAFETY: all of these are dropped after the GPU has been waited for.
        let (frames, painter) = unsafe {
            let frame = |_| {
                let fence = device.raw.create_fence(&vk::FenceCreateInfo::default(), None);
                Ok(Frame {
                    fence: Owned::new(&device, fence, "make a fence")?,
                    commands: Commands::new(&device)?,
                    semaphore: swapchain::semaphore(&device)?,
                    timer: GpuTimer::new(&device)?,
                })
            };
            (
                (0..FRAMES_IN_FLIGHT).map(frame).collect::<Result<_>>()?,
                Painter::new(&device, chain)?,
            )
        };
        Ok(Self {
            swapchain: None,
            frames,
            painter,
            device,
            surface,
            acquire,
            next: 0,
            needs_new_swapchain: true,
        })
    }

    pub fn window(&self) -> &Window {
        &self.surface.window
    }

    pub fn set_chain(&mut self, chain: &Chain) -> Result<()> {
        self.painter.set_chain(chain)
    }

    pub fn mark_resized(&mut self) {
        self.needs_new_swapchain = true;
    }

    pub fn present(&mut self, scene: &Scene<'_>) -> Result<Outcome> {
        if self.needs_new_swapchain {
            self.swapchain = None;
            self.swapchain = Swapchain::new(&self.surface, &self.device)?;
            self.needs_new_swapchain = self.swapchain.is_none();
        }
        // The frame's semaphore is free again only when its last commands have run.
        self.frames[self.next].commands.wait()?;
        let Some((index, wait)) = self.acquire_image()? else { return Ok(Outcome::Skipped) };
        let swapchain = self.swapchain.as_ref().expect("it gave the image");
        let (frame, image) = (&mut self.frames[self.next], &swapchain.images[index as usize]);
        let target = Target::new(
            *image.view,
            swapchain.format,
            swapchain.size,
            vk::ImageLayout::PRESENT_SRC_KHR,
        );
        let commands = frame.commands.begin()?;
        let (drawn, swapchains, indices) = ([*image.drawn], [swapchain.raw], [index]);
        let info = vk::PresentInfoKHR::default()
            .wait_semaphores(&drawn)
            .swapchains(&swapchains)
            .image_indices(&indices);
        // SAFETY: this frame's last commands have run, the image is acquired, and the queue is ours.
        let (time, presented) = unsafe {
            let time = self.painter.paint(
                commands,
                self.next as u32,
                target,
                scene,
                frame.timer.as_mut(),
            )?;
            frame.commands.submit(wait, Some(drawn[0]))?;
            (time, swapchain.functions.queue_present(self.device.queue(), &info))
        };
        self.needs_new_swapchain |= presented == Err(vk::Result::ERROR_OUT_OF_DATE_KHR)
            || presented.or_fail_to("present a frame")?;
        self.next = (self.next + 1) % FRAMES_IN_FLIGHT;
        Ok(Outcome::Shown(time))
    }

    /// The index of an image, and the semaphore that drawing into it must wait for, if any.
    fn acquire_image(&mut self) -> Result<Option<(u32, Option<vk::Semaphore>)>> {
        let Some(swapchain) = &self.swapchain else { return Ok(None) };
        let (frame, gpu) = (&self.frames[self.next], &self.device.raw);
        let (semaphore, fence) = match self.acquire {
            Acquire::Semaphore => (Some(*frame.semaphore), None),
            Acquire::Fence => (None, Some(*frame.fence)),
        };
        let timeout = ACQUIRE_TIMEOUT.as_nanos() as u64;
        // SAFETY: the semaphore and the fence are unsignalled, and nothing is about to signal them.
        let acquired = unsafe {
            swapchain.functions.acquire_next_image(
                swapchain.raw,
                timeout,
                semaphore.unwrap_or_default(),
                fence.unwrap_or_default(),
            )
        };
        let (index, is_suboptimal) = match acquired {
            Err(vk::Result::TIMEOUT | vk::Result::NOT_READY) => return Ok(None),
            Err(vk::Result::ERROR_OUT_OF_DATE_KHR) => {
                self.needs_new_swapchain = true;
                return Ok(None);
            }
            other => other.or_fail_to("acquire the window's image")?,
        };
        self.needs_new_swapchain |= is_suboptimal;
        if let Some(fence) = fence {
            // SAFETY: acquiring signals the fence.
            unsafe {
                gpu.wait_for_fences(&[fence], true, u64::MAX)
                    .and_then(|()| gpu.reset_fences(&[fence]))
            }
            .or_fail_to("wait for the window's image")?;
        }
        Ok(Some((index, semaphore)))
    }
}
