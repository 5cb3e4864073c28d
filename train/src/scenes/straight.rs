//! Long straight edges and thin lines, where any wobble shows.

use super::Random;
use super::canvas::{Canvas, SIDE};
use super::paints;
use super::shapes::Shape;

/// Parallel bands, each with a slope of its own from 1:1 to 1:20.
pub fn edges<const SCALE: usize>(random: &mut Random) -> Canvas<SCALE> {
    bands(random, 20.0, |random| random.between(4.0, 7.0))
}

/// Lines with one pixel in each column, as Bresenham's algorithm draws them.
pub fn lines<const SCALE: usize>(random: &mut Random) -> Canvas<SCALE> {
    bands(random, 9.0, |_| 1.0)
}

/// The network treats all mirror images alike, so the bands need only fall to the right.
fn bands<const SCALE: usize>(
    random: &mut Random,
    longest_run: f32,
    height: fn(&mut Random) -> f32,
) -> Canvas<SCALE> {
    let palette = paints::palette(random);
    let background = random.pick(&palette);
    let mut canvas = Canvas::new(|_| background);
    let (run, middle) = (random.log_uniform(1.0, longest_run), SIDE as f32 / 2.0);
    let mut top = -middle / run;
    while top < SIDE as f32 + middle / run {
        let (slope, height) = (1.0 / run / random.between(1.0, 1.06), height(random));
        let (centre, colour) = ([middle, top + height / 2.0], random.pick(&palette));
        let halves = [2.0 * middle, height / 2.0 / slope.hypot(1.0)];
        canvas.fill(&Shape::rectangle(centre, slope.atan(), halves), |_| colour);
        top += height + random.between(4.0, 8.0);
    }
    canvas
}
