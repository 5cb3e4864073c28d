//! Step 3 for a row of a tile: the distances and the steepness at the corners of each cell.

use std::ops::Range;

use crate::simd::prelude::*;

use super::analysis::{Row, plane};
use super::model::{OUTPUTS, PINNED_DISTANCE, output};
use crate::primitives::tile::{self, Plane};
use crate::simd::Isa;

/// The integer that stands for a distance of one input pixel in the blend.
pub(super) const DISTANCE_ONE: i16 = 8192;

/// For each corner of each cell: its distance from the region of its horizontal, its vertical and its
/// diagonal neighbour, and then its steepness as a 1.15 fraction of the blend's gain.
pub(super) type Cells = [[Plane; 4]; 4];

/// Fills these `columns` of the cells between two rows. `steepness` is the fraction for a crispness of 0 and of 1.
#[inline(always)]
pub(super) fn gather<S: Isa>(
    isa: S,
    rows: [&Row; 2],
    columns: Range<usize>,
    steepness: [i16; 2],
    cells: &mut Cells,
) {
    let step = (OUTPUTS[0].unit * f32::from(DISTANCE_ONE)) as i16;
    let pinned = (PINNED_DISTANCE * f32::from(DISTANCE_ONE)) as i16;
    let rise =
        (f32::from(steepness[1] - steepness[0]) * OUTPUTS[output::CRISPNESS].unit).round() as i16;
    for x in tile::vectors(columns, S::LANES) {
        macro_rules! read {
            ($corner:expr, $plane:expr) => {
                isa.load(&rows[$corner / 2][$plane].0[x + $corner % 2..])
            };
        }
        // For the top and the bottom of the cell, and then for its left and its right side.
        let (mut pins, mut contrasts) = ([[isa.splat_i16(0); 2]; 2], [[isa.splat_i16(0); 2]; 2]);
        for (axis, line) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
            let (first, side) = (line << (1 - axis), plane::BORDERS + 2 * axis);
            pins[axis][line] = read!(first, side) & read!(first | 1 << axis, side + 1);
            contrasts[axis][line] = read!(first, plane::CONTRASTS + axis);
        }
        let [[top, bottom], [left, right]] = contrasts;
        let is_split =
            (top.max(bottom) - (left.min(right) >> 2)) | (left.max(right) - (top.min(bottom) >> 2));
        let is_straight = (is_split >> 15) | (pins[0][0] & pins[0][1]) | (pins[1][0] & pins[1][1]);
        for (corner, planes) in cells.iter_mut().enumerate() {
            let mut values = [read!(corner, plane::CRISPNESS) * rise + steepness[0]; 4];
            for (axis, value) in values[..2].iter_mut().enumerate() {
                let (side, pin) =
                    (2 * axis + (corner >> axis & 1), pins[axis][corner >> (1 - axis) & 1]);
                *value = (pin & pinned) | (!pin & (read!(corner, plane::AXIAL + side) * step));
            }
            let diagonal = read!(corner, plane::DIAGONAL + corner) * step;
            values[2] = (is_straight & (values[0] + values[1])) | (!is_straight & diagonal);
            for (plane, vector) in planes.iter_mut().zip(&values) {
                vector.store_slice(&mut plane.0[x..x + S::LANES]);
            }
        }
    }
}
