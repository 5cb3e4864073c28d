//! The pictures that the networks learn from. All are drawn here, from a seed.

mod canvas;
pub mod drawn;
pub mod emoji;
mod fonts;
mod paints;
pub mod pixel_art;
pub mod rendered;
mod shapes;
mod stencil;
pub mod straight;

use anyhow::Result;
pub use canvas::{Canvas, SIDE};

/// One kind of picture.
pub struct Kind<const SCALE: usize> {
    pub name: &'static str,
    /// Whether it trains the style `3d`, or else `2d`.
    pub is_3d: bool,
    /// The number of such scenes to train on.
    pub count: usize,
    /// Its weight in the loss.
    pub weight: f32,
    /// Draws one scene. `None` stands for crops of `scene3d`'s frames, which are made several at a
    /// time.
    pub draw: Option<fn(&mut Random) -> Canvas<SCALE>>,
}

pub const fn kind<const SCALE: usize>(
    name: &'static str,
    is_3d: bool,
    count: usize,
    weight: f32,
    draw: fn(&mut Random) -> Canvas<SCALE>,
) -> Kind<SCALE> {
    Kind { name, is_3d, count, weight, draw: Some(draw) }
}

impl<const SCALE: usize> Kind<SCALE> {
    pub fn draw(&self, seed: u64, count: usize) -> Result<Vec<Canvas<SCALE>>> {
        let mut random = Random(fastrand::Rng::with_seed(seed));
        match self.draw {
            Some(draw) => Ok((0..count).map(|_| draw(&mut random)).collect()),
            None => rendered::scene3d_crops(&mut random, count),
        }
    }
}

/// The seeded random choices that scenes are made from.
pub struct Random(fastrand::Rng);

impl Random {
    fn between(&mut self, low: f32, high: f32) -> f32 {
        low + (high - low) * self.0.f32()
    }

    /// A number between `low` and `high` whose logarithm is uniformly distributed.
    fn log_uniform(&mut self, low: f32, high: f32) -> f32 {
        low * (high / low).powf(self.0.f32())
    }

    fn integer(&mut self, min: u32, max: u32) -> u32 {
        self.0.u32(min..=max)
    }

    fn chance(&mut self, probability: f32) -> bool {
        self.0.f32() < probability
    }

    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.0.u32(..items.len() as u32) as usize]
    }

    fn angle(&mut self) -> f32 {
        self.between(0.0, std::f32::consts::TAU)
    }

    /// A point anywhere in the frame.
    fn point(&mut self) -> shapes::Point {
        [0; 2].map(|_| self.between(0.0, SIDE as f32))
    }
}
