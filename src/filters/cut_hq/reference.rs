//! `cut-hq` in three steps, one output pixel at a time.
//!
//! Steps 1 and 2 run once for each input pixel. They measure the colour distances around it, and a
//! network turns those into the strength of the edge between the pixel and each of its neighbours.
//! Step 3 is a bilinear blend of the four input pixels around the output pixel, `A B` above `C D`,
//! in which a corner loses weight near the corners that see an edge towards it. On a side of that
//! cell only the two pixels on the side count, so neighbouring cells meet without a seam.

use super::arithmetic::{EdgeStrengths, Scalar};
use super::network::{self, PAIRS};
use super::{
    EDGE_STEP, FEATURE_ONE, MAX_DISTANCE, MIN_WEIGHT_SCALE, NOISE_FLOOR, SHARPNESS, STYLE,
};
use crate::declaration::{Context, Values, axis::Axis, reference::mix};
use crate::primitives::area;

/// The network's inputs for one pixel, each from 0 to [`FEATURE_ONE`].
pub(super) struct Features {
    /// The normalised colour distance of each of the [`PAIRS`].
    pub distances: [i32; PAIRS.len()],
    /// 1 in a flat area, and falling towards 0 as the contrast rises.
    pub inverse_contrast: i32,
    /// 0 for `2d`, and 1 for `3d`.
    pub style: i32,
}

pub(super) fn pixel(context: &Context<'_>, column: u32, row: u32) -> [f64; 3] {
    if let Some(mean) = area::reference_if_shrinking(context, column, row) {
        return mean;
    }
    let [columns, rows] = context.axes();
    let analysed: &Vec<Vec<_>> = context.once(|| {
        let analyse = |x, y| edge_strengths(&features(context, x, y));
        let row = |y| (0..=columns.input as i32).map(|x| analyse(x, y)).collect();
        (0..=rows.input as i32).map(row).collect()
    });

    let ((x, u), (y, v)) = (columns.inner_position(column), rows.inner_position(row));
    let corners = [(x, y), (x + 1, y), (x, y + 1), (x + 1, y + 1)];
    let edges = corners.map(|(x, y)| &analysed[y as usize][x as usize]);
    let weights = weights(edges, u, v, sharpness(context.values, [columns, rows]));
    mix(weights.into_iter().zip(corners.map(|(x, y)| context.at(x, y))))
}

/// The sharpness in use. At a fractional scale, an edge that is narrower than an output pixel falls
/// differently on each, and a scrolling line shimmers. So the scale then limits the sharpness.
pub(super) fn sharpness(values: &Values, axes: [Axis; 2]) -> f32 {
    let fractional = axes.into_iter().filter(|axis| !axis.output.is_multiple_of(axis.input));
    let limits = fractional.map(|axis| 0.05 + 0.25 * axis.output as f32 / axis.input as f32);
    limits.fold(values.number(&SHARPNESS), f32::min)
}

/// Step 1: the colour distances around an input pixel, divided by the distance to its most
/// different neighbour. That makes a faint edge look much like a strong one.
fn features(context: &Context<'_>, x: i32, y: i32) -> Features {
    let distance = |pair: [[i32; 2]; 2]| {
        let [a, b] = pair.map(|[dx, dy]| context.levels(x + dx, y + dy));
        (0..3).map(|channel| i32::from(a[channel].abs_diff(b[channel]))).sum::<i32>()
    };
    let peak = (0..9).map(|i| distance([[0, 0], [i % 3 - 1, i / 3 - 1]])).fold(0, i32::max);
    // The gain has 15 fraction bits, and a feature has 5.
    let gain = 32768 / (peak + i32::from(NOISE_FLOOR));
    let normalise = |distance: i32| ((distance * gain + 512) >> 10).min(MAX_DISTANCE.into());
    Features {
        distances: PAIRS.map(|pair| normalise(distance(pair))),
        inverse_contrast: gain >> 6,
        style: i32::from(FEATURE_ONE) * context.values.choice(&STYLE) as i32,
    }
}

/// Step 2: the strength of the edge between the pixel and each neighbour, as the network sees it.
///
/// The kernel calls this too where vectors are emulated. It is not inlined, because it is large.
#[inline(never)]
pub(super) fn edge_strengths(features: &Features) -> EdgeStrengths<i32> {
    let distance = |pair: usize| features.distances[pair];
    network::edge_strengths(Scalar, distance, features.inverse_contrast, features.style)
}

/// Step 3: the weights of A, B, C and D at the position `u`, `v` in their cell. They add up to 1.
fn weights(edges: [&EdgeStrengths<i32>; 4], u: f64, v: f64, sharpness: f32) -> [f64; 4] {
    let bilinear = [(1.0 - u) * (1.0 - v), u * (1.0 - v), (1.0 - u) * v, u * v];
    let step = f64::from(EDGE_STEP * sharpness);
    let weights = [0, 1, 2, 3].map(|corner: usize| {
        let penalty = |direction: usize| {
            // A corner's number has x in bit 0 and y in bit 1, so XOR gives its horizontal,
            // vertical and diagonal neighbour. Mirror image `i` of corner `i` faces into the cell.
            let other = corner ^ (direction + 1);
            bilinear[other] * step * f64::from(edges[other][direction][other])
        };
        let weight_scale = 1.0 - (0..3).map(penalty).sum::<f64>();
        bilinear[corner] * weight_scale.max(MIN_WEIGHT_SCALE.into()).powi(4)
    });
    let total: f64 = weights.iter().sum();
    weights.map(|weight| weight / total)
}
