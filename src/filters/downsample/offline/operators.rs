//! The linear operators between a full-size plane and a half-size one, for one size and alignment.
//!
//! `U` is the bilinear upscale. Each operator is separable, so it is a table of taps for each axis.

use super::plane::Plane;
use crate::Size;
use crate::declaration::axis::Axis;
use crate::filters::downsample::pairs;
use crate::primitives::taps::TapTable;

/// Each array holds the horizontal and then the vertical part.
pub(super) struct Operators {
    /// From full to half size.
    axes: [Axis; 2],
    /// `U`.
    up: [TapTable; 2],
    /// `Uᵀ`.
    up_transposed: [TapTable; 2],
    /// The Gram matrix `UᵀU`. Along each axis it links a half-size pixel only to its two
    /// neighbours.
    pub gram: [TapTable; 2],
}

fn table(axis: Axis, taps: impl Fn(u32, &mut dyn FnMut(i32, f64))) -> TapTable {
    let mut table = TapTable::default();
    table.update(axis, taps);
    table
}

/// The two half-size pixels that full-size pixel `index` is interpolated from, with their weights.
fn upscale(down: Axis, index: u32) -> [(u32, f64); 2] {
    // An odd side is upscaled to the next even size, and cropped.
    let up = Axis { input: down.output, output: 2 * down.output, corner: down.corner };
    let (floor, fraction) = up.position(index);
    [(up.clamp(floor), 1.0 - fraction), (up.clamp(floor + 1), fraction)]
}

/// The full-size pixels that half-size pixel `low` can contribute to, each with its weight there.
fn footprint(down: Axis, low: u32) -> impl Iterator<Item = (u32, f64)> {
    let weight = move |high, low| {
        upscale(down, high).iter().filter(|tap| tap.0 == low).map(|tap| tap.1).sum()
    };
    ((2 * low).saturating_sub(1)..(2 * low + 3).min(down.input))
        .map(move |high| (high, weight(high, low)))
}

impl Operators {
    pub fn new(size: Size, corner: bool) -> Self {
        let axes = [size.width(), size.height()].map(|input| Axis {
            input,
            output: input.div_ceil(2),
            corner,
        });
        let up = |down: Axis| {
            table(Axis { input: down.output, output: down.input, corner }, |high, tap| {
                upscale(down, high).into_iter().for_each(|(low, weight)| tap(low as i32, weight));
            })
        };
        let up_transposed = |down| {
            table(down, |low, tap| {
                footprint(down, low).for_each(|(high, weight)| tap(high as i32, weight))
            })
        };
        let gram = |down: Axis| {
            table(Axis { input: down.output, ..down }, |low, tap| {
                for other in low.saturating_sub(1)..(low + 2).min(down.output) {
                    let shared = |(high, weight): (u32, f64)| {
                        footprint(down, other)
                            .find(|tap| tap.0 == high)
                            .map_or(0.0, |tap| tap.1 * weight)
                    };
                    tap(other as i32, footprint(down, low).map(shared).sum());
                }
            })
        };
        Self {
            axes,
            up: axes.map(up),
            up_transposed: axes.map(up_transposed),
            gram: axes.map(gram),
        }
    }

    /// Halves `high` with the same coefficients on both axes.
    pub fn down(&self, high: &Plane, coefficients: &[f64]) -> Plane {
        self.down_by_axis(high, [coefficients; 2])
    }

    /// Halves `high` with one list of coefficients for the columns and another for the rows.
    pub fn down_by_axis(&self, high: &Plane, coefficients: [&[f64]; 2]) -> Plane {
        let [columns, rows] = [0, 1].map(|i| {
            table(self.axes[i], |low, tap| pairs(coefficients[i], self.axes[i].corner, low, tap))
        });
        high.filtered(&columns, &rows)
    }

    /// `U low`.
    pub fn up(&self, low: &Plane) -> Plane {
        low.filtered(&self.up[0], &self.up[1])
    }

    /// `Uᵀ high`.
    pub fn up_transposed(&self, high: &Plane) -> Plane {
        high.filtered(&self.up_transposed[0], &self.up_transposed[1])
    }

    /// `UᵀU low`.
    pub fn gram_product(&self, low: &Plane) -> Plane {
        low.filtered(&self.gram[0], &self.gram[1])
    }
}
