//! The colours, gradients and textures that shapes are filled with.

use super::Random;
use super::shapes::Point;

/// Red, green and blue, from 0 to 255.
pub type Colour = [f32; 3];

pub fn any_colour(random: &mut Random) -> Colour {
    [0; 3].map(|_| random.between(0.0, 255.0))
}

/// A few colours as an artist picks them: a near black for outlines, which comes first, a near
/// white, and some hues with lighter and darker tones.
pub fn palette(random: &mut Random) -> Vec<Colour> {
    let mut colours = vec![[random.between(0.0, 30.0); 3], [random.between(220.0, 255.0); 3]];
    for _ in 0..random.integer(2, 7) {
        let hue = any_colour(random);
        colours.push(hue);
        for _ in 0..random.integer(0, 2) {
            let tone = random.between(0.45, 1.35);
            colours.push(hue.map(|level| level * tone));
        }
    }
    colours
}

/// Smooth value noise from -1 to 1, at a random angle, with features of about `size` pixels.
pub fn noise(random: &mut Random, size: Point) -> impl Fn(Point) -> f32 + use<> {
    let (seed, (sin, cos)) = (random.0.u32(..), random.angle().sin_cos());
    let lattice_value = move |x: i32, y: i32| {
        let mixed = (x as u32).wrapping_mul(0x9E37_79B1) ^ (y as u32).wrapping_mul(0x85EB_CA77);
        let mixed = (mixed ^ seed ^ (mixed >> 15)).wrapping_mul(0x2C1B_3C6D);
        (mixed ^ (mixed >> 13)).wrapping_mul(0x297A_2D39) as i32 as f32 / i32::MAX as f32
    };
    move |[x, y]| {
        // The offset keeps positions positive, where a cast rounds down.
        let at = [(x * cos + y * sin) / size[0], (y * cos - x * sin) / size[1]].map(|t| t + 1024.0);
        let [i, j] = at.map(|t| t as i32);
        let [u, v] = [at[0] - i as f32, at[1] - j as f32].map(|t| t * t * (3.0 - 2.0 * t));
        let row = |j| lattice_value(i, j) + (lattice_value(i + 1, j) - lattice_value(i, j)) * u;
        row(j) + (row(j + 1) - row(j)) * v
    }
}

/// A linear gradient with `colour` at `centre`, which changes by up to `steepest` levels a pixel on
/// each axis.
pub fn ramp(
    random: &mut Random,
    colour: Colour,
    centre: Point,
    steepest: f32,
) -> impl Fn(Point) -> Colour + use<> {
    let mut slope = || [0; 2].map(|_| random.between(-steepest, steepest));
    let shared = slope();
    let slopes = [0; 3].map(|_| slope()).map(|own| [0, 1].map(|i| 0.7 * shared[i] + 0.3 * own[i]));
    move |[x, y]| {
        [0, 1, 2]
            .map(|c| colour[c] + slopes[c][0] * (x - centre[0]) + slopes[c][1] * (y - centre[1]))
    }
}

/// `paint`, made lighter and darker by three octaves of noise, the finest `grain` pixels wide.
pub fn textured<P: Fn(Point) -> Colour>(
    random: &mut Random,
    paint: P,
    strength: f32,
    grain: f32,
) -> impl Fn(Point) -> Colour + use<P> {
    let stretch = random.log_uniform(1.0, 4.0);
    let octaves = [1.0, 2.5, 6.0].map(|size| {
        (strength * random.between(0.2, 1.0), noise(random, [grain * size * stretch, grain * size]))
    });
    move |at| {
        let light: f32 = octaves.iter().map(|(strength, noise)| strength * noise(at)).sum();
        paint(at).map(|level| level * (1.0 + light))
    }
}
