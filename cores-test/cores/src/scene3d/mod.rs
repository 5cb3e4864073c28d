//! The `scene3d` core: a late-90s console in software, which can draw its frames larger.
//!
//! A mesh goes through `geometry` to a `triangle`, which `span` or `barycentric` paints on each
//! `target` of the `memory`, by the `brush` and the `shader`. Then `video` makes the frame.

mod framebuffer;
mod geometry;
mod math;
mod options;
mod raster;
mod renderer;
mod scene;
mod shading;
mod simd;
mod state;
#[cfg(test)]
mod tests;
mod texture;

use std::ffi::CStr;
use std::path::Path;

use libretro_rs::RetroPixelFormat;
use retrocut::{Frame, PixelFormat, Size};

use self::renderer::Renderer;
use self::renderer::config::Config;
use self::scene::hud::Hud;
use self::scene::island::Island;
use self::scene::obj::Model;
use self::state::State;
use crate::Buttons;
use crate::libretro::{Core, Declaration, Declared, Geometry, Picture, Settings, Words};

/// The `scene3d` core with no frontend around it, so that a benchmark can hold several.
pub struct Scene3d {
    state: State,
    renderer: Renderer,
    island: Island,
    /// It takes the island's place in the sea.
    model: Option<Model>,
    hud: Hud,
}

impl Declared for Scene3d {
    const DECLARATION: &'static Declaration = &Declaration {
        name: c"scene3d",
        options: options::ALL,
        controls: &[
            (Buttons::LEFT, c"Circle left"),
            (Buttons::RIGHT, c"Circle right"),
            (Buttons::UP, c"Raise the camera"),
            (Buttons::DOWN, c"Lower the camera"),
            (Buttons::A, c"Move closer"),
            (Buttons::B, c"Move away"),
            (Buttons::START, c"Pause"),
        ],
        state_version: 1,
        start: |settings| Box::new(Self::new(Config::new(settings))),
    };
    const EXTENSIONS: &'static CStr = c"obj";
}

impl Scene3d {
    /// Starts with these keys and values, or not at all if one is unknown.
    pub fn with_options(options: &[(&str, &str)]) -> Option<Self> {
        Some(Self::new(Config::new(&Settings::from_pairs(options::ALL, options)?)))
    }

    fn new(config: Config) -> Self {
        Self {
            state: State::START,
            renderer: Renderer::new(config),
            island: Island::new(),
            model: None,
            hud: Hud::new(),
        }
    }

    /// Draws the frame of this number, counted from 0, as it is if the pad is never touched.
    pub fn draw_frame(&mut self, number: u16) -> Frame<'_> {
        (self.state.frame, self.state.time) = (number.into(), number.into());
        self.run(Buttons::NONE);
        let Picture { bytes, size: (width, height), pitch } = self.picture();
        Size::new(width, height)
            .and_then(|size| {
                Frame::new(bytes.unwrap_or_default(), size, pitch, PixelFormat::Xrgb8888)
            })
            .expect("a whole frame")
    }

    /// How often the last frame ran the shader, natively and upscaled together.
    pub fn pixels_shaded(&self) -> u64 {
        self.renderer.shaded
    }
}

impl Core for Scene3d {
    fn load(&mut self, content: &Path, warn: &dyn Fn(&str)) -> Result<(), String> {
        self.model = Some(Model::load(content, warn)?);
        Ok(())
    }

    fn configure(&mut self, settings: &Settings) {
        self.renderer = Renderer::new(Config::new(settings));
    }

    fn format(&self) -> RetroPixelFormat {
        RetroPixelFormat::XRGB8888
    }

    fn geometry(&self) -> Geometry {
        let size = self.renderer.config.output_size();
        Geometry { base: size, max: size }
    }

    fn aspect_ratio(&self) -> f32 {
        4.0 / 3.0
    }

    fn run(&mut self, pad: Buttons) {
        let Self { state, renderer, island, model, hud } = self;
        state.steer(pad);
        // Near things first: a hidden pixel is not shaded.
        renderer.draw(state.frame, state.view(), |painter| {
            match model {
                Some(model) => model.draw(painter),
                None => island.draw(painter, state.time),
            }
            island.draw_surroundings(painter, state.time, model.is_some());
        });
        if renderer.config.hud {
            hud.write(renderer.memory.cpu(), state.time, Island::coins_taken(state.time));
        }
        if renderer.config.stats {
            hud.write_stats(renderer.memory.cpu(), renderer.shaded);
        }
        renderer.scan_out();
        state.tick();
    }

    fn report(&self) -> Option<String> {
        Some(format!("{} pixels shaded", self.pixels_shaded()))
    }

    fn picture(&self) -> Picture<'_> {
        let size = self.renderer.config.output_size();
        let bytes = Some(bytemuck::must_cast_slice(&self.renderer.video.frame));
        Picture { bytes, size, pitch: 4 * size.0 as usize }
    }

    fn save(&self) -> Vec<i32> {
        self.state.words()
    }

    fn restore(&mut self, words: Words<'_>) -> Option<()> {
        self.state = State::from_words(words)?;
        Some(())
    }
}
