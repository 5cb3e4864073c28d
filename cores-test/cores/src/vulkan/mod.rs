//! The `vulkan` core: the game of `sprites`, drawn into images on the frontend's device.
//!
//! Its frames are bit for bit those of `sprites`, so any difference is the frontend's fault.

mod context;
mod negotiation;
mod odd_image;
mod options;
mod presenter;

use libretro_rs::RetroPixelFormat;
use retrocut::{Frame, PixelFormat, Size};
use retrocut_libretro::Environment;

use self::presenter::PresentOptions;
use crate::Buttons;
use crate::libretro::{Core, Declaration, Declared, Geometry, Picture, Settings, StateReader};
use crate::sprites::Sprites;

pub(crate) struct Vulkan {
    game: Box<dyn Core>,
    present_options: PresentOptions,
    device_creator: &'static str,
    repeat: bool,
    /// Whether the current frame is the second of a pair, which `vulkan_repeat` sends as NULL.
    is_second: bool,
}

impl Declared for Vulkan {
    const DECLARATION: &'static Declaration = &Declaration {
        name: c"vulkan",
        options: options::ALL,
        start: |settings| {
            Box::new(Self {
                game: (Sprites::DECLARATION.start)(settings),
                present_options: PresentOptions::new(settings),
                device_creator: settings.get(&options::DEVICE),
                repeat: settings.is_on(&options::REPEAT),
                is_second: true,
            })
        },
        ..*Sprites::DECLARATION
    };
}

impl Vulkan {
    fn is_software(&self) -> bool {
        self.present_options.fault == "software_frame"
    }

    fn draw(&self) -> retrocut::Result<bool> {
        let Picture { bytes, size: (width, height), pitch } = self.game.picture();
        let (bytes, size) = (bytes.unwrap_or_default(), Size::new(width, height)?);
        context::draw(Frame::new(bytes, size, pitch, PixelFormat::Xrgb8888)?, &self.present_options)
    }
}

impl Core for Vulkan {
    fn request_hardware(&mut self, environment: Environment) -> Result<(), String> {
        if !context::request(environment) {
            return Err("the frontend has no Vulkan".into());
        }
        if self.device_creator != "frontend"
            && !negotiation::offer(environment, self.device_creator == "core")
        {
            return Err("the frontend does not let a core make the device".into());
        }
        Ok(())
    }

    fn configure(&mut self, settings: &Settings) {
        (self.present_options, self.repeat) =
            (PresentOptions::new(settings), settings.is_on(&options::REPEAT));
    }

    fn format(&self) -> RetroPixelFormat {
        self.game.format()
    }

    fn geometry(&self) -> Geometry {
        let (width, height) = self.game.geometry().base;
        let size = (width * self.present_options.scale, height * self.present_options.scale);
        Geometry { base: size, max: size }
    }

    fn run(&mut self, pad: Buttons) {
        self.game.run(pad);
        self.is_second = !self.is_second;
    }

    fn present(&mut self) -> bool {
        let skips = self.is_software() || (self.repeat && self.is_second);
        !skips && self.draw().inspect_err(context::report).unwrap_or(false)
    }

    fn picture(&self) -> Picture<'_> {
        match self.is_software() {
            true => self.game.picture(),
            false => Picture { bytes: None, size: self.geometry().base, pitch: 0 },
        }
    }

    fn save(&self) -> Vec<i32> {
        [vec![self.is_second.into()], self.game.save()].concat()
    }

    fn restore(&mut self, mut words: StateReader<'_>) -> Option<()> {
        let is_second = words.take(0..=1)? == 1;
        self.game.restore(words).map(|()| self.is_second = is_second)
    }
}
