//! The `scene3d` core: a software renderer like the Nintendo 64's, which can also draw the same
//! frame at 2, 4 or 8 times its native 320×240. docs/scene3d.md describes what it draws.
//!
//! `renderer` takes each frame through these stages:
//!
//! 1. `scene` submits its meshes and sprites.
//! 2. `geometry` transforms, clips and projects the meshes to screen-space triangles.
//! 3. `raster` finds each triangle's pixels, and tests their depth.
//! 4. `shading` textures, lights and dithers the pixels that pass.
//! 5. `framebuffer` stores them, and at the end filters them into the output frame.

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
use crate::libretro::{Core, Declaration, Declared, Geometry, Picture, Settings, StateReader};

/// The `scene3d` core with no frontend around it, so that a benchmark can hold several.
pub struct Scene3d {
    state: State,
    renderer: Renderer,
    island: Island,
    /// An OBJ model that was loaded as content, and is drawn in place of the island.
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
    /// Starts with these core options. Returns `None` if a key or a value is unknown.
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

    /// Draws the frame with this number, counted from 0, as it looks if no button is ever pressed.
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

    /// How many pixels the last frame shaded, in the native and the upscaled buffers together.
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
        state.apply_input(pad);
        // Near objects are drawn first, so that the depth test saves shading what they hide.
        renderer.draw(state.frame, state.view(), |context| {
            match model {
                Some(model) => model.draw(context),
                None => island.draw(context, state.time),
            }
            island.draw_surroundings(context, state.time, model.is_some());
        });
        if renderer.config.hud {
            hud.write(renderer.memory.native_pixels(), state.time, Island::coins_taken(state.time));
        }
        if renderer.config.stats {
            hud.write_stats(renderer.memory.native_pixels(), renderer.shaded);
        }
        renderer.scan_out();
        state.tick();
    }

    fn debug_line(&self) -> Option<String> {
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

    fn restore(&mut self, words: StateReader<'_>) -> Option<()> {
        self.state = State::from_words(words)?;
        Some(())
    }
}
