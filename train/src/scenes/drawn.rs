//! Scenes that imitate 2D art.

use std::f32::consts::FRAC_PI_2;

use retrocut_cores::font;

use super::Random;
use super::canvas::Canvas;
use super::paints::{self, Colour};
use super::shapes::{Point, Shape};

/// Outlined shapes, strokes and lettering, at any angle and not aligned to the pixel grid.
pub fn cartoon<const SCALE: usize>(random: &mut Random) -> Canvas<SCALE> {
    let palette = paints::palette(random);
    let background = random.pick(&palette);
    let mut canvas = Canvas::new(|_| background);
    for _ in 0..random.integer(8, 20) {
        let (colour, centre) = (random.pick(&palette), random.point());
        match random.integer(0, 9) {
            0..=5 => {
                let radius = random.log_uniform(3.0, 26.0);
                figure(random, &mut canvas, &palette, radius);
            }
            6..=7 => {
                let to = random.point();
                canvas.fill(&Shape::stroke(centre, to, random.between(0.9, 3.0)), |_| colour);
            }
            _ => lettering(random, &mut canvas, colour),
        }
    }
    canvas
}

/// Many small overlapping shapes on a shaded background, as in a 16-bit game.
pub fn crowd<const SCALE: usize>(random: &mut Random) -> Canvas<SCALE> {
    let palette = paints::palette(random);
    let (size, colour) = (random.log_uniform(2.5, 9.0), random.pick(&palette));
    let (stretch, step) = (random.log_uniform(1.0, 4.0), random.between(0.1, 0.3));
    let relief = paints::noise(random, [size * stretch, size]);
    let mut canvas =
        Canvas::new(|at| colour.map(|level| level * (1.0 + step * (2.0 * relief(at)).round())));
    for _ in 0..random.integer(20, 90) {
        let radius = random.log_uniform(1.3, 8.0);
        figure(random, &mut canvas, &palette, radius);
    }
    canvas
}

/// Outlines as pixel artists draw them: one pixel thin with no doubled corners, at even slopes.
pub fn line_art<const SCALE: usize>(random: &mut Random) -> Canvas<SCALE> {
    const SLOPES: [Point; 8] =
        [[1., 0.], [2., 1.], [1., 1.], [1., 2.], [0., 1.], [-1., 2.], [-1., 1.], [-2., 1.]];
    let palette = paints::palette(random);
    let background = random.pick(&palette);
    let mut canvas = Canvas::new(|_| background);
    for _ in 0..random.integer(8, 22) {
        let (centre, radius) =
            (random.point().map(|t| t.floor() + 0.5), random.log_uniform(2.5, 16.0));
        let shape = if random.chance(0.3) {
            Shape::ellipse(centre, random.angle(), [radius, radius * random.between(0.5, 1.0)])
        } else {
            // Each side lies halfway between two rows of pixel centres.
            let normals = SLOPES.into_iter().chain(SLOPES.map(|normal| normal.map(|t| -t)));
            let sides = normals.filter_map(|[x, y]: Point| {
                let is_used = random.chance(if x.abs() == y.abs() { 0.75 } else { 0.3 });
                let reach = radius * random.between(0.6, 0.8) * x.hypot(y);
                is_used.then_some([x, y, reach.floor() + 0.5].map(|t| t / x.hypot(y)))
            });
            Shape::half_planes(centre, 0.0, 1.5 * radius, sides.collect())
                .boxed(radius.floor() + 0.5)
        };
        if random.chance(0.8) {
            let colour = random.pick(&palette);
            canvas.fill(&shape, |_| colour);
        }
        if random.chance(0.75) {
            let ink = if random.chance(0.6) { palette[0] } else { random.pick(&palette) };
            canvas.fill(&shape.thin_outline(), |_| ink);
        }
    }
    canvas
}

/// What artists draw on the grid: boxes, frames, dots, dither and small text.
pub fn interface<const SCALE: usize>(random: &mut Random) -> Canvas<SCALE> {
    let palette = paints::palette(random);
    let background = random.pick(&palette);
    let mut canvas = Canvas::new(|_| background);
    for _ in 0..random.integer(6, 14) {
        let (corner, size) =
            (random.point().map(f32::floor), [0; 2].map(|_| random.log_uniform(3.0, 30.0)));
        let halves = size.map(|side| side.round() / 2.0);
        let shape = Shape::rectangle([0, 1].map(|i| corner[i] + halves[i] % 1.0), 0.0, halves);
        let colours = [0; 2].map(|_| random.pick(&palette));
        let (is_dithered, period) =
            (random.chance(0.12), random.pick(&[[1, 1], [1, 1], [1, 0], [0, 1]]));
        canvas.fill(&shape, |[x, y]| {
            colours
                [usize::from(is_dithered && (x as u32 * period[0] + y as u32 * period[1]) % 2 == 1)]
        });
        if random.chance(0.5) {
            let colour = random.pick(&palette);
            canvas.fill(&shape.outline(random.integer(1, 2) as f32), |_| colour);
        }
    }
    for _ in 0..random.integer(0, 50) {
        let colour = random.pick(&palette);
        canvas.fill(&dot(random.point().map(f32::floor)), |_| colour);
    }
    for _ in 0..random.integer(0, 3) {
        let colour = random.pick(&palette);
        small_text(random, &mut canvas, colour);
    }
    canvas
}

/// A random shape, which may be filled, outlined or both.
pub(super) fn figure<const SCALE: usize>(
    random: &mut Random,
    canvas: &mut Canvas<SCALE>,
    palette: &[Colour],
    radius: f32,
) {
    let (centre, angle, other) =
        (random.point(), random.angle(), radius * random.between(0.4, 1.0));
    let shape = match random.integer(0, 9) {
        0..=3 => Shape::ellipse(centre, angle, [radius, other]),
        4 => Shape::rectangle(centre, 0.0, [radius, other]),
        5 => Shape::triangle(random, centre, 1.5 * radius),
        _ => Shape::regular(centre, angle, radius, random.integer(3, 8)),
    };
    if random.chance(0.9) {
        let colour = random.pick(palette);
        canvas.fill(&shape, |_| colour);
    }
    if radius > 2.5 && random.chance(0.5) {
        let ink = if random.chance(0.7) { palette[0] } else { random.pick(palette) };
        canvas.fill(&shape.outline(random.between(0.9, 2.2)), |_| ink);
    }
}

/// Made-up letters of stems, bars, slants and bowls.
fn lettering<const SCALE: usize>(random: &mut Random, canvas: &mut Canvas<SCALE>, colour: Colour) {
    let ([mut left, top], height) =
        (random.point().map(|t| t - 8.0), random.log_uniform(7.0, 22.0));
    let weight = (height * random.between(0.11, 0.18)).max(1.0);
    for _ in 0..random.integer(2, 5) {
        let width = height * random.between(0.5, 0.8);
        let at = |x: f32, y: f32| [left + x * width, top + y * height];
        for _ in 0..random.integer(2, 3) {
            let [a, b] = [0; 2].map(|_| random.pick(&[0.0, 0.5, 1.0]));
            let shape = match random.integer(0, 4) {
                0 => Shape::stroke(at(a, 0.0), at(a, 1.0), weight),
                1 => Shape::stroke(at(0.0, a), at(1.0, a), weight),
                2 => Shape::stroke(at(a, 0.0), at(b, 1.0), weight),
                _ => {
                    let (y, share) = random.pick(&[(0.25, 0.25), (0.75, 0.25), (0.5, 0.5)]);
                    let radii = [width / 2.0, height * share].map(|radius| radius + weight / 2.0);
                    let bowl = Shape::ellipse(at(0.5, y), 0.0, radii).outline(weight);
                    let side = random.integer(0, 3) as f32 * FRAC_PI_2;
                    if random.chance(0.6) { bowl.halved(side) } else { bowl }
                }
            };
            canvas.fill(&shape, |_| colour);
        }
        left += width + weight * random.between(1.6, 2.4);
    }
}

fn dot([x, y]: Point) -> Shape {
    Shape::rectangle([x + 0.5, y + 0.5], 0.0, [0.5; 2])
}

/// Bitmap text. In the ground truth its dots are squares, except that dots which touch only at a
/// corner are round and joined by a stroke.
fn small_text<const SCALE: usize>(random: &mut Random, canvas: &mut Canvas<SCALE>, colour: Colour) {
    let text: String = (0..random.integer(3, 8)).map(|_| random.0.alphanumeric()).collect();
    let dots: Vec<_> = font::dots(&text).map(|(x, y)| [x as i32, y as i32]).collect();
    let corner = random.point().map(|t| t.floor() - 8.0);
    let centre = |[x, y]: [i32; 2]| [corner[0] + x as f32 + 0.5, corner[1] + y as f32 + 0.5];
    let has = |x, y| dots.contains(&[x, y]);
    for &[x, y] in &dots {
        let joins = |dx: i32, dy: i32| has(x + dx, y + dy) && !has(x + dx, y) && !has(x, y + dy);
        let slants = [(1, 1), (-1, 1), (1, -1), (-1, -1)].map(|(dx, dy)| (dx, dy, joins(dx, dy)));
        let own = match slants.iter().any(|slant| slant.2) {
            true => Shape::ellipse(centre([x, y]), 0.0, [0.5; 2]),
            false => dot(centre([x, y]).map(|t| t - 0.5)),
        };
        let straights = [(1, 0), (0, 1)].map(|(dx, dy)| (dx, dy, has(x + dx, y + dy)));
        let links = slants[..2].iter().chain(&straights).filter(|link| link.2);
        canvas.fill(&own, |_| colour);
        for (dx, dy, _) in links {
            canvas.fill(&Shape::stroke(centre([x, y]), centre([x + dx, y + dy]), 1.0), |_| colour);
        }
    }
}
