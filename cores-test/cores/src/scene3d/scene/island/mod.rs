//! The default scene: a penguin that runs round a castle on an island, collecting coins.

mod characters;
mod lathe;
mod scenery;
mod textures;

use self::characters::Penguin;
use self::scenery::site;
use crate::scene3d::geometry::mesh::Mesh;
use crate::scene3d::math::{Transform, cosine, sine};
use crate::scene3d::raster::sprite::Sprite;
use crate::scene3d::renderer::draw_context::DrawContext;
use crate::scene3d::state::{FRAMES_PER_TURN, turns};
use crate::scene3d::texture::Texture;

/// The radius of the circular path on which the penguin runs.
const PATH_RADIUS: f32 = 3.95;
const COINS: i32 = 18;
/// How far the penguin trails the orbiting camera, in frames.
const LAG: i32 = 50;

pub struct Island {
    land: Vec<Mesh>,
    /// The sea around the island, and the sea under it.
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
            // The sea extends past the sky's cylinder, so that no gap opens as it drifts.
            sea: [scenery::sea(6.0, 1.3 * scenery::HORIZON), scenery::sea(0.0, 6.0)],
            sky: scenery::sky(),
            penguin: Penguin::new(),
            gem: characters::gem(),
            sprites: textures::sprites().into(),
        }
    }

    pub fn coins_taken(time: i32) -> i32 {
        time / (FRAMES_PER_TURN / COINS)
    }

    pub fn draw(&self, context: &mut DrawContext<'_, '_>, time: i32) {
        // The name plate is drawn in strips, as a game would to fit the N64's small texture memory.
        for left in [0, 16, 32, 48] {
            let (texels, pixels) = ([left..left + 16, 16..32], [244 + left..260 + left, 214..230]);
            context.sprite(&Sprite { texture: &self.sprites, texels, pixels, depth: i32::MAX });
        }
        // Only the next two thirds of the coins are drawn, so each reappears behind the castle.
        for coin in (1..=COINS * 2 / 3).map(|ahead| Self::coins_taken(time) + ahead) {
            let left = (time / 6 + coin) % 4 * 16;
            let at = site(turns(coin * (FRAMES_PER_TURN / COINS) - LAG + 15), PATH_RADIUS, 0.5)
                .point([0.0; 3]);
            context.billboard(&self.sprites, [left..left + 16, 0..16], at, 0.45);
        }
        let runner =
            Transform::IDENTITY.rotated_y(0.17).then(&site(turns(time - LAG), PATH_RADIUS, 0.0));
        self.penguin.draw(context, runner, turns(45 * time));
        let hover = 4.95 + 0.05 * sine(turns(12 * time));
        context
            .mesh(&self.gem, Transform::translation([0.0, hover, 0.0]).rotated_y(turns(8 * time)));
        self.land.iter().for_each(|mesh| context.mesh(mesh, Transform::IDENTITY));
    }

    /// Draws the sea and the sky. The sea under the island is needed only if there is no island.
    pub fn draw_surroundings(&self, context: &mut DrawContext<'_, '_>, time: i32, no_island: bool) {
        let tide = turns(4 * time);
        context.mesh(&self.sky, Transform::IDENTITY);
        for sea in &self.sea[..1 + usize::from(no_island)] {
            context.mesh(sea, Transform::translation([0.6 * sine(tide), 0.0, 0.6 * cosine(tide)]));
        }
    }
}
