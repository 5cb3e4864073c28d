//! The default scene: a penguin that runs round a castle on an island, collecting coins.

mod characters;
mod lathe;
mod scenery;
mod textures;

use self::characters::Penguin;
use self::scenery::site;
use crate::scene3d::geometry::mesh::Mesh;
use crate::scene3d::math::{Placement, cosine, sine};
use crate::scene3d::raster::sprite::Sprite;
use crate::scene3d::renderer::draw_context::Painter;
use crate::scene3d::state::{TURN, turns};
use crate::scene3d::texture::Texture;

/// The distance of the path from the middle.
const PATH: f32 = 3.95;
const COINS: i32 = 18;
/// How many frames' run the penguin is behind the camera.
const LAG: i32 = 50;

pub struct Island {
    land: Vec<Mesh>,
    /// Around the island, and under it.
    sea: [Mesh; 2],
    sky: Mesh,
    penguin: Penguin,
    gem: Mesh,
    sprites: Texture,
}

impl Island {
    pub fn new() -> Self {
        Self {
            land: scenery::land(),
            // It reaches past the sky, so that it can drift.
            sea: [scenery::sea(6.0, 1.3 * scenery::HORIZON), scenery::sea(0.0, 6.0)],
            sky: scenery::sky(),
            penguin: Penguin::new(),
            gem: characters::gem(),
            sprites: textures::sprites().into(),
        }
    }

    pub fn coins_taken(time: i32) -> i32 {
        time / (TURN / COINS)
    }

    pub fn draw(&self, painter: &mut Painter<'_, '_>, time: i32) {
        // In strips, as the console's small texture memory would have it.
        for left in [0, 16, 32, 48] {
            let (texels, pixels) = ([left..left + 16, 16..32], [244 + left..260 + left, 214..230]);
            painter.sprite(&Sprite { texture: &self.sprites, texels, pixels, depth: i32::MAX });
        }
        // A coin comes back once it is behind the castle.
        for coin in (1..=COINS * 2 / 3).map(|ahead| Self::coins_taken(time) + ahead) {
            let left = (time / 6 + coin) % 4 * 16;
            let at = site(turns(coin * (TURN / COINS) - LAG + 15), PATH, 0.5).point([0.0; 3]);
            painter.billboard(&self.sprites, [left..left + 16, 0..16], at, 0.45);
        }
        let runner = Placement::HERE.turned(0.17).then(&site(turns(time - LAG), PATH, 0.0));
        self.penguin.draw(painter, runner, turns(45 * time));
        let hover = 4.95 + 0.05 * sine(turns(12 * time));
        painter.mesh(&self.gem, Placement::at([0.0, hover, 0.0]).turned(turns(8 * time)));
        self.land.iter().for_each(|mesh| painter.mesh(mesh, Placement::HERE));
    }

    /// The sea and the sky. The water under the island is needed only without the island.
    pub fn draw_surroundings(&self, painter: &mut Painter<'_, '_>, time: i32, alone: bool) {
        let tide = turns(4 * time);
        painter.mesh(&self.sky, Placement::HERE);
        for sea in &self.sea[..1 + usize::from(alone)] {
            painter.mesh(sea, Placement::at([0.6 * sine(tide), 0.0, 0.6 * cosine(tide)]));
        }
    }
}
