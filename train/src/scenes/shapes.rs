//! Shapes as signed distance functions, in input pixels. The distance is negative inside.

use std::f32::consts::TAU;

use super::Random;

pub type Point = [f32; 2];

pub struct Shape {
    pub centre: Point,
    /// The radius around the centre that contains the whole shape.
    pub bounding_radius: f32,
    pub distance: Box<dyn Fn(Point) -> f32>,
}

impl Shape {
    /// A shape whose `distance` is given around the origin, rotated by `angle` and moved to
    /// `centre`.
    pub fn new(
        centre: Point,
        angle: f32,
        bounding_radius: f32,
        distance: impl Fn(Point) -> f32 + 'static,
    ) -> Self {
        let (sin, cos) = angle.sin_cos();
        let moved = move |[x, y]: Point| {
            let (x, y) = (x - centre[0], y - centre[1]);
            distance([x * cos + y * sin, y * cos - x * sin])
        };
        Self { centre, bounding_radius, distance: Box::new(moved) }
    }

    pub fn ellipse(centre: Point, angle: f32, radii: Point) -> Self {
        Self::new(centre, angle, radii[0].max(radii[1]), move |at| ellipse(at, radii))
    }

    pub fn rectangle(centre: Point, angle: f32, halves: Point) -> Self {
        Self::new(centre, angle, length(halves), move |at| rectangle(at, halves))
    }

    /// A regular polygon.
    pub fn regular(centre: Point, angle: f32, radius: f32, sides: u32) -> Self {
        let corner = |i| (TAU * i as f32 / sides as f32).sin_cos();
        let corners = (0..sides).map(corner).map(|(sin, cos)| [radius * cos, radius * sin]);
        Self::convex(centre, angle, corners.collect())
    }

    pub fn triangle(random: &mut Random, centre: Point, bounding_radius: f32) -> Self {
        let mut corner = || [0; 2].map(|_| random.between(-bounding_radius, bounding_radius));
        let [a, b, c] = [corner(), corner(), corner()];
        let is_clockwise = (b[0] - a[0]) * (c[1] - a[1]) > (b[1] - a[1]) * (c[0] - a[0]);
        Self::convex(centre, 0.0, if is_clockwise { vec![a, b, c] } else { vec![a, c, b] })
    }

    fn convex(centre: Point, angle: f32, corners: Vec<Point>) -> Self {
        let side = |(a, b): (&Point, &Point)| {
            let normal = [b[1] - a[1], a[0] - b[0]];
            let [x, y] = normal.map(|part| part / length(normal).max(1e-6));
            [x, y, x * a[0] + y * a[1]]
        };
        let sides = corners.iter().zip(corners.iter().cycle().skip(1)).map(side).collect();
        let bounding_radius = corners.into_iter().map(length).fold(0.0, f32::max);
        Self::half_planes(centre, angle, bounding_radius, sides)
    }

    /// The intersection of half-planes. Each is an outward unit normal and a distance from the
    /// centre.
    pub fn half_planes(
        centre: Point,
        angle: f32,
        bounding_radius: f32,
        sides: Vec<[f32; 3]>,
    ) -> Self {
        Self::new(centre, angle, bounding_radius, move |[x, y]| {
            sides.iter().map(|side| side[0] * x + side[1] * y - side[2]).fold(f32::MIN, f32::max)
        })
    }

    /// A line with square ends.
    pub fn stroke(from: Point, to: Point, width: f32) -> Self {
        let along = [to[0] - from[0], to[1] - from[1]];
        let centre = [from[0] + along[0] / 2.0, from[1] + along[1] / 2.0];
        Self::rectangle(centre, along[1].atan2(along[0]), [length(along) / 2.0, width / 2.0])
    }

    /// The band of `width` just inside the shape's border.
    pub fn outline(self, width: f32) -> Self {
        let Self { centre, bounding_radius, distance } = self;
        let band = move |at| (distance(at) + width / 2.0).abs() - width / 2.0;
        Self { centre, bounding_radius, distance: Box::new(band) }
    }

    /// The outline that pixel artists draw: the points of the shape from which one step of a pixel,
    /// horizontal or vertical, leaves it.
    pub fn thin_outline(self) -> Self {
        let Self { centre, bounding_radius, distance } = self;
        let band = move |[x, y]: Point| {
            let shifted = [[x - 1.0, y], [x + 1.0, y], [x, y - 1.0], [x, y + 1.0]];
            distance([x, y]).max(-shifted.into_iter().map(&distance).fold(f32::MIN, f32::max))
        };
        Self { centre, bounding_radius, distance: Box::new(band) }
    }

    /// The part of the shape in an upright square around its centre.
    pub fn boxed(self, half: f32) -> Self {
        let Self { centre, bounding_radius, distance } = self;
        let part = move |at: Point| {
            distance(at).max(rectangle([at[0] - centre[0], at[1] - centre[1]], [half; 2]))
        };
        Self { centre, bounding_radius, distance: Box::new(part) }
    }

    /// The shape with a straight cut through its centre, such as the bowl of a letter.
    pub fn halved(self, angle: f32) -> Self {
        let (Self { centre, bounding_radius, distance }, (sin, cos)) = (self, angle.sin_cos());
        let half = move |at: Point| {
            distance(at).max((at[0] - centre[0]) * cos + (at[1] - centre[1]) * sin)
        };
        Self { centre, bounding_radius, distance: Box::new(half) }
    }

    /// The shape with its border pushed in and out by up to `amount`.
    pub fn roughened(self, amount: f32, noise: impl Fn(Point) -> f32 + 'static) -> Self {
        let Self { centre, bounding_radius, distance } = self;
        let rough = move |at| distance(at) + amount * noise(at);
        Self { centre, bounding_radius: bounding_radius + amount, distance: Box::new(rough) }
    }
}

fn length([x, y]: Point) -> f32 {
    (x * x + y * y).sqrt()
}

/// An approximate distance to an ellipse. It is exact at the border, which is where coverage needs
/// it.
fn ellipse([x, y]: Point, [a, b]: Point) -> f32 {
    let level = length([x / a, y / b]).max(1e-6);
    level * (level - 1.0) / length([x / a / a, y / b / b]).max(1e-6)
}

fn rectangle([x, y]: Point, [a, b]: Point) -> f32 {
    (x.abs() - a).max(y.abs() - b)
}
