//! Artists' drawings: Twemoji, by Twitter, Inc. and other contributors, under CC BY 4.0.

use std::sync::LazyLock;

use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::{Options, ShapeRendering, Tree};
use twemoji_assets::svg::SvgTwemojiAsset;

use super::Random;
use super::canvas::{Canvas, SIDE, centre};
use super::paints::{self, Colour};
use super::shapes::Point;

/// The side of a drawing, in its own units.
const UNITS: f32 = 36.0;

/// The SVG text of every emoji that is a single character.
static DRAWINGS: LazyLock<Vec<&str>> = LazyLock::new(|| {
    let asset = |letter: char| SvgTwemojiAsset::from_emoji(&letter.to_string());
    ('\u{2300}'..'\u{1FB00}').filter_map(asset).map(|asset| **asset).collect()
});

/// Drawings in flat colours.
pub fn painted<const SCALE: usize>(random: &mut Random) -> Canvas<SCALE> {
    scene(random, false, |_, colour| colour)
}

/// Drawings with a dark stroke around every shape.
pub fn inked<const SCALE: usize>(random: &mut Random) -> Canvas<SCALE> {
    scene(random, true, |_, colour| colour)
}

/// Drawings with soft shading, and anti-aliased edges.
pub fn shaded<const SCALE: usize>(random: &mut Random) -> Canvas<SCALE> {
    let (size, depth) = (random.log_uniform(8.0, 30.0), random.between(0.0, 0.2));
    let (light, is_inked) = (paints::noise(random, [size; 2]), random.chance(0.15));
    let shade = |at, colour: Colour| colour.map(|c| (c * (1.0 + depth * light(at))).min(255.0));
    scene(random, is_inked, shade).anti_aliased()
}

fn scene<const SCALE: usize>(
    random: &mut Random,
    is_inked: bool,
    shade: impl Fn(Point, Colour) -> Colour,
) -> Canvas<SCALE> {
    let background = paints::any_colour(random);
    let mut canvas = Canvas::new(|_| background);
    for _ in 0..2 {
        let zoom = random.log_uniform(32.0, 90.0) / UNITS;
        let mut svg = random.pick(&DRAWINGS).to_owned();
        if is_inked {
            let width = random.between(1.0, 2.3) / zoom;
            let pen = r#"stroke="black" stroke-linejoin="round" stroke-linecap="round""#;
            svg = svg.replacen("<svg ", &format!(r#"<svg {pen} stroke-width="{width}" "#), 1);
        }
        let [x, y] = random.point().map(|t| (t + SIDE as f32 / 2.0) / 2.0);
        let degrees = if random.chance(0.2) { random.between(0.0, 90.0) } else { 0.0 };
        let place = Transform::from_translate(-UNITS / 2.0, -UNITS / 2.0)
            .post_scale(zoom, zoom)
            .post_rotate(degrees)
            .post_translate(x, y);
        // Curves are flattened too coarsely at 1×, so the frame is sampled from a larger drawing.
        for (picture, scale, stride, shape_rendering) in [
            (&mut canvas.frame, 1, 7, ShapeRendering::CrispEdges),
            (&mut canvas.truth, SCALE, 1, ShapeRendering::GeometricPrecision),
        ] {
            let options = Options { shape_rendering, ..Options::default() };
            let tree = Tree::from_str(&svg, &options, &Default::default());
            let (side, zoom) = (SIDE * scale, (scale * stride) as f32);
            let drawn_side = (side * stride) as u32;
            let mut drawn = Pixmap::new(drawn_side, drawn_side).expect("a size");
            resvg::render(
                &tree.expect("valid SVG"),
                place.post_scale(zoom, zoom),
                &mut drawn.as_mut(),
            );
            for (i, old) in picture.iter_mut().enumerate() {
                let [x, y] = [i % side, i / side].map(|t| t * stride + stride / 2);
                let new = &drawn.data()[4 * (y * side * stride + x)..];
                let own =
                    shade(centre(i % side, i / side, scale), [0, 1, 2].map(|c| new[c].into()));
                *old = [0, 1, 2].map(|c| own[c] + old[c] * (1.0 - f32::from(new[3]) / 255.0));
            }
        }
    }
    canvas
}
