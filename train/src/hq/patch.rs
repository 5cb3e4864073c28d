//! A training example: a square of a scene with its features and its ground truth, in planes.

use std::array::from_fn;

use super::SCALE;
use super::features::{self, FEATURES, INVERSE_CONTRAST};
pub use crate::layer::{AREA, Plane, WIDTH};
use crate::scenes::{Canvas, Kind, SIDE};

/// The pixels left out at a scene's border, so that every feature reads inside the scene.
const MARGIN: usize = 4;
/// For `2d` and `3d`, how early the loss turns from quadratic to linear, relative to a cell's
/// contrast. Higher values prefer a sharp guess to a blurred one, and 0 gives a squared error.
const ROBUSTNESS: [f32; 2] = [45.0, 8.0];
/// The factor on ripples along an edge, before they are squared in the loss.
const RIPPLE_WEIGHT: f32 = 1.0;

#[derive(Clone)]
pub struct Patch {
    pub features: [[Plane<i8>; 4]; FEATURES],
    pub colours: [Plane<u8>; 3],
    /// The true colour of each sample, in the cell whose top left corner each pixel is.
    pub truth: [[Plane<u8>; 3]; SCALE * SCALE],
    /// The weight of each cell in the loss.
    pub weights: Plane,
    /// 1 / ε² of each cell's Charbonnier loss. Errors larger than ε count about linearly.
    pub inverse_epsilon_squared: Plane,
    /// The x and y of the true edge's direction in each cell. The vector is shorter where the truth
    /// has no single clear direction.
    pub tangents: [Plane; 2],
}

/// Cuts a scene into slightly overlapping patches.
pub fn extract(canvas: &Canvas<SCALE>, kind: &Kind<SCALE>) -> Vec<Patch> {
    let frame: Vec<_> =
        canvas.frame.iter().map(|colour| colour.map(|c| c.round() as i32)).collect();
    let tensors = structure_tensors(canvas);
    let starts = || (MARGIN..=SIDE - MARGIN - WIDTH).step_by(WIDTH - 2);
    let corners = starts().flat_map(|top| starts().map(move |left| (left, top)));
    let patch = |(left, top)| {
        let position = |i: usize| (left + i % WIDTH, top + i / WIDTH);
        let at = |i, [dx, dy]: [i32; 2]| {
            let (x, y) = position(i);
            frame[(y as i32 + dy) as usize * SIDE + (x as i32 + dx) as usize]
        };
        let pixel_features: Vec<_> =
            (0..AREA).map(|i| features::of_pixel(|offset| at(i, offset), kind.is_3d)).collect();
        let truth = |i, sample: usize| -> [f32; 3] {
            let (x, y) = position(i);
            let (x, y) = (x * SCALE + sample % SCALE, y * SCALE + sample / SCALE);
            canvas.truth[(y + SCALE / 2) * SIDE * SCALE + x + SCALE / 2]
        };
        // As in SSIM, an error counts for more where there is little contrast to hide it.
        let weight = |i: usize| {
            let inverse_contrast =
                pixel_features[i][INVERSE_CONTRAST][0] as f32 / features::FEATURE_ONE as f32;
            let is_cell = i % WIDTH < WIDTH - 1 && i / WIDTH < WIDTH - 1;
            if is_cell { kind.weight * (1.0 + 6.0 * inverse_contrast) } else { 0.0 }
        };
        let inverse_epsilon_squared = |i: usize| {
            let colours = [[0, 0], [1, 0], [0, 1], [1, 1]].map(|offset| at(i, offset));
            let range = |c: usize| {
                let levels = colours.iter().map(|colour| colour[c]);
                (levels.clone().fold(0, i32::max) - levels.fold(255, i32::min) + 4) as f32 / 255.0
            };
            ROBUSTNESS[usize::from(kind.is_3d)] / (0..3).map(|c| range(c) * range(c)).sum::<f32>()
        };
        let tangents: Vec<_> = (0..AREA).map(|i| tangent(&tensors, position(i))).collect();
        Patch {
            inverse_epsilon_squared: from_fn(inverse_epsilon_squared),
            tangents: from_fn(|axis| from_fn(|i| tangents[i][axis])),
            features: from_fn(|f| {
                from_fn(|mirror| from_fn(|i| pixel_features[i][f][mirror] as i8))
            }),
            colours: from_fn(|c| from_fn(|i| at(i, [0, 0])[c] as u8)),
            truth: from_fn(|sample| from_fn(|c| from_fn(|i| truth(i, sample)[c].round() as u8))),
            weights: from_fn(weight),
        }
    };
    corners.map(patch).collect()
}

/// The structure tensor (xx, xy, yy) of the ground truth, summed over each quarter of an input
/// pixel.
fn structure_tensors(canvas: &Canvas<SCALE>) -> Vec<[f32; 3]> {
    const ROW: usize = SIDE * SCALE;
    let mut tensors = vec![[0.0; 3]; 4 * SIDE * SIDE];
    for (x, y) in (1..ROW - 1).flat_map(|y| (1..ROW - 1).map(move |x| (x, y))) {
        let (i, tensor) = (y * ROW + x, &mut tensors[y / 2 * 2 * SIDE + x / 2]);
        for c in 0..3 {
            // Scharr's operator, whose response hardly depends on the edge's direction.
            let derivative = |along: usize, across: usize| {
                let step = |i: usize| canvas.truth[i + along][c] - canvas.truth[i - along][c];
                (3.0 * step(i - across) + 10.0 * step(i) + 3.0 * step(i + across)) / 32.0
            };
            let (dx, dy) = (derivative(1, ROW), derivative(ROW, 1));
            *tensor = [tensor[0] + dx * dx, tensor[1] + dx * dy, tensor[2] + dy * dy];
        }
    }
    tensors
}

/// The direction of least change in a cell and half a pixel around it, scaled by its coherence.
fn tangent(tensors: &[[f32; 3]], (x, y): (usize, usize)) -> [f32; 2] {
    let nearby = (0..16).map(|i| tensors[(2 * y + i / 4) * 2 * SIDE + 2 * x + i % 4]);
    let [xx, xy, yy] = nearby.fold([0.0; 3], |sum, part| from_fn(|i| sum[i] + part[i]));
    let coherence = (xx - yy).hypot(2.0 * xy) / (xx + yy + 20.0);
    let (sin, cos) = ((2.0 * xy).atan2(xx - yy) / 2.0).sin_cos();
    [-sin, cos].map(|part| part * RIPPLE_WEIGHT * coherence.powi(6))
}
