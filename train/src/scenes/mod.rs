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
    /// Whether it teaches the style `3d`.
    pub is_3d: bool,
    /// How many to train on.
    pub count: usize,
    /// How much its errors count.
    pub weight: f32,
    draw: Option<fn(&mut Dice) -> Canvas>,
}

const fn kind(
    name: &'static str,
    is_3d: bool,
    count: usize,
    weight: f32,
    draw: fn(&mut Dice) -> Canvas,
) -> Kind {
    Kind { name, is_3d, count, weight, draw: Some(draw) }
}

pub const KINDS: &[Kind] = &[
    kind("cartoon", false, 500, 1.2, drawn::cartoon),
    kind("line art", false, 200, 1.5, drawn::line_art),
    kind("crowd", false, 70, 0.6, drawn::crowd),
    kind("interface", false, 120, 1.0, drawn::interface),
    kind("smooth cartoon", false, 30, 1.0, |dice| drawn::cartoon(dice).anti_aliased()),
    kind("ramps", false, 30, 90.0, rendered::ramps),
    kind("polygons", true, 220, 1.5, rendered::polygons),
    kind("leaves", true, 170, 2.5, rendered::leaves),
    Kind { name: "scene3d", is_3d: true, count: 48, weight: 0.7, draw: None },
    kind("interface", true, 50, 1.0, drawn::interface),
    kind("line art", true, 40, 1.0, drawn::line_art),
    kind("smooth cartoon", true, 25, 1.0, |dice| drawn::cartoon(dice).anti_aliased()),
    kind("ramps", true, 30, 90.0, rendered::ramps),
];

impl Kind {
    pub fn draw(&self, seed: u64, count: usize) -> Result<Vec<Canvas>> {
        let mut dice = Dice(fastrand::Rng::with_seed(seed));
        match self.draw {
            Some(draw) => Ok((0..count).map(|_| draw(&mut dice)).collect()),
            None => rendered::island(&mut dice, count),
        }
    }
}

/// The random choices that scenes are made of.
pub struct Dice(fastrand::Rng);

impl Dice {
    fn between(&mut self, low: f32, high: f32) -> f32 {
        low + (high - low) * self.0.f32()
    }

    /// As [`between`](Self::between), with each doubling as likely as any other.
    fn scale(&mut self, low: f32, high: f32) -> f32 {
        low * (high / low).powf(self.0.f32())
    }

    fn count(&mut self, least: u32, most: u32) -> u32 {
        self.0.u32(least..=most)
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

    fn place(&mut self) -> shapes::Point {
        [0; 2].map(|_| self.between(0.0, SIDE as f32))
    }
}
