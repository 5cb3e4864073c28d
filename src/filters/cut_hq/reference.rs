//! `cut-hq` in three steps, one output pixel at a time.
//!
//! Steps 1 and 2 run once for each input pixel. They measure the colour distances around it, and a
//! network turns those into the strength of the edge between the pixel and each of its neighbours.
//! Step 3 is a bilinear blend of the four input pixels around the output pixel, `A B` above `C D`,
//! in which a corner loses weight near the corners that see an edge towards it. On a side of that
//! cell only the two pixels on the side count, so neighbouring cells meet without a seam.

use super::weights::{FEATURES, LAYERS, PAIRS};
use super::{
    EDGE_STEP, FEATURE_ONE, MAX_DISTANCE, MIN_STEPS, MIN_WEIGHT_SCALE, NOISE_FLOOR, OUTPUT_SHIFT,
    SHARPNESS, STYLE,
};
use crate::declaration::{Context, Values, axis::Axis, reference::mix};
use crate::primitives::area;

/// The strengths of the edges between a pixel and its neighbours, in their steps.
///
/// By compass direction, the layout is `[[E, W, E, W], [S, S, N, N], [SE, SW, NE, NW]]`. The second
/// index is the mirror image, which is why the first four neighbours appear twice.
type EdgeStrengths = [[i16; 4]; 3];

pub(super) fn pixel(context: &Context<'_>, column: u32, row: u32) -> [f64; 3] {
    if let Some(mean) = area::reference_if_shrinking(context, column, row) {
        return mean;
    }
    let [columns, rows] = context.axes();
    let analysed: &Vec<Vec<_>> = context.once(|| {
        let analyse = |x, y| edge_strengths(features(context, x, y));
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
///
/// Each feature has four mirror images, from 0 to [`FEATURE_ONE`]. The last two are the inverse
/// contrast, which is 1 in a flat area, and the style, which is 1 for `3d`.
fn features(context: &Context<'_>, x: i32, y: i32) -> Vec<[i32; 4]> {
    let distance = |pair: [[i32; 2]; 2]| {
        let [a, b] = pair.map(|[dx, dy]| context.levels(x + dx, y + dy));
        (0..3).map(|channel| i32::from(a[channel].abs_diff(b[channel]))).sum::<i32>()
    };
    let peak = (0..9).map(|i| distance([[0, 0], [i % 3 - 1, i / 3 - 1]])).fold(0, i32::max);
    // The gain has 15 fraction bits, and a feature has 5.
    let gain = 32768 / (peak + i32::from(NOISE_FLOOR));
    let normalise = |distance: i32| ((distance * gain + 512) >> 10).min(MAX_DISTANCE.into());
    let distances = PAIRS.map(|pair| normalise(distance(pair)));
    let style = i32::from(FEATURE_ONE) * context.values.choice(&STYLE) as i32;
    let images = FEATURES.iter().map(|pairs| pairs.map(|pair| distances[pair]));
    images.chain([[gain >> 6; 4], [style; 4]]).collect()
}

/// Step 2: the strength of the edge between the pixel and each neighbour, as the network sees it.
fn edge_strengths(features: Vec<[i32; 4]>) -> EdgeStrengths {
    let [hidden @ .., last] = &LAYERS;
    let sums = last
        .sums(&hidden.iter().fold(features, |inputs, layer| layer.activations(&inputs, u8::MAX)));
    std::array::from_fn(|i| {
        sums[i].map(|sum| (sum >> OUTPUT_SHIFT).clamp(MIN_STEPS, MIN_STEPS + 15))
    })
}

/// Step 3: the weights of A, B, C and D at the position `u`, `v` in their cell. They add up to 1.
fn weights(edges: [&EdgeStrengths; 4], u: f64, v: f64, sharpness: f32) -> [f64; 4] {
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
