//! Scenes that are drawn pixel by pixel, as in 2D games: text, sprites, panels and texture.

use super::canvas::{Canvas, SIDE};
use super::paints::{self, Colour};
use super::shapes::{Point, Shape};
use super::stencil::Stencil;
use super::{Random, fonts};

const CROSS: [[i32; 2]; 5] = [[0, 0], [1, 0], [-1, 0], [0, 1], [0, -1]];
const SQUARE: [[i32; 2]; 9] =
    [[0, 0], [1, 0], [-1, 0], [0, 1], [0, -1], [1, 1], [-1, 1], [1, -1], [-1, -1]];

/// Grass, gravel or shading in a few tones of one hue. Its ground truth is smooth, so that the
/// filter finds neither blocks nor worms in it.
pub fn texture<const SCALE: usize>(random: &mut Random) -> Canvas<SCALE> {
    let colour = [0; 3].map(|_| random.between(40.0, 200.0));
    let contrast = random.log_uniform(8.0, 42.0);
    let step = [0; 3].map(|_| contrast * random.between(0.4, 1.3));
    let (grain, stretch) = (random.log_uniform(0.9, 1.7), random.log_uniform(1.0, 3.0));
    let fine = paints::noise(random, [grain * stretch, grain]);
    let (coarse, depth) = (paints::noise(random, [7.0; 2]), random.between(0.8, 2.0));
    let dither = if random.chance(0.15) { 0.5 } else { 0.0 };
    let tone = |at: Point| depth * ((1.0 - 2.0 * dither) * fine(at) + 0.7 * coarse(at));
    // What rounding to whole tones adds to each pixel, and to a border of one pixel.
    let row = |y: usize| {
        let residual = |x: usize| {
            let exact = tone([x as f32 - 0.5, y as f32 - 0.5]);
            (exact + dither * (((x + y) % 2) as f32 - 0.5)).round() - exact
        };
        (0..SIDE + 2).map(residual).collect()
    };
    let residuals: Vec<Vec<_>> = (0..SIDE + 2).map(row).collect();
    Canvas::new(|at: Point| {
        let [(x, u), (y, v)] = at.map(|t| ((t + 0.5) as usize, (t + 0.5).fract()));
        let row = |y: usize| residuals[y][x] + (residuals[y][x + 1] - residuals[y][x]) * u;
        let level = tone(at) + row(y) + (row(y + 1) - row(y)) * v;
        [0, 1, 2].map(|c| colour[c] + step[c] * level)
    })
}

/// A flat colour, a gradient or a texture.
pub(super) fn backdrop<const SCALE: usize>(random: &mut Random, colour: Colour) -> Canvas<SCALE> {
    match random.integer(0, 9) {
        0..=2 => texture(random),
        3 => Canvas::new(paints::ramp(random, colour, [SIDE as f32 / 2.0; 2], 2.0)),
        _ => Canvas::new(|_| colour),
    }
}

/// Lines of bitmap text, some with a shadow or an outline.
pub fn text<const SCALE: usize>(random: &mut Random) -> Canvas<SCALE> {
    let palette = paints::palette(random);
    let background = random.pick(&palette);
    let mut canvas = backdrop(random, background);
    let mut top = random.integer(0, 4) as i32;
    while top < SIDE as i32 - 6 {
        let (line, height) = fonts::line(random);
        let line = line.spread(&[[random.integer(0, 10) as i32 - 4, top]]);
        let behind: &[_] =
            random.pick(&[&[][..], &[], &[], &[], &[[1, 1]], &[[1, 1]], &CROSS, &SQUARE]);
        let [back, ink] = [0; 2].map(|_| match random.chance(0.5) {
            true => random.pick(&palette[..2]),
            false => random.pick(&palette),
        });
        line.spread(behind).paint(&mut canvas, |_| back);
        line.paint(&mut canvas, |_| ink);
        top += height + random.integer(1, 4) as i32;
    }
    canvas
}

/// Small overlapping figures, each with an outline, a shaded side and a highlight.
pub fn sprites<const SCALE: usize>(random: &mut Random) -> Canvas<SCALE> {
    let palette = paints::palette(random);
    let background = random.pick(&palette);
    let mut canvas = backdrop(random, background);
    for _ in 0..random.integer(8, 45) {
        let (centre, radius) = (random.point(), random.log_uniform(1.0, 9.0));
        let (angle, radii) =
            (random.angle(), [radius, (radius * random.between(0.3, 1.0)).max(0.7)]);
        let shape = match random.integer(0, 6) {
            0..=2 => Shape::ellipse(centre, angle, radii),
            3 => Shape::ellipse(centre, angle, radii)
                .roughened(radius / 3.0, paints::noise(random, [radius / 1.5 + 1.0; 2])),
            4 => Shape::rectangle(centre, 0.0, radii),
            _ => Shape::rectangle(centre, angle, [1.5 * radii[0], radii[1]]),
        };
        let (body, colour) = (Stencil::of(|at| (shape.distance)(at) < 0.0), random.pick(&palette));
        if random.chance(0.6) {
            let ink = if random.chance(0.6) { palette[0] } else { colour.map(|level| level * 0.4) };
            body.spread(&CROSS).paint(&mut canvas, |_| ink);
        }
        body.paint(&mut canvas, |_| colour);
        let light = [0; 2].map(|_| random.between(-0.4, 0.4) * radius);
        for band in 1..=random.integer(0, 2) {
            let (band, tone) = (band as f32, random.between(20.0, 60.0));
            let inner = |[x, y]: Point| {
                let moved = (shape.distance)([x + band * light[0], y + band * light[1]]);
                (shape.distance)([x, y]).max(moved + band * radii[1] * 0.25) < 0.0
            };
            Stencil::of(inner).paint(&mut canvas, |_| colour.map(|c| (c + band * tone).min(255.0)));
        }
    }
    canvas
}

/// Leaves, rocks and patterns: layers of small blobs and streaks, in tones of a few colours.
pub fn clutter<const SCALE: usize>(random: &mut Random) -> Canvas<SCALE> {
    let palette = paints::palette(random);
    let background = random.pick(&palette);
    let mut canvas = Canvas::new(|_| background);
    for _ in 0..random.integer(2, 6) {
        let (grain, stretch) = (random.log_uniform(1.2, 3.5), random.log_uniform(1.0, 3.0));
        let (noise, level) =
            (paints::noise(random, [grain * stretch, grain]), random.between(0.2, 0.6));
        let (blobs, colour) = (Stencil::of(|at| noise(at) > level), random.pick(&palette));
        if grain > 2.0 && random.chance(0.4) {
            blobs.spread(random.pick(&[&CROSS[..], &[[0, 1]]])).paint(&mut canvas, |_| palette[0]);
        }
        blobs.paint(&mut canvas, |_| colour);
    }
    canvas
}

/// Upright boxes and frames over a busy scene, whose borders must stay straight.
pub fn panels<const SCALE: usize>(random: &mut Random) -> Canvas<SCALE> {
    let mut canvas = if random.chance(0.6) { sprites(random) } else { texture(random) };
    let palette = paints::palette(random);
    for _ in 0..random.integer(3, 9) {
        let corner = random.point().map(f32::floor);
        let halves = [0; 2].map(|_| random.log_uniform(3.0, 36.0).round() / 2.0);
        let centre = [0, 1].map(|i| corner[i] + halves[i] % 1.0);
        let mut inset = 0.0;
        for _ in 0..random.integer(1, 3) {
            let (colour, halves) = (random.pick(&palette), halves.map(|half| half - inset));
            canvas.fill(&Shape::rectangle(centre, 0.0, halves), |_| colour);
            inset += random.integer(1, 2) as f32;
        }
    }
    canvas
}
