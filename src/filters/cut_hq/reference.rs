//! `cut-hq` in three steps, one pixel at a time.
//!
//! Each input pixel says how much it rejects the colour of each of its eight neighbours. An output
//! pixel is a bilinear blend in which a corner loses weight near the corners that reject it.
//! On a cell's side only the two pixels there count, so cells meet without a seam.

use super::network::PAIRS;
use super::{FAINT, LEAST_WELCOME, ONE, SHARPNESS, STEP, STYLE, UNLIKE, lane};
use crate::declaration::{Scene, axis::Axis, reference::mix};

/// For the neighbour across, the one up or down, and the one aslant; each in four mirror images,
/// which look right and down, left and down, right and up, and left and up.
pub(super) type Rejections<T> = [[T; 4]; 3];

pub(super) fn pixel(scene: &Scene<'_>, column: u32, row: u32) -> [f64; 3] {
    let [columns, rows] = scene.axes();
    let ((x, u), (y, v)) = (position(columns, column), position(rows, row));
    let analysed: &Vec<Vec<_>> = scene.once(|| {
        let row = |y| (0..=columns.input as i32).map(|x| rejections(scene, x, y)).collect();
        (0..=rows.input as i32).map(row).collect()
    });

    // Step 3. Corner `i` looks into the cell through mirror `i`.
    let corners = [(x, y), (x + 1, y), (x, y + 1), (x + 1, y + 1)];
    let near = [(1.0 - u) * (1.0 - v), u * (1.0 - v), (1.0 - u) * v, u * v];
    let step = f64::from(STEP * scene.values.number(&SHARPNESS));
    let weights = [0, 1, 2, 3].map(|corner: usize| {
        let rejection = |direction: usize| {
            let other = corner ^ (direction + 1);
            let (x, y) = corners[other];
            near[other] * step * f64::from(analysed[y as usize][x as usize][direction][other])
        };
        let welcome = 1.0 - (0..3).map(rejection).sum::<f64>();
        near[corner] * welcome.max(LEAST_WELCOME.into()).powi(4)
    });
    let total: f64 = weights.iter().sum();
    mix(weights.into_iter().zip(corners).map(|(weight, (x, y))| (weight / total, scene.at(x, y))))
}

/// Where an output pixel lies, kept between the first and the last input pixel.
pub(super) fn position(axis: Axis, index: u32) -> (i32, f64) {
    let (floor, fraction) = axis.position(index);
    let is_inside = (0..axis.input as i32 - 1).contains(&floor);
    (axis.clamp(floor) as i32, if is_inside { fraction } else { 0.0 })
}

fn rejections(scene: &Scene<'_>, x: i32, y: i32) -> Rejections<i32> {
    // Step 1: colour distances around the pixel, as shares of that to its farthest neighbour.
    let distance = |pair: [[i32; 2]; 2]| {
        let [a, b] = pair.map(|[dx, dy]| scene.levels(x + dx, y + dy));
        (0..3).map(|channel| i32::from(a[channel].abs_diff(b[channel]))).sum::<i32>()
    };
    let peak = (0..9).map(|i| distance([[0, 0], [i % 3 - 1, i / 3 - 1]])).fold(0, i32::max);
    let gain = 32768 / (peak + i32::from(FAINT));
    let shares = PAIRS.map(|pair| ((distance(pair) * gain + 512) >> 10).min(UNLIKE.into()));

    // Step 2.
    let style = i32::from(ONE) * scene.values.choice(&STYLE) as i32;
    lane::single(shares, gain, style)
}
