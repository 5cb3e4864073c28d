//! The `sprites` core: a small platform game, with the kinds of edges that real ones have.

mod backdrop;
mod characters;
mod game;
mod level;
mod palette;
mod props;
mod scene;
mod ship;
mod terrain;

use libretro_rs::RetroPixelFormat;

use self::game::Game;
use self::scene::Scene;
use crate::Buttons;
use crate::image::Image;
use crate::libretro::{
    Core, CoreOption, Declaration, Declared, Geometry, Picture, Settings, StateReader,
};

const WIDTH: i32 = 256;
const HEIGHT: i32 = 224;
const SIZE: (u32, u32) = (WIDTH as u32, HEIGHT as u32);

const SKY: CoreOption = CoreOption {
    key: c"sprites_sky",
    label: c"Sky",
    help: c"Whether ordered dithering blends the bands of the sky.",
    values: &[c"dithered", c"banded"],
};

const HUD: CoreOption = CoreOption {
    key: c"sprites_hud",
    label: c"Status display",
    help: c"Shows the hearts, coins and score in small text.",
    values: &[c"on", c"off"],
};

const AUTOPLAY: CoreOption = CoreOption {
    key: c"sprites_autoplay",
    label: c"Play by itself",
    help: c"The fox runs by itself until the pad is touched, and again after Start.",
    values: &[c"on", c"off"],
};

pub(crate) struct Sprites {
    game: Game,
    scene: Scene,
    screen: Image,
    dithered: bool,
    hud: bool,
    autoplay: bool,
}

impl Declared for Sprites {
    const DECLARATION: &'static Declaration = &Declaration {
        name: c"sprites",
        options: &[SKY, HUD, AUTOPLAY],
        controls: &[
            (Buttons::LEFT, c"Run left"),
            (Buttons::RIGHT, c"Run right"),
            (Buttons::A, c"Jump"),
            (Buttons::B, c"Jump"),
            (Buttons::START, c"Play by itself"),
        ],
        state_version: 1,
        start: |settings| {
            let mut core = Self {
                game: Game::new(),
                scene: Scene::new(),
                screen: Image::new(WIDTH, HEIGHT),
                dithered: true,
                hud: true,
                autoplay: true,
            };
            core.configure(settings);
            Box::new(core)
        },
    };
}

impl Core for Sprites {
    fn configure(&mut self, settings: &Settings) {
        self.dithered = settings.get(&SKY) == "dithered";
        self.hud = settings.is_on(&HUD);
        self.autoplay = settings.is_on(&AUTOPLAY);
    }

    fn format(&self) -> RetroPixelFormat {
        RetroPixelFormat::XRGB8888
    }

    fn geometry(&self) -> Geometry {
        Geometry { base: SIZE, max: SIZE }
    }

    fn run(&mut self, pad: Buttons) {
        self.game.step(pad, self.autoplay);
        self.scene.draw(&mut self.screen, &self.game, self.dithered);
        if self.hud {
            let playing_itself = self.autoplay && self.game.manual == 0;
            self.scene.draw_hud(&mut self.screen, &self.game, playing_itself);
        }
    }

    fn picture(&self) -> Picture<'_> {
        let bytes = bytemuck::cast_slice(&self.screen.pixels);
        Picture { bytes: Some(bytes), size: SIZE, pitch: 4 * WIDTH as usize }
    }

    fn save(&self) -> Vec<i32> {
        self.game.save()
    }

    fn restore(&mut self, words: StateReader<'_>) -> Option<()> {
        self.game = Game::restore(words)?;
        Some(())
    }
}
