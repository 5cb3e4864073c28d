//! A frontend's side of a recording: its device, its images and its submissions.

use std::sync::Arc;

use retrocut::vulkan::parts::{Commands, Device, Image, Offscreen, Upload};
use retrocut::vulkan::{Input, Recorder, RetroImage, Target, ash::vk};
use retrocut::{Chain, Frame, FrameBuf, PixelFormat, Renderer, Size};

pub const READABLE: vk::ImageLayout = vk::ImageLayout::SHADER_READ_ONLY_OPTIMAL;

/// Its users wait for each submission before they drop what it uses. If one did not, the
/// validation layer would end the test.
pub struct Frontend(pub Arc<Device>);

impl Frontend {
    pub fn new() -> Self {
        Self(Device::headless().unwrap())
    }

    pub fn recorder(&self, chain: &Chain) -> Recorder {
        // SAFETY: each test drops its recorder before its frontend.
        unsafe { Recorder::new(&self.0.handles, chain) }.unwrap()
    }

    pub fn image(&self, size: Size) -> Image {
        // SAFETY: see the type.
        unsafe { Image::new(&self.0, size, vk::ImageUsageFlags::COLOR_ATTACHMENT) }.unwrap()
    }

    /// Submits what `record` records, and waits for it.
    pub fn run(&self, record: impl FnOnce(vk::CommandBuffer)) {
        let mut commands = Commands::new(&self.0).unwrap();
        record(commands.begin().unwrap());
        // SAFETY: the queue is this test's alone.
        unsafe { commands.submit(None, None) }.unwrap();
    }

    /// A frame on the device, as a core would leave it.
    pub fn upload(&self, frame: Frame<'_>) -> Upload {
        let (mut upload, mut copy) = (None, Renderer::new(&nearest()).unwrap());
        // SAFETY: the upload is new, and `run` waits.
        self.run(|commands| unsafe {
            Upload::fill(&mut upload, &self.0, &mut copy, frame, frame.size())
                .unwrap()
                .record(commands);
        });
        upload.unwrap()
    }

    /// The pixels of a readable image.
    pub fn fetch(&self, image: &Image) -> FrameBuf {
        let mut pixels = FrameBuf::new(image.size, PixelFormat::Xrgb8888);
        let (mut recorder, source) = (self.recorder(&nearest()), describe(image));
        let mut offscreen = Offscreen::new(&self.0).unwrap();
        // SAFETY: `draw` waits, and the target is its image in the layout that it asks for.
        unsafe {
            offscreen.draw(image.size, Some(pixels.as_frame_mut()), |commands, copy| {
                let target = Target::new(*copy.view, Image::FORMAT, copy.size, Offscreen::LAYOUT);
                recorder.record(commands, 0, Input::Image(&source, image.size), &target)
            })
        }
        .unwrap();
        pixels
    }
}

pub fn nearest() -> Chain {
    "nearest".parse().unwrap()
}

/// All of an image, to be left readable.
pub fn whole(image: &Image) -> Target {
    Target::new(*image.view, Image::FORMAT, image.size, READABLE)
}

/// A readable image as a core hands it over.
pub fn describe(image: &Image) -> RetroImage {
    RetroImage::of(image, READABLE)
}

pub fn rectangle(x: i32, y: i32, width: u32, height: u32) -> vk::Rect2D {
    vk::Rect2D { offset: vk::Offset2D { x, y }, extent: vk::Extent2D { width, height } }
}
