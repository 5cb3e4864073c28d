//! `cut-max` in four steps, one output pixel at a time.
//!
//! Steps 1 and 2 run once for each input pixel. `features.rs` measures the colour distances around
//! it, and a network turns those into its distance from the region of each neighbour's colour. Step
//! 3 collects the distances of a *cell*, the four input pixels around an output pixel, `A B` above
//! `C D`. Step 4 interpolates them, and gives most of the weight to the nearest region.
//!
//! A corner's number has x in bit 0 and y in bit 1, so XOR with 1, 2 and 3 gives its horizontal,
//! vertical and diagonal neighbour. Mirror image `i` of corner `i` faces into the cell.

use std::array::from_fn;

use super::features::{PIN_CONTRAST, RADIUS, SIDES, Surroundings, beside};
use super::model::{OUTPUTS, PINNED_DISTANCE, SOFT_STEEPNESS, output};
use super::weights::NETWORKS;
use super::{BORDER_CRISPNESS, Layers, MAX_HIDDEN, SOFTNESS, STYLE};
use crate::declaration::{Context, Pass, Values, axis::Axis, reference::mix};
use crate::primitives::area;

/// Edges get no narrower, in input pixels, than they are at this scale.
const MAX_SCALE: f32 = 16.0;

/// What is known about one input pixel.
struct Pixel {
    /// The network's [`OUTPUTS`] in each mirror image, in their steps.
    outputs: [[i16; 4]; OUTPUTS.len()],
    /// Whether it sees a level border on each of the [`SIDES`].
    borders: [bool; 4],
    /// Whether one edge runs through two opposite sides of the cell whose corner A it is.
    is_split: bool,
    /// Its sharpened colour, from 0 to 1.
    colour: [f64; 3],
}

pub(super) fn pixel(context: &Context<'_>, column: u32, row: u32) -> [f64; 3] {
    if let Some(mean) = area::reference_if_shrinking(context, column, row) {
        return mean;
    }
    let [columns, rows] = context.axes();
    let analysed: &Vec<Vec<_>> = context.once(|| {
        let row = |y| (0..columns.input as i32).map(|x| analyse(context, x, y)).collect();
        (0..rows.input as i32).map(row).collect()
    });

    let ((x, u), (y, v)) = (columns.inner_position(column), rows.inner_position(row));
    let corners = [(x, y), (x + 1, y), (x, y + 1), (x + 1, y + 1)]
        .map(|(x, y)| &analysed[rows.clamp(y) as usize][columns.clamp(x) as usize]);
    let weights = weights(corners, u, v, steepness(context.pass, context.values));
    mix(weights.into_iter().zip(corners.map(|corner| corner.colour)))
}

/// The factor on distances in the blend's exponent, for a crispness of 0 and of 1. It follows the
/// axis that is enlarged less.
///
/// Across an edge, a colour's share follows a logistic curve. Its exponent rises by about this factor
/// for each input pixel, plus 4 from the bilinear weights. A rise of 4 for each output pixel is as
/// wide as a ramp of 1.5 output pixels. Below 4× edges are wider, so that thin lines do not shimmer,
/// and above it they narrow to about one output pixel. `softness` lowers the scale towards 1, where
/// the factor is 0.
pub(super) fn steepness(pass: &Pass, values: &Values) -> [f32; 2] {
    let widths = Axis::both(pass, values).map(|axis| axis.input as f32 / axis.output as f32);
    let width = widths[0].max(widths[1]).clamp(1.0 / MAX_SCALE, 1.0);
    let scale = 1.0 / (width + values.number(&SOFTNESS) * (1.0 - width));
    let boost = 1.0 + 0.8 * (scale - 4.0).clamp(0.0, 0.5);
    let crisp = boost * (4.9 * scale - 9.7).max(2.0 * scale - 2.0);
    [crisp.min(SOFT_STEEPNESS), crisp]
}

/// The share of the network's sharpening that is applied, in 16ths. There is none at 1×, where
/// nothing changes, and none in `2d`, which keeps the colours of a palette.
pub(super) fn sharpening_share(pass: &Pass, values: &Values) -> i16 {
    let share = (16.0 * (1.0 - values.number(&SOFTNESS))).round() as i16;
    if pass.input == pass.output || values.choice(&STYLE) == 0 { 0 } else { share }
}

/// Steps 1 and 2, for one input pixel.
fn analyse(context: &Context<'_>, x: i32, y: i32) -> Pixel {
    let around = Surroundings(|[dx, dy]: [i32; 2]| context.levels(x + dx, y + dy));
    let style = context.values.choice(&STYLE);
    let mut outputs = match around.peak() {
        0 => [[0; 4]; _],
        _ => network(&NETWORKS[style], around.features().to_vec()),
    };
    let mut borders = around.level_borders(style);
    for (border, side) in borders.iter_mut().zip(SIDES) {
        // A long border is level, and equally crisp all along, whatever lies beside it.
        if (*border || style == 0) && is_long_border(&around, side) {
            *border = true;
            outputs[output::CRISPNESS] = [BORDER_CRISPNESS; 4];
        }
    }
    // A level border keeps its colour whatever lies beside it.
    if borders.contains(&true) {
        outputs[output::SHARPENING..].fill([0; 4]);
    }
    let share = i32::from(sharpening_share(context.pass, context.values));
    let colour = from_fn(|c| {
        let level = |offset| i32::from(around.0(offset)[c]);
        let detail = |axis: usize| {
            let neighbours = level(SIDES[2 * axis]) + level(SIDES[2 * axis + 1]);
            i32::from(outputs[output::SHARPENING + axis][0]) * (2 * level([0, 0]) - neighbours)
        };
        let change = ((detail(0) + detail(1)) * share + 256) >> 9;
        f64::from((level([0, 0]) + change).clamp(0, 255)) / 255.0
    });
    Pixel { outputs, borders, is_split: around.is_split(), colour }
}

/// Whether the pixel's own line has one colour as far as it can see, and no pixel of the line on this
/// side comes near that colour.
fn is_long_border(around: &Surroundings<impl Fn([i32; 2]) -> [u8; 3]>, side: [i32; 2]) -> bool {
    let to = |across, along| around.distance([[0, 0], beside(side, across, along)]);
    let contrast = to(1, 0);
    let goes_on = |along| 8 * to(0, along) <= contrast && 4 * to(1, along) >= contrast;
    contrast >= PIN_CONTRAST[0] && (-RADIUS..=RADIUS).all(goes_on)
}

/// Step 2: the network, from the features of a pixel.
fn network(layers: &Layers, mut channels: Vec<[i32; 4]>) -> [[i16; 4]; OUTPUTS.len()] {
    let [hidden @ .., last] = layers;
    for layer in hidden {
        channels = layer.activations(&channels, MAX_HIDDEN);
    }
    let sums = last.sums(&channels);
    from_fn(|i| sums[i].map(|sum| (sum >> OUTPUTS[i].shift).clamp(OUTPUTS[i].min, OUTPUTS[i].max)))
}

/// Step 3: a corner's distance from the region of its horizontal, vertical and diagonal neighbour.
///
/// A border that both of its pixels see as level is pinned halfway between them. Where an edge runs
/// straight through the cell, the diagonal distance is the sum of the other two. The two corners on
/// each side of the edge then agree on its place, whatever their colours, so it has no kink.
fn distances(corners: [&Pixel; 4], corner: usize) -> [f64; 3] {
    let own = |i: usize| f32::from(corners[corner].outputs[i][corner]) * OUTPUTS[i].unit;
    let is_pinned = |corner: usize, axis: usize| {
        let side = 2 * axis + (corner >> axis & 1);
        corners[corner].borders[side] && corners[corner ^ (axis + 1)].borders[side ^ 1]
    };
    let is_straight =
        corners[0].is_split || (0..2).any(|axis| is_pinned(0, axis) && is_pinned(3, axis));
    let [x, y] =
        [0, 1].map(|axis| if is_pinned(corner, axis) { PINNED_DISTANCE } else { own(axis) });
    [x, y, if is_straight { x + y } else { own(2) }].map(f64::from)
}

/// Step 4: the weights of A, B, C and D at the position `u`, `v` in their cell. They add up to 1.
fn weights(corners: [&Pixel; 4], u: f64, v: f64, [soft, crisp]: [f32; 2]) -> [f64; 4] {
    let bilinear = [(1.0 - u) * (1.0 - v), u * (1.0 - v), (1.0 - u) * v, u * v];
    let distances: [_; 4] = from_fn(|corner| distances(corners, corner));
    let steepness_at = |corner: usize| {
        let steps = f32::from(corners[corner].outputs[output::CRISPNESS][0]);
        f64::from(soft + (crisp - soft) * steps * OUTPUTS[output::CRISPNESS].unit)
    };
    let steepness: f64 = (0..4).map(|corner| bilinear[corner] * steepness_at(corner)).sum();
    let weights: [_; 4] = from_fn(|corner| {
        let part = |k: usize| bilinear[corner ^ (k + 1)] * distances[corner ^ (k + 1)][k];
        bilinear[corner] * (-steepness * (0..3).map(part).sum::<f64>()).exp()
    });
    let total: f64 = weights.iter().sum();
    weights.map(|weight| weight / total)
}
