//! A square of a scene, laid out for training.

use std::array::from_fn;

use super::features::{self, FAINTNESS, FEATURES};
use super::scenes::{Canvas, Kind, SCALE, SIDE};

/// A patch's side in pixels. Those of its last row and column start no cell.
pub const WIDTH: usize = 16;
pub const AREA: usize = WIDTH * WIDTH;
/// Room for the network's window.
const MARGIN: usize = 4;
/// For each style, how much a sharp guess is preferred to a blurred one. At 0, errors are squared.
const BOLDNESS: [f32; 2] = [45.0, 8.0];
/// How much a ripple along an edge counts.
const STRAIGHTNESS: f32 = 1.0;

/// One value for each pixel of a patch.
pub type Plane<T = f32> = [T; AREA];

#[derive(Clone)]
pub struct Patch {
    pub features: [[Plane<i8>; 4]; FEATURES],
    pub colours: [Plane<u8>; 3],
    /// For each sample of the cell that a pixel starts.
    pub truth: [[Plane<u8>; 3]; SCALE * SCALE],
    /// How much the errors in each cell count.
    pub weights: Plane,
    /// One over the squared error past which errors count linearly.
    pub boldness: Plane,
    /// The direction of the true edge in each cell. It is the longer the plainer that edge is.
    pub tangents: [Plane; 2],
}

pub fn cut(canvas: &Canvas, kind: &Kind) -> Vec<Patch> {
    let frame: Vec<_> =
        canvas.frame.iter().map(|colour| colour.map(|c| c.round() as i32)).collect();
    let slopes = slopes(canvas);
    let starts = || (MARGIN..=SIDE - MARGIN - WIDTH).step_by(WIDTH - 2);
    let corners = starts().flat_map(|top| starts().map(move |left| (left, top)));
    let patch = |(left, top)| {
        let place = |i: usize| (left + i % WIDTH, top + i / WIDTH);
        let at = |i, [dx, dy]: [i32; 2]| {
            let (x, y) = place(i);
            frame[(y as i32 + dy) as usize * SIDE + (x as i32 + dx) as usize]
        };
        let seen: Vec<_> =
            (0..AREA).map(|i| features::of_pixel(|offset| at(i, offset), kind.is_3d)).collect();
        let truth = |i, sample: usize| -> [f32; 3] {
            let (x, y) = place(i);
            let (x, y) = (x * SCALE + sample % SCALE, y * SCALE + sample / SCALE);
            canvas.truth[(y + SCALE / 2) * SIDE * SCALE + x + SCALE / 2]
        };
        // As in SSIM, an error counts for more where there is little contrast to hide it.
        let weight = |i: usize| {
            let faintness = seen[i][FAINTNESS][0] as f32 / features::ONE as f32;
            let is_cell = i % WIDTH < WIDTH - 1 && i / WIDTH < WIDTH - 1;
            if is_cell { kind.weight * (1.0 + 6.0 * faintness) } else { 0.0 }
        };
        let boldness = |i: usize| {
            let colours = [[0, 0], [1, 0], [0, 1], [1, 1]].map(|offset| at(i, offset));
            let range = |c: usize| {
                let levels = colours.iter().map(|colour| colour[c]);
                (levels.clone().fold(0, i32::max) - levels.fold(255, i32::min) + 4) as f32 / 255.0
            };
            BOLDNESS[usize::from(kind.is_3d)] / (0..3).map(|c| range(c) * range(c)).sum::<f32>()
        };
        let tangents: Vec<_> = (0..AREA).map(|i| tangent(&slopes, place(i))).collect();
        Patch {
            boldness: from_fn(boldness),
            tangents: from_fn(|axis| from_fn(|i| tangents[i][axis])),
            features: from_fn(|f| from_fn(|mirror| from_fn(|i| seen[i][f][mirror] as i8))),
            colours: from_fn(|c| from_fn(|i| at(i, [0, 0])[c] as u8)),
            truth: from_fn(|sample| from_fn(|c| from_fn(|i| truth(i, sample)[c].round() as u8))),
            weights: from_fn(weight),
        }
    };
    corners.map(patch).collect()
}

/// The structure tensor (xx, xy, yy) of the truth, summed over each quarter of an input pixel.
fn slopes(canvas: &Canvas) -> Vec<[f32; 3]> {
    const ROW: usize = SIDE * SCALE;
    let mut tensors = vec![[0.0; 3]; 4 * SIDE * SIDE];
    for (x, y) in (1..ROW - 1).flat_map(|y| (1..ROW - 1).map(move |x| (x, y))) {
        let (i, tensor) = (y * ROW + x, &mut tensors[y / 2 * 2 * SIDE + x / 2]);
        for c in 0..3 {
            // Scharr's operator, which favours no direction.
            let slope = |along: usize, across: usize| {
                let step = |i: usize| canvas.truth[i + along][c] - canvas.truth[i - along][c];
                (3.0 * step(i - across) + 10.0 * step(i) + 3.0 * step(i + across)) / 32.0
            };
            let (dx, dy) = (slope(1, ROW), slope(ROW, 1));
            *tensor = [tensor[0] + dx * dx, tensor[1] + dx * dy, tensor[2] + dy * dy];
        }
    }
    tensors
}

/// The direction of least change in a cell and half a pixel around it.
fn tangent(slopes: &[[f32; 3]], (x, y): (usize, usize)) -> [f32; 2] {
    let around = (0..16).map(|i| slopes[(2 * y + i / 4) * 2 * SIDE + 2 * x + i % 4]);
    let [xx, xy, yy] = around.fold([0.0; 3], |sum, part| from_fn(|i| sum[i] + part[i]));
    let coherence = (xx - yy).hypot(2.0 * xy) / (xx + yy + 20.0);
    let (sin, cos) = ((2.0 * xy).atan2(xx - yy) / 2.0).sin_cos();
    [-sin, cos].map(|part| part * STRAIGHTNESS * coherence.powi(6))
}
