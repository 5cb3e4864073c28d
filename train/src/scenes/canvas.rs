//! Paints one scene twice: as an emulator's frame, and as the ground truth that upscaling should
//! give.

use super::paints::Colour;
use super::shapes::{Point, Shape};

/// The side of a frame in pixels.
pub const SIDE: usize = 52;

/// `SCALE` is the size of the ground truth, as a multiple of the frame's.
pub struct Canvas<const SCALE: usize> {
    /// The colour at the centre of each pixel.
    pub frame: Vec<Colour>,
    /// The same scene anti-aliased, and `SCALE` times as large.
    pub truth: Vec<Colour>,
}

impl<const SCALE: usize> Canvas<SCALE> {
    /// A canvas whose background is `paint`.
    pub fn new(paint: impl Fn(Point) -> Colour) -> Self {
        let picture = |scale: usize| {
            let side = SIDE * scale;
            (0..side * side).map(|i| clamped(paint(centre(i % side, i / side, scale)))).collect()
        };
        Self { frame: picture(1), truth: picture(SCALE) }
    }

    /// Paints a shape, with hard edges in the frame and with edges one pixel wide in the ground
    /// truth.
    pub fn fill(&mut self, shape: &Shape, paint: impl Fn(Point) -> Colour) {
        for (picture, scale, steepness) in
            [(&mut self.frame, 1, f32::MAX), (&mut self.truth, SCALE, SCALE as f32)]
        {
            let [columns, rows] = shape.centre.map(|middle| {
                let pixel =
                    |reach: f32| (((middle + reach) * scale as f32) as usize).min(SIDE * scale);
                pixel(-shape.bounding_radius - 1.0)..pixel(shape.bounding_radius + 2.0)
            });
            for (x, y) in rows.flat_map(|y| columns.clone().map(move |x| (x, y))) {
                let at = centre(x, y, scale);
                let coverage = (0.5 - (shape.distance)(at) * steepness).min(1.0);
                if coverage > 0.0 {
                    let (pixel, colour) = (&mut picture[y * SIDE * scale + x], clamped(paint(at)));
                    *pixel = [0, 1, 2].map(|c| pixel[c] + (colour[c] - pixel[c]) * coverage);
                }
            }
        }
    }

    /// Replaces each pixel of the frame with the mean of the ground truth under it.
    pub fn anti_aliased(mut self) -> Self {
        self.frame.fill([0.0; 3]);
        for (i, colour) in self.truth.iter().enumerate() {
            let (x, y) = (i % (SIDE * SCALE) / SCALE, i / (SIDE * SCALE) / SCALE);
            for (mean, level) in self.frame[y * SIDE + x].iter_mut().zip(colour) {
                *mean += level / (SCALE * SCALE) as f32;
            }
        }
        self
    }
}

pub fn centre(x: usize, y: usize, scale: usize) -> Point {
    [x, y].map(|index| (index as f32 + 0.5) / scale as f32)
}

fn clamped(colour: Colour) -> Colour {
    colour.map(|level| level.clamp(0.0, 255.0))
}
