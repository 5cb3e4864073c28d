//! The `opengl` core: the game of `sprites`, drawn into the frontend's framebuffer.
//!
//! Its frames have the colours of those of `sprites`, so any difference is the frontend's fault.

mod context;
mod options;
mod painter;

use libretro_rs::RetroPixelFormat;
use libretro_rs::sys::RETRO_ENVIRONMENT_SET_ROTATION;
use retrocut_libretro::Environment;

use self::context::Request;
use crate::Buttons;
use crate::libretro::{Core, Declaration, Declared, Geometry, Picture, Settings, StateReader};
use crate::sprites::Sprites;

pub(crate) struct OpenGl {
    game: Box<dyn Core>,
    request: Request,
    /// False if the frontend prefers software. The game's own picture is then sent, at scale 1.
    has_context: bool,
    quarter_turns: u32,
    scale: u32,
    max_scale: u32,
    repeat: bool,
    /// Whether the current frame is the second of a pair, which `opengl_repeat` sends as NULL.
    is_second: bool,
}

impl Declared for OpenGl {
    const DECLARATION: &'static Declaration = &Declaration {
        name: c"opengl",
        options: options::ALL,
        start: |settings| {
            let mut core = Self {
                game: (Sprites::DECLARATION.start)(settings),
                request: Request::new(settings),
                has_context: false,
                quarter_turns: settings.index(&options::ROTATION) as u32,
                scale: 1,
                max_scale: 1,
                repeat: false,
                is_second: true,
            };
            core.configure(settings);
            Box::new(core)
        },
        ..*Sprites::DECLARATION
    };
}

impl OpenGl {
    fn skips_frame(&self) -> bool {
        self.repeat && self.is_second
    }
}

impl Core for OpenGl {
    fn request_hardware(&mut self, environment: Environment) -> Result<(), String> {
        self.has_context = self.request.send(environment)?;
        // SAFETY: the command's type.
        unsafe { environment.call(RETRO_ENVIRONMENT_SET_ROTATION, &mut self.quarter_turns) };
        Ok(())
    }

    fn configure(&mut self, settings: &Settings) {
        self.scale = settings.index(&options::SCALE) as u32 + 1;
        self.max_scale = match settings.get(&options::ANNOUNCE) {
            "geometry" => options::SCALE.values.len() as u32,
            _ => self.scale,
        };
        self.repeat = settings.is_on(&options::REPEAT);
    }

    fn format(&self) -> RetroPixelFormat {
        self.game.format()
    }

    fn geometry(&self) -> Geometry {
        let native @ Geometry { base: (width, height), .. } = self.game.geometry();
        let [base, max] = [self.scale, self.max_scale].map(|scale| (width * scale, height * scale));
        if self.has_context { Geometry { base, max } } else { native }
    }

    fn aspect_ratio(&self) -> f32 {
        self.game.aspect_ratio().powi(if self.quarter_turns % 2 == 1 { -1 } else { 1 })
    }

    fn run(&mut self, pad: Buttons) {
        self.game.run(pad);
        self.is_second = !self.is_second;
    }

    fn present(&mut self) -> bool {
        let draws = self.has_context && !self.skips_frame();
        draws && context::draw(&self.game.picture(), self.geometry().base).is_some()
    }

    fn picture(&self) -> Picture<'_> {
        match self.has_context || self.skips_frame() {
            true => Picture { bytes: None, size: self.geometry().base, pitch: 0 },
            false => self.game.picture(),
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
