//! A training example: a square of a scene with its features and its ground truth, in planes.

use std::array::from_fn;

use super::SCALE;
use super::features::{FEATURES, Surroundings};
use super::lessons::Lesson;
use super::loss::energies;
use crate::layer::{AREA, Plane, WIDTH};
use crate::scenes::{Canvas, SIDE};

/// The pixels left out at a scene's border.
const MARGIN: usize = 3;

/// As in SSIM, an error counts for more where there is little contrast to hide it. It is divided by
/// the cell's contrast plus this.
pub const CONTRAST_FLOOR: f32 = 0.15;

pub struct Patch {
    pub lesson: &'static Lesson,
    pub features: [[Plane<u8>; 4]; FEATURES.len()],
    /// Whether each pixel sees a level border to its east, west, south and north.
    pub borders: [Plane<bool>; 4],
    /// Whether one edge runs through two opposite sides of each cell.
    pub splits: Plane<bool>,
    pub colours: [Plane<u8>; 3],
    /// For each axis and channel, twice a pixel's level less those of its two neighbours. It is 0
    /// where the filter does not sharpen.
    pub details: [[Plane<i16>; 3]; 2],
    /// The true colour of each sample, in the cell whose top left corner each pixel is.
    pub truth: [[Plane<u8>; 3]; SCALE * SCALE],
    /// The same at half that scale.
    pub coarse_truth: [[Plane<u8>; 3]; SCALE * SCALE / 4],
    /// The length of the colour range of each cell, from 0 to √3.
    pub contrasts: Plane,
    /// The [`energies`] of `truth`.
    pub energies: Plane,
}

/// Cuts a scene into patches, and leaves out those that are nearly all of one colour.
pub fn extract(canvas: &Canvas<SCALE>, lesson: &'static Lesson) -> Vec<Patch> {
    let frame: Vec<_> = canvas.frame.iter().map(|colour| colour.map(|c| c.round() as u8)).collect();
    let starts = || (MARGIN..=SIDE - MARGIN - WIDTH).step_by(WIDTH - 1);
    let patch = |(left, top): (usize, usize)| {
        let at = |i: usize, [dx, dy]: [i32; 2]| {
            let moved = |t: usize, by: i32| t.saturating_add_signed(by as isize).min(SIDE - 1);
            frame[moved(top + i / WIDTH, dy) * SIDE + moved(left + i % WIDTH, dx)]
        };
        let contrasts: Plane = from_fn(|i| {
            let corners = [[0, 0], [1, 0], [0, 1], [1, 1]].map(|offset| at(i, offset));
            let range = |c: usize| {
                let levels = corners.iter().map(|colour| colour[c]);
                f32::from(levels.clone().fold(0, u8::max) - levels.fold(255, u8::min)) / 255.0
            };
            (0..3).map(|c| range(c) * range(c)).sum::<f32>().sqrt()
        });
        if contrasts.iter().filter(|&&contrast| contrast > 0.0).count() < WIDTH {
            return None;
        }
        let (style, around) = (usize::from(lesson.kind.is_3d), |i| Surroundings(move |o| at(i, o)));
        let features: Vec<_> = (0..AREA).map(|i| around(i).features()).collect();
        let borders: Vec<_> = (0..AREA).map(|i| around(i).level_borders(style)).collect();
        let detail = |i: usize, [dx, dy]: [i32; 2], c: usize| {
            let level = |offset| i16::from(at(i, offset)[c]);
            let is_sharpened = lesson.kind.is_3d && !borders[i].contains(&true);
            i16::from(is_sharpened) * (2 * level([0, 0]) - level([dx, dy]) - level([-dx, -dy]))
        };
        // The truth from the sample at `x`, `y` of a cell on, filtered by `taps` on both axes.
        let filtered = |i: usize, [x, y]: [usize; 2], taps: &[f32], c: usize| {
            let (x, y) = ((left + i % WIDTH) * SCALE + x, (top + i / WIDTH) * SCALE + y);
            let row = |y: usize| canvas.truth[y * SIDE * SCALE + x..].iter().zip(taps);
            let row_sum = |y| row(y).map(|(colour, tap)| colour[c] * tap).sum::<f32>();
            (y..).zip(taps).map(|(y, tap)| row_sum(y) * tap).sum::<f32>().round() as u8
        };
        let fine = |sample: usize| [sample % SCALE, sample / SCALE].map(|t| t + SCALE / 2 - 1);
        let coarse = |n: usize| [n % (SCALE / 2), n / (SCALE / 2)].map(|t| 2 * t + SCALE / 2);
        // This blur widens an edge to the 1.5 output pixels that the filter gives it.
        let blur = [1.0 / 16.0, 14.0 / 16.0, 1.0 / 16.0];
        let truth: [_; SCALE * SCALE] =
            from_fn(|n| from_fn(|c| from_fn(|i| filtered(i, fine(n), &blur, c))));
        let to_floats =
            |sample: &[Plane<u8>; 3]| sample.map(|plane| plane.map(|t| f32::from(t) / 255.0));
        Some(Patch {
            energies: energies(&truth.iter().map(to_floats).collect::<Vec<_>>()),
            lesson,
            features: from_fn(|f| from_fn(|mirror| from_fn(|i| features[i][f][mirror] as u8))),
            borders: from_fn(|side| from_fn(|i| borders[i][side])),
            splits: from_fn(|i| around(i).is_split()),
            colours: from_fn(|c| from_fn(|i| at(i, [0, 0])[c])),
            details: [[1, 0], [0, 1]].map(|axis| from_fn(|c| from_fn(|i| detail(i, axis, c)))),
            truth,
            coarse_truth: from_fn(|n| {
                from_fn(|c| from_fn(|i| filtered(i, coarse(n), &[0.5; 2], c)))
            }),
            contrasts,
        })
    };
    starts().flat_map(|top| starts().map(move |left| (left, top))).filter_map(patch).collect()
}
