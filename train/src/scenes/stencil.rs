//! A set of whole pixels, such as a glyph or a sprite's layer, and the outline that it stands for.
//!
//! The outline follows the pixels' sides. It keeps square corners, and cuts across the steps of a
//! staircase, so the same pattern of pixels always has the same ground truth.

use std::collections::BTreeSet;

use resvg::tiny_skia::{FillRule, Mask, PathBuilder, Transform};

use super::canvas::{Canvas, SIDE, centre};
use super::paints::Colour;
use super::shapes::Point;

type Pixel = [i32; 2];

#[derive(Clone, Default)]
pub struct Stencil(pub BTreeSet<Pixel>);

/// A straight part of an outline, with the stencil on its right.
struct Run {
    end: Pixel,
    direction: Pixel,
    length: f32,
    /// Whether the outline turns right at its end, around a convex corner.
    turns_right: bool,
    /// Whether two pixels of the stencil touch there by their corners alone.
    is_pinched: bool,
}

impl Stencil {
    /// The pixels in and just around the frame whose centres pass the test.
    pub fn of(contains: impl Fn(Point) -> bool) -> Self {
        let side = || -2..SIDE as i32 + 2;
        let pixels = side().flat_map(|x| side().map(move |y| [x, y]));
        Self(pixels.filter(|pixel| contains(pixel.map(|t| t as f32 + 0.5))).collect())
    }

    /// The union of copies that are moved by each of the offsets.
    pub fn spread(&self, offsets: &[Pixel]) -> Self {
        let copies = |&[x, y]: &Pixel| offsets.iter().map(move |[dx, dy]| [x + dx, y + dy]);
        Self(self.0.iter().flat_map(copies).collect())
    }

    /// Paints the pixels in the frame, and the outline in the ground truth.
    pub fn paint<const SCALE: usize>(
        &self,
        canvas: &mut Canvas<SCALE>,
        paint: impl Fn(Point) -> Colour,
    ) {
        for pixel in self.0.iter().filter(|at| at.iter().all(|t| (0..SIDE as i32).contains(t))) {
            let [x, y] = pixel.map(|t| t as usize);
            canvas.frame[y * SIDE + x] = paint(centre(x, y, 1));
        }
        let mut path = PathBuilder::new();
        for runs in self.outlines() {
            trace(&mut path, &cut_corners(&runs));
        }
        let (side, scale) = (SIDE * SCALE, Transform::from_scale(SCALE as f32, SCALE as f32));
        let mut mask = Mask::new(side as u32, side as u32).expect("a size");
        if let Some(path) = path.finish() {
            mask.fill_path(&path, FillRule::Winding, true, scale);
        }
        for (i, &coverage) in mask.data().iter().enumerate().filter(|pixel| *pixel.1 > 0) {
            let (old, new) = (canvas.truth[i], paint(centre(i % side, i / side, SCALE)));
            canvas.truth[i] =
                [0, 1, 2].map(|c| old[c] + (new[c] - old[c]) * f32::from(coverage) / 255.0);
        }
    }

    /// Whether the pixel ahead of a grid point belongs to it, on the right (1) or on the left (-1).
    fn has_ahead(&self, [x, y]: Pixel, [dx, dy]: Pixel, hand: i32) -> bool {
        self.0.contains(&[x + (dx - hand * dy - 1) / 2, y + (dy + hand * dx - 1) / 2])
    }

    /// Every closed outline. Pixels that touch by a corner count as joined.
    fn outlines(&self) -> Vec<Vec<Run>> {
        let (mut outlines, mut visited) = (Vec::new(), BTreeSet::new());
        for &[x, y] in &self.0 {
            let is_top_side = |x| self.0.contains(&[x, y]) && !self.0.contains(&[x, y - 1]);
            if !is_top_side(x) || is_top_side(x - 1) || visited.contains(&[x, y]) {
                continue;
            }
            let (mut runs, mut at, mut direction) = (Vec::new(), [x, y], [1, 0]);
            while direction != [1, 0] || visited.insert(at) {
                let mut length = 0.0;
                let [left, right] = loop {
                    (at, length) = ([at[0] + direction[0], at[1] + direction[1]], length + 1.0);
                    let ahead = [-1, 1].map(|hand| self.has_ahead(at, direction, hand));
                    if ahead != [false, true] {
                        break ahead;
                    }
                };
                let is_pinched = left && !right;
                runs.push(Run { end: at, direction, length, turns_right: !left, is_pinched });
                let [dx, dy] = direction;
                direction = if left { [dy, -dx] } else { [-dy, dx] };
            }
            outlines.push(runs);
        }
        outlines
    }
}

/// A corner of a polygon, and how far along its sides it is rounded.
type Vertex = (Point, f32);

/// The polygon of an outline, in which the corners of each step are cut off.
fn cut_corners(runs: &[Run]) -> Vec<Vertex> {
    let run = |i: usize| &runs[i % runs.len()];
    // A run of a staircase turns one way at its start, and the other way at its end.
    let is_stair = |i: usize| run(i + runs.len() - 1).turns_right != run(i).turns_right;
    let is_step = |i| is_stair(i) && run(i).length == 1.0;
    let corner = |i: usize| {
        if !(is_step(i) || is_step(i + 1) || run(i).is_pinched) {
            // A dot is round, and so is the end of a thin stroke.
            let rounding = if run(i).length.min(run(i + 1).length) < 3.0 { 0.6 } else { 0.15 };
            return vec![(run(i).end.map(|t| t as f32), rounding)];
        }
        let vertex = |own: usize, sign: f32| {
            let Run { length, direction, .. } = run(own);
            let cut = sign * (length / 2.0).min(if is_stair(own) { 2.5 } else { 0.9 });
            ([0, 1].map(|axis| run(i).end[axis] as f32 + cut * direction[axis] as f32), 1.0)
        };
        vec![vertex(i, -1.0), vertex(i + 1, 1.0)]
    };
    let mut vertices: Vec<_> = (0..runs.len()).flat_map(corner).collect();
    vertices.dedup();
    if vertices.first() == vertices.last() {
        vertices.pop();
    }
    vertices
}

/// Adds a polygon to the path, with a parabola in place of each corner.
fn trace(path: &mut PathBuilder, vertices: &[Vertex]) {
    for (i, &([x, y], rounding)) in vertices.iter().enumerate() {
        let [from, to] = [i + vertices.len() - 1, i + 1].map(|other| {
            let [other_x, other_y] = vertices[other % vertices.len()].0;
            let share = (rounding / (other_x - x).hypot(other_y - y)).min(0.5);
            [x + (other_x - x) * share, y + (other_y - y) * share]
        });
        if i == 0 {
            path.move_to(from[0], from[1])
        } else {
            path.line_to(from[0], from[1])
        }
        path.quad_to(x, y, to[0], to[1]);
    }
    path.close();
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The area that a stencil covers in the ground truth, in pixels of the frame.
    fn area(stencil: &Stencil) -> f32 {
        let mut canvas = Canvas::<8>::new(|_| [0.0; 3]);
        stencil.paint(&mut canvas, |_| [1.0; 3]);
        canvas.truth.iter().map(|colour| colour[0]).sum::<f32>() / 64.0
    }

    #[test]
    fn a_frame_keeps_its_corners_and_its_hole() {
        let frame =
            Stencil::of(|at| (4.0..6.0).contains(&(at[0] - 20.0).abs().max((at[1] - 20.0).abs())));
        assert!((area(&frame) - 80.0).abs() < 0.3, "{}", area(&frame));
    }

    #[test]
    fn pixels_that_touch_by_corners_become_one_line() {
        let line = Stencil((10..30).map(|t| [t, t]).collect());
        assert_eq!(line.outlines().len(), 1);
        assert!((area(&line) - 20.0).abs() < 1.0, "{}", area(&line));
    }
}
