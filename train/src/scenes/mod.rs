//! The pictures that `cut-hq` learns from. All are generated here, from a seed.

mod canvas;
mod drawn;
mod paints;
mod rendered;
mod shapes;

use anyhow::Result;
pub use canvas::{Canvas, SCALE, SIDE};

/// One kind of picture.
pub struct Kind {
    pub name: &'static str,
    /// Whether it trains the style `3d`, or else `2d`.
    pub is_3d: bool,
    /// The number of such scenes to train on.
    pub count: usize,
    /// Its weight in the loss.
    pub weight: f32,
    /// Draws one scene. `None` stands for crops of `scene3d`'s frames, which are made several at a
    /// time.
    draw: Option<fn(&mut Random) -> Canvas>,
}

const fn kind(
    name: &'static str,
    is_3d: bool,
    count: usize,
    weight: f32,
    draw: fn(&mut Random) -> Canvas,
) -> Kind {
    Kind { name, is_3d, count, weight, draw: Some(draw) }
}

pub const KINDS: &[Kind] = &[
    kind("cartoon", false, 500, 1.2, drawn::cartoon),
    kind("line art", false, 200, 1.5, drawn::line_art),
    kind("crowd", false, 70, 0.6, drawn::crowd),
    kind("interface", false, 120, 1.0, drawn::interface),
    kind("smooth cartoon", false, 30, 1.0, |random| drawn::cartoon(random).anti_aliased()),
    kind("ramps", false, 30, 90.0, rendered::ramps),
    kind("polygons", true, 220, 1.5, rendered::polygons),
    kind("leaves", true, 170, 2.5, rendered::leaves),
    Kind { name: "scene3d", is_3d: true, count: 48, weight: 0.7, draw: None },
    kind("interface", true, 50, 1.0, drawn::interface),
    kind("line art", true, 40, 1.0, drawn::line_art),
    kind("smooth cartoon", true, 25, 1.0, |random| drawn::cartoon(random).anti_aliased()),
    kind("ramps", true, 30, 90.0, rendered::ramps),
];

impl Kind {
    pub fn draw(&self, seed: u64, count: usize) -> Result<Vec<Canvas>> {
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
