//! The scenes that each network of `cut-max` learns from, and what counts in each.

use super::SCALE;
use crate::scenes::{Canvas, Kind, Random, drawn, emoji, kind, pixel_art, rendered, straight};

/// One kind of scene, with the weights of the loss's terms at the larger scale.
pub struct Lesson {
    pub kind: Kind<SCALE>,
    /// For the place of an edge.
    pub place: f32,
    /// For the thickness of a thin line.
    pub thickness: f32,
    /// For the width of an edge. It is low where the truth has more detail than a frame can tell.
    pub width: f32,
    /// For the slope of an edge, which keeps outlines from rippling.
    pub slope: f32,
}

const fn lesson(kind: Kind<SCALE>, [place, thickness, width, slope]: [f32; 4]) -> Lesson {
    Lesson { kind, place, thickness, width, slope }
}

fn smooth_cartoon(random: &mut Random) -> Canvas<SCALE> {
    drawn::cartoon(random).anti_aliased()
}

/// Each has a name, whether it is for `3d`, its number of scenes and its weight, and then the weights
/// for place, thickness, width and slope.
pub static LESSONS: &[Lesson] = &[
    lesson(kind("painted", false, 600, 2.0, emoji::painted), [1.0, 0.3, 0.4, 0.5]),
    lesson(kind("inked", false, 600, 2.2, emoji::inked), [1.0, 0.3, 0.25, 0.5]),
    lesson(kind("cartoon", false, 150, 1.0, drawn::cartoon), [1.0, 0.3, 0.5, 0.5]),
    lesson(kind("outlines", false, 100, 1.0, drawn::line_art), [2.0, 1.0, 1.0, 1.0]),
    lesson(kind("text", false, 300, 1.0, pixel_art::text), [2.0, 0.3, 1.0, 4.0]),
    lesson(kind("sprites", false, 150, 1.0, pixel_art::sprites), [2.0, 0.3, 1.0, 3.0]),
    lesson(kind("clutter", false, 60, 0.5, pixel_art::clutter), [1.0, 0.0, 0.7, 2.0]),
    lesson(kind("panels", false, 80, 1.0, pixel_art::panels), [3.0, 1.0, 1.0, 2.0]),
    lesson(kind("texture", false, 80, 2.5, pixel_art::texture), [1.0, 0.0, 0.3, 0.0]),
    lesson(kind("edges", false, 110, 3.0, straight::edges), [3.0, 0.0, 8.0, 1.5]),
    lesson(kind("lines", false, 60, 1.3, straight::lines), [2.0, 8.0, 3.0, 2.0]),
    lesson(kind("smooth", false, 60, 1.0, smooth_cartoon), [1.0, 0.0, 0.05, 2.0]),
    lesson(kind("shaded", false, 50, 1.0, emoji::shaded), [1.0, 0.0, 0.05, 2.0]),
    lesson(kind("ramps", false, 30, 100.0, rendered::ramps), [1.0, 0.0, 0.0, 0.0]),
    lesson(kind("polygons", true, 250, 2.0, rendered::polygons), [1.0, 0.3, 0.1, 0.3]),
    lesson(kind("leaves", true, 250, 3.0, rendered::leaves), [1.0, 0.0, 0.0, 0.0]),
    lesson(kind("shaded", true, 250, 3.0, emoji::shaded), [1.0, 0.0, 0.0, 0.0]),
    lesson(kind("text", true, 140, 1.2, pixel_art::text), [2.0, 0.3, 1.0, 3.0]),
    lesson(kind("outlines", true, 20, 1.0, drawn::line_art), [1.0, 0.3, 0.5, 1.0]),
    lesson(kind("panels", true, 60, 1.2, pixel_art::panels), [3.0, 1.0, 0.7, 3.0]),
    lesson(kind("edges", true, 20, 1.0, straight::edges), [4.0, 0.0, 1.0, 1.0]),
    lesson(kind("smooth", true, 25, 1.0, smooth_cartoon), [1.0, 0.0, 0.0, 0.1]),
    lesson(kind("ramps", true, 30, 100.0, rendered::ramps), [1.0, 0.0, 0.0, 0.0]),
];
