//! The work done for each output pixel: step 4.
//!
//! A corner's weight is `bilinear * exp(-steepness * distance)`, normalised. Here that is
//! `exp(-gain * cost)`, where the *cost* is `(steepness * distance - ln bilinear) / gain`, in pixels.
//! The least of the four costs is subtracted first, so the largest weight is 1, and all of it fits
//! 16 bits. In one output column the distances and the steepness are linear in the vertical position.

use crate::simd::prelude::*;

use super::cells::{Cells, DISTANCE_ONE};
use crate::PixelFormat;
use crate::primitives::column_groups::ColumnGroup;
// `other_corners!` builds an array for the corners B, C and D, as `channels!` does for R, G and B.
use crate::simd::pixels::channels as other_corners;
use crate::simd::{I16s, Isa, MAX_LANES};

/// Subtracted from every cost. Costs are from about 0 to 7 pixels, and 16 bits hold -4 to 4.
const COST_OFFSET: i16 = 3 * DISTANCE_ONE;

/// The factor between costs and exponents: an even number, and no less than any steepness.
#[derive(Clone, Copy)]
pub(super) struct Gain(i16);

impl Gain {
    /// It is at least 16, so that the cost of the least bilinear weight fits.
    pub fn new(steepness: f32) -> Self {
        Self(((steepness / 2.0) as i16 + 1).max(8) * 2)
    }

    /// A steepness as a 1.15 fraction of the gain.
    pub fn fraction(self, steepness: f32) -> i16 {
        (steepness / f32::from(self.0) * 32768.0).min(32700.0) as i16
    }

    /// `exp(-gain * cost)` in 1.15 fixed point, within 0.001. It is a cubic for an eighth of the
    /// exponent, squared three times.
    #[inline(always)]
    fn decay<S: Isa>(self, isa: S, cost: I16s<S>) -> I16s<S> {
        let eighth = cost.min(i16::MAX / (self.0 / 2)) * (self.0 / 2);
        let mut value = isa.splat_i16(5243);
        for coefficient in [16220, i16::MAX, i16::MAX] {
            value = isa.splat_i16(coefficient) - isa.mul_round(eighth, value);
        }
        for _ in 0..3 {
            value = isa.mul_round(value, value);
        }
        // What is left at the cap is taken away, so a corner with no bilinear weight gets none at all.
        value.cast_unsigned().saturating_sub(6).cast_signed()
    }
}

/// The position `t` of an output pixel between two input pixels, along one axis.
#[derive(Clone, Copy)]
pub(super) struct Phase {
    /// `t` in 1.15 fixed point.
    fraction: i16,
    /// The cost of the first pixel's bilinear weight, and that of the second's.
    costs: [i16; 2],
}

impl Phase {
    /// A weight of 0 gets the highest cost, which is more than any distance makes up for.
    pub fn new(t: f64, gain: Gain) -> Self {
        let cost = |weight: f64| {
            (-weight.ln() / f64::from(gain.0) * f64::from(DISTANCE_ONE)).round() as i16
        };
        Self { fraction: (t * 32768.0).round() as i16, costs: [cost(1.0 - t), cost(t)] }
    }
}

/// What is known in advance about one group of output columns.
pub(super) struct GroupPlan {
    pub group: ColumnGroup,
    /// The group's first cell, counted from the start of its tile.
    pub cell: u8,
    fractions: [i16; MAX_LANES],
    /// The [`Phase::costs`] of each lane, less [`COST_OFFSET`].
    costs: [[i16; MAX_LANES]; 2],
}

impl GroupPlan {
    pub fn new<S: Isa>(
        mut group: ColumnGroup,
        cell: u8,
        format: PixelFormat,
        phase: impl Fn(u32) -> Phase,
    ) -> Self {
        let (mut fractions, mut costs) = ([0; _], [[0; _]; 2]);
        for (lane, phase) in group.zip::<S>(format).map(phase).enumerate() {
            fractions[lane] = phase.fraction;
            [costs[0][lane], costs[1][lane]] = phase.costs.map(|cost| cost - COST_OFFSET);
        }
        Self { group, cell, fractions, costs }
    }
}

/// A value in each of a group's columns, as a linear function of the vertical position.
#[derive(Clone, Copy)]
struct Line<S: Isa> {
    top: I16s<S>,
    rise: I16s<S>,
}

impl<S: Isa> Line<S> {
    #[inline(always)]
    fn new(top: I16s<S>, bottom: I16s<S>) -> Self {
        Self { top, rise: bottom - top }
    }

    #[inline(always)]
    fn at(self, isa: S, fraction: I16s<S>) -> I16s<S> {
        self.top + isa.mul_round(self.rise, fraction)
    }
}

/// Interpolates the values of the corners across a group's columns.
struct Interpolator<'a, S: Isa> {
    isa: S,
    cells: &'a Cells,
    first: usize,
    indices: S::u8s,
    /// The horizontal position of each column in its cell.
    right: I16s<S>,
}

impl<S: Isa> Interpolator<'_, S> {
    /// Shuffles one plane of a corner into the lanes of the columns.
    #[inline(always)]
    fn at(&self, corner: usize, plane: usize) -> I16s<S> {
        self.isa.shuffle_i16(&self.cells[corner][plane].0[self.first..], self.indices)
    }

    #[inline(always)]
    fn of(&self, [a, b, c, d]: [I16s<S>; 4]) -> Line<S> {
        Line::new(
            Line::new(a, b).at(self.isa, self.right),
            Line::new(c, d).at(self.isa, self.right),
        )
    }

    /// The distance from a corner's region, which is 0 at that corner.
    #[inline(always)]
    fn distance(&self, corner: usize) -> Line<S> {
        let mut values = [self.isa.splat_i16(0); 4];
        for plane in 0..3 {
            values[corner ^ (plane + 1)] = self.at(corner ^ (plane + 1), plane);
        }
        self.of(values)
    }
}

/// What the weights of a group's columns depend on, in one row of cells.
pub(super) struct Contours<S: Isa> {
    isa: S,
    /// The distance from the region of each corner.
    distances: [Line<S>; 4],
    steepness: Line<S>,
    column_costs: [I16s<S>; 2],
}

impl<S: Isa> Contours<S> {
    #[inline(always)]
    pub fn new(isa: S, cells: &Cells, plan: &GroupPlan) -> Self {
        let (indices, right) = (isa.load_bytes(&plan.group.indices), isa.load(&plan.fractions));
        let line = Interpolator { isa, cells, first: plan.cell.into(), indices, right };
        Self {
            isa,
            distances: [line.distance(0), line.distance(1), line.distance(2), line.distance(3)],
            steepness: line.of([line.at(0, 3), line.at(1, 3), line.at(2, 3), line.at(3, 3)]),
            column_costs: [isa.load(&plan.costs[0]), isa.load(&plan.costs[1])],
        }
    }

    /// The weights of B, C and D in one output row, in 1.15 fixed point. A has the rest.
    #[inline(always)]
    pub fn weights(&self, row: Phase, gain: Gain) -> [I16s<S>; 3] {
        let (isa, down) = (self.isa, self.isa.splat_i16(row.fraction));
        let steepness = self.steepness.at(isa, down);
        let mut values = [steepness; 4];
        for (corner, cost) in values.iter_mut().enumerate() {
            let bilinear = self.column_costs[corner % 2].saturating_add(row.costs[corner / 2]);
            *cost = bilinear
                .saturating_add(isa.mul_round(self.distances[corner].at(isa, down), steepness));
        }
        let least = values[0].min(values[1]).min(values[2].min(values[3]));
        let mut quarter_sum = isa.splat_i16(0);
        for value in &mut values {
            *value = gain.decay(isa, value.saturating_sub(least));
            quarter_sum += *value >> 2;
        }
        // The largest weight comes out of `decay` as 32754, and 8188 is a quarter of that.
        let normaliser = isa.divide(8188 * 32767, quarter_sum);
        other_corners!(|i| isa.mul_round(values[i + 1], normaliser))
    }
}
